import type { Adjacency, Host } from '@vnesim/model';

/** The hops from a host to every other, over links with `free[link] >= demand`. Infinity if cut off. */
export function countHops(
  { first, neighbour, link }: Adjacency,
  from: Host,
  free: Float64Array,
  demand: number,
): number[] {
  const size = first.length - 1;
  const hops = Array<number>(size).fill(Infinity);
  hops[from] = 0;
  let frontier = [from];
  for (let level = 0; frontier.length > 0; level++) {
    const reached: Host[] = [];
    if (8 * frontier.length < size) {
      for (const host of frontier) {
        for (let arc = first[host], last = first[host + 1]; arc < last; arc++) {
          const next = neighbour[arc];
          if (hops[next] !== Infinity || free[link[arc]] < demand) continue;
          hops[next] = level + 1;
          reached.push(next);
        }
      }
    } else {
      // A wide frontier is quicker to find from the hosts that are left, as each needs only one way in.
      for (let host = 0; host < size; host++) {
        if (hops[host] !== Infinity) continue;
        for (let arc = first[host], last = first[host + 1]; arc < last; arc++) {
          if (hops[neighbour[arc]] !== level || free[link[arc]] < demand) continue;
          hops[host] = level + 1;
          reached.push(host);
          break;
        }
      }
    }
    frontier = reached;
  }
  return hops;
}
