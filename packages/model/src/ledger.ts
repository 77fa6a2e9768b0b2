import { Account } from './account.js';
import { forEachPath, type Lease, type PartialEmbedding, type Path } from './embedding.js';
import { leftBehind } from './moves.js';
import type { Request } from './request.js';
import type { Host, Substrate } from './substrate.js';

/** 1 takes resources and -1 gives them back. */
type Sign = 1 | -1;

/**
 * What an embedding holds, as flat lists of whole numbers. It holds for any ledger of the same
 * substrate, and is far quicker to read than a lease's frozen lists.
 */
export interface Booking {
  /** For each placed node: its host, and its units of CPU, and its units in each of the further accounts. */
  nodes: number[];
  /** For each hop: its link, its units of bandwidth, and the host before it if it keeps that on, or else -1. */
  hops: number[];
}

/** Is told when the load of a host or a link has changed, or whether it is on. */
interface Listener {
  hostChanged(host: Host): void;
  linkChanged?(link: number): void;
}

/**
 * What is in use on a substrate, and what is on. Every figure is a sum of whole numbers, so it
 * depends on what is booked now and never on the history. It checks nothing: an overdrawn host or
 * link simply has a negative amount free.
 */
export class Ledger {
  /** What may be booked of each host's CPU. */
  readonly cpu: Account;
  /** What is really used of it. That is the same account, unless the two can differ. */
  readonly use: Account;
  /** Then, the part of the use that belongs to moves that have not yet arrived. */
  readonly copies: Account | undefined;
  readonly bandwidth: Account;
  /** One for each of the other resources of hosts. */
  readonly others: readonly Account[];
  /** For each host, how many virtual nodes and crossing paths keep it on. */
  readonly hostUsers: Int32Array;
  /** For each link, how many paths cross it. */
  readonly linkUsers: Int32Array;
  readonly listeners: Listener[] = [];
  nodesOn = 0;
  linksOn = 0;
  /** For each link, how many of it and its two ends are down. It is made at the first failure. */
  #outages?: Int32Array;
  /** The other resources, and then any `use` and `copies`. */
  readonly #further: readonly Account[];
  readonly #stride: number;

  /** @param useVaries whether a node may use less than it books */
  constructor(
    readonly substrate: Substrate,
    readonly useVaries = false,
  ) {
    const { nodes, links } = substrate;
    const { overbooking, migration } = substrate.terms;
    const differs = useVaries || Boolean(overbooking ?? migration);
    const cpus = nodes.map((node) => node.cpu);
    this.cpu = new Account(cpus.map((cpu) => cpu * (overbooking ?? 1)));
    this.use = differs ? new Account(cpus, this.cpu) : this.cpu;
    this.copies = differs ? new Account(cpus, this.cpu) : undefined;
    this.bandwidth = new Account(links.map((link) => link.bandwidth));
    this.others = substrate.terms.resources.map(
      (_, resource) => new Account(nodes.map(({ capacities }) => capacities[resource])),
    );
    this.#further = this.copies ? [...this.others, this.use, this.copies] : this.others;
    this.#stride = 2 + this.#further.length;
    this.hostUsers = new Int32Array(nodes.length);
    this.linkUsers = new Int32Array(links.length);
  }

  /** The first of the other resources that a host has too little of for these demands, or -1. */
  shortOf(host: Host, demands?: readonly number[]): number {
    const { others } = this;
    for (let i = 0; i < others.length; i++) {
      if (others[i].freeUnits[host] < others[i].unitsOf(demands?.[i] ?? 0)) return i;
    }
    return -1;
  }

  /** That of a lease which is moving holds its old place too. */
  bookingOf(
    request: Request,
    embedding: PartialEmbedding & Pick<Lease, 'usage' | 'move'>,
  ): Booking {
    const { usage, move } = embedding;
    const booking: Booking = { nodes: [], hops: [] };
    this.#add(booking, request, embedding, usage, move?.hosts);
    if (move) this.#add(booking, move.request, leftBehind(move, embedding), usage);
    return booking;
  }

