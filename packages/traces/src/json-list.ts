import { type Columns, inFile, list, loadJson, onLine, readText } from '@vnesim/formats';
import { isRecord } from '@vnesim/model';
import { heldTrace } from './held.js';
import { RequestReader } from './request-reader.js';
import type { Context, TraceSource } from './source.js';

/** One JSON value: a list of requests, bare or under a key, or a single request. */
export async function jsonList(path: string, context: Context): Promise<TraceSource> {
  const { parseJson } = await loadJson();
  const text = await readText(path, context.decoding);
  const reader = new RequestReader(context);
  return inFile(path, () => {
    const { value, lineOf } = parseJson(text);
    const key = isRecord(value) ? listKey(value, context.columns) : undefined;
    const inner = key === undefined ? value : (value as Record<string, unknown>)[key];
    if (key === undefined && isRecord(value))
      return heldTrace('json', [
        { request: onLine(1, () => reader.fromRecord(value)), path, line: 1 },
      ]);
    const found = list(inner, `"${key}"`).map((item, index) => {
      const line = (): number | undefined => lineOf(key === undefined ? [index] : [key, index]);
      return { request: onLine(line, () => reader.fromRecord(item, index)), path, line };
    });
    return heldTrace('json', found);
  });
}

/** The key that is set or usual, or else the only one with a list of objects. None if the object is a graph. */
function listKey(file: Record<string, unknown>, columns: Columns): string | undefined {
  const fields = { noun: 'file', keys: Object.keys(file) };
  const key = columns.find('requests', fields);
  if (key !== undefined || columns.candidates('nodes', fields).length > 0) return key;
  const lists = fields.keys.filter((key) => Array.isArray(file[key]) && isRecord(file[key][0]));
  if (lists.length === 1) return columns.use('requests', lists[0]);
  throw columns.missing('requests', fields);
}
