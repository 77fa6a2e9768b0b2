// A file whose meaning is a plugin's business: JSON lines or a table, read a little at a time.
import { isRecord, show } from '@vnesim/model';
import { Fault, faultAt, inFile, onLine } from '../text/file-error.js';
import { parseJson } from '../text/json.js';
import { COMMENT, EMPTY, numberSpeller, type Row } from '../text/rows.js';
import { readLines, readStart } from '../text/text.js';
import { isBlank, numberOrText } from '../text/values.js';
import { findSeparator, wholeRows } from './cells.js';
import { streamRows } from './stream.js';
import { checkWidth, firstLines, readTable, repeatsTitles } from './table.js';

interface FileRecord {
  line: number;
  cells: unknown[];
  values: Record<string, unknown>;
}

/** The commonest cell, which needs none of the slower tests. */
const PLAIN_INTEGER = /^(0|[1-9]\d{0,14})$/;

const holdsData = (line: string): boolean => line.trim() !== '' && !COMMENT.test(line);

/** @param columns the titles to look for. Without any, a table has none */
export async function* readRecords(
  path: string,
  columns: readonly string[] = [],
): AsyncGenerator<FileRecord> {
  const lines = firstLines(await readStart(path), {});
  if (lines.every((line) => line.trim() === '')) throw faultAt(path, undefined, EMPTY);
  const isJson = /^\s*[[{]/.test(lines.find(holdsData) ?? '{');
  yield* isJson ? jsonRecords(path) : tableRecords(path, lines, columns);
}

async function* jsonRecords(path: string): AsyncGenerator<FileRecord> {
  let line = 0;
  const read = (text: string): FileRecord => {
    let value: unknown;
    try {
      value = parseJson(text, 'Write each object whole on a line of its own').value;
    } catch (error) {
      throw new Fault((error as Error).message, line);
    }
    if (Array.isArray(value)) return { line, cells: value, values: {} };
    if (isRecord(value)) return recordOf(line, Object.values(value), Object.keys(value));
    throw new Fault(`${show(value)} is not an object in { }. Write one on each line`, line);
  };
  for await (const batch of readLines(path)) {
    for (const text of batch) {
      line++;
      if (holdsData(text)) yield inFile(path, () => read(text));
    }
  }
}

async function* tableRecords(
  path: string,
  lines: readonly string[],
  columns: readonly string[],
): AsyncGenerator<FileRecord> {
  const known = new Map(columns.map((name) => [name.toLowerCase(), name]));
  const { rows: top, ...layout } = inFile(path, () => layoutOf(lines, known));
  const { titles, separator } = layout;
  const keys = titles?.cells.map((title) => known.get(title.toLowerCase()) ?? title) ?? [];
  const spell = numberSpeller(top, separator === 'semicolon');
  const valueOf = (cell: string): unknown => {
    if (PLAIN_INTEGER.test(cell)) return Number(cell);
    const list = /^[[(](.*)[\])]$/.exec(cell)?.[1];
    if (list !== undefined) return itemsOf(list);
    return isBlank(cell) ? null : numberOrText(spell(cell));
  };
  const read = (row: Row): FileRecord => {
    if (titles) checkWidth(row, keys);
    return recordOf(row.line, row.cells.map(valueOf), keys);
  };
  for await (const batch of streamRows(path, layout, {})) {
    for (const row of batch) {
      if (row.line > (titles?.line ?? 0) && !repeatsTitles(row, layout))
        yield inFile(path, () => onLine(row.line, () => read(row)));
    }
  }
}

function layoutOf(
  lines: readonly string[],
  known: ReadonlyMap<string, string>,
): ReturnType<typeof readTable> {
  if (known.size === 0) {
    const separator = findSeparator(lines);
    return { separator, keys: [], above: [], rows: wholeRows(lines, separator) };
  }
  const isTitles = ({ cells }: Row): boolean =>
    cells.filter((cell) => known.has(cell.toLowerCase())).length >= Math.min(2, known.size);
  const merit = (rows: readonly Row[]): number => Number(rows.some(isTitles));
  const table = readTable(lines, { isTitles, merit }, {}, false);
  if (table.titles && isTitles(table.titles)) return table;
  throw new Fault(
    `no line gives the titles of its columns. Put one first, and choose from: ${[...known.values()].join(', ')}`,
  );
}

/** Of a list as JSON, Python or a person writes it. */
function itemsOf(list: string): unknown[] {
  const items = list.trim().split(/[,;]/.test(list) ? /\s*[,;]\s*/ : /\s+/);
  return items.map((item) =>
    isBlank(item) ? null : (/^(["'])(.*)\1$/.exec(item)?.[2] ?? numberOrText(item)),
  );
}

/** A column with no title, such as the index that pandas writes, is only among the cells. */
function recordOf(line: number, cells: unknown[], keys: readonly string[]): FileRecord {
  const named = keys.map((key, column) => [key, cells[column]] as const);
  return {
    line,
    cells,
    values: Object.fromEntries(named.filter(([key, value]) => key !== '' && value !== null)),
  };
}
