import { isRecord, show } from '@vnesim/model';

/** The stored files say something that cannot be so. */
export class Mismatch extends Error {}

/** The replay adds in plain floating point and in its own order, so figures agree only closely. */
export const TOLERANCE = 1e-8;

/** What a stored figure must be, where one number cannot say it. */
export interface Expected {
  value: number | null;
  /** How far from the value it may be. */
  within?: number;
  /** Whether null is right too. */
  orNull?: boolean;
}

export type Figures = Record<string, number | null | Expected>;

/** @param source what the figures were worked out from */
export function compareFigures(
  recorded: unknown,
  figures: Figures,
  { prefix = '', source = 'the events' } = {},
): void {
  for (const [name, figure] of Object.entries(figures)) {
    const actual = isRecord(recorded) ? recorded[name] : undefined;
    if (actual === figure) continue;
    const expected = typeof figure === 'object' && figure !== null ? figure : { value: figure };
    if (!agrees(actual, expected))
      throw new Mismatch(
        `"${prefix}${name}" is ${show(actual)}, but ${source} give ${expected.value}`,
      );
  }
}

/** Throws if something is stored beside the figures and the other names that belong there. */
export function refuseOthers(
  recorded: unknown,
  figures: object,
  others: readonly string[],
  prefix = '',
): void {
  for (const name of isRecord(recorded) ? Object.keys(recorded) : []) {
    if (!Object.hasOwn(figures, name) && !others.includes(name))
      throw new Mismatch(`it has ${show(prefix + name)}, but the scenario gives no such figure`);
  }
}

/** Throws unless what is stored under a key has just these groups of figures. */
export function compareGroups(recorded: unknown, key: string, groups: Map<string, Figures>): void {
  const stored = isRecord(recorded) ? recorded[key] : undefined;
  refuseOthers(stored, {}, [...groups.keys()], `${key}.`);
  for (const [name, figures] of groups) {
    const own = isRecord(stored) && Object.hasOwn(stored, name) ? stored[name] : undefined;
    compareFigures(own, figures, { prefix: `${key}.${name}.` });
    refuseOthers(own, figures, [], `${key}.${name}.`);
  }
}

/** For a count or a setting, which no rounding excuses. */
export const exactly = (value: number): Expected => ({ value, within: 0 });

function agrees(actual: unknown, { value, within, orNull = false }: Expected): boolean {
  // JSON spells what is too large for a number as null.
  if (value === null || !Number.isFinite(value)) return actual === null;
  if (typeof actual !== 'number') return actual === null && orNull;
  return Math.abs(actual - value) <= (within ?? TOLERANCE * Math.abs(value));
}

/** Throws at the first leaf where a copy differs from the original in the named place. */
export function compareCopies(copy: unknown, original: unknown, place: string, path = ''): void {
  if (isBranch(copy) && isBranch(original)) {
    for (const key of new Set([...Object.keys(original), ...Object.keys(copy)]))
      compareCopies(copy[key], original[key], place, path ? `${path}.${key}` : key);
  } else if (copy !== original) {
    throw new Mismatch(`"${path}" is ${show(copy)}, but ${show(original)} in ${place}`);
  }
}

function isBranch(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
