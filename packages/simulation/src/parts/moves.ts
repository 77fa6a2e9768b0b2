import type { Id } from '@vnesim/model';
import type { Part, World } from './part.js';

/** Ends each move that takes time, which frees its old place. */
export function moves({ setup, books, signals, alarm, now }: World): Part | undefined {
  if (!setup.substrate.terms.migration) return undefined;
  const setAlarm = alarm('before-departures', (id: Id) => {
    const lease = books.live(id);
    if (lease?.move?.until !== now()) return;
    const { move: _, ...arrived } = lease;
    books.leases.put(Object.freeze(arrived));
    signals.emit('moveEnded');
  });
  signals.on('published', (event) => {
    if (event.type !== 'migrated' && event.type !== 'restored') return;
    const { until = Infinity, request } = event;
    if (until <= setup.horizon) setAlarm(until, request.id);
  });
  return {};
}
