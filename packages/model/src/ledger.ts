import { Account } from './account.js';
import { Draws } from './draws.js';
import type { Embedding, PartialEmbedding, Path } from './embedding.js';
import { hostWatts } from './power.js';
import type { Request } from './request.js';
import type { Host, Substrate } from './substrate.js';

/** 1 takes resources and -1 gives them back. */
type Sign = 1 | -1;

/**
 * An embedding as the flat lists of whole numbers that booking it comes to. It is booked and given
 * back several times, and reading a lease's frozen lists each time would be far slower.
 */
export interface Booking {
  /** For each node: its host, and its units of CPU and of each other resource. */
  nodes: number[];
  /** For each hop: its link, its units of bandwidth, and the host before it if it keeps that on, or else -1. */
  hops: number[];
}

/**
 * What is in use on a substrate, what is on, and the power drawn. Every figure is a sum of whole
 * numbers, so it depends on what is booked now and never on the history. It checks nothing: an
 * overdrawn host or link simply has a negative amount free.
 */
export class Ledger {
  readonly cpu: Account;
  readonly bandwidth: Account;
  /** One for each of the other resources of hosts. */
  readonly others: readonly Account[];
  /** For each host, how many virtual nodes and crossing paths keep it on. */
  readonly hostUsers: Int32Array;
  /** For each link, how many paths cross it. */
  readonly linkUsers: Int32Array;
  nodesOn = 0;
  linksOn = 0;
  /** Told of a host whose load changes, or that is switched on or off. */
  onHostChange?: (host: Host) => void;

  readonly draws: Draws;
  /** Hosts that are booting or stopping draw these watts, whatever is booked on them. */
  readonly #switching = new Map<Host, number>();
  readonly #linksFollowLoad: boolean;

  constructor(readonly substrate: Substrate) {
    const { nodes, links } = substrate;
    this.cpu = new Account(nodes.map((node) => node.cpu));
    this.bandwidth = new Account(links.map((link) => link.bandwidth));
    this.others = substrate.terms.resources.map(
      (_, resource) => new Account(nodes.map(({ capacities }) => capacities[resource])),
    );
    this.hostUsers = new Int32Array(nodes.length);
    this.linkUsers = new Int32Array(links.length);
    this.draws = new Draws(substrate);
    this.#linksFollowLoad = links.some(({ power, peak }) => peak !== power);
    for (const { index, off } of nodes) this.draws.setHost(index, off);
  }

  get nodePower(): number {
    return this.draws.hosts;
  }

  get linkPower(): number {
    return this.draws.links;
  }

  get power(): number {
    return this.draws.all;
  }

  /** The watts that a path would add by crossing a link. */
  wattsToCrossLink(link: number, bandwidth = 0): number {
    const { power, peak, bandwidth: capacity } = this.substrate.links[link];
    const load =
      this.#linksFollowLoad && capacity > 0 ? ((peak - power) * bandwidth) / capacity : 0;
    return (this.linkUsers[link] > 0 ? 0 : power) + load;
  }

  wattsToCrossHost(host: Host): number {
    const { nodes, power } = this.substrate;
    if (this.hostUsers[host] > 0 || !power.transitNodesOn) return 0;
    return Math.max(0, nodes[host].idle - nodes[host].off);
  }

  /** The first of the other resources that a host has too little of for these demands, or -1. */
  shortOf(host: Host, demands?: readonly number[]): number {
    const { others } = this;
    for (let i = 0; i < others.length; i++) {
      if (others[i].freeUnits[host] < others[i].unitsOf(demands?.[i] ?? 0)) return i;
    }
    return -1;
  }

  /** The first of an embedding's hosts or links that holds more than it can. */
  overdrawn({ hosts, paths }: PartialEmbedding): { host: Host } | { link: number } | undefined {
    for (let i = 0; i < hosts.length; i++) {
      const host = hosts[i];
      if (host >= 0 && (this.cpu.freeUnits[host] < 0 || this.shortOf(host) >= 0)) return { host };
    }
    for (const path of paths) {
      for (let hop = 1; path && hop < path.length; hop++) {
        const link = this.substrate.adjacency.linkBetween(path[hop - 1], path[hop]);
        if (this.bandwidth.freeUnits[link] < 0) return { link };
      }
    }
    return undefined;
  }

  book({ nodes, links }: Request, { hosts, paths }: PartialEmbedding, sign: Sign): void {
    for (let i = 0; i < nodes.length; i++) {
      if (hosts[i] >= 0) this.bookNode(hosts[i], nodes[i].cpu, sign, nodes[i].demands);
    }
    for (let i = 0; i < links.length; i++) {
      const path = paths[i];
      if (path) this.bookPath(path, links[i].bandwidth, sign);
    }
  }

