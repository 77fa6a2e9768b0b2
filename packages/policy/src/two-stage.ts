import { type Host, type Request, show, sum, type VirtualNode } from '@vnesim/model';
import type { Draft } from './draft.js';
import type { Decision } from './decision.js';
import type { HostScore } from './host-scores.js';
import type { Load } from './load.js';
import type { Routing } from './routing/router.js';
import { largestFirst } from './select.js';
import type { SubstrateView } from './substrate-view.js';

/** Up to this many nodes, a scan for each is quicker than putting the hosts in order. */
const FEW_NODES = 100;

/**
 * What a ranking sees: the demands of a request, or what the substrate has free. The substrate's is
 * reused, so copy what you keep.
 */
export interface Resources {
  /** The CPU of each node. Where the scenario has other resources, it is the sum of them all. */
  readonly cpu: readonly number[];
  /** The bandwidth of each link, whose ends are positions in `cpu`. */
  readonly links: readonly Readonly<{ source: number; target: number; bandwidth: number }>[];
}

/**
 * Gives each node of a network a score. The highest goes first, and equal scores keep the nodes'
 * order.
 */
export type Ranking = (network: Resources) => ArrayLike<number>;

/**
 * Makes a function for `embedEach` out of a ranking. For each request, it ranks both the virtual
 * nodes and the hosts. Each node in turn takes the best host that has room and that the request
 * does not use yet, and then every link is routed.
 *
 * @example
 * ```ts
 * import { definePolicy, embedEach, type Ranking, twoStage } from 'vnesim';
 *
 * const byBandwidth: Ranking = ({ cpu, links }) => {
 *   const scores = cpu.map(() => 0);
 *   for (const { source, target, bandwidth } of links) {
 *     scores[source] += bandwidth;
 *     scores[target] += bandwidth;
 *   }
 *   return scores;
 * };
 *
 * export default definePolicy({
 *   name: 'best-linked',
 *   decide: ({ events$, substrate }) => events$.pipe(embedEach(twoStage(substrate, byBandwidth))),
 * });
 * ```
 */
export function twoStage(
  substrate: SubstrateView,
  ranking: Ranking,
  routing?: Routing,
): (draft: Draft) => Decision {
  const readFree = freeResources(substrate);
  return (draft) => {
    const { request } = draft;
    const nodeScores = score(ranking, demandsOf(request));
    const order = largestFirst(request.nodes, ({ index }) => nodeScores[index]);
    // Only the draft counts a disrupted request's own holdings as free.
    const hostScores = score(ranking, readFree(request.disrupted ? draft : substrate));
    const scoreOf: HostScore = (_, host) => hostScores[host] || 0;
    for (const node of order) {
      const host =
        order.length <= FEW_NODES
          ? bestHost(draft, node, hostScores)
          : draft.bestHostFor(node, scoreOf, undefined, true);
      if (host === undefined) return draft.reject('no-host');
      draft.place(node, host);
    }
    return draft.routeAll(routing) ? draft.accept() : draft.reject('no-path');
  };
}

function score(ranking: Ranking, network: Resources): ArrayLike<number> {
  const scores = ranking(network);
  if (scores?.length === network.cpu.length) return scores;
  throw new Error(
    `a ranking must return a score for each of the ${network.cpu.length} nodes, not ${show(scores)}`,
  );
}

function demandsOf({ nodes, links }: Request): Resources {
  return {
    cpu: nodes.map(({ cpu, demands }) => cpu + sum(demands)),
    links: links.map(({ source, target, bandwidth }) => {
      return { source: source.index, target: target.index, bandwidth };
    }),
  };
}

/** Each reading overwrites the last, to save a copy of the substrate for every request. */
function freeResources(substrate: SubstrateView): (network: Load) => Resources {
  const cpu = substrate.nodes.map((node) => node.cpu);
  const links = substrate.links.map(({ source, target, bandwidth }) => {
    return { source, target, bandwidth };
  });
  return (network) => {
    for (let host = 0; host < cpu.length; host++) cpu[host] = network.freeCpu(host);
    for (const resource of substrate.resources)
      for (let host = 0; host < cpu.length; host++) cpu[host] += network.free(host, resource);
    for (let i = 0; i < links.length; i++) links[i].bandwidth = network.freeBandwidth(i);
    return { cpu, links };
  };
}

function bestHost(draft: Draft, node: VirtualNode, scores: ArrayLike<number>): Host | undefined {
  let best: Host | undefined;
  for (let host = 0; host < scores.length; host++) {
    const isBetter = best === undefined || scores[host] > scores[best];
    if (isBetter && draft.canHost(node, host, true)) best = host;
  }
  return best;
}
