import { dirname, join } from 'node:path';
import {
  amount,
  count,
  Fault,
  faultAt,
  inFile,
  list,
  namesIn,
  onLine,
  readGml,
  readText,
  record,
} from '@vnesim/formats';
import { messageOf, show } from '@vnesim/model';
import { parse } from 'yaml';
import { RequestReader, withoutSettings } from './request-reader.js';
import type { Context, Found, TraceSource } from './source.js';

const ARRIVAL = 1;
/** The generator's settings, as early versions saved them. */
const EARLY_SETTINGS = [
  'topology',
  'output',
  'num_nodes',
  'type',
  'random_prob',
  'wm_alpha',
  'wm_beta',
];

/** A dataset as Virne saves it: events.yaml, beside a folder with a GML file for each request. */
export async function virneTrace(eventsPath: string, context: Context): Promise<TraceSource> {
  const events = await readText(eventsPath, { maxMegabytes: 64 });
  const arrivals = inFile(eventsPath, () => arrivalsIn(events));
  const folder = join(dirname(eventsPath), 'v_nets');
  const files = new Map(
    namesIn(folder).flatMap((name) => {
      const number = /^v_net-(\d+)\.gml(\.gz)?$/i.exec(name)?.[1];
      return number === undefined ? [] : [[Number(number), join(folder, name)] as const];
    }),
  );
  const absent = arrivals.find(({ id }) => !files.has(id));
  if (absent)
    throw faultAt(
      eventsPath,
      undefined,
      `request ${absent.id} arrives, but ${folder} has no file for it`,
    );
  if (arrivals.length !== files.size) {
    throw faultAt(
      eventsPath,
      undefined,
      `it has ${arrivals.length} arrivals for the ${files.size} requests in ${folder}. Is it cut off?`,
    );
  }

  const reader = new RequestReader(context);
  function parseRequest(text: string, { id, time }: (typeof arrivals)[number]): Found['request'] {
    const graph = readGml(text);
    const { arrival_time: arrival, ...fields } = withoutSettings(graph.attributes);
    if (amount(arrival, 'arrival_time') !== time)
      throw new Fault(`arrival_time is ${show(arrival)}, but events.yaml says ${time}`);
    for (const key of EARLY_SETTINGS) delete fields[key];
    const request = reader.fromGraph(graph, { ...fields, id, arrival });
    // Virne can draw a max_latency for a request, but holds nobody to it.
    if (!context.columns.attributeSettings.has('maxDelay'))
      delete (request.attributes as { maxDelay?: unknown } | undefined)?.maxDelay;
    return request;
  }

  async function* read(skip: number): AsyncGenerator<Found[]> {
    for (const arrival of arrivals.slice(skip)) {
      const path = files.get(arrival.id) as string;
      const text = await readText(path, context.decoding);
      yield [
        {
          request: inFile(path, () => onLine(1, () => parseRequest(text, arrival))),
          path,
          line: 1,
        },
      ];
    }
  }
  return { format: 'virne', read };
}

function arrivalsIn(text: string): { id: number; time: number }[] {
  let events: unknown;
  try {
    events = parse(text, { logLevel: 'error' });
  } catch (error) {
    throw new Fault(`not valid YAML (${messageOf(error).split('\n')[0]})`);
  }
  return list(events, 'the file')
    .map((event) => record(event, 'an event'))
    .filter(({ type }) => count(type, 'an event\'s "type"') === ARRIVAL)
    .map((event) => ({
      id: count(event.v_net_id, 'an event\'s "v_net_id"'),
      time: amount(event.time, 'an event\'s "time"'),
    }))
    .sort((a, b) => a.time - b.time || a.id - b.id);
}
