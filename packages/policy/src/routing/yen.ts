import type { Adjacency, Host, Path } from '@vnesim/model';
import type { HopSearch } from './hop-search.js';

/** The known paths that begin alike, by the host that they go to next. */
type Branches = Map<Host, Branches>;

/** Yen's algorithm for the shortest loop-free paths, in the order that NetworkX gives them. */
export class Yen {
  readonly #adjacency: Adjacency;
  readonly #search: HopSearch;
  /** 1 for each link that a search may use, and 0 for each that is forbidden. */
  readonly #open: Float64Array;

  constructor(adjacency: Adjacency, search: HopSearch) {
    this.#adjacency = adjacency;
    this.#search = search;
    this.#open = new Float64Array(adjacency.link.length / 2).fill(1);
  }

  /** The k shortest, or as many as there are. */
  paths(from: Host, to: Host, k: number): Path[] {
    const shortest = this.#search.any(from, to, this.#open, 1);
    if (!shortest || k === 1) return shortest ? [shortest] : [];
    const paths: Path[] = [shortest];
    const known: Branches = new Map();
    const seen = new Set<string>();
    /** By length, the candidates in the order that they were found, and how many have been taken. */
    const queues: ({ paths: Path[]; taken: number } | undefined)[] = [];
    while (paths.length < k) {
      for (const detour of this.#detours(paths[paths.length - 1], known)) {
        const key = detour.join();
        if (seen.has(key)) continue;
        seen.add(key);
        (queues[detour.length] ??= { paths: [], taken: 0 }).paths.push(detour);
      }
      const queue = queues.find((each) => each && each.taken < each.paths.length);
      if (!queue) break;
      paths.push(queue.paths[queue.taken++]);
    }
    return paths;
  }

  /** Adds a path to those known. For each of its hosts, finds the shortest new way that leaves it there. */
  #detours(newest: Path, known: Branches): Path[] {
    const adjacency = this.#adjacency;
    const forbidden: number[] = [];
    const forbid = (link: number): void => {
      this.#open[link] = 0;
      forbidden.push(link);
    };

    const detours: Path[] = [];
    for (let at = 0, alike = known; at + 1 < newest.length; at++) {
      const host = newest[at];
      const onward: Branches = alike.get(newest[at + 1]) ?? new Map();
      alike.set(newest[at + 1], onward);
      for (const next of alike.keys()) forbid(adjacency.linkBetween(host, next));
      alike = onward;
      const rest = this.#search.any(host, newest[newest.length - 1], this.#open, 1);
      if (rest) detours.push(newest.slice(0, at).concat(rest));
      for (let arc = adjacency.first[host]; arc < adjacency.first[host + 1]; arc++) {
        forbid(adjacency.link[arc]);
      }
    }
    for (const link of forbidden) this.#open[link] = 1;
    return detours;
  }
}
