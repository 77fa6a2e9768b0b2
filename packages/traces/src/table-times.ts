// When each row of a table arrives, and how long it stays.
import { elapsed, lifetimeBetween } from './elapsed.js';
import type { RowStore } from './row-store.js';
import type { Sieve } from './sieve.js';
import type { Context } from './source.js';
import type { TimeCells } from './time-cells.js';

export interface Times {
  /** By the row's place in the file. */
  arrivals: Float64Array;
  lifetimes: Float64Array;
  /** The places of the rows that are kept, in order of arrival and then of the file. */
  order: Uint32Array;
}

export function readTimes(
  rows: RowStore,
  read: TimeCells['read'] & { cpu: (cells: readonly string[]) => number },
  sieve: Sieve,
  { options, warnings }: Context,
): Times {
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
      const arrival = (arrivals[index] = read.arrival(cells));
      const departure = read.departure(cells, arrival - 1e-3);
      const lifetime = read.lifetime(cells);
      lifetimes[index] = Number.isNaN(lifetime) ? lifetimeBetween(arrival, departure) : lifetime;
      if (options.incomplete === 'keep' || arrival + lifetimes[index] >= 0) read.cpu(cells);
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
