import type { Request, VirtualLink } from './request.js';
import type { Host, Substrate } from './substrate.js';
import { DELAY_SLACK } from './terms.js';

/**
 * The hosts along a route, from one end to the other. Two nodes that share a host are joined by a
 * path of that host alone.
 */
export type Path = readonly Host[];

/** Where a request is: a host for each of its nodes, and a path for each of its links. */
export interface Embedding {
  /** The host of each node, in the order of `request.nodes`. */
  readonly hosts: readonly Host[];
  /** The path of each link, in the order of `request.links`, from its source's host to its target's. */
  readonly paths: readonly Path[];
}

/** A live request, which is one that was accepted and has not yet left, and where it is. */
export interface Lease extends Embedding {
  /** The request that holds these hosts and paths. */
  readonly request: Request;
  /** The time at which the last host that it needs is on. Its lifetime runs from then. */
  readonly start: number;
  /** The time at which it leaves, which is its start plus its lifetime. */
  readonly departure: number;
}

/** An embedding under way, in which a host may still be -1 and a path missing. */
export interface PartialEmbedding {
  readonly hosts: readonly Host[];
  readonly paths: readonly (Path | undefined)[];
}

/** Each path that an embedding holds, with the bandwidth that it takes on every hop. */
export function forEachPath(
  { links }: Request,
  { paths }: PartialEmbedding,
  visit: (path: Path, bandwidth: number) => void,
): void {
  for (let i = 0; i < links.length; i++) {
    const path = paths[i];
    if (path && path.length > 1) visit(path, links[i].bandwidth);
  }
}

/** What its nodes earn, plus each path's bandwidth times its hops. */
export function costOf(request: Request, embedding: PartialEmbedding): number {
  const { bandwidthWeight } = request;
  let cost = request.nodeRevenue;
  forEachPath(request, embedding, (path, bandwidth) => {
    cost += bandwidthWeight * bandwidth * (path.length - 1);
  });
  return cost;
}

/** The first limit that an embedding's delay is over: a link's own or, with no `link`, the request's. */
export function overLimit(
  request: Request,
  { paths }: PartialEmbedding,
  substrate: Substrate,
): { link?: VirtualLink; delay: number } | undefined {
  if (!substrate.terms.delay) return undefined;
  // Twice what routing allows itself, so that no order of adding can tell them apart.
  const slack = 1 + 2 * DELAY_SLACK;
  let total = 0;
  for (const link of request.links) {
    const path = paths[link.index];
    const delay = path ? substrate.delayOf(path) : 0;
    if (delay > link.maxDelay * slack) return { link, delay };
    total += delay;
  }
  return total > request.maxDelay * slack ? { delay: total } : undefined;
}
