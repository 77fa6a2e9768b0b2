import type { AuditedHost } from './elements.js';

/** The fewest watts that could run an amount of CPU: the most efficient hosts fill first. */
export function boundOver(
  hosts: readonly Pick<AuditedHost, 'capacity' | 'rating'>[],
): (cpu: number) => number {
  const rated = hosts
    .filter(({ capacity }) => capacity > 0)
    .map(({ capacity, rating: { curve } }) => {
      // Watts per CPU only rise or only fall along a straight piece, so the least is at a point.
      const whenFull = curve
        .slice(1)
        .reduce(
          (least, watts, at) => Math.min(least, watts / ((at + 1) / (curve.length - 1))),
          Infinity,
        );
      return { capacity, whenFull, slope: whenFull / capacity };
    });
  const stretches: { cpu: number; watts: number; slope: number }[] = [];
  let [cpu, watts] = [0, 0];
  for (const { capacity, whenFull, slope } of rated.sort((a, b) => a.slope - b.slope)) {
    stretches.push({ cpu, watts, slope });
    cpu += capacity;
    watts += whenFull;
  }

  return (used) => {
    if (stretches.length === 0) return 0;
    let [low, high] = [0, stretches.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (stretches[middle].cpu <= used) low = middle;
      else high = middle;
    }
    const stretch = stretches[low];
    return stretch.watts + (used - stretch.cpu) * stretch.slope;
  };
}
