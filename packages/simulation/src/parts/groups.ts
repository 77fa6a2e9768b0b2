import { groupOf, InputError, MAX_GROUPS, show } from '@vnesim/model';
import type { Totals } from '../metering/meter.js';
import { ratio, Sum } from '../metering/sum.js';
import type { Part, World } from './part.js';
import { lossesIn } from './service.js';

interface Saved {
  name: string;
  totals: object[];
  state: unknown;
}

/** The figures of each group of requests, by the attribute that `groupBy` names. */
export function groups(world: World, saved: Saved[] = []): Part | undefined {
  const { groupBy } = world.setup;
  if (groupBy === undefined) return undefined;
  const all = new Map<string, ReturnType<typeof open>>();

  function open(name: string, old?: Saved) {
    if (all.size === MAX_GROUPS)
      throw new InputError(
        `groupBy: ${show(groupBy)} has more than ${MAX_GROUPS} values, such as ${show(name)}. Group by an attribute with fewer.`,
      );
    const [arrived, accepted, revenue] = [new Sum(), new Sum(), new Sum()];
    const losses = lossesIn(world, old?.state as never);
    const totals = [arrived, accepted, revenue, ...(losses?.totals ?? [])];
    totals.forEach((total, index) => Object.assign(total, old?.totals[index]));
    return { arrived, accepted, revenue, losses, totals };
  }
  for (const old of saved) all.set(old.name, open(old.name, old));

  world.signals.on('counted', (event) => {
    if (event.type === 'tick') return;
    const name = groupOf(event.request, groupBy);
    let group = all.get(name);
    if (!group) all.set(name, (group = open(name)));
    if (event.type === 'arrived') group.arrived.add(1);
    if (event.type === 'accepted') {
      group.accepted.add(1);
      group.revenue.add(event.request.revenue);
    }
    group.losses?.count(event);
  });

  const figures = (_: unknown, totals: Totals) => ({
    groups: Object.fromEntries(
      [...all]
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([name, { arrived, accepted, revenue, losses }]) => [
          name,
          {
            arrived: arrived.value,
            accepted: accepted.value,
            acceptance: ratio(accepted.value, arrived.value),
            revenue: revenue.value,
            ...losses?.figures({ ...totals, revenue: revenue.value }),
          },
        ]),
    ),
  });
  return {
    save: (): Saved[] =>
      [...all].map(([name, { totals, losses }]) => ({ name, totals, state: losses?.save() })),
    line: figures,
    results: figures,
  };
}
