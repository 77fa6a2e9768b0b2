import { type Id, numberOf, type RequestData, type Rules, sum } from '@vnesim/model';
import type { Network } from '../replay/network.js';
import type { Held, Placement } from '../replay/elements.js';
import { piecesOf, routesOf } from '../replay/pieces.js';
import { limitOf, processingOf } from '../replay/rules.js';
import type { Holding } from '../replay/stock.js';

/** The delay of a path or of a whole request, under `rules.delay`. */
interface DelayFacts {
  /** The delay of its paths, and of any processing, under `rules.delay`. */
  delay?: number;
  /** The most delay that is allowed, or null if nothing limits it. */
  maxDelay?: number | null;
}

/** Where a request went, with what was free there just before. For a restoration, its own old place counts as free. */
export interface PlacementFacts extends DelayFacts {
  /** Each virtual node, with its host and what that had free. */
  nodes: {
    id: Id;
    cpu: number;
    host: Id;
    freeCpu: number;
    capacity: number;
    /** The CPU that may be booked on the host, under `rules.overbooking`. */
    bookable?: number;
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
    /** All its paths, if it has more than one. */
    flows?: { path: Id[]; bandwidth: number; standby?: boolean; freeBandwidth: number | null }[];
  } & DelayFacts)[];
  /** The hosts and links that were off until then. */
  switchedOn: { nodes: Id[]; links: [Id, Id][] };
  /** The watts added at that moment, when a host that boots draws its boot's power. */
  addedPower: number;
  /** The part of `delay` that its nodes take, under `rules.processingDelay`. */
  processingDelay?: number;
  /** The time at which the request started, if it had to wait for a boot. */
  start?: number;
  /** The hosts that it waited for. */
  waitedFor?: Id[];
  /** When the move was to end, if it takes time. */
  until?: number;
}

/** To 12 digits, which drops the dust of the replay's floating-point sums. */
export const tidy = (amount: number): number => Number(amount.toPrecision(12));

export const freeOf = ({ capacity, used }: Pick<Holding, 'capacity' | 'used'>): number =>
  Math.max(0, tidy(tidy(capacity) - tidy(used)));

/** How much of each holding a request has. */
function sharesOf(held: Held | undefined, network: Network): Map<Holding, number> {
  const shares = new Map<Holding, number>();
  const add = (holding: Holding, amount: number): unknown =>
    shares.set(holding, (shares.get(holding) ?? 0) + amount);
  const { guests = [], routes = [] } = held ? piecesOf(held) : {};
  for (const { host: id, node } of guests) {
    const host = network.host(id);
    add(host, node.cpu);
    network.resources.forEach(({ name }, at) => add(host.holdings[at], numberOf(node, name, 0)));
  }
  for (const { path, bandwidth } of routes)
    for (const link of network.linksOn(path)) add(link, bandwidth);
  return shares;
}

/**
 * @param own what the request holds that counts as free
 * @param apply puts the placement on the network
 */
export function describePlacement(
  request: RequestData,
  placement: Placement & { start?: number; until?: number },
  own: Held | undefined,
  network: Network,
  rules: Rules,
  apply: () => void,
): PlacementFacts {
  const { hosts, paths, start, until } = placement;
  const [routes, delays] = [routesOf(request, placement), network.delaysOf(placement)];
  const shares = sharesOf(own, network);
  const freeIn = (holding: Holding): number =>
    freeOf({ capacity: holding.capacity + (shares.get(holding) ?? 0), used: holding.used });
  const freeAlong = (path: Id[]): number | null =>
    path.length < 2 ? null : Math.min(...network.linksOn(path).map(freeIn));
  const delayFacts = (
    item: RequestData | RequestData['links'][number],
    delay: number,
  ): DelayFacts =>
    rules.delay
      ? { delay: tidy(delay), maxDelay: limitOf(item) === Infinity ? null : limitOf(item) }
      : {};
  const hopsOf = (path: Id[]): [Id, Id][] => path.slice(1).map((to, hop) => [path[hop], to]);
  const nodes = request.nodes.map((node, index) => {
    const host = network.host(hosts[index]);
    const resources = network.resources.map(({ name }, at) => ({
      name,
      demand: numberOf(node, name, 0),
      free: freeIn(host.holdings[at]),
      capacity: host.holdings[at].capacity,
    }));
    return {
      id: node.id,
      cpu: node.cpu,
      host: host.id,
      freeCpu: freeIn(host),
      capacity: host.realCapacity,
      ...((rules.overbooking ?? 1) !== 1 && { bookable: tidy(host.capacity) }),
      ...(resources.length > 0 && { resources }),
    };
  });
  const links = request.links.map((link, index) => {
    const flows = routes[index].map(({ path, bandwidth, standby }) => ({
      path,
      bandwidth,
      ...(standby && { standby }),
      freeBandwidth: freeAlong(path),
    }));
    return {
      ...link,
      path: paths[index],
      freeBandwidth: flows[0].freeBandwidth,
      ...(flows.length > 1 && { flows }),
      ...delayFacts(link, delays[index]),
    };
  });
  const needed = network.neededBy(placement);
  const offHosts = needed.filter(({ metered }) => !metered.on).map(({ id }) => id);
  const crossed = new Map(
    routes
      .flat()
      .flatMap(({ path }) => hopsOf(path))
      .toReversed()
      .map((hop) => [network.link(...hop), hop]),
  );
  const offLinks = [...crossed]
    .filter(([link]) => link.users === 0)
    .map(([, hop]) => hop)
    .toReversed();

  const processing = processingOf(request, rules);
  const before = network.power;
  apply();
  const waitedFor = needed.filter(({ state }) => state !== 'on').map(({ id }) => id);
  return {
    nodes,
    links,
    switchedOn: { nodes: offHosts, links: offLinks },
    addedPower: Number((network.power - before).toFixed(6)),
    ...delayFacts(request, sum(delays) + processing),
    ...(processing > 0 && { processingDelay: tidy(processing) }),
    ...(start !== undefined && { start, waitedFor }),
    ...(until !== undefined && { until }),
  };
}
