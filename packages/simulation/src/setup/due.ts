import type { Id, Rules } from '@vnesim/model';

/** When a part's alarm rings, among all that falls due at the same time. */
export type Phase = 'before-all' | 'before-departures' | 'after-departures';

/** What the queue holds: the next arrival, tick and batch end, entries for the requests in hand, and the parts' alarms. */
export type Due =
  | { type: 'arrival' | 'offer' | 'tick' | 'batch' | 'sample'; time: number }
  | { type: 'departure' | 'expiry'; time: number; id: Id }
  | { type: Phase; time: number; part: string; subject: unknown };

/** The order of what falls due at the same time. */
export function orderUnder({ ties }: Rules): Due['type'][] {
  const traffic: Due['type'][] =
    ties === 'departures-first'
      ? ['departure', 'after-departures', 'arrival']
      : ['arrival', 'departure', 'after-departures'];
  return [
    'before-all',
    'before-departures',
    ...traffic,
    'offer',
    'tick',
    'expiry',
    'batch',
    'sample',
  ];
}
