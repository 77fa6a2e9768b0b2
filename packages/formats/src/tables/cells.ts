// Splits lines into cells.
import { CsvError, parse } from 'csv-parse/sync';
import type { EditionOption } from '../text/edition.js';
import { Fault } from '../text/file-error.js';
import { COMMENT, type Row } from '../text/rows.js';
import { isNumber } from '../text/values.js';
import { type Separator, SEPARATORS } from './separators.js';

const SAMPLE_LINES = 200;
/** Quoted text, or a tuple or a dictionary as Python prints them, is one cell. */
const SPACED_CELL = /"([^"]*)"|\([^()]*\)(?!\S)|\{.*|\S+/g;
/** Spaces, signs, arrows, and the dash of a leading `0-1`. */
const ANY_SIGN = /(?:[\s,;|()[\]'"]|:(?!\S)|<?-{1,2}>|--)+|-(?<=^\d{1,9}-)(?=[^-]*$)/;

/** Excel may put a hint such as `sep=;` first. */
const isIgnored = (line: string): boolean => COMMENT.test(line) || /^"?sep=."?$/i.test(line);

/** A quoted cell that goes on past the lines given. */
export class OpenQuote extends Fault {}

/** The rows that are not blank or comments. @param before how many lines of the file come before these */
export function splitRows(lines: readonly string[], separator: Separator, before = 0): Row[] {
  const rows: Row[] = [];
  const add = (cells: string[], line: number): void => {
    if (cells.some(Boolean)) rows.push({ cells, line: before + line });
  };
  const kept = lines.map((line) => (isIgnored(line) ? '' : line));
  const delimiter = SEPARATORS[separator];
  if (!delimiter || !kept.some((line) => line.includes('"'))) {
    kept.forEach((line, index) => add(cellsOf(line, separator), index + 1));
    return rows;
  }
  try {
    parse(kept.join('\n'), {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      ltrim: separator !== 'tab',
      on_record: (cells: string[], { lines }) => {
        add(
          cells.map((cell) => cell.trim()),
          lines,
        );
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (error.code !== 'CSV_QUOTE_NOT_CLOSED')
      throw new Fault(
        `not a valid table (${error.code}). Check the quotes`,
        before + Number(error.lines),
      );
    throw new OpenQuote(
      'a quote is never closed. Is the file cut off?',
      (rows.at(-1)?.line ?? before) + 1,
    );
  }
  return rows;
}

function cellsOf(line: string, separator: Separator): string[] {
  const delimiter = SEPARATORS[separator];
  if (delimiter) return line.split(delimiter).map((cell) => cell.trim());
  const comment = line.search(/\s#(\s|$)/);
  const text = (
    comment < 0 || /["']/.test(line.slice(comment)) ? line : line.slice(0, comment)
  ).trim();
  if (separator === 'mixed') return text.split(ANY_SIGN).filter(Boolean);
  return Array.from(text.matchAll(SPACED_CELL), ([whole, quoted]) => quoted ?? whole);
}

/**
 * The first separator that gives the first lines a regular shape and has the most merit. Of two signs
 * that do as well, one may stand inside a cell, and the right one sets more numbers free.
 */
export function findSeparator(
  lines: readonly string[],
  merit: (rows: readonly Row[]) => number = () => 0,
  { edition }: EditionOption = {},
): Separator {
  const start = lines.findIndex((line) => line.trim() !== '' && !isIgnored(line));
  const sample = lines.slice(start, start + SAMPLE_LINES).map((line) => line.slice(0, 10_000));
  // The commas of a dictionary that follows a space part no cells, nor do those of a pair before one.
  if (sample.some((line) => !isIgnored(line) && /^[^{]* \{'.*\}$/.test(line.trimEnd())))
    return 'space';
  if (edition !== 1 && sample.some((line) => /^"[([][^"]*" +[^\s,;|]/.test(line))) return 'space';
  let best = { separator: 'space' as Separator, score: -1, rows: [] as Row[] };
  for (const separator of Object.keys(SEPARATORS) as Separator[]) {
    // Names may hold signs, so all of them part cells only where no single one makes sense.
    if (separator === 'mixed' && (best.score > 0 || !best.rows.every(isLopsided))) break;
    const all = wholeRows(sample, separator);
    const width = usualWidth(all);
    const rows = all.filter(({ cells }) => cells.length === width);
    const score = merit(rows);
    const least = separator === 'mixed' ? 0 : best.score;
    const winsTie =
      edition !== 1 &&
      score === least &&
      SEPARATORS[separator] !== '' &&
      rows.length >= best.rows.length &&
      countNumbers(rows) > countNumbers(best.rows);
    if (width >= 2 && 2 * rows.length >= all.length && (score > least || winsTie))
      best = { separator, score, rows };
  }
  return best.separator;
}

/** What seems to follow a decimal comma does not count. */
function countNumbers(rows: readonly Row[]): number {
  return rows.flatMap(({ cells }) =>
    cells.filter((cell, at) => isNumber(cell) && !/[;\t].*\d$/.test(cells[at - 1] ?? '')),
  ).length;
}

/** Whether a sign is left in just one of the first two cells, or a bracket is left open. */
function isLopsided({ cells: [first, second] }: Row): boolean {
  return ANY_SIGN.test(first) !== ANY_SIGN.test(second) || /^[([][^)\]]*$/.test(first);
}

/** The rows of a file's first lines, up to any that does not split. */
export function wholeRows(lines: readonly string[], separator: Separator): Row[] {
  try {
    return splitRows(lines, separator);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return wholeRows(lines.slice(0, Math.min(error.line ?? 1, lines.length) - 1), separator);
  }
}

/** Of equally common widths, the widest: a line that is cut off must not set the pattern. */
export function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}
