import type { Flow, Host, Path } from '@vnesim/policy';
import { Front, Trip } from './front.js';
import type { Network } from './network.js';

/** The links along a path, or undefined for no path. Those of any standby follow its `firstHops`. */
export type Route = (readonly number[] & { firstHops?: number }) | undefined;

/** A search that has visited this many hosts settles for few hops, or it could visit every host that is on. */
const MOST_VISITS = 150;
/** A price this many times the scale outweighs all others. */
const OVERRIDING = 1e6;

/** Finds the cheapest route that has the bandwidth free and keeps within a limit on delay. */
export class Router {
  /** How many hosts its searches have gone on from. */
  work = 0;
  /** The price of a unit of delay, which saves some for a request's other links. */
  delayPrice = 0;
  readonly #trip = new Trip();
  readonly #out = new Front(this.network);
  readonly #back = new Front(this.network);

  constructor(
    readonly network: Network,
    readonly k: number,
  ) {}

  /** It need not find a route that costs more than `limit`. */
  find(from: Host, to: Host, bandwidth: number, maxDelay: number, limit: number): Route {
    if (from === to) return [];
    const { adjacency, free, delay, rate, linkTolls, lowestRate, prices } = this.network;
    const link = adjacency.linkBetween(from, to);
    const twoHops = 2 * bandwidth * lowestRate;
    if (link >= 0 && free[link] >= bandwidth && delay[link] <= maxDelay) {
      if (bandwidth * rate[link] + linkTolls.due[link] <= twoHops) return [link];
    } else if (limit < twoHops) return undefined;

    const trip = this.#aim(bandwidth, maxDelay);
    let route = this.#meet(from, to, this.delayPrice > 0 ? Infinity : limit, MOST_VISITS);
    if (!route && trip.wasLate && maxDelay > 0) {
      trip.perDelay = (OVERRIDING * prices.scale) / maxDelay;
      route = this.#meet(from, to, Infinity, Infinity);
    }
    // The list grows tenfold while none fits, so that a large k costs only what is needed.
    for (let count = 10; route && this.k > 0; count *= 10) {
      const paths = this.network.substrate.shortestPaths(from, to, Math.min(count, this.k));
      const path = paths.find((each) => this.#carries(this.along(each)));
      if (path || count >= this.k || paths.length < count) return path && this.along(path);
    }
    return route;
  }

  /** The cheapest route, with the cheapest that shares no link with it. */
  findPair(from: Host, to: Host, bandwidth: number, maxDelay: number, limit: number): Route {
    const first = this.find(from, to, bandwidth, maxDelay, limit);
    if (!first?.length) return first;
    const { free } = this.network;
    const had = first.map((link) => free[link]);
    for (const link of first) free[link] = -1;
    const standby = this.find(from, to, bandwidth, maxDelay, limit);
    first.forEach((link, hop) => (free[link] = had[hop]));
    return standby && pairOf(first, standby);
  }

  /** The route of a link in a draft. A split link has none. */
  routeOf([first, second]: readonly Flow[]): Route {
    if (!second) return first && this.along(first.path);
    return second.standby ? pairOf(this.along(first.path), this.along(second.path)) : undefined;
  }

  /** The ways out from a host, until they reach so many that are no switches. It holds until the next call. */
  explore(from: Host, bandwidth: number, maxDelay: number, reach: number): Front {
    const front = this.#out;
    const trip = this.#aim(bandwidth, maxDelay);
    const { isServer } = this.network;
    front.start(from);
    for (let seen = 1, servers = 1; servers < reach && front.next < Infinity; this.work++)
      for (front.advance(trip); seen < front.count; seen++)
        servers += isServer[front.reached[seen]];
    return front;
  }

  /** The route along a path, whose hosts it copies. */
  along(path: Path): number[] {
    for (const host of path) this.network.open(host);
    return path.slice(1).map((host, hop) => this.network.adjacency.linkBetween(path[hop], host));
  }

  #aim(bandwidth: number, maxDelay: number): Trip {
    const trip = this.#trip;
    trip.bandwidth = bandwidth;
    trip.maxDelay = maxDelay;
    // Even a link that costs nothing should not wander.
    trip.perHop = this.network.prices.scale / OVERRIDING;
    trip.perDelay = this.delayPrice;
    trip.wasLate = false;
    trip.total = Infinity;
    return trip;
  }

  /** Searches from both ends, until no path that is still unseen could be cheaper. */
  #meet(from: Host, to: Host, limit: number, visitsLeft: number): Route {
    const [out, back, trip] = [this.#out, this.#back, this.#trip];
    const hop = trip.bandwidth * this.network.lowestRate + trip.perHop;
    out.start(from);
    back.start(to);
    trip.total = limit;
    for (trip.meeting = -1; out.next + back.next + hop < trip.total; this.work++) {
      if (--visitsLeft < 0 && trip.meeting >= 0) break;
      if (visitsLeft === 0 && trip.meeting < 0) {
        trip.perHop = OVERRIDING * this.network.prices.scale;
        return this.#meet(from, to, Infinity, 0);
      }
      if (out.count <= back.count) out.advance(trip, back);
      else back.advance(trip, out);
    }
    if (trip.meeting < 0) return undefined;
    const route = back.trace(trip.meeting, out.trace(trip.meeting, []).reverse());
    return trip.maxDelay === Infinity || this.#carries(route) ? route : undefined;
  }

  #carries(route: readonly number[]): boolean {
    const { free, delay } = this.network;
    const isWide = route.every((link) => free[link] >= this.#trip.bandwidth);
    return isWide && route.reduce((sum, link) => sum + delay[link], 0) <= this.#trip.maxDelay;
  }
}

function pairOf(first: readonly number[], standby: readonly number[]): Route {
  return Object.assign([...first, ...standby], { firstHops: first.length });
}

/** The one or two lists of links in a route. */
export function partsOf(route: NonNullable<Route>): (readonly number[])[] {
  const { firstHops } = route;
  return firstHops ? [route.slice(0, firstHops), route.slice(firstHops)] : [route];
}
