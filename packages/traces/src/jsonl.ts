import { COMMENT, Fault, faultAt, readLines, withoutPythonWords } from '@vnesim/formats';
import { messageOf } from '@vnesim/model';
import { RequestReader } from './request-reader.js';
import type { Context, Found, TraceSource } from './source.js';

function valueOf(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return JSON.parse(withoutPythonWords(line));
  }
}

/** The native trace: one request a line. It is never held whole. */
export function jsonlTrace(path: string, context: Context): TraceSource {
  const reader = new RequestReader(context);

  function parse(text: string, line: number): Found {
    try {
      return { request: reader.fromRecord(valueOf(text)), path, line };
    } catch (error) {
      if (error instanceof Fault) throw faultAt(path, line, error.message);
      if (!(error instanceof SyntaxError)) throw error;
      throw faultAt(
        path,
        line,
        `not valid JSON (${messageOf(error)}). Each line must hold one whole request`,
      );
    }
  }

  async function* read(skip: number): AsyncGenerator<Found[]> {
    let line = 0;
    for await (const lines of readLines(path, context.decoding)) {
      const batch: Found[] = [];
      for (const text of lines) {
        line++;
        // Trimming also removes the byte-order marks inside files that were joined.
        const trimmed = text.trim();
        if (trimmed === '' || (trimmed[0] !== '{' && COMMENT.test(trimmed))) continue;
        if (skip-- <= 0) batch.push(parse(trimmed, line));
      }
      yield batch;
    }
  }
  return { format: 'jsonl', read };
}
