import { type Host, largestFirst, type VirtualNode } from '@vnesim/policy';
import { defineSearch, NONE, type Placement, type Trial, wheelOf } from './search.js';

const ANTS = 8;
/** The share of the pheromone that is left after each round. */
const PERSISTENCE = 0.5;
/** How much a host's free resources count against its pheromone. */
const APPEAL_POWER = 2;
/** An ant draws up to so many hosts for one that is within this many hops of those of a node's neighbours. */
const DRAWS = 20;
const RADIUS = 2;

function forage({ draft, candidates, random, score, isOver }: Trial): void {
  const { request, substrate } = draft;
  const appeal = substrate.hosts.map(
    (host) => (draft.freeCpu(host) + draft.freeBandwidthAround(host)) ** APPEAL_POWER,
  );
  /** By node and host. */
  const pheromone = request.nodes.map(() => substrate.hosts.map(() => 1));
  const order = largestFirst(request.nodes, (node) => request.linksOf(node).length);
  const neighbours = request.nodes.map((node) =>
    Array.from(
      request.linksOf(node),
      ({ source, target }) => (source === node ? target : source).index,
    ),
  );
  const hops: number[][] = [];
  const hopsFrom = (host: Host): number[] =>
    (hops[host] ??= draft.hopsFrom(host, request.bandwidth / request.links.length));

  /** The first free host that is drawn within the radius, or else the nearest. */
  function choose({ index }: VirtualNode, placement: Placement, draw: () => Host): Host {
    let [nearest, least] = [NONE, Infinity];
    for (let draws = 0; draws < DRAWS && least > RADIUS; draws++) {
      const host = draw();
      if (placement.includes(host)) continue;
      let furthest = 0;
      for (const other of neighbours[index])
        if (placement[other] !== NONE)
          furthest = Math.max(furthest, hopsFrom(placement[other])[host]);
      if (furthest < least || nearest === NONE) [nearest, least] = [host, furthest];
    }
    return nearest;
  }

  let best = { placement: [] as Placement, score: Infinity };
  while (!isOver()) {
    const wheels = candidates.map((hosts, node) =>
      wheelOf(hosts, (host) => pheromone[node][host] * appeal[host], random),
    );
    for (let ant = 0; ant < ANTS; ant++) {
      const placement = candidates.map(() => NONE);
      for (const node of order) placement[node.index] = choose(node, placement, wheels[node.index]);
      const found = { placement, score: score(placement) };
      if (found.score < best.score) best = found;
    }
    // Once something fits, the trails fade, and the best placement so far renews its own.
    best.placement.forEach((host, node) => {
      pheromone[node] = pheromone[node].map((amount) => amount * PERSISTENCE);
      pheromone[node][host] += 1;
    });
  }
}

export const aco = defineSearch(
  {
    name: 'aco',
    description:
      'An ant colony: hosts near the placed neighbours are drawn by pheromone and by what they have free.',
    source: 'Fajjari et al., IEEE ICC, 2011',
  },
  forage,
);
