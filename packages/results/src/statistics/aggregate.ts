import { groupBy } from '@vnesim/model';
import { comparedFigures, figureIn, figureNames, type Figures } from '../figures.js';
import type { Aggregate, Estimate, RunSummary } from '../summary.js';
import { estimate, haveShares } from './estimate.js';

/** In order of the points, and within a point in order of `policies`. */
export function aggregate(
  runs: readonly RunSummary[],
  policies: readonly string[],
  baseline: string,
): Aggregate[] {
  const figures = comparedFigures(runs);
  const measured = runs.map((run, index) => ({ ...run, figures: figures[index] }));
  const byPoint = groupBy(measured, ({ point }) => JSON.stringify(point));
  return [...byPoint.values()].flatMap((group) => {
    const bySeed = (policy: string): Map<number, Figures> =>
      new Map(group.filter((run) => run.policy === policy).map((run) => [run.seed, run.figures]));
    const theirs = bySeed(baseline);
    return policies.flatMap((policy) => {
      const own = bySeed(policy);
      if (own.size === 0) return [];
      const point = group[0].point ?? {};
      return {
        policy,
        point,
        runs: own.size,
        ...estimates(own, policy === baseline ? undefined : theirs),
      };
    });
  });
}

function estimates(
  own: Map<number, Figures>,
  baseline: Map<number, Figures> | undefined,
): Pick<Aggregate, 'metrics' | 'difference' | 'relativeDifference'> {
  const each = (estimateOf: (name: string) => Estimate): Record<string, Estimate> =>
    Object.fromEntries(figureNames(own.values()).map((name) => [name, estimateOf(name)]));
  const metrics = each((name) => estimate([...own.values()].map((run) => figureIn(run, name))));
  if (!baseline) return { metrics };

  const pairsOf = (name: string): [number, number][] =>
    [...own].flatMap(([seed, figures]) => {
      const other = baseline.get(seed);
      const [mine, theirs] = [figureIn(figures, name), other ? figureIn(other, name) : null];
      return mine === null || theirs === null ? [] : [[mine, theirs]];
    });
  return {
    metrics,
    difference: each((name) => estimate(pairsOf(name).map(([mine, theirs]) => mine - theirs))),
    relativeDifference: each((name) => {
      const pairs = pairsOf(name);
      return estimate(haveShares(pairs) ? pairs.map(([mine, theirs]) => mine / theirs - 1) : []);
    }),
  };
}