  /** It holds for any ledger of the same substrate. */
  bookingOf(request: Request, { hosts, paths }: Embedding): Booking {
    const { adjacency, power } = this.substrate;
    const { others } = this;
    const [nodes, hops]: number[][] = [[], []];
    for (let i = 0; i < hosts.length; i++) {
      const { cpu, demands } = request.nodes[i];
      nodes.push(hosts[i], this.cpu.unitsOf(cpu));
      for (let other = 0; other < others.length; other++)
        nodes.push(others[other].unitsOf(demands[other]));
    }
    for (let i = 0; i < paths.length; i++) {
      const path = paths[i];
      const units = this.bandwidth.unitsOf(request.links[i].bandwidth);
      for (let hop = 1; hop < path.length; hop++) {
        const from = path[hop - 1];
        const transit = hop > 1 && power.transitNodesOn ? from : -1;
        hops.push(adjacency.linkBetween(from, path[hop]), units, transit);
      }
    }
    return { nodes, hops };
  }

  post({ nodes, hops }: Booking, sign: Sign): void {
    const { others } = this;
    for (let at = 0; at < nodes.length; at += 2 + others.length) {
      const host = nodes[at];
      for (let i = 0; i < others.length; i++) others[i].take(host, sign * nodes[at + 2 + i]);
      this.#bookCpu(host, nodes[at + 1], sign);
    }
    for (let at = 0; at < hops.length; at += 3)
      this.#bookHop(hops[at], hops[at + 1], hops[at + 2], sign);
  }

  bookNode(host: Host, cpu: number, sign: Sign, demands: readonly number[] = []): void {
    const { others } = this;
    for (let i = 0; i < others.length; i++)
      others[i].take(host, sign * others[i].unitsOf(demands[i]));
    this.#bookCpu(host, this.cpu.unitsOf(cpu), sign);
  }

  bookPath(path: Path, bandwidth: number, sign: Sign): void {
    const { adjacency, power } = this.substrate;
    const units = this.bandwidth.unitsOf(bandwidth);
    for (let hop = 1; hop < path.length; hop++) {
      const from = path[hop - 1];
      const transit = hop > 1 && power.transitNodesOn ? from : -1;
      this.#bookHop(adjacency.linkBetween(from, path[hop]), units, transit, sign);
    }
  }

  /** Counts a host as on though nothing is booked on it or, with -1, no longer. */
  keepAwake(host: Host, sign: Sign): void {
    if (this.#useHost(host, sign)) this.#meterHost(host);
  }

  /** @param watts what it draws while it boots or stops; undefined once that is over */
  setSwitching(host: Host, watts: number | undefined): void {
    if (watts === undefined) this.#switching.delete(host);
    else this.#switching.set(host, watts);
    this.#meterHost(host);
  }

  #bookCpu(host: Host, units: number, sign: Sign): void {
    this.cpu.take(host, sign * units);
    this.#useHost(host, sign);
    this.#meterHost(host);
  }

  #bookHop(link: number, units: number, transit: Host, sign: Sign): void {
    this.bandwidth.take(link, sign * units);
    const switched = switches(this.linkUsers, link, sign);
    if (switched) this.linksOn += sign;
    if (switched || this.#linksFollowLoad) this.#meterLink(link);
    if (transit >= 0) this.keepAwake(transit, sign);
  }

  #useHost(host: Host, sign: Sign): boolean {
    const switched = switches(this.hostUsers, host, sign);
    if (switched) this.nodesOn += sign;
    return switched;
  }

  #meterHost(host: Host): void {
    const node = this.substrate.nodes[host];
    const utilisation = Math.min(this.cpu.utilisationOf(host), 1);
    const settled = this.hostUsers[host] > 0 ? hostWatts(node, utilisation) : node.off;
    this.draws.setHost(
      host,
      this.#switching.size === 0 ? settled : (this.#switching.get(host) ?? settled),
    );
    this.onHostChange?.(host);
  }

  #meterLink(link: number): void {
    const { power, peak } = this.substrate.links[link];
    const load =
      peak === power ? 0 : (peak - power) * Math.min(this.bandwidth.utilisationOf(link), 1);
    this.draws.setLink(link, this.linkUsers[link] > 0 ? power + load : 0);
  }
}

/** Adds or removes a user, and tells whether that switched the item on or off. */
function switches(users: Int32Array, index: number, sign: Sign): boolean {
  users[index] += sign;
  return users[index] === (sign === 1 ? 1 : 0);
}
