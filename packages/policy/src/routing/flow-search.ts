import type { Host, Path, Substrate } from '@vnesim/model';

/** A path with its part of a flow. */
export interface Strand {
  path: Path;
  amount: number;
}

/**
 * The flow of least cost between two hosts, by successive shortest paths. A later path may undo part
 * of an earlier one, so no first choice is a trap. With room for 1 on each link and an amount of 2,
 * it is Suurballe's pair of disjoint paths.
 */
export class FlowSearch {
  readonly #substrate: Substrate;
  /** By link, from its source to its target. */
  readonly #flow: Float64Array;
  readonly #sources: Int32Array;
  readonly #distance: Float64Array;
  readonly #cameBy: Int32Array;
  readonly #cameFrom: Int32Array;
  /** A ring, in which no host stands twice. */
  readonly #queue: Int32Array;
  readonly #isQueued: Uint8Array;

  constructor(substrate: Substrate) {
    const { nodes, links } = substrate;
    this.#substrate = substrate;
    this.#flow = new Float64Array(links.length);
    this.#sources = Int32Array.from(links, ({ source }) => source);
    this.#distance = new Float64Array(nodes.length);
    this.#cameBy = new Int32Array(nodes.length);
    this.#cameFrom = new Int32Array(nodes.length);
    this.#queue = new Int32Array(nodes.length + 1);
    this.#isQueued = new Uint8Array(nodes.length);
  }

  /**
   * Undefined if no flow can carry that much.
   * @param room and `costs` are by link. They and the amount are whole numbers, and no cost is 0
   */
  find(
    from: Host,
    to: Host,
    amount: number,
    room: Float64Array,
    costs: Float64Array,
  ): Strand[] | undefined {
    const flow = this.#flow.fill(0);
    for (let left = amount; left > 0;) {
      if (!this.#reach(from, to, room, costs)) return undefined;
      let added = left;
      for (let host = to; host !== from; host = this.#cameFrom[host]) {
        const out = this.#out(this.#cameFrom[host], this.#cameBy[host]);
        added = Math.min(added, out < 0 ? -out : room[this.#cameBy[host]] - out);
      }
      for (let host = to; host !== from; host = this.#cameFrom[host])
        flow[this.#cameBy[host]] += this.#sources[this.#cameBy[host]] === host ? -added : added;
      left -= added;
    }
    const strands: Strand[] = [];
    for (let left = amount; left > 0; left -= strands[strands.length - 1].amount)
      strands.push(this.#takeStrand(from, to));
    return strands;
  }

  /** The flow that leaves a host by a link. */
  #out(host: Host, link: number): number {
    return this.#sources[link] === host ? this.#flow[link] : -this.#flow[link];
  }

  /** Bellman and Ford's method with a queue, since undoing flow has a negative cost. */
  #reach(from: Host, to: Host, room: Float64Array, costs: Float64Array): boolean {
    const { first, neighbour, link: linkOf } = this.#substrate.adjacency;
    const [distance, queue, isQueued] = [
      this.#distance.fill(Infinity),
      this.#queue,
      this.#isQueued,
    ];
    distance[from] = 0;
    queue[0] = from;
    for (let head = 0, tail = 1; head !== tail; head = (head + 1) % queue.length) {
      const host = queue[head];
      isQueued[host] = 0;
      if (host === to) continue;
      for (let arc = first[host], last = first[host + 1]; arc < last; arc++) {
        const link = linkOf[arc];
        const out = this.#out(host, link);
        if (out >= 0 && out >= room[link]) continue;
        const next = neighbour[arc];
        const total = distance[host] + (out < 0 ? -costs[link] : costs[link]);
        if (total >= distance[next]) continue;
        distance[next] = total;
        this.#cameBy[next] = link;
        this.#cameFrom[next] = host;
        if (isQueued[next]) continue;
        isQueued[next] = 1;
        queue[tail] = next;
        tail = (tail + 1) % queue.length;
      }
    }
    return distance[to] < Infinity;
  }

  /** Follows the widest flow out of each host. A flow of least cost has no cycle, so that is a path. */
  #takeStrand(from: Host, to: Host): Strand {
    const { first, neighbour, link } = this.#substrate.adjacency;
    const [path, links] = [[from], [] as number[]];
    let amount = Infinity;
    for (let host = from; host !== to; path.push(host)) {
      let widest = first[host];
      for (let arc = widest + 1; arc < first[host + 1]; arc++)
        if (this.#out(host, link[arc]) > this.#out(host, link[widest])) widest = arc;
      amount = Math.min(amount, this.#out(host, link[widest]));
      links.push(link[widest]);
      host = neighbour[widest];
    }
    for (const each of links) this.#flow[each] -= Math.sign(this.#flow[each]) * amount;
    return { path, amount };
  }
}
