import type { Row } from '../text/rows.js';
import type { Separator } from './separators.js';

export interface Layout {
  separator: Separator;
  /** What each line passes through before it is split, such as one in columns of fixed width. */
  prepare?: (line: string) => string;
  titles?: Row & { commented?: boolean };
  /** The other rows above the data. */
  above: Row[];
  /** Each column's title in lower case, or `column3` and so on where it has none. */
  keys: string[];
}

/** The keys as the file spells them. */
export function spelledKeys({ keys, titles }: Layout): string[] {
  return keys.map((key, column) => titles?.cells[column] || key);
}

export const skippedLines = (rows: readonly Row[]): string[] =>
  rows.length > 0 ? [`lines skipped as titles: ${rows.map(({ line }) => line).join(', ')}`] : [];

/** How a table was read, for telling the user. */
export interface TableReading {
  separator: Separator;
  /** Each column's title, or `column3` and so on. */
  titles: string[];
  commentedTitles: boolean;
  /** The other rows above the data. */
  above: string[][];
}

export function tableReading(layout: Layout | undefined): TableReading | undefined {
  if (!layout) return undefined;
  const { separator, keys, titles, above } = layout;
  return {
    separator,
    titles: keys,
    commentedTitles: titles?.commented ?? false,
    above: above.map(({ cells }) => cells),
  };
}
