import { type Id, numberOf, type RequestData, type Rules, sum } from '@vnesim/model';
import type { Network } from '../replay/network.js';
import type { Placement } from '../replay/elements.js';
import { limitOf } from '../replay/rules.js';
import type { Holding } from '../replay/stock.js';

/** The delay of a path or of a whole request, under `rules.delay`. */
interface DelayFacts {
  /** The delay of its paths, under `rules.delay`. */
  delay?: number;
  /** The most delay that is allowed, or null if nothing limits it. */
  maxDelay?: number | null;
}

/** Where a request went, with what was free there just before. */
export interface PlacementFacts extends DelayFacts {
  /** Each virtual node, with its host and what that had free. */
  nodes: {
    id: Id;
    cpu: number;
    host: Id;
    freeCpu: number;
    capacity: number;
    /** The scenario's other resources, if it has any. */
    resources?: { name: string; demand: number; free: number; capacity: number }[];
  }[];
  /**
   * Each virtual link, with its path. `freeBandwidth` is the least along the path, and null if the
   * path has no links.
   */
  links: ({
    source: Id;
    target: Id;
    bandwidth: number;
    path: Id[];
    freeBandwidth: number | null;
  } & DelayFacts)[];
  /** The hosts and links that were off until then. */
  switchedOn: { nodes: Id[]; links: [Id, Id][] };
  /** The watts added at that moment, when a host that boots draws its boot's power. */
  addedPower: number;
  /** The time at which the request started, if it had to wait for a boot. */
  start?: number;
  /** The hosts that it waited for. */
  waitedFor?: Id[];
}

/** To 12 digits, which drops the dust of the replay's floating-point sums. */
export const tidy = (amount: number): number => Number(amount.toPrecision(12));

export const freeOf = ({ capacity, used }: Holding): number =>
  Math.max(0, tidy(tidy(capacity) - tidy(used)));

/** @param apply puts the placement on the network */
export function describePlacement(
  request: RequestData,
  placement: Placement & { start?: number },
  network: Network,
  rules: Rules,
  apply: () => void,
): PlacementFacts {
  const { hosts, paths, start } = placement;
  const delayFacts = (
    item: RequestData | RequestData['links'][number],
    over: Id[][],
  ): DelayFacts => {
    if (!rules.delay) return {};
    const delay = tidy(sum(over.map((path) => network.delayOf(path))));
    return { delay, maxDelay: limitOf(item) === Infinity ? null : limitOf(item) };
  };
  const hopsOf = (path: Id[]): [Id, Id][] => path.slice(1).map((to, hop) => [path[hop], to]);
  const nodes = request.nodes.map((node, index) => {
    const host = network.host(hosts[index]);
    const resources = network.resources.map(({ name }, at) => ({
      name,
      demand: numberOf(node, name, 0),
      free: freeOf(host.holdings[at]),
      capacity: host.holdings[at].capacity,
    }));
    const cpu = { cpu: node.cpu, host: host.id, freeCpu: freeOf(host), capacity: host.capacity };
    return { id: node.id, ...cpu, ...(resources.length > 0 && { resources }) };
  });
  const links = request.links.map((link, index) => {
    const free = hopsOf(paths[index]).map(([a, b]) => freeOf(network.link(a, b)));
    return {
      ...link,
      path: paths[index],
      freeBandwidth: free.length === 0 ? null : Math.min(...free),
      ...delayFacts(link, [paths[index]]),
    };
  });
  const needed = network.neededBy(placement);
  const offHosts = needed.filter(({ metered }) => !metered.on).map(({ id }) => id);
  const crossed = new Map(
    paths
      .flatMap(hopsOf)
      .toReversed()
      .map((hop) => [network.link(...hop), hop]),
  );
  const offLinks = [...crossed]
    .filter(([link]) => link.users === 0)
    .map(([, hop]) => hop)
    .toReversed();

  const before = network.power;
  apply();
  const waitedFor = needed.filter(({ state }) => state !== 'on').map(({ id }) => id);
  return {
    nodes,
    links,
    switchedOn: { nodes: offHosts, links: offLinks },
    addedPower: Number((network.power - before).toFixed(6)),
    ...delayFacts(request, paths),
    ...(start !== undefined && { start, waitedFor }),
  };
}
