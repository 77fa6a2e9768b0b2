// Lines of cells, for the formats that are tables.
import { show } from '@vnesim/model';
import { Fault } from './file-error.js';
import { fromText, isBlank, isNumber } from './values.js';

export interface Row {
  line: number;
  cells: string[];
}

const MAX_TITLES = 5;

export const EMPTY = 'the file is empty. Restore it, or remove it';

export const COMMENT = /^\s*(#|%|\/\/)/;

/** Split at white space, without blank lines, comments, or quotes around numbers. */
export function spacedRows(text: string): Row[] {
  const rows: Row[] = [];
  text.split('\n').forEach((row, index) => {
    if (row.trim() !== '' && !COMMENT.test(row))
      rows.push({
        line: index + 1,
        cells: row
          .replace(/"([\d.,e+-]+)"/gi, '$1')
          .trim()
          .split(/\s+/),
      });
  });
  return rows;
}

/** The same for a file of numbers alone, without any titles above them. */
export function numberRows(text: string): Row[] {
  const rows = spacedRows(text);
  const first = rows.findIndex(({ cells }) => !/\p{L}{2}/u.test(cells.join(' ')));
  return first > 0 && first <= MAX_TITLES ? rows.slice(first) : rows;
}

const DECIMAL_COMMA = /^[+-]?(\d*|\d{1,3}(\.\d{3})+),\d+(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;
const DOT_GROUPED = /^[+-]?[1-9]\d{0,2}(\.\d{3})+$/;

/** Which decimal signs a table's numbers show beyond doubt. */
function decimalSigns(rows: Iterable<Row>): { comma: boolean; point: boolean } {
  let comma = false;
  let point = false;
  for (const { cells } of rows) {
    for (const cell of cells) {
      if (DECIMAL_COMMA.test(cell)) comma ||= !GROUPED.test(cell);
      else
        point ||= GROUPED.test(cell) || (/^[+-]?\d*\.\d+$/.test(cell) && !DOT_GROUPED.test(cell));
    }
  }
  return { comma, point };
}

/**
 * Where semicolons part the cells, `2.500` may well be thousands. So it may in a column of CPU, which is mostly whole.
 * @param column the only one to look in
 */
export function doubtPoints(rows: Iterable<Row>, column?: number): string[] {
  for (const { cells } of rows) {
    const example = cells.find((cell, at) => at === (column ?? at) && DOT_GROUPED.test(cell));
    if (example === undefined) continue;
    const { comma, point } = decimalSigns(rows);
    return comma || point
      ? []
      : [
          `numbers such as ${example} were read as decimals. If the point marks thousands, remove it`,
        ];
  }
  return [];
}

/**
 * Makes a function that respells a table's numbers with a decimal point. What `1,234` means is told
 * from the table's other numbers, and it is refused if they do not tell.
 * @param commaIsLikely as in a file with semicolons between its cells
 */
export function numberSpeller(
  rows: Iterable<Row>,
  commaIsLikely = false,
): (cell: string) => string {
  let signs: ReturnType<typeof decimalSigns> | undefined;
  return (cell) => {
    if (!cell.includes(',') && !DOT_GROUPED.test(cell)) return cell;
    const { comma, point } = (signs ??= decimalSigns(rows));
    const eitherWay = DECIMAL_COMMA.test(cell) && GROUPED.test(cell);
    if (eitherWay ? (comma ? point : !point && !commaIsLikely) : comma && DOT_GROUPED.test(cell)) {
      throw new Fault(
        `${show(cell)} could be a decimal or thousands. For thousands, write ${cell.replace(/[.,]/g, '')}. For a decimal, add a 0 at its end`,
      );
    }
    if (DECIMAL_COMMA.test(cell) && !(eitherWay && point))
      return cell.replaceAll('.', '').replace(',', '.');
    return GROUPED.test(cell) ? cell.replaceAll(',', '') : cell;
  };
}

/** The value in a table's cell. A number that could be read in two ways stays text. */
export function cellValue(cell: string | undefined, spell: (cell: string) => string): unknown {
  try {
    const value = fromText(cell && spell(cell));
    return typeof value === 'string' ? cell : value;
  } catch (error) {
    if (error instanceof Fault) return cell;
    throw error;
  }
}

/** The same by column, since `NA` is a missing figure among numbers, and a place among words. */
export function cellReader(
  rows: Iterable<Row>,
  spell: (cell: string) => string,
): (cell: string, column: number) => unknown {
  const hasNumbers: boolean[] = [];
  const findNumber = (column: number): boolean => {
    for (const { cells } of rows) if (isNumber(cells[column])) return true;
    return false;
  };
  return (cell, column) => {
    const value = cellValue(cell, spell);
    if (typeof value !== 'string' || !isBlank(value)) return value;
    const mayBeWord = /^(na|nat|none)$/i.test(value);
    return mayBeWord && !(hasNumbers[column] ??= findNumber(column)) ? value : null;
  };
}

/** Takes rows in turn from a file whose header says how many there are. */
export class CountedRows {
  #next = 0;

  constructor(private readonly rows: readonly Row[]) {}

  /** @param columns their names. With `atLeast`, more may follow. */
  take(columns: readonly string[], { atLeast = false } = {}): Row {
    const row = this.rows[this.#next++];
    if (this.rows.length === 0) throw new Fault(EMPTY);
    if (!row)
      throw new Fault(
        'the file ends before all that its header counts. Is it cut off?',
        this.rows.at(-1)?.line,
      );
    if (atLeast ? row.cells.length >= columns.length : row.cells.length === columns.length)
      return row;
    throw new Fault(
      `expected "${columns.join(' ')}", but found ${show(row.cells.join(' '))}. Check this line and the header's counts`,
      row.line,
    );
  }

  /** Takes the line that opens a section. */
  heading(pattern: RegExp, name: string): RegExpExecArray {
    const { cells, line } = this.take([], { atLeast: true });
    const match = pattern.exec(cells.join(' '));
    if (match) return match;
    throw new Fault(
      `expected "${name}", but found ${show(cells.join(' '))}. Check the header's counts`,
      line,
    );
  }

  skipUntil(pattern: RegExp): void {
    while (this.#next < this.rows.length && !pattern.test(this.rows[this.#next].cells.join(' ')))
      this.#next++;
  }

  end(): void {
    const extra = this.rows[this.#next];
    if (extra)
      throw new Fault('there are more lines than the header counts. Mend the counts', extra.line);
  }
}
