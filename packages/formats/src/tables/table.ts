// A table's titles, and the rows below them.
import { show } from '@vnesim/model';
import type { ColumnSettings } from '../columns/columns.js';
import type { EditionOption } from '../text/edition.js';
import { Fault } from '../text/file-error.js';
import { COMMENT, type Row } from '../text/rows.js';
import { isNumber } from '../text/values.js';
import { findSeparator, splitRows, usualWidth, wholeRows } from './cells.js';
import type { Layout } from './layout.js';
import { tabberFor } from './ruler.js';
import type { Separator } from './separators.js';

/** How far down the titles may be, in rows, unless all of those are notes. */
const TOP = 10;
const FIRST_LINES = 300;
const MAX_COLUMNS = 20_000;

/** What a user can say about a file. */
export interface TableOptions extends EditionOption {
  columns?: ColumnSettings;
  /** Attributes to find in other letter cases or with a unit too, and to set under these spellings. */
  wanted?: readonly string[];
  encoding?: string;
  separator?: Separator;
  /** The line that holds the titles, or 0 for none. Lines above it are passed over. */
  titleLine?: number;
}

/** What a reader knows about its kind of table. */
export interface TableKind {
  /** Whether a row without numbers names the columns that it needs. */
  isTitles: (row: Row, rows: readonly Row[]) => boolean;
  /** Whether a row is data, where that shows in more than the kinds of its cells. */
  isData?: (row: Row, rows: readonly Row[], width: number) => boolean | undefined;
  /** Tells apart separators that fit equally well. */
  merit?: (rows: readonly Row[]) => number;
}

/** Enough of a table to tell its layout. */
export const firstLines = (text: string, { titleLine = 0, edition }: TableOptions): string[] =>
  text.split('\n', FIRST_LINES + (edition === 1 ? 0 : titleLine));

