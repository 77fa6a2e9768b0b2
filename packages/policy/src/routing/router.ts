import {
  DELAY_SLACK,
  type Host,
  type Ledger,
  type Path,
  show,
  type SubstrateLink,
  sum,
  wattsToCarry,
} from '@vnesim/model';
import { DelaySearch } from './delay-search.js';
import { HopSearch } from './hop-search.js';
import { ShortestPaths } from './shortest-paths.js';
import { WeightedSearch } from './weighted-search.js';

/**
 * How to choose among the paths that have enough bandwidth and keep within the limits on delay. The
 * default is `'fewest-hops'`. Both `'least-power'` and `{ weight }` search with ngraph.path, which
 * is several times slower.
 */
export type Routing =
  /** Any path with the fewest hops. */
  | 'fewest-hops'
  /** Among the paths with the fewest hops, the one that switches on the least power. */
  | 'fewest-hops-then-power'
  /** The path that switches on the least power, however long. The shortest wins a tie. */
  | 'least-power'
  /** The path with the least delay. The shortest wins a tie. */
  | 'least-delay'
  /** The path with the least total weight. A link of weight Infinity is never used. */
  | { readonly weight: (link: SubstrateLink) => number }
  /** The first that fits of the k shortest paths in the empty network. */
  | { readonly k: number };

/** Watts: too little to outweigh anything that is switched on, but enough to prefer fewer hops. */
const HOP_PRICE = 1e-6;

/** Rounds of trading weight against delay. A few nearly always settle it. */
const MAX_TRADES = 8;

type Weight = (link: SubstrateLink) => number;

export class Router {
  readonly #ledger: Ledger;
  readonly #hops: HopSearch;
  #weighted?: WeightedSearch;
  #shortest?: ShortestPaths;
  #delay?: DelaySearch;

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
    this.#hops = new HopSearch(ledger.substrate.adjacency);
  }

  /** @param isBarred names hosts that the path may not switch on */
  find(
    from: Host,
    to: Host,
    bandwidth: number,
    routing: Routing,
    maxDelay = Infinity,
    isBarred?: (host: Host) => boolean,
  ): Path | undefined {
    const { substrate, bandwidth: account } = this.#ledger;
    if (!substrate.has(from) || !substrate.has(to) || !(bandwidth >= 0)) {
      throw new Error(
        `a path needs two hosts and a bandwidth, not ${[from, to, bandwidth].map(show).join(', ')}`,
      );
    }
    if (!(maxDelay >= -Infinity))
      throw new Error(`a path's limit on delay must be a number, not ${show(maxDelay)}`);
    if (from === to) return maxDelay < 0 ? undefined : [from];

    const free = this.freeUnits(isBarred);
    const units = account.unitsOf(bandwidth);
    const limit = maxDelay * (1 + DELAY_SLACK);
    if (routing === 'fewest-hops' || routing === 'fewest-hops-then-power') {
      const path =
        routing === 'fewest-hops'
          ? this.#hops.any(from, to, free, units)
          : this.#hops.cheapest(from, to, free, units, this, bandwidth);
      if (!path || limit === Infinity || substrate.delayOf(path) <= limit) return path;
      return this.#byDelay.find(from, to, free, units, limit, 'hops');
    }
    if (routing === 'least-delay') return this.#byDelay.find(from, to, free, units, limit, 'delay');
    if (typeof routing === 'object' && 'k' in routing) {
      this.#shortest ??= new ShortestPaths(substrate, this.#hops);
      return this.#shortest.firstThatFits(from, to, free, units, routing.k, limit);
    }
    const weight = this.weightOf(routing, bandwidth);
    if (typeof weight !== 'function') {
      throw new Error(
        `${show(routing)} is not a routing. Use "fewest-hops", "fewest-hops-then-power", ` +
          '"least-power", "least-delay", { weight: (link) => number } or { k: number }',
      );
    }
    return this.#lightest(from, to, limit, (link) =>
      free[link.index] < units ? Infinity : weight(link),
    );
  }

  wattsToCrossLink(index: number, bandwidth: number): number {
    const { substrate, linkUsers } = this.#ledger;
    const link = substrate.links[index];
    return (linkUsers[index] > 0 ? 0 : link.power) + wattsToCarry(link, bandwidth, link.bandwidth);
  }

  wattsToCrossHost(host: Host): number {
    const { nodes, power } = this.#ledger.substrate;
    if (this.#ledger.hostUsers[host] > 0 || !power.transitNodesOn) return 0;
    return Math.max(0, nodes[host].idle - nodes[host].off);
  }

  /** What a routing charges for each link, or nothing if it counts hops. */
  weightOf(routing: Routing, bandwidth: number): Weight | undefined {
    if (routing === 'least-power') return (link) => this.#wattsToCross(link, bandwidth);
    if (routing === 'least-delay') return ({ delay }) => delay;
    return (routing as { weight?: Weight } | undefined)?.weight;
  }

  /** By link. There is none to be had at a host that the path may not switch on. */
  freeUnits(isBarred?: (host: Host) => boolean): Float64Array {
    const { substrate, bandwidth } = this.#ledger;
    if (!isBarred || !substrate.power.transitNodesOn) return bandwidth.freeUnits;
    const { first, link } = substrate.adjacency;
    const free = bandwidth.freeUnits.slice();
    for (let host = 0; host < substrate.nodes.length; host++)
      if (isBarred(host))
        for (let arc = first[host]; arc < first[host + 1]; arc++) free[link[arc]] = -1;
    return free;
  }

  get #byDelay(): DelaySearch {
    return (this.#delay ??= new DelaySearch(this.#ledger.substrate));
  }

  /**
   * If the lightest path is too slow, it starts from the quickest and trades delay for weight at a rate
   * that it refines (Lagrangian relaxation). That may miss the best path, but never that there is one.
   */
  #lightest(from: Host, to: Host, limit: number, weight: Weight): Path | undefined {
    const { substrate } = this.#ledger;
    const search = (this.#weighted ??= new WeightedSearch(substrate));
    let light: Path | undefined = search.find(from, to, weight);
    if (!light || limit === Infinity || substrate.delayOf(light) <= limit) return light;

    const weights = substrate.links.map(weight);
    const open = Float64Array.from(weights, (each) => (each === Infinity ? 0 : 1));
    const weightOf = (path: Path): number =>
      sum(
        path.slice(1).map((host, hop) => weights[substrate.adjacency.linkBetween(path[hop], host)]),
      );
    let quick: Path | undefined = this.#byDelay.find(from, to, open, 1, limit, 'delay');
    for (let trade = 0; quick && trade < MAX_TRADES; trade++) {
      const rate =
        (weightOf(quick) - weightOf(light)) / (substrate.delayOf(light) - substrate.delayOf(quick));
      if (!(rate > 0 && rate < Infinity)) break;
      const next = search.find(
        from,
        to,
        ({ index, delay }) => weights[index] + rate * delay,
      ) as Path;
      if (substrate.delayOf(next) > limit) {
        if (substrate.delayOf(next) >= substrate.delayOf(light)) break;
        light = next;
      } else if (weightOf(next) < weightOf(quick)) quick = next;
      else break;
    }
    return quick;
  }

  /** A host's watts are split between the link in and the link out, so direction does not matter. */
  #wattsToCross({ index, source, target }: SubstrateLink, bandwidth: number): number {
    const ends = this.wattsToCrossHost(source) + this.wattsToCrossHost(target);
    return HOP_PRICE + this.wattsToCrossLink(index, bandwidth) + ends / 2;
  }
}
