import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { parseLine } from './read-log.js';
import { sizeOf } from './result.js';

/** It keeps between this many lines and twice as many. */
const KEPT = 60;

/** Follows a log that may still be growing, and keeps a few evenly spaced lines and the last. */
export class LogTail<Line> {
  readonly #path: string;
  #read = { bytes: 0, lines: 0, stride: 1, kept: [] as string[], last: '' };

  constructor(path: string) {
    this.#path = path;
  }

  /** Reads what is new. A log that is missing or damaged gives what it can. */
  async lines(): Promise<Line[]> {
    const size = sizeOf(this.#path) ?? 0;
    // A run that resumes cuts its logs back to the checkpoint.
    if (size < this.#read.bytes) this.#forget();
    const isWhole = size === this.#read.bytes || (await this.#readTo(size));
    const { kept, last } = this.#read;
    if (!isWhole) this.#forget();
    return (kept.at(-1) === last ? kept : [...kept, last]).flatMap(
      (text) => parseLine<Line>(text) ?? [],
    );
  }

  #forget(): void {
    this.#read = { bytes: 0, lines: 0, stride: 1, kept: [], last: '' };
  }

  /** Returns false if it met a write that was not finished. Each write is whole lines, gzipped apart. */
  async #readTo(size: number): Promise<boolean> {
    const bytes = createReadStream(this.#path, { start: this.#read.bytes, end: size - 1 });
    const input = this.#path.endsWith('.gz') ? pipeline(bytes, createGunzip(), () => {}) : bytes;
    let rest = '';
    try {
      for await (const text of input.setEncoding('utf8')) {
        const lines = (rest + (text as string)).split('\n');
        rest = lines.pop() as string;
        for (const line of lines) this.#take(line);
      }
    } catch {
      return false;
    }
    this.#read.bytes = size;
    return rest === '';
  }

  #take(line: string): void {
    const read = this.#read;
    read.last = line;
    if (read.lines++ % read.stride === 0 && read.kept.push(line) > 2 * KEPT) {
      read.kept = read.kept.filter((_, index) => index % 2 === 0);
      read.stride *= 2;
    }
  }
}
