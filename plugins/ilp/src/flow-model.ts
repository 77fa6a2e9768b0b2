import type { Draft, Host, SubstrateLink, VirtualLink, VirtualNode } from '@vnesim/policy';
import { minus, type Program, sum, type Term, type Variable } from './program.js';

/** Whether a virtual node is on a host. */
export interface Placement {
  readonly node: VirtualNode;
  readonly host: Host;
  readonly variable: Variable;
}

/** Whether a virtual link's path crosses a substrate link, in one direction. */
export interface Hop {
  readonly link: VirtualLink;
  readonly over: number;
  readonly from: Host;
  readonly to: Host;
  readonly variable: Variable;
}

export interface Settings {
  readonly program: Program;
  /** Whether the request is embedded at all. Without this, it must be. */
  readonly accepted?: Variable;
  readonly colocation: boolean;
  readonly costOfPlacement: (node: VirtualNode, host: Host) => number;
  readonly costOfHop: (link: VirtualLink, over: SubstrateLink) => number;
}

export const variablesOf = (choices: readonly (Placement | Hop)[]): Variable[] =>
  choices.map(({ variable }) => variable);

/** The items of each key, for keys from 0 up to `size`. */
export function groupBy<Item>(
  items: readonly Item[],
  size: number,
  keyOf: (item: Item) => number,
): Item[][] {
  const groups = Array.from({ length: size }, (): Item[] => []);
  for (const item of items) groups[keyOf(item)].push(item);
  return groups;
}

/**
 * The embeddings of one request as a program: each node has a host, each link is a unit of flow
 * between its hosts, nothing is overfull and no delay is over its limit. A choice that cannot fit by itself has no variable.
 */
export class FlowModel {
  readonly program: Program;
  /** By virtual node. */
  readonly placements: readonly Placement[][];
  /** By virtual link. */
  readonly hops: readonly Hop[][];
  /** The same placements by host. */
  readonly guests: readonly Placement[][];
  /** The same hops by substrate link. */
  readonly crossings: readonly Hop[][];
  /** The variables of the placements, by virtual node and host. */
  readonly #variableAt: readonly Map<Host, Variable>[];
  readonly draft: Draft;
  readonly #settings: Settings;

  /** @param draft an empty draft */
  constructor(draft: Draft, settings: Settings) {
    const { request, substrate } = draft;
    this.draft = draft;
    this.#settings = settings;
    this.program = settings.program;
    this.placements = request.nodes.map((node) => this.#addPlacements(node));
    this.#variableAt = this.placements.map(
      (choices) => new Map(choices.map(({ host, variable }) => [host, variable])),
    );
    this.hops = request.links.map((link) => this.#addHops(link));
    this.guests = groupBy(this.placements.flat(), substrate.nodes.length, ({ host }) => host);
    this.crossings = groupBy(this.hops.flat(), substrate.links.length, ({ over }) => over);

    const accepted = settings.accepted === undefined ? [] : [settings.accepted];
    for (const choices of this.placements)
      this.program.exactly([...sum(variablesOf(choices)), ...minus(accepted)], 1 - accepted.length);
    for (const link of request.links) this.#conserveFlow(link);
    for (const host of substrate.hosts) this.program.atMost(this.loadOfHost(host), 1);
    for (const { index } of substrate.links) this.program.atMost(this.loadOfLink(index), 1);
    if (settings.colocation) this.#limitOtherResources();
    this.#limitDelay();
  }

  /** The share of a host that the request takes: of its free CPU, or all if guests may not share. */
  loadOfHost(host: Host): Term[] {
    return this.#settings.colocation
      ? this.shareOf('cpu', host)
      : sum(variablesOf(this.guests[host]));
  }

  /** The share that the request takes of what a host has free of a resource. */
  shareOf(resource: string, host: Host): Term[] {
    const free = this.draft.free(host, resource);
    const index = this.draft.substrate.resources.indexOf(resource);
    if (free === 0) return [];
    return this.guests[host].map(({ node, variable }) => [
      (node.demands[index] ?? node.cpu) / free,
      variable,
    ]);
  }

  /** In shares of what is free, so that the solver's tolerances mean the same in any unit. */
  loadOfLink(index: number): Term[] {
    const free = this.draft.freeBandwidth(index);
    if (free === 0) return [];
    return this.crossings[index].map(({ link, variable }) => [link.bandwidth / free, variable]);
  }

  /** The variable that puts a node on a host, in a list that is empty if it cannot go there. */
  placing(node: VirtualNode, host: Host): Variable[] {
    const variable = this.#variableAt[node.index].get(host);
    return variable === undefined ? [] : [variable];
  }

  /** For each host, the variables of a link's hops from it or to it. */
  hopsAt(link: VirtualLink, end: 'from' | 'to'): Variable[][] {
    return groupBy(this.hops[link.index], this.guests.length, (hop) => hop[end]).map(variablesOf);
  }

  /**
   * Makes each link's flow leave the host where it starts, as any embedding on distinct hosts does.
   * Without this, a fractional solution puts a little of both ends on each host and sends no flow.
   */
  keepEndsApart(): void {
    for (const link of this.draft.request.links) {
      this.hopsAt(link, 'from').forEach((leaving, host) => {
        this.program.atMost([...sum(this.placing(link.source, host)), ...minus(leaving)], 0);
      });
    }
  }

  /** Without co-location a host has one guest, which was found to fit. */
  #limitOtherResources(): void {
    const { resources, hosts } = this.draft.substrate;
    for (const resource of resources)
      for (const host of hosts)
        if (this.draft.free(host, resource) > 0)
          this.program.atMost(this.shareOf(resource, host), 1);
  }

  #limitDelay(): void {
    const { request, substrate } = this.draft;
    const limit = (hops: readonly Hop[], maxDelay: number): void => {
      // With a limit of 0, only links with no delay have variables.
      if (maxDelay === Infinity || maxDelay === 0) return;
      this.program.atMost(
        hops.map(({ over, variable }) => [substrate.links[over].delay / maxDelay, variable]),
        1,
      );
    };
    for (const link of request.links) limit(this.hops[link.index], link.maxDelay);
    limit(this.hops.flat(), request.maxDelay);
  }

  #addPlacements(node: VirtualNode): Placement[] {
    return this.draft.hostsFor(node).map((host) => {
      const variable = this.program.variable(this.#settings.costOfPlacement(node, host));
      return { node, host, variable };
    });
  }

  #addHops(link: VirtualLink): Hop[] {
    return this.draft.substrate.links.flatMap((over) => {
      // Asking for a path compares amounts exactly as the books do. A share of a split link needs only some room.
      const path = this.draft.findPath(
        over.source,
        over.target,
        link.splittable
          ? Math.min(link.bandwidth, this.draft.freeBandwidth(over.index) || Infinity)
          : link.bandwidth,
        'fewest-hops',
        this.draft.delayLeft(link),
      );
      if (path?.length !== 2) return [];
      const cost = this.#settings.costOfHop(link, over);
      const hop = (from: Host, to: Host): Hop => {
        return { link, over: over.index, from, to, variable: this.program.variable(cost) };
      };
      return [hop(over.source, over.target), hop(over.target, over.source)];
    });
  }

  #conserveFlow(link: VirtualLink): void {
    const leaving = this.hopsAt(link, 'from');
    const entering = this.hopsAt(link, 'to');
    for (const host of this.draft.substrate.hosts) {
      const starts = this.placing(link.source, host);
      const ends = this.placing(link.target, host);
      this.program.exactly(
        [...sum([...starts, ...entering[host]]), ...minus([...ends, ...leaving[host]])],
        0,
      );
    }
  }
}
