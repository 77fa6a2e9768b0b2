// What an agent sees, column by column. docs/learning.md defines each.
import type { Host, Rules, SubstrateView } from '@vnesim/policy';
import type { Placement } from './placement.js';
import type { StepSettings } from './settings.js';

export interface Situation {
  readonly placement: Placement;
  readonly time: number;
  /** Of the requests that the run has offered so far. */
  readonly meanLifetime: number;
}

/** Each figure is from 0 to 1, but for a negative price. */
export type Column = (situation: Situation, row: number) => number;

/** Columns by how often they must be worked out, which is also their order. */
export interface Table {
  /** Once in a run. */
  readonly fixed: Record<string, (row: number) => number>;
  /** For each request, and then only where a step has put something. */
  readonly local: Record<string, Column>;
  /** At every step. */
  readonly live: Record<string, Column>;
}

export type Tables = Record<'hosts' | 'links' | 'node' | 'request', Table>;

/** What a price and a carbon intensity are measured against: money for each MWh, and grams for each kWh. */
const USUAL = { price: 100, carbon: 300 };

const share = (part: number, whole: number): number => (part < whole ? part / whole : +(part > 0));

/** Brings what has no limit below 1. It gives a half at `unit`. */
const squashed = (amount: number, unit: number): number =>
  amount === Infinity ? 1 : amount === 0 ? 0 : amount / (Math.abs(amount) + unit);

function total<Item>(items: readonly Item[], amount: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + amount(item), 0);
}

function most<Item>(items: readonly Item[], amount: (item: Item) => number): number {
  return items.reduce((largest, item) => Math.max(largest, amount(item)), 0);
}