  /** The hosts that a booking needs to be on. One may be listed more than once. */
  hostsNeeded({ nodes, hops }: Booking): Host[] {
    const needed: Host[] = [];
    for (let at = 0; at < nodes.length; at += this.#stride) needed.push(nodes[at]);
    for (let at = 2; at < hops.length; at += 3) if (hops[at] >= 0) needed.push(hops[at]);
    return needed;
  }

  /** Visits the host of each of a booking's nodes, and the link of each of its hops. */
  forEachHeld(
    { nodes, hops }: Booking,
    onHost: (host: Host) => void,
    onLink: (link: number) => void,
  ): void {
    for (let at = 0; at < nodes.length; at += this.#stride) onHost(nodes[at]);
    for (let at = 0; at < hops.length; at += 3) onLink(hops[at]);
  }

  usesWhatIsDown(request: Request, embedding: PartialEmbedding): boolean {
    if (!this.#outages) return false;
    let found = false;
    this.forEachHeld(
      this.bookingOf(request, embedding),
      (host) => (found ||= this.cpu.isDown(host)),
      (link) => (found ||= this.bandwidth.isDown(link)),
    );
    return found;
  }

  /** The first of a booking's hosts or links that holds more than it can. */
  overdrawn({ nodes, hops }: Booking): { host: Host } | { link: number } | undefined {
    for (let at = 0; at < nodes.length; at += this.#stride) {
      const host = nodes[at];
      if (this.cpu.isOverfull(host) || this.shortOf(host) >= 0) return { host };
    }
    for (let at = 0; at < hops.length; at += 3)
      if (this.bandwidth.isOverfull(hops[at])) return { link: hops[at] };
    return undefined;
  }

  /** Whether a booking would fit, in place of one that is posted. */
  hasRoomFor(booking: Booking, instead: Booking): boolean {
    this.post(instead, -1);
    this.post(booking, 1);
    const fits = !this.overdrawn(booking);
    this.post(booking, -1);
    this.post(instead, 1);
    return fits;
  }

  post({ nodes, hops }: Booking, sign: Sign): void {
    const further = this.#further;
    for (let at = 0; at < nodes.length; at += this.#stride) {
      const host = nodes[at];
      for (let i = 0; i < further.length; i++) further[i].take(host, sign * nodes[at + 2 + i]);
      this.#postCpu(host, nodes[at + 1], sign);
    }
    for (let at = 0; at < hops.length; at += 3) {
      this.#postHop(hops[at], hops[at + 1], sign);
      if (hops[at + 2] >= 0) this.keepAwake(hops[at + 2], sign);
    }
  }

  bookNode(host: Host, cpu: number, sign: Sign, demands: readonly number[] = [], usage = 1): void {
    const { others } = this;
    for (let i = 0; i < others.length; i++)
      others[i].take(host, sign * others[i].unitsOf(demands[i]));
    if (this.copies) this.use.take(host, sign * this.use.unitsOf(cpu * usage));
    this.#postCpu(host, this.cpu.unitsOf(cpu), sign);
  }

  bookPath(path: Path, bandwidth: number, sign: Sign): void {
    const { adjacency, power } = this.substrate;
    const units = this.bandwidth.unitsOf(bandwidth);
    for (let hop = 1; hop < path.length; hop++) {
      this.#postHop(adjacency.linkBetween(path[hop - 1], path[hop]), units, sign);
      if (hop > 1 && power.transitNodesOn) this.keepAwake(path[hop - 1], sign);
    }
  }

  /** Counts a host as on though nothing is booked on it or, with -1, no longer. */
  keepAwake(host: Host, sign: Sign): void {
    if (this.#useHost(host, sign)) this.tellOfHost(host);
  }

  tellOfHost(host: Host): void {
    const { listeners } = this;
    for (let i = 0; i < listeners.length; i++) listeners[i].hostChanged(host);
  }

  /** Takes a host down with its links or, with -1, brings it up again. */
  setHostDown(host: Host, sign: Sign): void {
    this.#outages ??= new Int32Array(this.linkUsers.length);
    for (const account of [this.cpu, ...this.#further]) account.flip(host);
    if (this.hostUsers[host] > 0) this.nodesOn -= sign;
    this.tellOfHost(host);
    for (const link of this.substrate.adjacency.linksAt(host)) this.setLinkDown(link, sign);
  }

  setLinkDown(link: number, sign: Sign): void {
    if (!switches((this.#outages ??= new Int32Array(this.linkUsers.length)), link, sign)) return;
    this.bandwidth.flip(link);
    if (this.linkUsers[link] > 0) this.linksOn -= sign;
    for (const listener of this.listeners) listener.linkChanged?.(link);
  }

  /** @param homes where the nodes still run, if the embedding is where they are moving to */
  #add(
    { nodes, hops }: Booking,
    request: Request,
    embedding: PartialEmbedding,
    usage?: readonly number[],
    homes?: readonly Host[],
  ): void {
    const { others } = this;
    const { hosts } = embedding;
    for (let i = 0; i < hosts.length; i++) {
      if (hosts[i] < 0) continue;
      const { cpu, demands } = request.nodes[i];
      nodes.push(hosts[i], this.cpu.unitsOf(cpu));
      for (let other = 0; other < others.length; other++)
        nodes.push(others[other].unitsOf(demands[other]));
      if (!this.copies) continue;
      const used = this.use.unitsOf(cpu * (usage?.[i] ?? 1));
      nodes.push(used, homes && homes[i] !== hosts[i] ? used : 0);
    }
    forEachPath(request, embedding, (path, bandwidth) => this.#addHops(hops, path, bandwidth));
  }

  #addHops(hops: number[], path: Path, bandwidth: number): void {
    const { adjacency, power } = this.substrate;
    const units = this.bandwidth.unitsOf(bandwidth);
    for (let hop = 1; hop < path.length; hop++) {
      const from = path[hop - 1];
      const transit = hop > 1 && power.transitNodesOn ? from : -1;
      hops.push(adjacency.linkBetween(from, path[hop]), units, transit);
    }
  }

  #postCpu(host: Host, units: number, sign: Sign): void {
    this.cpu.take(host, sign * units);
    this.#useHost(host, sign);
    this.tellOfHost(host);
  }

  #postHop(link: number, units: number, sign: Sign): void {
    const { listeners } = this;
    this.bandwidth.take(link, sign * units);
    if (switches(this.linkUsers, link, sign) && !this.bandwidth.isDown(link)) this.linksOn += sign;
    for (let i = 0; i < listeners.length; i++) listeners[i].linkChanged?.(link);
  }

  #useHost(host: Host, sign: Sign): boolean {
    const switched = switches(this.hostUsers, host, sign);
    if (switched && !this.cpu.isDown(host)) this.nodesOn += sign;
    return switched;
  }
}

/** Adds or removes a user, and tells whether that switched the item on or off. */
function switches(users: Int32Array, index: number, sign: Sign): boolean {
  users[index] += sign;
  return users[index] === (sign === 1 ? 1 : 0);
}
