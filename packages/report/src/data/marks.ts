// What a table points out: the best values, and the differences that are real.
import { groupBy } from '@vnesim/model';
import type { Estimate, Figures } from '@vnesim/results';
import type { Column } from './columns.js';

export type Mark = 'best' | 'better' | 'worse' | undefined;

/** Policies whose acceptance differs by less than this carry about the same load. */
export const ACCEPTANCE_GAP = 0.01;

/**
 * Marks the best of each column within each group of rows, as the values are printed. A column whose
 * values are all the same has no best, and nor has one whose best may come of rejecting more.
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
    const acceptance = (figures: Figures): number => figures.get('acceptance') ?? 0;
    const rejectsMore = rivals.some(
      (other) => acceptance(other) - acceptance(own) >= ACCEPTANCE_GAP,
    );
    return columns.map(({ name, scale, decimals, better, followsLoad }) => {
      const [score, ...others] = [own, ...rivals].map(
        (figures) => better * Number((scale * (figures.get(name) ?? NaN)).toFixed(decimals)),
      );
      const isBest =
        others.some((other) => other < score) && !others.some((other) => other > score);
      return isBest && !(followsLoad && rejectsMore) ? 'best' : undefined;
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
  acceptanceGain: number,
): Mark {
  if (!shown || better === 0 || !excludesZero(shown)) return undefined;
  const sign = Math.sign(Number(shown.mean));
  if (followsLoad && sign * acceptanceGain >= ACCEPTANCE_GAP) return undefined;
  return better * sign > 0 ? 'better' : 'worse';
}
