// The columns that compare policies.
import { type Metric, metric, METRICS } from '@vnesim/model';
import type { Figures } from '@vnesim/results';
import { parseFigure } from './breakdown.js';
import { decimalsOf, titleOf } from './format.js';

/** The title is for the terminal, and the heading for the page. */
export type Column = Metric & { title: string; heading: string; decimals: number };

/** @param shown the names of further metrics that the user has asked for */
export function columnsFor(rows: readonly Figures[], shown: readonly string[] = []): Column[] {
  /** The largest value, or 0 if all are whole and so need no decimals. */
  const sizeOf = (name: string): number => {
    const values = rows.map((row) => Math.abs(row.get(name) ?? 0));
    return values.every(Number.isInteger) ? 0 : values.reduce((a, b) => Math.max(a, b));
  };
  const columnOf = (each: Metric): Column[] => {
    if (!each.column || !rows.some((row) => row.has(each.name))) return [];
    const [title, least, heading = titleOf(each)] = each.column;
    const size = each.scale * sizeOf(each.name);
    const isSmall = size > 0 && decimalsOf(size, 2) > least;
    return [{ ...each, title, heading, decimals: isSmall ? decimalsOf(size, 3) : least }];
  };
  const usual = Object.values(METRICS).flatMap(columnOf);
  const added = [...new Set(shown)].filter((name) => !usual.some((each) => each.name === name));
  return [
    ...usual,
    ...added.map((name): Column => {
      const own = parseFigure(name);
      const [column] = own.kind ? columnOf({ ...METRICS[own.metric], name }) : [];
      if (column) {
        const [title, heading] = [column.title, column.heading].map(
          (text) => `${own.name}: ${text}`,
        );
        return { ...column, title, heading };
      }
      const [title, size] = [name.replace(/^custom\./, ''), sizeOf(name)];
      return {
        ...metric(name, title),
        title,
        heading: title,
        decimals: size && decimalsOf(size, 4),
      };
    }),
  ];
}
