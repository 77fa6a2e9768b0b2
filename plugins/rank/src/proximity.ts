// Rankings in which a host's score depends on how near it is to those that the request has taken.
import {
  type Decision,
  type Draft,
  type Host,
  largestFirst,
  maxBy,
  type Routing,
  type VirtualNode,
} from '@vnesim/policy';

/** From one host to each other, along a shortest path whatever is free on it. */
interface Ways {
  hops: number[];
  /** The free bandwidth of all its links together. */
  bandwidth: number[];
}

export interface Proximity {
  ofNode(node: VirtualNode, draft: Draft): number;
  /** @param hops and `width` are sums over the hosts taken so far: of the hops there, and of the mean free bandwidth on the way */
  ofHost(host: Host, draft: Draft, sums: { hops: number; width: number }): number;
}

export const pathAndLoad: Proximity = {
  ofNode: (node, { request }) =>
    node.cpu * request.linksOf(node).reduce((sum, { bandwidth }) => sum + bandwidth, 0),
  ofHost: (host, draft, { hops }) =>
    (draft.freeCpu(host) * draft.freeBandwidthAround(host)) / (hops + 1e-6),
};

export const essentiality: Proximity = {
  ofNode: (node, { request }) => node.cpu * request.linksOf(node).length,
  ofHost(host, { substrate: { adjacency } }, { hops, width }) {
    return ((adjacency.first[host + 1] - adjacency.first[host]) * (2 + width)) / (1 + hops);
  },
};

export function byProximity(proximity: Proximity, routing: Routing): (draft: Draft) => Decision {
  return (draft) => {
    const sums = draft.substrate.hosts.map(() => ({ hops: 0, width: 0 }));
    for (const node of largestFirst(draft.request.nodes, (each) => proximity.ofNode(each, draft))) {
      const host = maxBy(draft.hostsFor(node, true), (each) =>
        proximity.ofHost(each, draft, sums[each]),
      );
      if (host === undefined) return draft.reject('no-host');
      draft.place(node, host);
      const { hops, bandwidth } = waysFrom(host, draft);
      sums.forEach((sum, other) => {
        sum.hops += hops[other];
        sum.width += bandwidth[other] / hops[other] || 0;
      });
    }
    return draft.routeAll(routing) ? draft.accept() : draft.reject('no-path');
  };
}

function waysFrom(start: Host, draft: Draft): Ways {
  const { hosts, adjacency } = draft.substrate;
  const ways = { hops: hosts.map(() => Infinity), bandwidth: hosts.map(() => 0) };
  ways.hops[start] = 0;
  const queue = [start];
  for (const host of queue) {
    for (let arc = adjacency.first[host]; arc < adjacency.first[host + 1]; arc++) {
      const next = adjacency.neighbour[arc];
      if (ways.hops[next] < Infinity) continue;
      ways.hops[next] = ways.hops[host] + 1;
      ways.bandwidth[next] = ways.bandwidth[host] + draft.freeBandwidth(adjacency.link[arc]);
      queue.push(next);
    }
  }
  return ways;
}
