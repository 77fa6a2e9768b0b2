// How well the accepted requests were served, for a scenario in which that can fall short.
import { groupBy, METRICS } from '@vnesim/model';
import type { Aggregate } from '@vnesim/results';
import { scatter } from '../charts/scatter.js';
import { decimalsFor, describeValue, interval, listed } from '../data/format.js';
import { atPoint, inSentence, keyTitle } from '../data/keys.js';
import { plotted } from '../data/plotted.js';
import { agrees, type Results } from '../data/results.js';
import { drawn, type Section, table, text } from './blocks.js';
import { sweptKeys } from './figures.js';

const LOSSES = ['disruptions', 'restored', 'dropped', 'evicted', 'lostRevenue'];
/** More markers than this leave no room to say their settings. */
const MOST_LABELLED = 24;

export function disruptionSection({ focus: { aggregates, point } }: Results): Section {
  const title = 'Disruptions';
  if (!aggregates.some(({ metrics }) => LOSSES.some((name) => metrics[name]?.mean)))
    return { title, blocks: [] };
  const rows = aggregates.map(({ policy, metrics }) => [
    policy,
    ...LOSSES.map((name) =>
      interval(metrics[name], { decimals: Math.min(1, decimalsFor(metrics[name])) }),
    ),
  ]);
  return {
    title,
    blocks: [
      text(
        `A request is disrupted when it loses a host or a path, or outgrows its place. The policy then restores it or drops it. The figures are per run${atPoint(point)}.`,
      ),
      table({
        name: 'disruptions',
        rows: [['Policy', ...LOSSES.map((name) => METRICS[name].label)], ...rows],
        textColumns: 1,
      }),
    ],
  };
}

/** Over every point of a sweep, since a policy's settings trade the one for the other. */
export function overloadSection(results: Results): Section {
  const { aggregates, policies } = results;
  const title = 'Energy against overload';
  const isMetered = aggregates.every(({ metrics }) => 'kilowattHours' in metrics);
  const [x, y] = [METRICS.overload, isMetered ? METRICS.kilowattHours : METRICS.energy];
  const spotOf = ({ policy, metrics }: Aggregate): string =>
    JSON.stringify([policy, metrics[x.name]?.mean, metrics[y.name]?.mean]);
  const keys = sweptKeys(results);
  // One policy's option leaves the others where they are, and so is no part of their labels.
  const points = [...groupBy(aggregates, spotOf).values()].flatMap((alike) => {
    const [{ policy, point, metrics }] = alike;
    const [[across], [up]] = [x, y].map((axis) => plotted(metrics[axis.name], axis));
    const label = keys
      .filter((key) => alike.every((each) => agrees(each.point, { [key]: point[key] })))
      .map((key) => describeValue(key, point[key]))
      .join(', ');
    return across && up ? { policy: policies.indexOf(policy), x: across, y: up, label } : [];
  });
  if (points.length === 0) return { title, blocks: [] };
  const isLabelled = keys.length > 0 && points.length <= MOST_LABELLED;
  const chart = scatter({
    points: points.map(({ label: _, ...point }) => point),
    labels: isLabelled ? points.map(({ label }) => label) : undefined,
    x,
    y,
    policies,
  });
  const settings = listed(keys.map((key) => inSentence(keyTitle(key))));
  const caption = `Energy against overload${settings && `, at each value of ${settings}`}. Down and to the left is better.`;
  return {
    title,
    blocks: [
      text(
        'A host is overloaded while its nodes use all of its CPU or ask for more. Overload is the share of the hosts’ time on in which they are. A policy that rejects more may have less of both, so read this together with acceptance.',
      ),
      drawn('energy-against-overload', caption, chart),
    ],
  };
}
