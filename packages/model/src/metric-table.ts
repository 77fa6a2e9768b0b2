// What each metric is called and how it is shown, in the terminal and in the report.
import { meanUtilisationOf, PLAIN_TERMS, type Terms } from './terms.js';

export interface Metric {
  /** Its key in a summary or in a line of metrics. */
  name: string;
  label: string;
  unit: string;
  /** From the stored value to the unit, such as 100 for a percentage. */
  scale: number;
  /** The least and the most that the stored value can be. */
  bounds: [number, number];
  /** 1 if more is better, -1 if less is, and 0 if neither is. */
  better: 1 | -1 | 0;
  /** Whether a policy can lower it merely by serving less. */
  followsLoad?: boolean;
  /** For the comparison's tables: a terminal's title, the decimals, and a page's own heading. */
  column?: [title: string, decimals: number, heading?: string];
  /** `bars` draws it by policy and against swept keys, and `sweeps` only against those. */
  plot?: 'bars' | 'sweeps';
  /** What it is in a line of metrics: the state at the tick, a total so far, or a ratio of totals. */
  overTime?: 'state' | 'total' | 'ratio';
  /** Whether its axis over time may leave out zero. */
  floats?: boolean;
}

export const ANY_SIGN: Metric['bounds'] = [-Infinity, Infinity];

export function metric(name: string, label: string, unit = '', rest?: Partial<Metric>): Metric {
  const [scale, most] = unit === '%' ? [100, 1] : [1, Infinity];
  return { name, label, unit, scale, bounds: [0, most], better: 0, ...rest };
}

const STATE = { overTime: 'state' } as const;
const BARS = { plot: 'bars' } as const;
const LOW_RATIO = { ...BARS, better: -1, overTime: 'ratio' } as const;
const EARNED = { better: 1, plot: 'sweeps', overTime: 'total' } as const;
const CONSUMED = { ...BARS, better: -1, overTime: 'total', followsLoad: true } as const;

/** In the order of the columns and figures. A row that no run has a value for is not shown. */
export function metricTable({
  resources,
  revenue,
  price,
}: Omit<Terms, 'delay'> = PLAIN_TERMS): Metric[] {
  const units =
    resources.length > 0 || revenue ? 'weighted units of demand' : 'CPU + bandwidth units';
  const earned = price ? 'at own prices' : units;
  return [
    metric('acceptance', 'Acceptance', '%', {
      ...BARS,
      better: 1,
      column: ['acceptance (%)', 1],
      overTime: 'ratio',
      floats: true,
    }),
    metric('availability', 'Availability', '%', {
      ...BARS,
      better: 1,
      column: ['availability (%)', 2],
      overTime: 'ratio',
      floats: true,
    }),
    metric('rejected', 'Rejected', 'requests per run'),
    metric('disruptions', 'Disruptions', 'count'),
    metric('restored', 'Restored', 'count'),
    metric('dropped', 'Dropped', 'count'),
    metric('evicted', 'Evicted', 'count'),
    metric('energy', 'Energy', 'W × time units', { plot: 'sweeps' }),
    metric('revenue', 'Revenue', earned, { ...EARNED, column: ['revenue', 0, 'Revenue (units)'] }),
    metric('lostRevenue', 'Lost revenue', earned),
    metric('netRevenue', 'Net revenue', earned, {
      ...EARNED,
      ...BARS,
      column: ['net revenue', 0, 'Net revenue (units)'],
    }),
    metric('revenueToCost', 'Revenue / cost', 'ratio', {
      better: 1,
      column: ['revenue/cost', 2, 'Revenue over cost'],
      plot: 'sweeps',
    }),
    metric('meanPower', 'Mean power', 'W', {
      ...LOW_RATIO,
      followsLoad: true,
      column: ['power (W)', 0],
    }),
    metric('powerOverBound', 'Power over its bound', '', {
      better: -1,
      column: ['power/bound', 2],
    }),
    metric('energyPerRevenue', 'Energy per revenue', 'W × time / unit', {
      ...LOW_RATIO,
      column: ['energy/revenue', 1],
    }),
    metric('overload', 'Overload', '%', {
      ...LOW_RATIO,
      followsLoad: true,
      column: ['overload (%)', 2],
    }),
    metric('unservedCpu', 'Unserved use of CPU', '%', {
      ...BARS,
      better: -1,
      followsLoad: true,
      column: ['unserved (%)', 2],
    }),
    metric('power', 'Power', 'W', STATE),
    metric('nodesOn', 'Hosts on', 'count', STATE),
    metric('linksOn', 'Links on', 'count', STATE),
    metric('cpuUtilisation', 'CPU utilisation', '%', STATE),
    metric('bandwidthUtilisation', 'Bandwidth utilisation', '%', STATE),
    metric('meanNodesOn', 'Mean hosts on', 'count'),
    metric('meanLinksOn', 'Mean links on', 'count'),
    metric('meanCpuUtilisation', 'Mean CPU utilisation', '%'),
    ...resources.flatMap((name) => [
      metric(`${name}Utilisation`, `Utilisation of ${name}`, '%', STATE),
      metric(meanUtilisationOf(name), `Mean ${name} utilisation`, '%', BARS),
    ]),
    metric('meanDelay', 'Mean delay of a path', 'links’ unit of delay', {
      ...BARS,
      better: -1,
      column: ['path delay', 2, 'Mean path delay'],
    }),
    metric('meanRequestDelay', 'Mean delay of a request', 'links’ unit of delay', BARS),
    metric('boots', 'Boots', 'count', { ...CONSUMED, column: ['boots', 0, 'Boots'] }),
    metric('meanStartDelay', 'Mean wait for boots', 'time units', BARS),
    metric('kilowattHours', 'Electricity', 'kWh', {
      ...CONSUMED,
      column: ['energy (kWh)', 1, 'Energy (kWh)'],
    }),
    metric('electricityCost', 'Bill', 'currency of the prices', {
      ...CONSUMED,
      bounds: ANY_SIGN,
      column: ['bill', 2, 'Bill'],
    }),
    metric('carbon', 'Carbon', 'kg', { ...CONSUMED, column: ['carbon (kg)', 1] }),
    metric('electricityCostPerTime', 'Bill per time unit', '', { column: ['bill/time', 2] }),
    metric('carbonPerTime', 'Carbon per time unit', 'kg', { column: ['carbon/time (kg)', 2] }),
  ];
}

/** The rows that every scenario shares, by name. */
export const METRICS = Object.fromEntries(metricTable().map((row) => [row.name, row]));
