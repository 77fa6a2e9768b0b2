import { dirname, join } from 'node:path';
import {
  Columns,
  decodingFor,
  faultAt,
  filesNamed,
  findFile,
  inFile,
  isFolder,
  namesIn,
  readStart,
} from '@vnesim/formats';
import { InputError, type RequestData, show } from '@vnesim/model';
import { isVirneEvents, kindOf } from './detect.js';
import { GRAPH_FILE, graphFolder } from './graph-folder.js';
import { jsonList } from './json-list.js';
import { jsonlTrace } from './jsonl.js';
import { type Placing, placingOf, type TraceDates } from './placing.js';
import { recordSource } from './records.js';
import { REQUEST_FILE, requestFiles, requestFolder } from './request-files.js';
import type { Clock, Context, Site, TraceOptions, TraceSource } from './source.js';
import { isSwf, swfTrace } from './swf.js';
import { tableTrace } from './table.js';

type Inspector = (request: RequestData) => string | undefined;

/** Requests in a file or a folder. */
export interface Trace extends Omit<TraceSource, 'read'>, Pick<Context, 'columns' | 'warnings'> {
  dates?: TraceDates;
  /**
   * Checked requests in order of arrival, a batch at a time.
   * @param skip how many to pass over first
   * @param inspect sees each request, and may return a fault to report at its place in the file
   */
  read(skip?: number, inspect?: Inspector): AsyncGenerator<RequestData[]>;
}

/**
 * @param sites the substrate's nodes, to apply a distance limit by
 * @param clock what to put its times on, if it has dates or states a unit
 */
export async function openTrace(
  path: string,
  sites?: readonly Site[],
  options: TraceOptions = {},
  clock?: Clock,
): Promise<Trace> {
  const context: Context = { ...contextFor(options), sites };
  if (options.edition !== 1) context.clock = clock;
  const source = await sourceOf(path, context);
  const isPlaced = source.hasDates || clock || options.timeFormat || options.startAtFirstArrival;
  const first = isPlaced ? await firstArrival(source) : undefined;
  return checked(
    path,
    source,
    context,
    inFile(path, () => placingOf(source, first, context)),
  );
}

/** @param name stands for it in messages */
export function recordTrace(
  name: string,
  records: () => AsyncIterable<unknown>,
  horizon: number,
  options: TraceOptions,
): Trace {
  const context = contextFor(options);
  return checked(name, recordSource(name, records, horizon, context), context, {
    place: (request) => request,
  });
}

function contextFor(options: TraceOptions): Context {
  const warnings = new Set<string>();
  const columns = new Columns('workload', options.columns, options.wanted, options.ofRequest);
  const decoding = decodingFor('workload', options, (warning) => warnings.add(warning));
  return { options, columns, decoding, warnings };
}

function checked(
  path: string,
  source: TraceSource,
  { columns, warnings }: Context,
  { dates, place }: Placing,
): Trace {
  async function* read(skip = 0, inspect?: Inspector): AsyncGenerator<RequestData[]> {
    let latest = 0;
    for await (const batch of source.read(skip)) {
      yield batch.map(({ request: found, path, line }) => {
        const { id, arrival } = found;
        const request = place(found);
        const fault =
          arrival < latest
            ? `request ${show(id)} arrives at ${arrival}, earlier than the one before it at ${latest}. Sort the requests in order of arrival`
            : inspect?.(request);
        if (fault) throw faultAt(path, typeof line === 'function' ? line() : line, fault);
        latest = arrival;
        return request;
      });
    }
    if (skip === 0) inFile(path, () => columns.checkAllUsed());
  }
  return { ...source, columns, warnings, dates, read };
}

async function firstArrival(source: TraceSource): Promise<number | undefined> {
  for await (const [first] of source.read(0)) if (first) return first.request.arrival;
  return undefined;
}

async function sourceOf(path: string, context: Context): Promise<TraceSource> {
  if (isFolder(path)) {
    const names = namesIn(path);
    if (names.some((name) => REQUEST_FILE.test(name))) return requestFolder(path, names, context);
    if (names.includes('requests.jsonl')) return jsonlTrace(join(path, 'requests.jsonl'), context);
    if (filesNamed(path, 'events.yaml').length === 0) {
      if (names.some((name) => GRAPH_FILE.test(name))) return graphFolder(path, names, context);
      throw new InputError(
        `${path} holds no requests. Give a folder of req0.txt, req1.txt and so on, one of GML, GraphML or JSON graphs, or one with Virne's events.yaml.`,
      );
    }
  } else if (!isVirneEvents(path)) {
    const start = await readStart(path, context.decoding);
    if (/^\s*(<|graph\s*\[)/.test(start))
      throw faultAt(
        path,
        undefined,
        'it is XML or GML, and not a list of requests. Give a folder with a GML or GraphML graph for each request or, if it is a substrate, give it to --substrate',
      );
    if (isSwf(path, start, context.options)) return swfTrace(path, start, context);
    const kind = kindOf(path, start, context.columns);
    if (kind === 'counted') return requestFiles([path], context);
    if (kind === 'table') return tableTrace(path, start, context);
    return kind === 'json' ? jsonList(path, context) : jsonlTrace(path, context);
  }
  const { virneTrace } = await import('./virne.js');
  const source = await virneTrace(findFile(path, 'events.yaml'), context);
  return {
    ...source,
    substrate: filesNamed(isFolder(path) ? path : dirname(path), 'p_net.gml')[0],
  };
}
