import type { Adjacency, Host } from '@vnesim/model';

/** The watts that a path would add. */
interface Prices {
  wattsToCrossLink(link: number, bandwidth: number): number;
  wattsToCrossHost(host: Host): number;
}

/** The hosts reached from one end. Those from `start` up to `end` are the frontier. */
class Side {
  readonly queue: Int32Array;
  start = 0;
  end = 0;
  stamp = 0;

  constructor(size: number) {
    this.queue = new Int32Array(size);
  }
}

/**
 * Fewest-hop search between two different hosts, over links with `free[link] >= demand`. It grows
 * the smaller of two frontiers a level at a time, so it visits about the square root of the hosts
 * that a one-sided search would.
 */
export class HopSearch {
  readonly #adjacency: Adjacency;
  readonly #source: Side;
  readonly #target: Side;
  /** The stamp of the side that reached each host. New stamps save clearing it for each search. */
  readonly #reachedBy: Int32Array;
  readonly #parent: Int32Array;
  readonly #position: Int32Array;
  readonly #watts: Float64Array;

  constructor(adjacency: Adjacency) {
    const size = adjacency.first.length - 1;
    this.#adjacency = adjacency;
    this.#source = new Side(size);
    this.#target = new Side(size);
    this.#reachedBy = new Int32Array(size);
    this.#parent = new Int32Array(size);
    this.#position = new Int32Array(size);
    this.#watts = new Float64Array(size);
  }

  /** Stops where the frontiers first touch, which picks among equal paths as NetworkX does. */
  any(from: Host, to: Host, free: Float64Array, demand: number): Host[] | undefined {
    const { first, neighbour, link } = this.#adjacency;
    const reachedBy = this.#reachedBy;
    const parent = this.#parent;
    this.#begin(from, to);
    for (let side = this.#smallerSide(); side.start < side.end; side = this.#smallerSide()) {
      const { queue, stamp, start, end } = side;
      side.start = end;
      for (let i = start; i < end; i++) {
        const host = queue[i];
        for (let arc = first[host], last = first[host + 1]; arc < last; arc++) {
          const next = neighbour[arc];
          if (reachedBy[next] === stamp || free[link[arc]] < demand) continue;
          if (reachedBy[next] === (stamp ^ 1)) return this.#join(host, next);
          reachedBy[next] = stamp;
          parent[next] = host;
          queue[side.end++] = next;
        }
      }
    }
    return undefined;
  }

  /** Finishes the level where the frontiers touch, and takes the way with the fewest watts. */
  cheapest(
    from: Host,
    to: Host,
    free: Float64Array,
    demand: number,
    prices: Prices,
    bandwidth = 0,
  ): Host[] | undefined {
    const { first, neighbour, link } = this.#adjacency;
    const reachedBy = this.#reachedBy;
    const parent = this.#parent;
    const position = this.#position;
    const watts = this.#watts;
    this.#begin(from, to);
    let least = Infinity;
    let near = -1;
    let far = -1;
    for (let side = this.#smallerSide(); side.start < side.end; side = this.#smallerSide()) {
      const { queue, stamp, start, end } = side;
      side.start = end;
      for (let i = start; i < end; i++) {
        const host = queue[i];
        for (let arc = first[host], last = first[host + 1]; arc < last; arc++) {
          const next = neighbour[arc];
          const touches = reachedBy[next] === (stamp ^ 1);
          if ((near >= 0 && !touches) || free[link[arc]] < demand) continue;
          const isNew = reachedBy[next] !== stamp;
          if (!isNew && position[next] < end) continue;

          const total =
            watts[host] +
            prices.wattsToCrossLink(link[arc], bandwidth) +
            (touches ? watts[next] : prices.wattsToCrossHost(next));
          if (touches) {
            if (total === 0) return this.#join(host, next);
            if (total < least) [least, near, far] = [total, host, next];
          } else if (isNew || total < watts[next]) {
            watts[next] = total;
            parent[next] = host;
            if (!isNew) continue;
            reachedBy[next] = stamp;
            position[next] = side.end;
            queue[side.end++] = next;
          }
        }
      }
      if (near >= 0) return this.#join(near, far);
    }
    return undefined;
  }

  #begin(from: Host, to: Host): void {
    if (this.#source.stamp >= 2 ** 30) {
      this.#reachedBy.fill(0);
      this.#source.stamp = 0;
    }
    // An even and an odd stamp, so that each side's is the other's with the last bit flipped.
    const stamp = this.#source.stamp + 2;
    this.#plant(this.#source, from, stamp);
    this.#plant(this.#target, to, stamp + 1);
  }

  #plant(side: Side, root: Host, stamp: number): void {
    side.stamp = stamp;
    side.start = 0;
    side.end = 1;
    side.queue[0] = root;
    this.#reachedBy[root] = stamp;
    this.#parent[root] = -1;
    this.#position[root] = 0;
    this.#watts[root] = 0;
  }

  #smallerSide(): Side {
    const source = this.#source;
    const target = this.#target;
    return source.end - source.start <= target.end - target.start ? source : target;
  }

  /** The path through two adjacent hosts, one from each side. */
  #join(a: Host, b: Host): Host[] {
    const parent = this.#parent;
    const forwards = this.#reachedBy[a] === this.#source.stamp;
    const path: Host[] = [];
    for (let host = forwards ? a : b; host >= 0; host = parent[host]) path.push(host);
    path.reverse();
    for (let host = forwards ? b : a; host >= 0; host = parent[host]) path.push(host);
    return path;
  }
}
