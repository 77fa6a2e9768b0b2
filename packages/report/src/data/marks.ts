// What a table points out: the best values, and the differences that are real.
import { groupBy } from '@vnesim/model';
import type { Estimate, Figures } from '@vnesim/results';
import type { Column } from './columns.js';

export type Mark = 'best' | 'better' | 'worse' | undefined;

/**
 * Marks the best of each column within each group of rows, as the values are printed. A column whose
 * values are all the same has no best.
 * @param groups for each row, what it shares with those that it is compared with
 */
export function bestMarks(
  rows: readonly Figures[],
  columns: readonly Column[],
  groups: readonly unknown[],
): Mark[][] {
  const scores = rows.map((row) =>
    columns.map(
      ({ name, scale, decimals, better }) =>
        better * Number((scale * (row.get(name) ?? NaN)).toFixed(decimals)),
    ),
  );
  const members = groupBy(scores, (_, row) => groups[row]);
  return scores.map((own, row) =>
    own.map((score, column) => {
      const others = (members.get(groups[row]) ?? []).map((other) => other[column]);
      const isBest =
        others.some((other) => other < score) && !others.some((other) => other > score);
      return isBest ? 'best' : undefined;
    }),
  );
}

export function excludesZero({ low, high }: Estimate): boolean {
  return low !== null && high !== null && (low > 0 || high < 0);
}

/**
 * A difference is marked if its interval excludes zero. Its direction is that of the plain difference,
 * since a share of a negative bill has the other sign.
 */
export function differenceMark(
  shown: Estimate | undefined,
  plain: Estimate | undefined,
  { better }: Column,
): Mark {
  if (!shown || better === 0 || !excludesZero(shown)) return undefined;
  return better * Number(plain?.mean) > 0 ? 'better' : 'worse';
}
