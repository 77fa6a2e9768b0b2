import type { Request, VirtualLink } from './request.js';
import type { Host, Substrate } from './substrate.js';
import { DELAY_SLACK } from './terms.js';
import { groupBy } from './values.js';

/**
 * The hosts along a route, from one end to the other. Two nodes that share a host are joined by a
 * path of that host alone.
 */
export type Path = readonly Host[];

/** One of the paths of a link that is split, or has a standby. */
export interface Flow {
  /** The link's position in `request.links`. */
  readonly link: number;
  /** The hosts along it. */
  readonly path: Path;
  /** Its share of the link's bandwidth. Both paths of a protected link take all of it. */
  readonly bandwidth: number;
  /** Marks a protected link's second path. */
  readonly standby?: boolean;
}

/** Where a request is: a host for each of its nodes, and a path for each of its links. */
export interface Embedding {
  /** The host of each node, in the order of `request.nodes`. */
  readonly hosts: readonly Host[];
  /** The path of each link, in the order of `request.links`, from its source's host to its target's.
   * Of a link with several, it is the first or the widest. */
  readonly paths: readonly Path[];
  /** Every path of each link that has more than one, in the order of the links. It is absent if none has. */
  readonly flows?: readonly Flow[];
}

/** A live request, which is one that was accepted and has not yet left, and where it is. */
export interface Lease extends Embedding {
  /** The request that holds these hosts and paths. */
  readonly request: Request;
  /** The time at which the last host that it needs is on. Its lifetime runs from then. */
  readonly start: number;
  /** The time at which it leaves, which is its start plus its lifetime. */
  readonly departure: number;
  /** The share of its CPU that each node really uses. It is absent while all use all of it. */
  readonly usage?: readonly number[];
  /** While a move takes time: the old place, with the demands that it holds there, and when that is free. */
  readonly move?: Embedding & { readonly request: Request; readonly until: number };
}

/** An embedding under way, in which a host may still be -1 and a path missing. */
export interface PartialEmbedding {
  readonly hosts: readonly Host[];
  readonly paths: readonly (Path | undefined)[];
  readonly flows?: readonly Flow[];
}

export function flowsByLink({ flows = [] }: PartialEmbedding): Map<number, Flow[]> {
  return groupBy(flows, ({ link }) => link);
}

/** The delay of each link, which is that of its slowest path. */
export function delaysOf({ paths, flows = [] }: PartialEmbedding, substrate: Substrate): number[] {
  const delays = paths.map((path) => (path ? substrate.delayOf(path) : 0));
  for (const { link, path } of flows)
    delays[link] = Math.max(delays[link], substrate.delayOf(path));
  return delays;
}

/** Each path that an embedding holds, with the bandwidth that it takes on every hop. */
export function forEachPath(
  { links }: Request,
  { paths, flows }: PartialEmbedding,
  visit: (path: Path, bandwidth: number) => void,
): void {
  for (let i = 0, at = 0; i < links.length; i++) {
    const path = paths[i];
    if (flows?.[at]?.link === i)
      for (; flows[at]?.link === i; at++) visit(flows[at].path, flows[at].bandwidth);
    else if (path && path.length > 1) visit(path, links[i].bandwidth);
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
  embedding: PartialEmbedding,
  substrate: Substrate,
): { link?: VirtualLink; delay: number } | undefined {
  if (!substrate.terms.delay) return undefined;
  // Twice what routing allows itself, so that no order of adding can tell them apart.
  const slack = 1 + 2 * DELAY_SLACK;
  const delays = delaysOf(embedding, substrate);
  let total = 0;
  for (const link of request.links) {
    const delay = delays[link.index];
    if (delay > link.maxDelay * slack) return { link, delay };
    total += delay;
  }
  return total > request.maxDelay * slack ? { delay: total } : undefined;
}
