// A table that is too long to hold as strings.
import { inFile } from '../text/file-error.js';
import type { Row } from '../text/rows.js';
import { type Decoding, readLines } from '../text/text.js';
import { OpenQuote, splitRows } from './cells.js';
import type { Layout } from './layout.js';

/** A quoted cell may hold line breaks, but not this many. */
const MAX_HELD_LINES = 20_000;

/** A file's rows, a batch at a time. */
export async function* streamRows(
  path: string,
  { separator, prepare }: Layout,
  decoding: Decoding,
): AsyncGenerator<Row[]> {
  let held: string[] = [];
  let before = 0;
  for await (const batch of readLines(path, decoding)) {
    const lines = held.concat(prepare ? batch.map(prepare) : batch);
    yield inFile(path, () => {
      try {
        const rows = splitRows(lines, separator, before);
        [held, before] = [[], before + lines.length];
        return rows;
      } catch (error) {
        if (!(error instanceof OpenQuote) || held.length > MAX_HELD_LINES) throw error;
        const whole = (error.line as number) - 1 - before;
        const rows = splitRows(lines.slice(0, whole), separator, before);
        [held, before] = [lines.slice(whole), before + whole];
        return rows;
      }
    });
  }
  yield inFile(path, () => splitRows(held, separator, before));
}
