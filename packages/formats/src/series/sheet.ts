// The rows of a series, and the choice among its columns.
import { groupBy, show } from '@vnesim/model';
import { Doubt } from '../columns/doubt.js';
import { isDate } from '../columns/times.js';
import { usualWidth } from '../tables/cells.js';
import type { Separator } from '../tables/separators.js';
import { checkWidth, readTable, repeatsTitles, type TableKind } from '../tables/table.js';
import { Fault } from '../text/file-error.js';
import { EMPTY, type Row } from '../text/rows.js';
import { isBlank, isNumber } from '../text/values.js';
import type { SeriesOptions } from './options.js';

const MAX_CHOICES = 40;

export const isMissing = (cell: string): boolean =>
  isBlank(cell) || /^(-+|–|—|n\/e|#n\/a)$/i.test(cell);

/** Without a currency's sign or spaces between thousands, and with a plain minus. */
export const bare = (cell: string): string =>
  cell.replace(/\p{Sc}\s?|\s\p{Sc}|(?<=\d)[\s'’](?=\d{3}\b)/gu, '').replace(/^[−–](?=\d)/, '-');
export const isFigure = (cell: string): boolean =>
  isNumber(bare(cell).replace(/[.,](?=\d{3}[.,])/g, ''));

const isData = ({ cells }: Row): boolean =>
  cells.length > 1 && (isNumber(cells[0]) || cells.some(isDate));

/** Without the empty cells that close every row. */
function filledWidth(rows: readonly Row[]): number {
  return Math.max(2, ...rows.map(({ cells }) => cells.findLastIndex(Boolean) + 1));
}

const SERIES: TableKind = {
  isData: (row, _, width) => row.cells.length >= width && row.cells[1] !== '' && isData(row),
  // Notes may stand above the titles, and a row of units, which has none for the time, below them.
  isTitles(row, rows) {
    const top = rows.slice(0, 50);
    const width = Math.min(usualWidth(top), filledWidth(top.filter(isData)));
    const fits = ({ cells }: Row): boolean =>
      cells.length >= width && !isMissing(cells[0]) && cells.slice(1).some(Boolean);
    const next = top.find((other) => other.line > row.line && fits(other));
    const isFirst = !top.some((other) => other.line <= row.line && fits(other) && isData(other));
    return fits(row) && isFirst && (!next || isData(next) || next.cells.some(isFigure));
  },
  merit: (rows) => rows.filter(isData).length,
};

/** A spreadsheet that did not know the separator saves each whole line as one quoted cell. */
function linesOf(text: string): string[] {
  const lines = text.split('\n');
  if (!/^"[^"]+,""([^"]|"")+"$/.test(lines[0])) return lines;
  return lines.map((line) => /^"(.*)"$/.exec(line)?.[1].replaceAll('""', '"') ?? line);
}

const folded = (text: string): string => text.normalize('NFKC').toLowerCase();

/** What the series of one file have in common. */
export interface Table {
  rows: Row[];
  titles: string[];
  separator: Separator;
  /** The other rows above the data. */
  notes: Row[];
  /** For each column that `where` has named, the rows that have each value. */
  groups: Map<string, Row[]>[];
}

export function tableOf(text: string, { separator, titleLine, edition }: SeriesOptions): Table {
  if (text.trim() === '') throw new Fault(EMPTY);
  const table = readTable(linesOf(text), SERIES, { separator, titleLine, edition });
  const first = table.rows.findIndex((row) => isData(row) || row.cells.some(isFigure));
  if (first < 0 || table.keys.length < 2)
    throw new Fault(
      'it is not a series. Give a table with a column of dates or times, and one of numbers',
    );
  const titles = table.keys.map((key, column) => table.titles?.cells[column] || key);
  const notes = [...table.above, ...table.rows.slice(0, first)];
  const rows = table.rows.slice(first).filter((row) => !repeatsTitles(row, table));
  // ENTSO-E names its area in a last title that has no cells under it.
  const width = Math.min(usualWidth(rows), titles.length);
  for (const row of rows) {
    if (row.cells.length >= width) while (row.cells.length < titles.length) row.cells.push('');
    checkWidth(row, table.keys);
  }
  return { rows, titles, separator: table.separator, notes, groups: [] };
}

export class Sheet {
  readonly rows: Row[];
  readonly titles: string[];

  /** @param section where the options stand in a scenario */
  constructor(
    readonly table: Table,
    readonly section: string,
    where: SeriesOptions['where'] = {},
  ) {
    ({ rows: this.rows, titles: this.titles } = table);
    for (const [title, wanted] of Object.entries(where)) {
      const column = this.find('where', title, this.columns);
      const group = (): Map<string, Row[]> =>
        groupBy(this.rows, ({ cells }) => folded(cells[column]));
      const groups = this.rows === table.rows ? (table.groups[column] ??= group()) : group();
      const kept = groups.get(folded(`${wanted}`));
      if (!kept)
        throw new Fault(
          `no row has ${show(wanted)} under ${show(this.titles[column])}. Mend ${section}.where, with one of ${show([...new Set(this.cells(column))])}`,
        );
      this.rows = kept;
    }
  }

  get columns(): number[] {
    return this.titles.map((_, column) => column);
  }

  cells(column: number): string[] {
    return this.rows.map(({ cells }) => cells[column]);
  }

  /** Whether most of a column's first values pass a test. One bad cell must not hide its column. */
  holds(column: number, test: (cell: string) => boolean): boolean {
    const sample: string[] = [];
    for (const { cells } of this.rows)
      if (!isMissing(cells[column]) && sample.push(cells[column]) === 20) break;
    return sample.length > 0 && 2 * sample.filter(test).length >= sample.length;
  }

  /**
   * The column that a setting names.
   * @param likely those that a part of a title is looked for in first
   */
  find(key: string, chosen: string | number, likely: readonly number[]): number {
    const wanted = folded(String(chosen));
    const titles = this.titles.map(folded);
    if (titles.includes(wanted)) return titles.indexOf(wanted);
    if (typeof chosen === 'number' && chosen <= titles.length) return chosen - 1;
    const all = this.columns.filter((column) => titles[column].includes(wanted));
    const best = all.filter((column) => likely.includes(column));
    const found = best.length > 0 ? best : all;
    if (found.length === 1) return found[0];
    throw this.choose(
      key,
      `${found.length > 0 ? 'several titles have' : 'no title has'} ${show(chosen)} in it`,
      found.length > 0 ? found : likely,
    );
  }

  choose(key: string, cause: string, columns: readonly number[]): Fault {
    const titles = columns.slice(0, MAX_CHOICES).map((column) => this.titles[column]);
    if (key === 'where' || titles.length === 0)
      return new Fault(`${cause}. Mend ${this.section}.${key}. It has ${this.titles.join(', ')}`);
    const choices = titles.map((title, index) => ({
      meaning: `for column ${columns[index] + 1}`,
      // A title in YAML's signs needs quotes to stay text.
      settings: { [key]: /^[^\p{L}\d]|: | #/u.test(title) ? JSON.stringify(title) : title },
    }));
    return this.doubt(cause, choices);
  }

  doubt(cause: string, choices: Doubt['choices'], line?: number): Doubt {
    return Object.assign(new Doubt(this.section, cause, choices, [], 'prices'), { line });
  }
}
