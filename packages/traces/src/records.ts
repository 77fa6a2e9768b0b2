import { Fault, faultAt } from '@vnesim/formats';
import { RequestReader } from './request-reader.js';
import type { Context, Found, TraceSource } from './source.js';

const BATCH = 200;

/** Requests that code yields in the form of the native trace's lines, up to a horizon. */
export function recordSource(
  name: string,
  records: () => AsyncIterable<unknown>,
  horizon: number,
  context: Context,
): TraceSource {
  const reader = new RequestReader(context);

  function parse(record: unknown, position: number): Found {
    const path = `${name}, at its request number ${position + 1}`;
    try {
      return { request: reader.fromRecord(record, position), path, line: undefined };
    } catch (error) {
      throw error instanceof Fault ? faultAt(path, undefined, error.message) : error;
    }
  }

  async function* read(skip: number): AsyncGenerator<Found[]> {
    let batch: Found[] = [];
    let position = 0;
    for await (const record of records()) {
      const found = parse(record, position++);
      if (found.request.arrival > horizon) break;
      if (position <= skip || batch.push(found) < BATCH) continue;
      yield batch;
      batch = [];
    }
    yield batch;
  }
  return { format: 'plugin', read };
}
