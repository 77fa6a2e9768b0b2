import type { Id, Lease } from '@vnesim/model';
import type { GroupFigures, SimulationEvent } from '@vnesim/policy';
import { Register } from '../books/register.js';
import type { Totals } from '../metering/meter.js';
import { ratio, Sum } from '../metering/sum.js';
import type { Part, World } from './part.js';

/** What was promised to an accepted request. */
interface Promised {
  id: Id;
  revenue: number;
  lifetime: number;
  start: number;
  departure: number;
  /** Its losses are counted up to here. */
  counted: number;
  /** Whether it is not being served from then. */
  isOut: boolean;
}

const COUNTS = { disrupted: 0, restored: 1, dropped: 2, evicted: 3 };

/** Like a part, but it hears only of the events that it is given. */
export interface Losses {
  totals: Sum[];
  count(event: SimulationEvent): void;
  save(): Promised[];
  figures(
    totals: Totals,
  ): Required<Omit<GroupFigures, 'arrived' | 'accepted' | 'acceptance' | 'revenue'>>;
}

/** How much of what was accepted is really served. */
export function service(world: World, saved?: Promised[]): Part | undefined {
  const losses = lossesIn(world, saved);
  if (!losses) return undefined;
  world.signals.on('counted', (event) => losses.count(event));
  return {
    totals: losses.totals,
    save: () => losses.save(),
    line: (_, totals) => losses.figures(totals),
    results(_, totals) {
      const own = losses.figures(totals);
      return { ...own, energyPerRevenue: ratio(totals.energy, own.netRevenue) };
    },
  };
}

/** Nothing if the scenario can lose nothing. A loss counts as soon as it is certain. */
export function lossesIn({ setup, books }: World, saved: Promised[] = []): Losses | undefined {
  if (setup.dynamics.length === 0 && !setup.rules.eviction && !setup.rules.overbooking)
    return undefined;
  const counts = Object.keys(COUNTS).map(() => new Sum());
  const [promised, unserved, lost] = [new Sum(), new Sum(), new Sum()];
  const stays = new Register<Promised>();
  for (const stay of saved) stays.set(stay.id, stay);

  const spanOf = (from: number, to: number): number =>
    Math.min(to, setup.horizon) - Math.min(from, setup.horizon);

  /** A time before `counted` gives back a wait for a boot that has been cut short. */
  function countUpTo(stay: Promised, time: number): void {
    const to = Math.min(Math.max(time, stay.start), stay.departure);
    const span = stay.isOut || to < stay.counted ? spanOf(stay.counted, to) : 0;
    unserved.add(span);
    if (span !== 0) lost.add(stay.revenue * (span / stay.lifetime));
    stay.counted = to;
  }

  function begin({ request, start, departure }: Lease): void {
    const { id, revenue, lifetime } = request;
    stays.set(id, { id, revenue, lifetime, start, departure, counted: start, isOut: false });
    promised.add(spanOf(start, departure));
  }

  function follow(event: SimulationEvent & { request: object }, stay: Promised): void {
    countUpTo(stay, event.type === 'restored' ? event.start : event.time);
    stay.isOut = event.type === 'disrupted';
    if (event.type === 'disrupted' || event.type === 'restored') return;
    stays.delete(stay.id);
    const rest = spanOf(stay.counted, stay.departure);
    if (event.type === 'departed') return promised.add(-rest);
    unserved.add(rest);
    const share = (stay.departure - stay.counted) / stay.lifetime;
    lost.add(stay.revenue * (stay.counted > stay.start && share < 1 ? share : 1));
  }

  function count(event: SimulationEvent): void {
    if (event.type === 'accepted') return begin(books.leases.get(event.request.id) as Lease);
    if (event.type in COUNTS) counts[COUNTS[event.type as keyof typeof COUNTS]].add(1);
    else if (event.type !== 'departed') return;
    const stay = 'request' in event && stays.get(event.request.id);
    if (stay) follow(event, stay);
  }

  function figures({ revenue, unservedCpu }: Totals): ReturnType<Losses['figures']> {
    const [disruptions, restored, dropped, evicted] = counts.map(({ value }) => value);
    const availability = ratio(Math.max(0, promised.value - unserved.value), promised.value);
    const lostRevenue = Math.min(Math.max(0, lost.value), revenue);
    const netRevenue = (revenue - lostRevenue) * (1 - (unservedCpu ?? 0));
    return { disruptions, restored, dropped, evicted, availability, lostRevenue, netRevenue };
  }
  return {
    totals: [...counts, promised, unserved, lost],
    count,
    save: () => stays.list(),
    figures,
  };
}
