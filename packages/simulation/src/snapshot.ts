import type { SavedBooks } from './books/saved-books.js';
import type { SavedMeter } from './metering/meter.js';
import type { SavedParts } from './parts/part.js';
import type { SavedTimes } from './plugins/solving-times.js';
import type { Due } from './setup/due.js';

/** A run between two events, as plain data. It shares memory with the run, so store it at once. */
export interface Snapshot {
  time: number;
  ticks: number;
  /** How many requests have been taken from the workload. */
  arrivals: number;
  queue: Due[];
  books: SavedBooks;
  meter: SavedMeter;
  parts: SavedParts;
  random: readonly number[];
  /** In the order of `pluginsOf`. */
  states: unknown[];
  times?: SavedTimes;
}

/** Up to version 0.2.0, boots were saved in three places, and the totals of all parts in one list. */
interface Unparted {
  queue: (Due | { type: 'switch'; time: number; host: number })[];
  books: { states?: object };
  alarms?: object;
  meter: { parts?: object[] };
}

/** A snapshot of any version, in today's form. The parts of an old one take their totals from `unnamed`, in turn. */
export function upgraded(snapshot: Snapshot): Snapshot & { unnamed?: object[] } {
  if (snapshot.parts) return snapshot;
  const { queue, books, alarms, meter } = snapshot as Unparted;
  return {
    ...snapshot,
    queue: queue.map((due) =>
      due.type === 'switch'
        ? { type: 'before-all', time: due.time, part: 'boots', subject: due.host }
        : due,
    ),
    parts: { boots: { state: books.states && { ...books.states, alarms } } },
    unnamed: [...(meter.parts ?? [])],
  };
}
