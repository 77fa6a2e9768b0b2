// Where the energy went, for a scenario that models switching.
import { METRICS } from '@vnesim/model';
import type { Aggregate } from '@vnesim/results';
import { stacks } from '../charts/stacks.js';
import { pueNote } from '../data/caveats.js';
import { decimalsFor, interval } from '../data/format.js';
import { atPoint } from '../data/keys.js';
import type { Results } from '../data/results.js';
import { drawn, type Section, table, text } from './blocks.js';

/** Neighbours differ in lightness, so that they stay apart in greyscale. */
const PARTS = [
  { metric: 'busyEnergy', name: 'busy', colour: '#332288' },
  { metric: 'idleEnergy', name: 'idle', colour: '#88ccee' },
  { metric: 'bootEnergy', name: 'booting', colour: '#d55e00' },
  { metric: 'shutdownEnergy', name: 'stopping', colour: '#cc79a7' },
  { metric: 'offEnergy', name: 'off', colour: '#cccccc' },
  { metric: 'linkEnergy', name: 'links', colour: '#117733' },
  { metric: 'migrationEnergy', name: 'moves', colour: '#ddcc77' },
];

export function energySection({ policies, focus, tasks }: Results): Section {
  const title = 'Energy by state';
  const aggregates = focus.aggregates.filter(({ metrics }) => 'busyEnergy' in metrics);
  if (aggregates.length === 0) return { title, blocks: [] };
  const meanOf = ({ metrics }: Aggregate, name: string): number => metrics[name]?.mean ?? 0;
  // A PUE is not kept by state, and may differ by region.
  const inKilowattHours = 'kilowattHours' in aggregates[0].metrics && pueNote(tasks).length === 0;
  const axis = `Energy (${METRICS[inKilowattHours ? 'kilowattHours' : 'energy'].unit})`;
  const scaleOf = (each: Aggregate): number =>
    inKilowattHours ? meanOf(each, 'kilowattHours') / meanOf(each, 'energy') || 0 : 1;
  const parts = PARTS.filter(
    ({ metric }) => metric !== 'migrationEnergy' || aggregates.some((each) => meanOf(each, metric)),
  );

  const chart = stacks({
    rows: aggregates.map((each) => ({
      policy: policies.indexOf(each.policy),
      sizes: parts.map(({ metric }) => scaleOf(each) * meanOf(each, metric)),
    })),
    parts,
    title: axis,
    policies,
  });
  const columns = [...parts, { metric: 'energy', name: 'in all' }];
  // A boot may take a thousandth of the whole, so each column has the decimals of its largest figure.
  const decimals = columns.map(({ metric }) => {
    const mean = Math.max(...aggregates.map((each) => scaleOf(each) * meanOf(each, metric)));
    return decimalsFor({ mean, high: null });
  });
  const rows = aggregates.map((each) => [
    each.policy,
    ...columns.map(({ metric }, at) =>
      interval(each.metrics[metric], { decimals: decimals[at], scale: scaleOf(each) }),
    ),
  ]);
  const caption = `The energy of the hosts in each state, and of the rest${atPoint(focus.point)}.`;
  return {
    title,
    blocks: [
      text(
        'A host is busy while a request uses it, and idle while it is on and none does. The five states add up to the energy of the hosts.',
      ),
      drawn('energy-by-state', caption, chart, true),
      table({
        name: 'energy-by-state',
        title: axis,
        rows: [
          ['Policy', ...columns.map(({ name }) => name[0].toUpperCase() + name.slice(1))],
          ...rows,
        ],
        textColumns: 1,
      }),
    ],
  };
}
