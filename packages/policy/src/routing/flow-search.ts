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
  /** By host, its link to where the flow ends, or -1. */
  readonly #lastHop: Int32Array;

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
    this.#lastHop = new Int32Array(nodes.length);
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
    const { first, neighbour, link } = this.#substrate.adjacency;
    this.#lastHop.fill(-1);
    for (let arc = first[to]; arc < first[to + 1]; arc++)
      if (room[link[arc]] > 0) this.#lastHop[neighbour[arc]] = link[arc];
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

  /**
   * Bellman and Ford's method with a queue, since undoing flow has a negative cost. Adding flow brings
   * no host nearer to the end, so the way on costs at least 1 from its neighbours, and 2 from the rest.
   */
  #reach(from: Host, to: Host, room: Float64Array, costs: Float64Array): boolean {
    const { first, neighbour, link: linkOf } = this.#substrate.adjacency;
    const distance = this.#distance.fill(Infinity);
    const [queue, isQueued, lastHop] = [this.#queue, this.#isQueued, this.#lastHop];
    distance[from] = 0;
    queue[0] = from;
    for (let head = 0, tail = 1; head !== tail; head = (head + 1) % queue.length) {
      const host = queue[head];
      const least = distance[host] + (lastHop[host] < 0 ? 2 : 1);
      isQueued[host] = 0;
      for (let arc = first[host]; arc < first[host + 1] && least < distance[to]; arc++) {
        const next = neighbour[arc];
        if (!this.#shortens(host, linkOf[arc], next, room, costs) || next === to) continue;
        if (lastHop[next] >= 0) this.#shortens(next, lastHop[next], to, room, costs);
        if (isQueued[next]) continue;
        isQueued[next] = 1;
        queue[tail] = next;
        tail = (tail + 1) % queue.length;
      }
    }
    return distance[to] < Infinity;
  }

  /** Takes a hop, if it has room and is the best way so far to where it leads. */
  #shortens(
    host: Host,
    link: number,
    next: Host,
    room: Float64Array,
    costs: Float64Array,
  ): boolean {
    const out = this.#out(host, link);
    if (out >= 0 && out >= room[link]) return false;
    const total = this.#distance[host] + (out < 0 ? -costs[link] : costs[link]);
    if (total >= this.#distance[next]) return false;
    this.#distance[next] = total;
    this.#cameBy[next] = link;
    this.#cameFrom[next] = host;
    return true;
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
