// The Standard Workload Format of the Parallel Workloads Archive: a table of jobs with fixed columns.
import { isNumber, type Layout, type Row } from '@vnesim/formats';
import type { Objection } from './sieve.js';
import type { Context, Found, TraceOptions, TraceSource } from './source.js';
import { rowTrace } from './table.js';

const FIELDS = `job_id submit_time wait_time run_time cpu cpu_time used_memory requested_cpu
  requested_time requested_memory status user user_group executable queue partition preceding_job
  think_time`.split(/\s+/);
const [ID, SUBMIT, WAIT, RUN, CPU, REQUESTED_CPU, STATUS] = [0, 1, 2, 3, 4, 7, 10];
const COMMENT = /^\s*;/;

const firstJob = (start: string): string[] =>
  (/^[ \t]*[^;#\s].*/m.exec(start)?.[0] ?? '').replaceAll('"', '').trim().split(/\s+/);

/** Rows of 18 numbers need a second sign, since any table could have them. */
export function isSwf(path: string, start: string, { columns, edition }: TraceOptions): boolean {
  const cells = firstJob(start);
  const signs = [
    FIELDS.every((_, column) => isNumber(cells[column])),
    /\.swf(\.gz)?$/i.test(path),
    COMMENT.test(start) || (cells.includes('-1') && columns?.arrival === undefined),
  ];
  return edition !== 1 && signs.filter(Boolean).length > 1;
}

/** @param start the beginning of the file */
export async function swfTrace(
  path: string,
  start: string,
  context: Context,
): Promise<TraceSource> {
  const { columns, separator = 'space' } = context.options;
  const addsWait = columns?.arrival === 'start';
  // Some logs add columns of their own.
  const extra = firstJob(start).map((_, column) => `column${column + 1}`);
  const layout: Layout = {
    separator,
    prepare: (line) => (COMMENT.test(line) ? '' : line),
    above: [],
    keys: [...(addsWait ? FIELDS.with(SUBMIT, 'start') : FIELDS), ...extra.slice(FIELDS.length)],
  };
  function tidy(row: Row): void {
    const cells = (row.cells = row.cells.map((cell) => (Number(cell) === -1 ? '' : cell)));
    if (Number(cells[CPU]) === 0) cells[CPU] = cells[REQUESTED_CPU];
    if (addsWait && cells[SUBMIT]) cells[SUBMIT] = `${Number(cells[SUBMIT]) + Number(cells[WAIT])}`;
  }
  let latest = -Infinity;
  const objection: Objection = ({ cells }) => {
    // A job that was swapped out has a line for the whole, and then one for each part.
    if (Number(cells[ID]) <= latest && /^[234]$/.test(cells[STATUS])) return 'for parts of jobs';
    latest = Math.max(latest, Number(cells[ID]) || 0);
    return cells[RUN] === '' ? 'with no run time' : undefined;
  };
  const source = await rowTrace(path, { layout, top: [], tidy, objection }, context);

  const origin = Number(/^\s*;\s*UnixStartTime:\s*(\d+)/im.exec(start)?.[1] ?? 0);
  if (origin === 0) return { ...source, format: 'swf', secondsPerUnit: 1 };
  async function* read(skip: number): AsyncGenerator<Found[]> {
    for await (const batch of source.read(skip)) {
      for (const { request } of batch) request.arrival += origin;
      yield batch;
    }
  }
  return { ...source, format: 'swf', hasDates: true, read };
}
