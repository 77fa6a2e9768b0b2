// How long the policies took. It is the one section that does not repeat for a seed.
import { metric, sum } from '@vnesim/model';
import { byKey } from '@vnesim/results';
import { estimate } from '@vnesim/results/statistics';
import { bars } from '../charts/bars.js';
import { curves } from '../charts/curves.js';
import { decimalsOf, figure, titleOf } from '../data/format.js';
import { atPoint } from '../data/keys.js';
import { plotted } from '../data/plotted.js';
import type { Results } from '../data/results.js';
import { type Download, drawn, type Section, table, text } from './blocks.js';

/** The vertical axis is logarithmic if the slowest is this many times the quickest. */
const WIDE_RANGE = 30;
const SOLVING_TIME = metric('solvingTime', 'Solving time', 'ms a request', { scale: 1000 });

export function solvingSection(results: Results): Section {
  const { summary, focus, policies } = results;
  const title = 'Solving time';
  const timesOf = byKey(summary.timing?.solving ?? []);
  const timed = policies
    .map((label, policy) => ({
      policy,
      runs: focus.runs.flatMap(({ run }) => (run.policy === label && timesOf(run)) || []),
    }))
    .filter(({ runs }) => runs.length > 0);
  if (timed.length === 0) return { title, blocks: [] };

  const values = timed.flatMap(({ policy, runs }) =>
    plotted(estimate(runs.map(({ mean }) => mean)), SOLVING_TIME).map((bar) => ({
      ...bar,
      policy,
    })),
  );
  const points = timed.flatMap(({ policy, runs }) => {
    const sizes = runs.flatMap(({ bySize }) => bySize);
    return [...new Set(sizes.map(({ nodes }) => nodes))].map((x) => {
      const own = sizes.filter(({ nodes }) => nodes === x);
      const total = sum(own.map(({ requests, mean }) => requests * mean));
      const mean = (1000 * total) / sum(own.map(({ requests }) => requests));
      return { policy, x, mean, low: null, high: null };
    });
  });
  const means = points.map(({ mean }) => mean);
  const log = Math.min(...means) > 0 && Math.max(...means) > WIDE_RANGE * Math.min(...means);
  const spell = (seconds: number): string => figure(1000 * seconds, decimalsOf(1000 * seconds, 3));
  const rows = timed.map(({ policy, runs }) => [
    policies[policy],
    ...(['mean', 'median', 'percentile99'] as const).map((name) =>
      spell(sum(runs.map((run) => run[name])) / runs.length),
    ),
    spell(runs.reduce((most, { longest }) => Math.max(most, longest), 0)),
  ]);
  const x = { type: 'number', title: 'Size of the request (nodes)' } as const;
  const [where, axis] = [atPoint(focus.point), titleOf(SOLVING_TIME)];
  return {
    title,
    blocks: [
      text(
        'This is the real time from offering a request to the policy’s answer. It depends on the machine and on what else ran there. The first answers are slow while the code is being compiled, so trust the median of a short run.',
      ),
      drawn('solving-time', `Mean solving time${where}.`, bars({ values, title: axis, policies })),
      drawn(
        'solving-time-by-size',
        `Mean solving time against the size of the request${where}.`,
        curves({ points, x, y: SOLVING_TIME, policies, log }),
      ),
      table({
        name: 'solving-time',
        title: axis,
        rows: [['Policy', 'Mean', 'Median', '99th percentile', 'Longest'], ...rows],
        textColumns: 1,
      }),
      everyRun(results),
    ],
  };
}

function everyRun({ summary, scenario }: Results): Download {
  const keys = Object.keys(scenario.sweep?.vary ?? {});
  const rows = (summary.timing.solving ?? []).flatMap(({ policy, seed, point, bySize }) =>
    bySize.map(({ nodes, requests, mean }) => [
      policy,
      seed,
      ...keys.map((key) => point?.[key]),
      nodes,
      requests,
      mean,
    ]),
  );
  return {
    type: 'download',
    name: 'solving-time',
    caption: 'The solving times of every run, by the size of the request:',
    rows: [['policy', 'seed', ...keys, 'nodes', 'requests', 'meanSeconds'], ...rows],
  };
}