/** @param isWhole false if the lines are only the first of their file */
export function readTable(
  lines: readonly string[],
  kind: TableKind,
  { titleLine, ...options }: TableOptions = {},
  isWhole = true,
): Layout & { rows: Row[] } {
  const isOld = options.edition === 1;
  const prepare =
    isOld || options.separator ? undefined : tabberFor(lines.slice(0, TOP + (titleLine ?? 0)));
  if (prepare) lines = lines.map(prepare);
  const wanted = lines.map((line, index) => (index + 1 < (titleLine ?? 0) ? '' : line));
  const separator =
    options.separator ?? (prepare ? 'tab' : findSeparator(wanted, kind.merit, options));
  const all = (isWhole ? splitRows : wholeRows)(wanted, separator);
  const width = usualWidth(all);
  const wide = all.find(({ cells }) => cells.length > MAX_COLUMNS);
  if (wide)
    throw new Fault(
      `it has more than the limit of ${MAX_COLUMNS} cells. Give each link or request a line`,
      wide.line,
    );
  const uncommented = (line: number): Layout['titles'] => {
    const text = [(lines[line - 1] ?? '').replace(/^\s*(#+|%+|\/\/)/, '')];
    const splits = [separator, 'mixed' as const].flatMap((each) => wholeRows(text, each));
    const row = splits.find(({ cells }) => cells.length === width) ?? splits[0];
    return row && { cells: row.cells, line, commented: COMMENT.test(lines[line - 1]) };
  };

  let titles = titleLine ? uncommented(titleLine) : undefined;
  let start = all[0]?.line === titleLine ? 1 : 0;
  if (titleLine && !titles)
    throw new Fault('this line holds no titles. Mend the setting titleLine', titleLine);
  // A line that does not fit the table, such as one of counts, is just passed over.
  if (titles && titles.cells.length !== width && !kind.isTitles(titles, all)) titles = undefined;
  if (titleLine === undefined) {
    const isNamed = (row?: Row): boolean =>
      !!row && !row.cells.some(isNumber) && kind.isTitles(row, all);
    const isData = (row: Row): boolean =>
      kind.isData?.(row, all, width) ?? isLike(row, all.at(-1), width);
    let top = all.slice(0, TOP);
    if (!isOld && !top.some((row) => isNamed(row) || isData(row))) top = all.slice(0, FIRST_LINES);
    const named = top.findIndex(isNamed);
    start = named >= 0 ? named + 1 : top.findIndex(isData);
    if (start < 0) start = all.length;
    const before = top.slice(0, start);
    titles = top[named] ?? before.findLast((row) => row.cells.length === width && !isCounts(row));
    const firstLine = all[start]?.line ?? 0;
    for (let line = firstLine - 1; !titles && line > Math.max(0, firstLine - TOP); line--) {
      const row = uncommented(line);
      if (row?.commented && row.cells.length === width && isNamed(row)) titles = row;
    }
  }
  const above = all.slice(0, start).filter(({ line }) => line !== (titleLine ?? titles?.line));
  return { separator, prepare, titles, above, keys: keysOf(titles, width), rows: all.slice(start) };
}

/** With a year of four digits, which no address or name of a port has. */
export const hasDate = (cell = ''): boolean =>
  /^((19|20)\d\d[-/.]\d\d[-/.]\d\d|\d\d?[-/.]\d\d?[-/.](19|20)\d\d)($|[T ])/.test(cell);

/** Titles are words above numbers, so data has no word where the last row has a number. */
function isLike({ cells }: Row, last: Row | undefined, width: number): boolean {
  const hasFigure = (cell = ''): boolean =>
    isNumber(cell) || /^\d{1,4}[-/.]\d\d?[-/.]\d.*:/.test(cell);
  return (
    cells.length === width &&
    (width === 1 || cells.slice(1).some(Boolean)) &&
    cells.every((cell, column) => cell === '' || hasFigure(cell) || !hasFigure(last?.cells[column]))
  );
}

/** Whole numbers alone, other than the `,0,1,2` with which pandas titles a plain list. */
export const isCounts = ({ cells }: Row): boolean =>
  cells.every((cell) => /^\d*$/.test(cell)) && !cells.join().startsWith(',0,1');

function keysOf(titles: Row | undefined, width: number): string[] {
  const cells = titles?.cells ?? Array<string>(width).fill('');
  const keys = cells.map((cell, column) => cell.toLowerCase() || `column${column + 1}`);
  const seen = new Set<string>();
  const twice = keys.find((key) => seen.size === seen.add(key).size);
  if (twice) throw new Fault(`two columns are titled "${twice}". Rename one`, titles?.line);
  return keys;
}

/** Files that were joined repeat their titles. */
export function repeatsTitles({ cells }: Row, { titles }: Layout): boolean {
  return titles?.cells.every((title, column) => title === cells[column]) ?? false;
}

export function checkWidth({ cells, line }: Row, keys: readonly string[]): void {
  const isShort = cells.length < keys.length;
  if (cells.length === keys.length || (!isShort && !cells.slice(keys.length).some(Boolean))) return;
  throw new Fault(
    `it has ${cells.length} cells where the table has ${keys.length}. ${isShort ? 'Is a value missing, or the file cut off?' : 'Does a column lack its title, or a name its quotes?'} If the cells were parted at the wrong sign, set separator`,
    line,
  );
}

/** A row's cells that are not empty, by their titles, less the columns that hold ids. */
export function attributesOf(
  row: Row,
  keys: readonly string[],
  ids: readonly number[],
  read: (cell: string, column: number) => unknown,
): Record<string, unknown> {
  checkWidth(row, keys);
  if (ids.some((column) => !row.cells[column]))
    throw new Fault('the id of a node is missing', row.line);
  return Object.fromEntries(
    keys.flatMap((key, column) =>
      row.cells[column] === '' || ids.includes(column)
        ? []
        : [[key, read(row.cells[column], column)]],
    ),
  );
}

const SUMMARY =
  /^((grand |sub)?totals?|sum|mean|average|avg|gesamt|summe|合计|总计|合計|итого):?$/i;

/** Spreadsheets end in a row such as Total, which would pass for the largest item of all. */
export function refuseSummary({ cells, line }: Row, idColumn: number): void {
  if (SUMMARY.test(cells[0]) || SUMMARY.test(cells[idColumn] ?? ''))
    throw new Fault(
      `the row ${show(cells.join(' '))} sums up the others. Remove it, or put # before it`,
      line,
    );
}
