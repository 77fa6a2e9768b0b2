// What policies compete in, and who wins.
import { type Metric, METRICS } from '@vnesim/model';
import type { Aggregate } from '@vnesim/results';
import { figure } from './format.js';

export interface Contest {
  /** From a run's or an aggregate's metrics. NaN where the scenario has no such figure. */
  value(metric: (name: string) => number): number;
  better: Metric['better'];
  /** What is said of one winner, and of several. */
  claim: [string, string];
  spell(value: number): string;
  /** By how much one value leads another, in the unit of `margin`. */
  lead(own: number, other: number): number;
  margin: string;
}

/** Enough for two digits, so that a small figure does not read as zero. */
export const decimalsToShow = (value: number): number =>
  Math.min(12, Math.max(1, 1 - Math.floor(Math.log10(Math.abs(value) || 1))));

const forLeast = (claim: Contest['claim'], value: Contest['value'], unit = ''): Contest => ({
  value,
  better: -1,
  claim,
  spell: (least) => figure(least, decimalsToShow(least)) + unit,
  lead: (own, other) => (100 * (other - own)) / Math.abs(other),
  margin: '% less',
});

export const MOST_ACCEPTED: Contest = {
  value: (metric) => metric('acceptance'),
  better: METRICS.acceptance.better,
  claim: ['accepts the most requests', 'accept the most requests'],
  spell: (value) => `${figure(100 * value, 1)}%`,
  lead: (own, other) => 100 * (own - other),
  margin: ' percentage points more',
};

export const LEAST_ENERGY = forLeast(
  ['uses the least energy per revenue', 'use the least energy per revenue'],
  (metric) => metric('energyPerRevenue'),
);

export const CONTESTS = [
  MOST_ACCEPTED,
  LEAST_ENERGY,
  forLeast(
    ['has the lowest bill per revenue', 'have the lowest bill per revenue'],
    (metric) => metric('electricityCost') / metric('revenue'),
  ),
  forLeast(
    ['emits the least carbon per revenue', 'emit the least carbon per revenue'],
    (metric) => (1000 * metric('carbon')) / metric('revenue'),
    ' g',
  ),
];

export const valueOf = ({ metrics }: Aggregate, contest: Contest): number =>
  contest.value((name) => metrics[name]?.mean ?? NaN);

/** The policies that share the best value, and the best of the others. */
export function standings(
  aggregates: readonly Aggregate[],
  contest: Contest,
): { winners: Aggregate[]; next?: Aggregate } {
  const score = (each: Aggregate): number => contest.better * valueOf(each, contest);
  const ranked = aggregates
    .filter((each) => Number.isFinite(score(each)))
    .sort((a, b) => score(b) - score(a));
  const winners = ranked.filter((each) => score(each) === score(ranked[0]));
  return { winners, next: ranked[winners.length] };
}
