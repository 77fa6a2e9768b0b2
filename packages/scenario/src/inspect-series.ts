import {
  loadSeries,
  type Quantity,
  readStart,
  type SeriesOptions,
  showDate,
} from '@vnesim/formats';
import { sum } from '@vnesim/model';

export interface SeriesInspection {
  kind: 'series';
  quantity: Quantity;
  values: number;
  /** Dates in UTC, or simulated times. */
  from: string | number;
  until: string | number;
  /** For the times that state none. */
  timeZone?: string;
  min: number;
  /** Over time. */
  mean: number;
  max: number;
  columns: Record<string, string>;
  warnings: string[];
}

const TIMES =
  /^(?:"?(?:date|time|hour|datum|mtu|delivery|period|utc))|\d{4}-\d\d-\d\d|\d[./]\d{4} /im;
const OF_A_NETWORK =
  /^.*\b(target|dst|nodes?|links?|edges?|graph|\w*cpus?|cores|job_?id|bandwidth)\b/im;

/** What a file is a series of, if its first lines speak of times and electricity, and not of a network. */
export async function quantityIn(path: string): Promise<Quantity | undefined> {
  const top = (await readStart(path)).normalize('NFKC').split('\n', 6).join('\n').slice(0, 20_000);
  if (!TIMES.test(top) || OF_A_NETWORK.test(top)) return undefined;
  if (/price|preis|\bLMP\b|\p{Sc} ?\/ ?[km]Wh/iu.test(top)) return 'price';
  if (/carbon|co2/i.test(top)) return 'carbon';
  return /[km]Wh/i.test(top) ? 'price' : undefined;
}

/** Says how a file of prices or carbon would be read. */
export async function inspectSeries(
  path: string,
  quantity: Quantity,
  section: string,
  options: SeriesOptions,
): Promise<SeriesInspection> {
  const { readSeries } = await loadSeries();
  const { times, values, end, ...reading } = await readSeries(path, quantity, section, options);
  const when = (time: number): string | number => (reading.isDated ? showDate(time) : time);
  const area = sum(values.map((value, at) => value * ((times[at + 1] ?? end) - times[at])));
  return {
    kind: 'series',
    quantity,
    values: values.length,
    from: when(times[0]),
    until: when(end),
    timeZone: reading.timeZone,
    min: values.reduce((a, b) => Math.min(a, b)),
    mean: end > times[0] ? Number((area / (end - times[0])).toPrecision(12)) : values[0],
    max: values.reduce((a, b) => Math.max(a, b)),
    columns: { time: reading.timeColumn, [quantity]: reading.column },
    warnings: reading.warnings,
  };
}
