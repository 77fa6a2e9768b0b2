// Tells the kinds of trace from each other, and from a substrate.
import { basename } from 'node:path';
import {
  type ColumnName,
  Columns,
  filesNamed,
  isFolder,
  isRequestFile,
  numberRows,
  readStart,
} from '@vnesim/formats';
import { REQUEST_FILE } from './request-files.js';
import type { TraceOptions } from './source.js';
import { isSwf } from './swf.js';
import { SLURM_ID } from './table-columns.js';

export const isVirneEvents = (path: string): boolean =>
  /^events\.yaml(\.gz)?$/i.test(basename(path));

const COMMENTS = /^[ \t]*(#|%|\/\/).*/gm;

/** Whether a path holds requests, as opposed to a substrate. */
export async function isTrace(path: string, options: TraceOptions = {}): Promise<boolean> {
  if (isFolder(path))
    return filesNamed(path, 'events.yaml').length > 0 || filesNamed(path, 'p_net.gml').length === 0;
  if (isVirneEvents(path) || REQUEST_FILE.test(basename(path))) return true;
  const start = await readStart(path, options);
  if (isSwf(path, start, options)) return true;
  const body = start.replace(COMMENTS, '').trimStart();
  const columns = new Columns('workload', options.columns);
  const among = (keys: string[]) => (name: ColumnName) =>
    columns.candidates(name, { keys }).length > 0;
  if (/^[{[]/.test(body)) {
    const keys = new Set(Array.from(body.matchAll(/"([\w ]{1,40})"\s*:/g), ([, key]) => key));
    const has = among([...keys]);
    const lasts = has('lifetime') || has('departure');
    return /^\[\s*[{\]]/.test(body)
      ? has('arrival') || !has('source')
      : keys.has('arrival') ||
          (has('arrival') && lasts) ||
          (keys.has('lifetime') && /^.*\}\s*\n\s*\{/.test(body));
  }
  if (/^(<|graph\b)/.test(body)) return false;
  const top = start
    .trimStart()
    .split('\n', 12)
    .map((line) => line.slice(0, 10_000));
  return (
    isRequestFile(numberRows(top.join('\n'))) ||
    top.some((line) =>
      [/[,;\t|]/, /\s+/].some((separator) => {
        const keys = line
          .replace(/["#]/g, '')
          .split(separator)
          .map((cell) => cell.trim().toLowerCase());
        const has = (name: ColumnName): boolean => columns.likely(name, { keys }) !== undefined;
        if (has('cpu') && keys.some((key) => SLURM_ID.test(key))) return true;
        // An edge list's ends may be titled start and end.
        const hasEnds = has('source') && has('target');
        return (
          has('arrival') &&
          (has('cpu') || has('lifetime') || has('departure')) &&
          (!hasEnds || (has('cpu') && !keys.includes('capacity')))
        );
      }),
    )
  );
}

/** @param start the beginning of the file */
export function kindOf(
  path: string,
  start: string,
  columns: Columns,
): 'counted' | 'jsonl' | 'json' | 'table' {
  const top = start.trimStart().split('\n', 20).join('\n');
  const isToldOf = columns.settings.arrival !== undefined;
  if (REQUEST_FILE.test(basename(path))) return 'counted';
  if (!isToldOf && isRequestFile(numberRows(top))) return 'counted';
  const [first, second = ''] = start.replace(COMMENTS, '').trimStart().split(/\n\s*/, 2);
  if (first[0] === '[') return 'json';
  if (first[0] !== '{') return first === '' ? 'jsonl' : 'table';
  if (first.trimEnd().endsWith('}') && second[0] === '{') return 'jsonl';
  if (second !== '' && '{[,'.includes(first.trimEnd().slice(-1))) return 'json';
  // One line, which is a request or has a list of them under a key.
  const lists = Array.from(first.matchAll(/"([^"]{1,40})"\s*:\s*[[{]/g), ([, key]) => key);
  const before = Array.from(
    first.split(/[[{]/, 2)[1].matchAll(/"([^"]{1,40})"\s*:/g),
    ([, key]) => key,
  );
  const has = (name: ColumnName, keys: string[]): boolean =>
    columns.candidates(name, { keys }).length > 0;
  const isRequest =
    lists.length === 0 ||
    has('arrival', before) ||
    has('nodes', lists.slice(0, 1)) ||
    has('links', lists.slice(0, 1));
  return second === '' && !isRequest ? 'json' : 'jsonl';
}
