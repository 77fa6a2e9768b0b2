import type { Host } from '@vnesim/model';
import type { Decision } from './decision.js';
import type { Draft } from './draft.js';

/** How `scorePlacements` routes a placement, and what it counts. */
export interface Scoring {
  /** `cost` is the draft's cost, and the default. `power` is the watts that the draft adds. */
  readonly objective?: 'cost' | 'power';
  /** Use only the k shortest paths. 0, the default, allows any. */
  readonly k?: number;
}

/** Tries whole placements of one request, and remembers the best. */
export interface PlacementScores {
  /** By node, the hosts that it could have if it were alone. */
  readonly candidates: readonly (readonly Host[])[];
  /** How many placements have been scored. */
  readonly count: number;
  /**
   * Gives each node its host, and routes the links in their listed order. Lower is better, and
   * Infinity means that it does not fit.
   */
  score(hosts: readonly Host[]): number;
  /** Accepts the best placement so far, or rejects the request if none has fitted. */
  decide(): Decision;
}

/**
 * The way in which `pso`, `ga`, `sa`, `aco` and `mcts` judge a placement, for a search of your own.
 * Each node must have a host of its own. It leaves the draft empty between calls.
 *
 * @example
 * ```ts
 * import { definePolicy, embedEach, scorePlacements } from 'vnesim';
 *
 * export default definePolicy({
 *   name: 'best-of-100',
 *   decide: ({ events$, random }) =>
 *     events$.pipe(
 *       embedEach((draft) => {
 *         const scores = scorePlacements(draft);
 *         while (scores.count < 100) scores.score(scores.candidates.map((hosts) => random.pick(hosts) ?? -1));
 *         return scores.decide();
 *       }),
 *     ),
 * });
 * ```
 */
export function scorePlacements(
  draft: Draft,
  { objective = 'cost', k = 0 }: Scoring = {},
): PlacementScores {
  const nodes = [...draft.request.nodes];
  const routing = k > 0 ? { k } : objective === 'power' ? 'fewest-hops-then-power' : 'fewest-hops';
  const before = objective === 'power' ? draft.power : 0;
  let [count, least] = [0, Infinity];
  let best = draft.reject('no-host');

  function measure(hosts: readonly Host[]): number {
    for (const node of nodes) {
      if (!draft.canHost(node, hosts[node.index], true)) return Infinity;
      draft.place(node, hosts[node.index]);
    }
    if (least === Infinity) best = draft.reject('no-path');
    if (!draft.routeAll(routing)) return Infinity;
    return objective === 'power' ? draft.power - before : draft.cost;
  }

  return {
    candidates: nodes.map((node) => draft.hostsFor(node, true)),
    get count() {
      return count;
    },
    score(hosts) {
      count++;
      const score = measure(hosts);
      if (score < least) [least, best] = [score, draft.accept()];
      draft.undo();
      return score;
    },
    decide: () => best,
  };
}
