import { faultAt, readLines } from '@vnesim/formats';
import { isRecord } from '@vnesim/model';

/** Undefined if the text is no JSON object. */
export function parseLine<Line>(text: string): Line | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isRecord(value) ? (value as Line) : undefined;
  } catch {
    return undefined;
  }
}

/** Streams a log, a batch of parsed lines at a time. */
export async function* readLog<Line>(path: string): AsyncGenerator<Line[]> {
  let number = 0;
  for await (const lines of readLines(path)) {
    yield lines.map((line) => {
      number++;
      const parsed = parseLine<Line>(line);
      if (parsed) return parsed;
      throw faultAt(path, number, 'not a JSON object, so the log is damaged');
    });
  }
}

/** Takes items one at a time from a source of batches. */
export class Cursor<Item> {
  /** The next item, once `advance` has been called; undefined at the end. */
  item: Item | undefined;
  /** How many items have been reached, which in a log is the number of the line. */
  count = 0;
  readonly #batches: AsyncIterator<Iterable<Item>>;
  #batch: Iterator<Item> = [].values();

  constructor(batches: AsyncIterable<Iterable<Item>>) {
    this.#batches = batches[Symbol.asyncIterator]();
  }

  async advance(): Promise<Item | undefined> {
    let next = this.#batch.next();
    while (next.done) {
      const batch = await this.#batches.next();
      if (batch.done) return (this.item = undefined);
      this.#batch = batch.value[Symbol.iterator]();
      next = this.#batch.next();
    }
    this.count++;
    return (this.item = next.value);
  }

  async close(): Promise<void> {
    await this.#batches.return?.();
  }
}
