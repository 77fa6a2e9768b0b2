import { Console } from 'node:console';
import { Writable } from 'node:stream';

const { npm_lifecycle_event: script, npm_package_name: owner } = process.env;

/** How the user calls the command, for advice that they can paste. */
export const VNESIM = script === 'start' && owner === 'vnesim' ? 'npm start --' : 'vnesim';

/**
 * Labels, reasons and ids may hold anything, and control characters would drive the terminal. This
 * drops colours and spells out the rest, so that the text stays on one line.
 */
export function plainLine(text: string): string {
  return text
    .replace(/\p{Cc}\[[\d;]*m/gu, (code) => (code.startsWith('\u001b') ? '' : code))
    .replace(
      /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
}

/** The same for text that is laid out with line feeds and tabs. */
export function plainText(text: string): string {
  return text.replace(/[^\n\t]+/g, plainLine);
}

export function printLine(text: string): void {
  process.stdout.write(`${plainText(text)}\n`);
}

/** JSON leaves some control characters raw. Spelt out, they still parse to the same text. */
export function printJson(value: unknown, indent = 2): void {
  printLine(JSON.stringify(value, null, indent));
}

/** Makes all that goes through `console` plain text, so that no command has to remember to. */
export function keepConsolePlain(output: NodeJS.WritableStream = process.stdout): void {
  const plain = (stream: NodeJS.WritableStream): Writable =>
    new Writable({
      decodeStrings: false,
      write(text: string, _, done) {
        stream.write(plainText(text));
        done();
      },
    });
  globalThis.console = new Console(plain(output), plain(process.stderr)) as typeof console;
}

/** Keeps a plugin's `console.log` out of the results on standard output. */
export function sendConsoleToStandardError(): void {
  keepConsolePlain(process.stderr);
}

export function warn(warning: string): void {
  console.error(`warning: ${warning}`);
}

/**
 * Aligns the first `textColumns` to the left and the rest to the right. Columns that do not fit in
 * `room` go on below, in a table that repeats the text columns.
 */
export function table(
  rows: readonly (readonly string[])[],
  textColumns = 1,
  room = Infinity,
): string {
  const cells = rows.map((row) => row.map(plainLine));
  const widths = cells[0].map((_, column) =>
    cells.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const names = [...widths.keys()].slice(0, textColumns);
  const blocks = [[...names]];
  for (let column = textColumns; column < widths.length; column++) {
    const block = blocks[blocks.length - 1];
    const width = block.reduce((sum, each) => sum + widths[each] + 2, widths[column]);
    if (width > room && block.length > textColumns) blocks.push([...names, column]);
    else block.push(column);
  }
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  const lineOf = (row: string[], block: number[]): string =>
    block
      .map((column) => pad(row[column], column))
      .join('  ')
      .trimEnd();
  return blocks.map((block) => cells.map((row) => lineOf(row, block)).join('\n')).join('\n\n');
}

/** How many characters fit on a line. Only a terminal has a limit. */
export const roomOn = (stream: NodeJS.WriteStream): number => stream.columns || Infinity;

/** Breaks a sentence at its spaces. */
export function wrapped(text: string, room: number): string {
  if (room === Infinity) return text;
  return text.replace(new RegExp(`(?=.{${room + 1}})(.{1,${room}}) `, 'g'), '$1\n');
}
