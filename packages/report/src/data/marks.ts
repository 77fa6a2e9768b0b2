// What a table points out: the best values, and the differences that are real.
import { groupBy } from '@vnesim/model';
import type { Estimate, Figures } from '@vnesim/results';
import type { Column } from './columns.js';

export type Mark = 'best' | 'better' | 'worse' | undefined;

/** Policies whose acceptance differs by less than this carry about the same load. */
export const ACCEPTANCE_GAP = 0.01;

/** The ways to carry more load than another policy, each with its sign. */
const LOADS = Object.entries({ acceptance: 1, availability: 1, unservedCpu: -1 });

/** @param lead how far a policy is above another in a metric */
const carriesMore = (lead: (name: string) => number): boolean =>
  LOADS.some(([name, sign]) => sign * lead(name) >= ACCEPTANCE_GAP);

/**
 * Marks the best of each column within each group of rows, as the values are printed. A column whose
 * values are all the same has no best, and nor has one whose best may come of serving less.
 * @param groups for each row, what it shares with those that it is compared with
 */
export function bestMarks(
  rows: readonly Figures[],
  columns: readonly Column[],
  groups: readonly unknown[],
): Mark[][] {
  const members = groupBy(rows, (_, row) => groups[row]);
  return rows.map((own, row) => {
    const rivals = members.get(groups[row]) ?? [];
    const servesLess = rivals.some((other) =>
      carriesMore((name) => (other.get(name) ?? 0) - (own.get(name) ?? 0)),
    );
    return columns.map(({ name, scale, decimals, better, followsLoad }) => {
      const [score, ...others] = [own, ...rivals].map(
        (figures) => better * Number((scale * (figures.get(name) ?? NaN)).toFixed(decimals)),
      );
      const isBest =
        others.some((other) => other < score) && !others.some((other) => other > score);
      return isBest && !(followsLoad && servesLess) ? 'best' : undefined;
    });
  });
}

export function excludesZero({ low, high }: Estimate): boolean {
  return low !== null && high !== null && (low > 0 || high < 0);
}

/** A difference is marked if its interval excludes zero, unless it may come of carrying another load. */
export function differenceMark(
  shown: Estimate | undefined,
  { better, followsLoad }: Column,
  differences: Record<string, Estimate> = {},
): Mark {
  if (!shown || better === 0 || !excludesZero(shown)) return undefined;
  const sign = Math.sign(Number(shown.mean));
  if (followsLoad && carriesMore((name) => sign * (differences[name]?.mean ?? 0))) return undefined;
  return better * sign > 0 ? 'better' : 'worse';
}
