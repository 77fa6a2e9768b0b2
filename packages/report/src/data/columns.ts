// The columns that compare policies.
import { type Metric, metric, METRICS } from '@vnesim/model';
import type { Figures } from '@vnesim/results';
import { decimalsFor, titleOf } from './format.js';

/** The title is for the terminal, and the heading for the page. */
export type Column = Metric & { title: string; heading: string; decimals: number };

export const COLUMNS = Object.values(METRICS).flatMap((row): Column[] => {
  if (!row.column) return [];
  const [title, decimals, heading = titleOf(row)] = row.column;
  return [{ ...row, title, heading, decimals }];
});

/** @param shown the names of further metrics that the user has asked for */
export function columnsFor(rows: readonly Figures[], shown: readonly string[] = []): Column[] {
  const usual = COLUMNS.filter(({ name }) => rows.some((row) => row.has(name)));
  const added = [...new Set(shown)].filter((name) => !usual.some((each) => each.name === name));
  return [
    ...usual,
    ...added.map((name): Column => {
      const values = rows.map((row) => Math.abs(row.get(name) ?? 0));
      const mean = values.reduce((a, b) => Math.max(a, b), 0);
      const decimals = values.every(Number.isInteger) ? 0 : decimalsFor({ mean, high: 0.5 });
      const title = name.replace(/^custom\./, '');
      return { ...metric(name, title), title, heading: title, decimals };
    }),
  ];
}
