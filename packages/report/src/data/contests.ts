// What policies compete in, and who wins.
import { groupBy, type Metric, METRICS } from '@vnesim/model';
import type { RunSummary } from '@vnesim/results';
import { estimate } from '@vnesim/results/statistics';
import { onSharedSeeds } from './caveats.js';

export interface Contest {
  metric: Metric;
  /** Whether the metric is first divided by the run's revenue, net of any losses. */
  perRevenue?: boolean;
  /** What is said of one winner, and of several. */
  claim: [string, string];
  /** What follows a value, and the factor from the stored value to that unit. */
  unit?: [name: string, scale: number];
}

export const MOST_ACCEPTED: Contest = {
  metric: METRICS.acceptance,
  claim: ['accepts the most requests', 'accept the most requests'],
  unit: ['%', 100],
};

export const LEAST_ENERGY: Contest = {
  metric: METRICS.energyPerRevenue,
  claim: ['uses the least energy per revenue', 'use the least energy per revenue'],
};

export const MOST_AVAILABLE: Contest = {
  metric: METRICS.availability,
  claim: ['has the highest availability', 'have the highest availability'],
  unit: ['%', 100],
};

/** Worth a verdict only where requests have prices of their own, as it otherwise follows acceptance. */
export const mostEarned = ([{ netRevenue }]: readonly RunSummary[]): Contest => ({
  metric: netRevenue === undefined ? METRICS.revenue : METRICS.netRevenue,
  claim: ['earns the most', 'earn the most'],
});

export const CONTESTS: Contest[] = [
  MOST_ACCEPTED,
  MOST_AVAILABLE,
  LEAST_ENERGY,
  {
    metric: METRICS.overload,
    claim: ['has the least overload', 'have the least overload'],
    unit: ['%', 100],
  },
  {
    metric: METRICS.electricityCost,
    perRevenue: true,
    claim: ['has the lowest bill per revenue', 'have the lowest bill per revenue'],
  },
  {
    metric: METRICS.carbon,
    perRevenue: true,
    claim: ['emits the least carbon per revenue', 'emit the least carbon per revenue'],
    unit: [' g', 1000],
  },
];

export interface Entrant {
  policy: string;
  /** In order of their seeds, which are the same for every entrant. */
  runs: RunSummary[];
  mean: number;
}

/** NaN where the run has no such figure. */
export const figureOf = (run: RunSummary, { name }: Metric): number =>
  run[name as 'acceptance'] ?? NaN;

export const valueOf = (run: RunSummary, { metric, perRevenue, unit }: Contest): number =>
  ((unit?.[1] ?? 1) * figureOf(run, metric)) / (perRevenue ? (run.netRevenue ?? run.revenue) : 1);

/**
 * The policies that share the best mean, and the best of the others. Only the seeds on which all have
 * a value count, so that none gains by failing on the hard ones.
 * @param runs the finished runs of one point
 */
export function standings(
  runs: readonly RunSummary[],
  contest: Contest,
): { winners: Entrant[]; next?: Entrant } {
  const shared = onSharedSeeds(runs.filter((run) => Number.isFinite(valueOf(run, contest))));
  const ranked = [...groupBy(shared, ({ policy }) => policy)]
    .map(([policy, runs]) => {
      const { mean } = estimate(runs.map((run) => valueOf(run, contest)));
      return { policy, runs, mean: Number(mean) };
    })
    .sort((a, b) => contest.metric.better * (b.mean - a.mean));
  const winners = ranked.filter(({ mean }) => mean === ranked[0].mean);
  return { winners, next: ranked[winners.length] };
}
