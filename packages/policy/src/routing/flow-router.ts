import {
  DELAY_SLACK,
  type Flow,
  type Host,
  type Ledger,
  type Path,
  type VirtualLink,
} from '@vnesim/model';
import { FlowSearch, type Strand } from './flow-search.js';
import type { Router, Routing } from './router.js';

/** A link that is to be routed between two different hosts. */
export interface Errand {
  link: VirtualLink;
  from: Host;
  to: Host;
  maxDelay: number;
  isBarred: ((host: Host) => boolean) | undefined;
}

/** Weights are rounded to this many steps of the largest, so that sums of them are exact. */
const COST_STEPS = 2 ** 30;

/** Finds several paths for a link: the shares of a split one, or a protected one's path and its standby. */
export class FlowRouter {
  readonly #ledger: Ledger;
  readonly #router: Router;
  readonly #search: FlowSearch;
  readonly #room: Float64Array;
  readonly #ones: Float64Array;

  constructor(ledger: Ledger, router: Router) {
    this.#ledger = ledger;
    this.#router = router;
    this.#search = new FlowSearch(ledger.substrate);
    this.#room = new Float64Array(ledger.substrate.links.length);
    this.#ones = this.#room.map(() => 1);
  }

  /** For a link that no one path carries. The widest share comes first. */
  split(errand: Errand, routing: Routing): Flow[] | undefined {
    const { bandwidth } = this.#ledger;
    const units = bandwidth.unitsOf(errand.link.bandwidth);
    // Most that fail do so at one of their ends.
    if (units === 0 || this.#freeAround(errand.from) < units || this.#freeAround(errand.to) < units)
      return undefined;
    this.#room.set(this.#router.freeUnits(errand.isBarred));
    return this.#strands(errand, routing, units)
      ?.sort((a, b) => b.amount - a.amount)
      .map(({ path, amount }) => ({
        link: errand.link.index,
        path,
        bandwidth: bandwidth.amountOf(amount),
      }));
  }

  /** @param best the one path that the routing would take */
  pair(errand: Errand, routing: Routing, best: Path): Flow[] | undefined {
    const plain = this.withStandby(errand, best);
    // Another pair can do better only by running backwards along an inner link of the shortest path.
    if (
      !this.#router.weightOf(routing, 0) &&
      (best.length <= 3 || plain?.[1].path.length === best.length)
    )
      return plain;
    const free = this.#router.freeUnits(errand.isBarred);
    const units = this.#ledger.bandwidth.unitsOf(errand.link.bandwidth);
    for (let link = 0; link < free.length; link++) this.#room[link] = free[link] >= units ? 1 : 0;
    const strands = this.#strands(errand, routing, 2)?.sort(
      (a, b) => a.path.length - b.path.length,
    );
    return strands ? pairOf(errand.link, strands[0].path, strands[1].path) : plain;
  }

  /** A path, and the one with the fewest hops that shares no link with it. */
  withStandby({ link, from, to, maxDelay, isBarred }: Errand, path: Path): Flow[] | undefined {
    const { bandwidth, substrate } = this.#ledger;
    const links = path
      .slice(1)
      .map((host, hop) => substrate.adjacency.linkBetween(path[hop], host));
    const free = links.map((index) => bandwidth.freeUnits[index]);
    for (const index of links) bandwidth.freeUnits[index] = -1;
    const standby = this.#router.find(from, to, link.bandwidth, 'fewest-hops', maxDelay, isBarred);
    links.forEach((index, hop) => (bandwidth.freeUnits[index] = free[hop]));
    return standby && pairOf(link, path, standby);
  }

  /** If the flow that the routing prefers is too slow, it tries the one of least delay. */
  #strands(
    { link, from, to, maxDelay }: Errand,
    routing: Routing,
    amount: number,
  ): Strand[] | undefined {
    const { substrate } = this.#ledger;
    const isInTime = ({ path }: Strand): boolean =>
      substrate.delayOf(path) <= maxDelay * (1 + DELAY_SLACK);
    for (const how of [routing, 'least-delay'] as const) {
      const strands = this.#search.find(
        from,
        to,
        amount,
        this.#room,
        this.#costsOf(how, link.bandwidth),
      );
      if (!strands || maxDelay === Infinity || strands.every(isInTime)) return strands;
    }
    return undefined;
  }

  /** It takes the room from a link of weight Infinity. */
  #costsOf(routing: Routing, bandwidth: number): Float64Array {
    const weight = this.#router.weightOf(routing, bandwidth);
    if (!weight) return this.#ones;
    const room = this.#room;
    const weights = Float64Array.from(this.#ledger.substrate.links, (link) => {
      const value = room[link.index] > 0 ? weight(link) : 0;
      if (value >= 0 && value < Infinity) return value;
      return (room[link.index] = 0);
    });
    const largest = weights.reduce((a, b) => Math.max(a, b), 0) || 1;
    return weights.map((value) => 1 + Math.round((value / largest) * COST_STEPS));
  }

  #freeAround(host: Host): number {
    const { bandwidth, substrate } = this.#ledger;
    const { first, link } = substrate.adjacency;
    let units = 0;
    for (let arc = first[host]; arc < first[host + 1]; arc++)
      units += Math.max(0, bandwidth.freeUnits[link[arc]]);
    return units;
  }
}

function pairOf({ index: link, bandwidth }: VirtualLink, path: Path, standby: Path): Flow[] {
  return [
    { link, path, bandwidth },
    { link, path: standby, bandwidth, standby: true },
  ];
}
