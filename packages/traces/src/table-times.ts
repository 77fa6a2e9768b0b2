// When each row of a table arrives, and how long it stays.
import { amount, type DateReader, Fault, isBlank, loadDates } from '@vnesim/formats';
import { show } from '@vnesim/model';
import { elapsed, lifetimeBetween } from './elapsed.js';
import type { RowStore } from './row-store.js';
import type { Sieve } from './sieve.js';
import type { Context } from './source.js';

/** Positions in a row, or -1. */
export type TimeColumns = Record<'arrival' | 'lifetime' | 'departure' | 'cpu', number>;

export interface Times {
  /** By the row's place in the file. */
  arrivals: Float64Array;
  lifetimes: Float64Array;
  /** The places of the rows that are kept, in order of arrival and then of the file. */
  order: Uint32Array;
}

const CLOCK = /^(?:(\d+) days?,? )?(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/;
const LIKE_A_DATE = /^(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}(?![\d,])|\d\d?[ -]\p{L}{3}|\p{L}{3,9} \d)/u;

/** A reader of dates, if the first arrival that is given is one. */
export async function datesIn(
  rows: RowStore,
  at: TimeColumns,
  { options }: Context,
): Promise<DateReader | undefined> {
  function* times(): Generator<string> {
    for (const { cells } of rows)
      yield* [cells[at.arrival], cells[at.departure]].filter((cell) => !isBlank(cell));
  }
  const [first = ''] = times();
  if (!LIKE_A_DATE.test(first)) return undefined;
  const { dateReader } = await loadDates();
  return dateReader(times(), 'workload', options);
}

export function readTimes(
  rows: RowStore,
  at: TimeColumns,
  spell: (cell: string) => string,
  readDate: DateReader | undefined,
  sieve: Sieve,
  { options, warnings }: Context,
): Times {
  const length = (cell: string, name: string): number => {
    const [, days = 0, hours, minutes, seconds] = (cell.includes(':') && CLOCK.exec(cell)) || [];
    if (hours === undefined) return amount(spell(cell), `the ${name}`);
    return ((24 * Number(days) + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds);
  };
  const time = (cell: string, name: string, after?: number): number => {
    if (isBlank(cell)) return NaN;
    if (!readDate || name === 'lifetime') return length(cell, name);
    const seconds = readDate(cell, after);
    if (seconds < 0)
      throw new Fault(`${show(cell)} is before 1970. If it stands for no date, empty the cell`);
    return seconds;
  };

  const arrivals = new Float64Array(rows.length);
  const lifetimes = new Float64Array(rows.length);
  /** For rows with no start. */
  const departures = new Map<number, number>();
  const sifted = new Set<number>();
  let [first, last] = [Infinity, 0];
  for (let index = 0; index < rows.length; index++) {
    const row = rows.at(index);
    const { cells } = row;
    const isKept = sieve.keeps(row, () => {
      const arrival = (arrivals[index] = time(cells[at.arrival], 'arrival'));
      const departure =
        at.departure < 0 ? NaN : time(cells[at.departure], 'departure', arrival - 1e-3);
      const lifetime = at.lifetime < 0 ? NaN : time(cells[at.lifetime], 'lifetime');
      lifetimes[index] = Number.isNaN(lifetime) ? lifetimeBetween(arrival, departure) : lifetime;
      if (options.incomplete === 'keep' || arrival + lifetimes[index] >= 0)
        amount(spell(cells[at.cpu]), 'the CPU');
      if (Number.isNaN(arrival) && departure >= 0) departures.set(index, departure);
      for (const known of [arrival, departure, arrival + lifetimes[index]])
        if (known >= 0) [first, last] = [Math.min(first, known), Math.max(last, known)];
    });
    if (!isKept) sifted.add(index);
  }

  const keeps = options.incomplete === 'keep' && first <= last;
  const order = new Uint32Array(rows.length);
  let [kept, unstarted, unended] = [0, 0, 0];
  for (let index = 0; index < rows.length; index++) {
    if (sifted.has(index)) continue;
    const hasStart = arrivals[index] >= 0;
    const hasEnd = lifetimes[index] >= 0 || departures.has(index);
    if (!hasStart) unstarted++;
    if (!hasEnd) unended++;
    if (!(hasStart && hasEnd) && !keeps) continue;
    if (!hasStart) arrivals[index] = first;
    if (!(lifetimes[index] >= 0))
      lifetimes[index] = elapsed(arrivals[index], departures.get(index) ?? last);
    order[kept++] = index;
  }
  const counts = `${unstarted} with no start, ${unended} with no end`;
  const incomplete =
    kept + sifted.size < rows.length
      ? `${counts}. To run those from the table's first time or until its last, set workload.incomplete to keep`
      : [];
  if (kept < rows.length)
    warnings.add(
      `left out ${rows.length - kept} of ${rows.length} rows: ${sieve.reasons().concat(incomplete).join(', ')}`,
    );
  if (keeps && unstarted + unended > 0)
    warnings.add(`incomplete rows run from the table's first time or until its last: ${counts}`);
  return {
    arrivals,
    lifetimes,
    order: order.subarray(0, kept).sort((a, b) => arrivals[a] - arrivals[b] || a - b),
  };
}
