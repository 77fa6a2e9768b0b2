// What the figures plot, and what their axes are called.
import { meanUtilisationOf } from '@vnesim/model';
import type { Aggregate, Estimate } from '@vnesim/results';
import type { Task } from '@vnesim/scenario';

export interface Quantity {
  /** The name in a summary or a line of metrics. */
  name: string;
  /** The title of its axis, with the unit. */
  title: string;
  /** 100 for a percentage. */
  scale: number;
  /** The least and the most that it can be, in the axis's unit. */
  limits: [number, number];
  /** Whether its axis begins at zero in a curve over time. */
  zero: boolean;
  /** Whether it is a ratio of totals, which may swing wildly while they are small. */
  settles?: boolean;
}

function quantity(name: string, title: string, zero = true): Quantity {
  const percent = title.endsWith('(%)');
  return { name, title, scale: percent ? 100 : 1, limits: [0, percent ? 100 : Infinity], zero };
}

export const ACCEPTANCE: Quantity = {
  ...quantity('acceptance', 'Acceptance (%)', false),
  settles: true,
};
const MEAN_POWER: Quantity = { ...quantity('meanPower', 'Mean power (W)'), settles: true };
export const ENERGY_PER_REVENUE: Quantity = {
  ...quantity('energyPerRevenue', 'Energy per revenue (W × time / unit)'),
  settles: true,
};
const BOOTS = quantity('boots', 'Boots (count)');
const METERED: Quantity[] = [
  quantity('kilowattHours', 'Electricity (kWh)'),
  {
    ...quantity('electricityCost', 'Bill (currency of the prices)'),
    limits: [-Infinity, Infinity],
  },
  quantity('carbon', 'Carbon (kg)'),
];

const resourcesIn = (tasks: readonly Task[]): string[] => [
  ...new Set(tasks.flatMap(({ scenario }) => scenario.resources ?? [])),
];

function revenueIn(tasks: readonly Task[]): Quantity {
  const weighted = resourcesIn(tasks).length > 0 || tasks.some(({ scenario }) => scenario.revenue);
  return quantity(
    'revenue',
    `Revenue (${weighted ? 'weighted units of demand' : 'CPU + bandwidth units'})`,
  );
}

/** Power is read with these two, because a policy that rejects more draws less. */
export const HEADLINE = [ACCEPTANCE, MEAN_POWER, ENERGY_PER_REVENUE];

/** What only some scenarios measure. A quantity that has no values is not drawn. */
export const addedTotals = (tasks: readonly Task[]): Quantity[] => [
  ...resourcesIn(tasks).map((name) =>
    quantity(meanUtilisationOf(name), `Mean ${name} utilisation (%)`),
  ),
  quantity('meanDelay', 'Mean delay of a path (links’ unit of delay)'),
  quantity('meanRequestDelay', 'Mean delay of a request (links’ unit of delay)'),
  BOOTS,
  quantity('meanStartDelay', 'Mean wait for boots (time units)'),
  ...METERED,
];

export const quantitiesOverKey = (tasks: readonly Task[]): Quantity[] => [
  ...HEADLINE,
  quantity('energy', 'Energy (W × time units)'),
  revenueIn(tasks),
  quantity('revenueToCost', 'Revenue / cost (ratio)'),
  ...addedTotals(tasks),
];

/** Those on a line of metrics that count from the end of the warm-up, if the scenario has them. */
export const ADDED_RUNNING_TOTALS = [BOOTS, ...METERED];

export const quantitiesOverTime = (tasks: readonly Task[]): Quantity[] => [
  ...HEADLINE,
  revenueIn(tasks),
  quantity('power', 'Power (W)'),
  quantity('nodesOn', 'Hosts on (count)'),
  quantity('linksOn', 'Links on (count)'),
  quantity('cpuUtilisation', 'CPU utilisation (%)'),
  quantity('bandwidthUtilisation', 'Bandwidth utilisation (%)'),
  ...resourcesIn(tasks).map((name) => quantity(`${name}Utilisation`, `Utilisation of ${name} (%)`)),
  ...ADDED_RUNNING_TOTALS,
];

export const REJECTED = quantity('rejected', 'Rejected (requests per run)');

export const SOLVING_TIME = quantity('solvingTime', 'Solving time (ms a request)');

export const IN_USE = [
  quantity('meanNodesOn', 'Mean hosts on (count)'),
  quantity('meanLinksOn', 'Mean links on (count)'),
  quantity('meanCpuUtilisation', 'Mean CPU utilisation (%)'),
];

/** A plugin's own figure, whose unit only the plugin knows. */
export function customQuantity(name: string): Quantity {
  return {
    name: `custom.${name}`,
    title: name,
    scale: 1,
    limits: [-Infinity, Infinity],
    zero: false,
  };
}

/** The names after `rejections.` or `custom.` that any of the aggregates has. */
export function namesUnder(group: string, aggregates: readonly Aggregate[]): string[] {
  const names = aggregates.flatMap(({ metrics }) => Object.keys(metrics));
  return [...new Set(names)]
    .filter((name) => name.startsWith(`${group}.`))
    .map((name) => name.slice(group.length + 1));
}

/** An estimate as it is drawn. Without an interval, both ends are null. */
export type Plotted = Pick<Estimate, 'low' | 'high'> & { mean: number };

/** In the axis's unit, with the interval cut to what is possible. Nothing if there is no mean. */
export function plotted(estimate: Estimate | undefined, { scale, limits }: Quantity): Plotted[] {
  if (!estimate || estimate.mean === null) return [];
  const end = (value: number | null): number | null =>
    value === null ? null : Math.min(limits[1], Math.max(limits[0], scale * value));
  return [{ mean: scale * estimate.mean, low: end(estimate.low), high: end(estimate.high) }];
}
