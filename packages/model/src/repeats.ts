/** Up to this many items, searching the list is quicker than making a set of it. */
const SHORT = 32;

/** The position of the first item that equals an earlier one, or -1. */
export function firstRepeat(items: readonly unknown[]): number {
  const seen = items.length > SHORT ? new Set() : undefined;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (seen) {
      if (seen.add(item).size <= i) return i;
    } else for (let before = 0; before < i; before++) if (items[before] === item) return i;
  }
  return -1;
}