/** The scales come from the substrate alone, so they are the same in training and afterwards. */
export function tablesOf(
  substrate: SubstrateView,
  { delay: hasDelay, overbooking = 1 }: Rules,
  { columns }: StepSettings,
): Tables {
  const { nodes, links, hosts, resources, regions, adjacency } = substrate;
  const degreeOf = (host: Host): number => adjacency.first[host + 1] - adjacency.first[host];
  const around = hosts.map(() => 0);
  for (const { source, target, bandwidth } of links)
    for (const end of [source, target]) around[end] += bandwidth;
  const largestHost = most(nodes, (node) => node.cpu);
  /** Demands and what is free are measured against what can be booked. */
  const cpu = largestHost * overbooking;
  const bandwidth = most(links, (link) => link.bandwidth);
  const delay = most(links, (link) => link.delay);
  const watts = most(nodes, ({ curve }) => Math.max(...curve));
  const wait = most(nodes, ({ boot, shutdown }) => boot.time + shutdown.time);
  const [degree, mostAround] = [most(hosts, degreeOf), most(around, (sum) => sum)];

  const ofHosts: Table = {
    fixed: {
      cpu: (host) => share(nodes[host].cpu, largestHost),
      degree: (host) => share(degreeOf(host), degree),
    },
    local: {
      free_cpu: ({ placement }, host) => share(placement.draft.freeCpu(host), cpu),
      free_bandwidth: ({ placement }, host) =>
        share(placement.draft.freeBandwidthAround(host), mostAround),
      is_on: ({ placement }, host) => +placement.draft.isOn(host),
      is_used: ({ placement }, host) => +placement.draft.uses(host),
    },
    live: {
      added_power: ({ placement: { draft, node, mask } }, host) =>
        mask[host] ? share(Math.max(0, draft.powerToPlace(node, host)), watts) : 1,
      bandwidth_hops({ placement }, host) {
        const { ties } = placement;
        let sum = 0;
        for (let i = 0; i < ties.length; i++) {
          if (ties[i].hops[host] === Infinity) return 1;
          sum += ties[i].link.bandwidth * ties[i].hops[host];
        }
        return squashed(sum, bandwidth);
      },
    },
  };
  const ofLinks: Table = {
    fixed: { bandwidth: (link) => share(links[link].bandwidth, bandwidth) },
    live: {},
    local: {
      free_bandwidth: ({ placement }, link) =>
        share(placement.draft.freeBandwidth(link), bandwidth),
      is_on: ({ placement }, link) => +placement.draft.isLinkOn(link),
    },
  };
  const ofNode: Record<string, Column> = {
    cpu: ({ placement }) => share(placement.node.cpu, cpu),
    degree: ({ placement: { draft, node } }) => squashed(draft.request.linksOf(node).length, 4),
    bandwidth: ({ placement: { draft, node } }) =>
      squashed(
        total(draft.request.linksOf(node), (link) => link.bandwidth),
        bandwidth,
      ),
    placed_bandwidth: ({ placement }) =>
      squashed(
        total(placement.ties, ({ link }) => link.bandwidth),
        bandwidth,
      ),
  };
  const ofRequest: Record<string, Column> = {
    nodes: ({ placement }) => squashed(placement.draft.request.nodes.length, 10),
    placed: ({ placement: { draft } }) => 1 - draft.unplaced().length / draft.request.nodes.length,
    cpu: ({ placement }) => squashed(placement.draft.request.cpu, cpu),
    bandwidth: ({ placement }) => squashed(placement.draft.request.bandwidth, bandwidth),
    lifetime: ({
      placement: {
        draft: { lease, request },
      },
      time,
      meanLifetime,
    }) =>
      squashed(
        lease ? lease.departure - Math.max(time, lease.start) : request.lifetime,
        meanLifetime,
      ),
  };

  resources.forEach((name, index) => {
    const largest = most(nodes, ({ capacities }) => capacities[index]);
    ofHosts.local[`free_${name}`] = ({ placement }, host) =>
      share(placement.draft.free(host, name), largest);
    ofNode[`demand_${name}`] = ({ placement }) => share(placement.node.demands[index], largest);
  });
  if (hasDelay) {
    ofHosts.live.delay = ({ placement }, host) =>
      squashed(
        total(placement.ties, ({ delays }) => delays?.[host] ?? 0),
        delay,
      );
    ofLinks.fixed.delay = (link) => share(links[link].delay, delay);
    ofNode.max_delay = ({ placement: { draft, node } }) =>
      squashed(
        draft.request
          .linksOf(node)
          .reduce((least, link) => Math.min(least, link.maxDelay), Infinity),
        delay,
      );
    ofRequest.delay_left = ({ placement: { draft } }) =>
      squashed(Math.max(0, draft.request.maxDelay - draft.delay), delay);
  }
  if (wait > 0)
    ofHosts.local.wait = ({ time }, host) =>
      share(Math.max(0, substrate.readyAt(host) - time), wait);
  for (const quantity of ['price', 'carbon'] as const) {
    if (regions[0]?.[quantity] === undefined) continue;
    ofHosts.local[quantity] = ({ time }, host) =>
      squashed(substrate.regionOf(host)?.[quantity]?.at(time) ?? 0, USUAL[quantity]);
  }
  if (columns === 'dynamic') {
    ofHosts.local.is_down = ({ placement }, host) => +placement.draft.isDown(host);
    ofHosts.local.utilisation = ({ placement }, host) => placement.draft.utilisation(host);
    ofHosts.live.utilisation_with = ({ placement: { draft, node, mask } }, host) =>
      mask[host] ? squashed(draft.utilisationWith(node, host), 1) : 1;
    ofHosts.live.was_here = ({ placement: { draft, node } }, host) =>
      +(draft.lease?.hosts[node.index] === host);
    ofLinks.local.is_down = ({ placement }, link) => +placement.draft.isLinkDown(link);
    ofRequest.is_disrupted = ({ placement }) => +placement.draft.request.disrupted;
  }
  return {
    hosts: ofHosts,
    links: ofLinks,
    node: { fixed: {}, local: {}, live: ofNode },
    request: { fixed: {}, local: {}, live: ofRequest },
  };
}
