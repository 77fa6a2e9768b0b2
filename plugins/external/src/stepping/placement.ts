import {
  type Decision,
  type Draft,
  type Host,
  maxBy,
  type Path,
  type Routing,
  type VirtualLink,
  type VirtualNode,
} from '@vnesim/policy';
import type { StepSettings } from './settings.js';

/** A link from the node in hand to one that is placed. */
export interface Tie {
  readonly link: VirtualLink;
  readonly host: Host;
  /** From that host to every other, over the links that could carry it. */
  readonly hops: readonly number[];
  readonly delays: readonly number[] | undefined;
}

/** Leaves a limit that is met only to within rounding for the routing to judge. */
const LENIENCE = 1 + 1e-9;

/** One request, placed a node at a time. An action is a host, or the number of hosts to reject. */
export class Placement {
  /** The node in hand. */
  node!: VirtualNode;
  ties: readonly Tie[] = [];
  /** The host that the last action took, as a path of one, and every path of its links. None before the first. */
  lastTaken: readonly Path[] | undefined;
  /** 1 for each action that is allowed. */
  readonly mask: Int8Array;
  readonly #settings: StepSettings;
  readonly #routing: Routing;
  readonly #hasDelay: boolean;

  /** @param mask where to keep the mask, with a place for each action */
  constructor(
    readonly draft: Draft,
    settings: StepSettings,
    hasDelay: boolean,
    mask: Int8Array,
  ) {
    const { routing } = settings;
    this.mask = mask;
    this.#settings = settings;
    this.#routing = typeof routing === 'number' ? { k: routing } : routing;
    this.#hasDelay = hasDelay;
    this.#takeUp(draft.unplaced());
  }

  /** Returns the decision on the request, if this action settles it. */
  take(action: number): Decision | undefined {
    const { draft, node, mask } = this;
    if (mask.indexOf(1) === mask.length - 1)
      return draft.reject(draft.firstHostFor(node) === undefined ? 'no-host' : 'no-path');
    if (action === mask.length - 1) return draft.reject('declined');
    if (mask[action] === 0) return draft.reject('masked');
    if (!this.#put(action)) return draft.reject('no-path');
    const left = draft.unplaced();
    if (left.length === 0) return draft.accept();
    const taken: Path[] = [[action]];
    for (const { link } of this.ties) for (const { path } of draft.flowsOf(link)) taken.push(path);
    this.lastTaken = taken;
    this.#takeUp(left);
    return undefined;
  }

  #put(host: Host): boolean {
    this.draft.place(this.node, host);
    return this.draft.routeToPlaced(this.node, this.#routing);
  }

  #takeUp(left: readonly VirtualNode[]): void {
    const { draft, mask } = this;
    const node = (this.node = this.#settings.order === 'listed' ? left[0] : this.#mostTied(left));
    const ties: Tie[] = [];
    for (const link of draft.request.linksOf(node)) {
      const host = this.#farHost(link, node);
      if (host === undefined) continue;
      const hops = draft.hopsFrom(host, link.bandwidth);
      if (link.splittable) this.#addSplitHops(hops, host, link.bandwidth);
      const least = link.splittable ? 0 : link.bandwidth;
      const delays = this.#hasDelay ? draft.delaysFrom(host, least) : undefined;
      ties.push({ link, host, hops, delays });
    }
    this.ties = ties;

    mask.fill(0)[mask.length - 1] = 1;
    for (const host of draft.hostsFor(node)) mask[host] = 1;
    // Each link must have a way there, were it the only one.
    for (const { hops } of ties)
      for (let host = 0; host < hops.length; host++) if (hops[host] === Infinity) mask[host] = 0;
    if (this.#hasDelay) {
      const delayLeft = draft.request.maxDelay * LENIENCE - draft.delay;
      this.#narrow((host) => this.#leastDelayTo(host) <= delayLeft);
    }
    if (this.#settings.mask === 'exact') this.#narrow((host) => this.#fits(host));
  }

  /** Where no one path has the bandwidth, several may, if both ends have that much around them. */
  #addSplitHops(hops: number[], from: Host, bandwidth: number): void {
    const hasRoom = (host: Host): boolean =>
      this.draft.freeBandwidthAround(host) * LENIENCE >= bandwidth;
    if (!hops.includes(Infinity) || !hasRoom(from)) return;
    this.draft.hopsFrom(from).forEach((fewest, host) => {
      if (hops[host] === Infinity && hasRoom(host)) hops[host] = fewest;
    });
  }

  #narrow(allows: (host: Host) => boolean): void {
    const { mask } = this;
    for (let host = 0; host < mask.length - 1; host++)
      if (mask[host] && !allows(host)) mask[host] = 0;
  }

  /** That of all the ties together, or NaN if one would be over its own limit. */
  #leastDelayTo(host: Host): number {
    let sum = 0;
    for (const { link, delays = [] } of this.ties)
      sum += delays[host] > link.maxDelay * LENIENCE ? NaN : delays[host];
    return sum;
  }

  #fits(host: Host): boolean {
    const mark = this.draft.mark();
    const fits = this.#put(host);
    this.draft.undo(mark);
    return fits;
  }

  #mostTied(left: readonly VirtualNode[]): VirtualNode {
    const { request } = this.draft;
    const pinned = left.find(({ allowedHosts }) => allowedHosts?.length === 1);
    const isFirst = left.length === request.nodes.length;
    const pull = (node: VirtualNode): number =>
      request
        .linksOf(node)
        .filter((link) => isFirst || this.#farHost(link, node) !== undefined)
        .reduce((sum, { bandwidth }) => sum + bandwidth, 0);
    return pinned ?? (maxBy(left, pull) as VirtualNode);
  }

  #farHost({ source, target }: VirtualLink, node: VirtualNode): Host | undefined {
    return this.draft.hostOf(source === node ? target : source);
  }
}
