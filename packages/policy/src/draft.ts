import {
  type Booking,
  costOf,
  DELAY_SLACK,
  type Embedding,
  type Flow,
  flowsByLink,
  type Host,
  type Lease,
  type Ledger,
  leftBehind,
  hostWatts,
  moveTime,
  overLimit,
  type Path,
  type Request,
  show,
  type VirtualLink,
  type VirtualNode,
} from '@vnesim/model';
import { hasRestrictedNode, isAllowedOn } from './allowed-hosts.js';
import type { Decision } from './decision.js';
import { Holdings, UNPLACED } from './holdings.js';
import type { HostScore } from './host-scores.js';
import { Load } from './load.js';
import { carries, exactShares, flowsAt } from './shares.js';
import { ReservedHosts } from './reserved-hosts.js';
import { routeTogether } from './route-together.js';
import type { Errand } from './routing/flow-router.js';
import type { Routing } from './routing/router.js';
import type { SubstrateView } from './substrate-view.js';
import type { Shown, Workbench } from './workbench.js';

/** What is known of a request beside its demands. */
export interface Standing {
  usage?: readonly number[];
  lease?: Lease;
  /** Nothing, once a disrupted request is deferred. */
  held?: Booking;
  isLive?: boolean;
}

/**
 * A tentative embedding of one request. It answers questions about the network as it would be with
 * the draft in place, and changes nothing real until its decision is emitted. Drafts do not see
 * each other, except in a `Plan`, so you may open several.
 *
 * @example
 * ```ts
 * import type { Draft, VirtualNode } from 'vnesim';
 *
 * // Takes the first host from which the node's placed neighbours can be reached.
 * export function placeAndRoute(draft: Draft, node: VirtualNode): boolean {
 *   const before = draft.mark();
 *   for (const host of draft.hostsFor(node)) {
 *     draft.place(node, host);
 *     if (draft.routeToPlaced(node)) return true;
 *     draft.undo(before);
 *   }
 *   return false;
 * }
 * ```
 */
export class Draft extends Load {
  /** The request that is being embedded. */
  readonly request: Request;
  /** The network without this draft. */
  readonly substrate: SubstrateView;
  /** Where a live request is, or where a disrupted one was. It is undefined for a new request. */
  readonly lease: Lease | undefined;
  readonly #isMove: boolean;
  readonly #bench: Workbench;
  readonly #scratch: Ledger;
  readonly #holdings: Holdings;
  #shown: Shown;
  /** By node, the units of bandwidth that its links demand together, once asked for. */
  #needs?: number[];
  /** False if no node of the request is restricted, and else made on first use. */
  #reserved: ReservedHosts | boolean;
  /** For a move that takes no time: whether a host would first have to boot. */
  readonly #isBarred: ((host: Host) => boolean) | undefined;

  constructor(bench: Workbench, request: Request, standing?: Standing) {
    super(bench.scratch, bench.states, bench.scratchPower);
    this.request = request;
    this.substrate = bench.view;
    this.#bench = bench;
    this.#scratch = bench.scratch;
    this.lease = standing?.lease;
    this.#isMove = standing?.isLive ?? false;
    this.#reserved = bench.rules.reserveHosts !== false && hasRestrictedNode(request);
    const held = standing?.held;
    this.#shown = this.#holdings = new Holdings(
      bench.scratch,
      request,
      this.#isMove ? this.lease : undefined,
      held,
      standing?.usage,
    );
    this.#isBarred = held && this.#isMove ? bench.states.barredFor(held) : undefined;
  }

  /**
   * Makes the drafts see each other.
   *
   * @internal
   */
  static join(drafts: readonly Draft[]): void {
    const all: Shown = { book: (sign) => drafts.forEach((draft) => draft.#holdings.book(sign)) };
    for (const draft of drafts) draft.#shown = all;
  }

  protected override refresh(): void {
    this.#bench.show(this.#shown);
  }

  /** The host of a node, or undefined if it is not placed. */
  hostOf(node: VirtualNode): Host | undefined {
    const host = this.#holdings.hosts[node.index];
    return host === UNPLACED ? undefined : host;
  }

  /** The path of a link, or undefined if it is not routed. */
  pathOf(link: VirtualLink): Path | undefined {
    return this.#holdings.paths[link.index];
  }

  /** Every path of a link, with its share of the bandwidth. There is none if it is not routed. */
  flowsOf(link: VirtualLink): readonly Flow[] {
    const { index, bandwidth } = link;
    const path = this.pathOf(link);
    return this.#holdings.flowsOf(index) ?? (path ? [{ link: index, path, bandwidth }] : []);
  }

  /** The nodes that have no host yet. */
  unplaced(): VirtualNode[] {
    const nodes: VirtualNode[] = [];
    this.#holdings.hosts.forEach(
      (host, i) => host === UNPLACED && nodes.push(this.request.nodes[i]),
    );
    return nodes;
  }

  /** Whether a node of this request is on the host. */
  uses(host: Host): boolean {
    return this.#holdings.uses(host);
  }

  /**
   * Whether an unplaced node may go on a host. The host must have enough of every resource, be
   * among the node's allowed hosts, and not break the rule on co-location. Nor may the node take
   * the room that other nodes of the request need, because they allow only a few hosts.
   *
   * @param distinct asks as if co-location were forbidden, for a policy that never shares a host
   */
  canHost(node: VirtualNode, host: Host, distinct = false): boolean {
    this.refresh();
    const { cpu } = this.#scratch;
    return cpu.freeUnits[host] >= cpu.unitsOf(node.cpu) && this.#allows(node, host, distinct);
  }

  /** The first host that `canHost` the node, counting from `start` or else from 0. */
  firstHostFor(node: VirtualNode, start: Host = 0, distinct = false): Host | undefined {
    this.refresh();
    const { freeUnits } = this.#scratch.cpu;
    const units = this.#scratch.cpu.unitsOf(node.cpu);
    for (let host = start; host < freeUnits.length; host++) {
      if (freeUnits[host] >= units && this.#allows(node, host, distinct)) return host;
    }
    return undefined;
  }

  /** Every host that `canHost` the node, in order. */
  hostsFor(node: VirtualNode, distinct = false): Host[] {
    this.refresh();
    const { freeUnits } = this.#scratch.cpu;
    const units = this.#scratch.cpu.unitsOf(node.cpu);
    const hosts: Host[] = [];
    for (let host = 0; host < freeUnits.length; host++) {
      if (freeUnits[host] >= units && this.#allows(node, host, distinct)) hosts.push(host);
    }
    return hosts;
  }

  /**
   * The host with the highest score among those that `canHost` the node. The first wins a tie.
   * Given the same `score` function each time, it scores only the hosts that have changed, so it
   * suits big substrates.
   *
   * @param passes is a further test that the host must pass
   * @param distinct leaves out the hosts that the draft already uses, far quicker than a test would
   */
  bestHostFor(
    node: VirtualNode,
    score: HostScore,
    passes?: (host: Host) => boolean,
    distinct = !this.#bench.rules.colocation,
  ): Host | undefined {
    this.refresh();
    const suits = (host: Host): boolean =>
      this.#allows(node, host, distinct) && (!passes || passes(host));
    // What is remembered of the hosts that one draft uses would mislead another of its plan.
    const skipsOwn = distinct && this.#shown === this.#holdings;
    return this.#bench.hostScores.best(this, score, node.cpu, suits, skipsOwn);
  }

  /** Whether the host's links, together, have as much bandwidth free as the node's links demand. */
  hasBandwidthFor(node: VirtualNode, host: Host): boolean {
    this.refresh();
    const { bandwidth, substrate } = this.#scratch;
    const { first, link } = substrate.adjacency;
    this.#needs ??= this.request.nodes.map((each) =>
      this.request.linksOf(each).reduce((sum, tie) => sum + bandwidth.unitsOf(tie.bandwidth), 0),
    );
    let missing = this.#needs[node.index];
    for (let arc = first[host]; arc < first[host + 1] && missing > 0; arc++) {
      missing -= bandwidth.unitsFree(link[arc]);
    }
    return missing <= 0;
  }

  /** The host's utilisation if the node's use were added. It is above 1 if that overloads the host. */
  utilisationWith(node: VirtualNode, host: Host): number {
    this.refresh();
    const { use } = this.#scratch;
    return use.utilisationOf(
      host,
      use.unitsOf(node.cpu * (this.#holdings.usage?.[node.index] ?? 1)),
    );
  }

  /** The watts that placing the node on the host would add. */
  powerToPlace(node: VirtualNode, host: Host): number {
    const { copies, substrate } = this.#scratch;
    const machine = substrate.nodes[host];
    const before = this.isOn(host) ? hostWatts(machine, this.utilisation(host)) : machine.off;
    return (
      hostWatts(machine, Math.min(this.utilisationWith(node, host), copies ? 1 : Infinity)) -
      before +
      substrate.wattsOf(node.demands)
    );
  }

  /**
   * The watts that a path would add, by switching on its links and the hosts between its ends, and
   * by carrying `bandwidth`.
   */
  powerToRoute(path: Path, bandwidth = 0): number {
    this.#requirePath(path);
    const before = this.power;
    this.#scratch.bookPath(path, bandwidth, 1);
    const after = this.power;
    this.#scratch.bookPath(path, bandwidth, -1);
    return after - before;
  }

  /** The watts that the whole draft adds to the network, once its hosts are on. */
  get addedPower(): number {
    return this.power - this.#bench.settledPower;
  }

  /**
   * The time at which the request would start, which is when every host that the draft needs so far
   * is on.
   */
  get start(): number {
    const promised = this.lease?.start ?? 0;
    if (this.#isMove) return promised;
    return Math.max(promised, this.#bench.states.startOf(this.#holdings.booking));
  }

  /** How long the move of a live request would take, once its new hosts are on. */
  get moveTime(): number {
    const { migration } = this.substrate;
    if (!migration || !this.lease) return 0;
    return moveTime(this.request, leftBehind(this.lease, this.#holdings), migration);
  }

  /** The request's `nodeRevenue`, plus bandwidth × hops for each path so far. */
  get cost(): number {
    return costOf(this.request, this.#holdings);
  }

  /** The sum of the links' delays so far. A link's is that of its slowest path. */
  get delay(): number {
    return this.#holdings.delay;
  }

  /** The most delay that a link's path may have, given the paths of the others. */
  delayLeft(link: VirtualLink): number {
    const { maxDelay } = this.request;
    if (maxDelay === Infinity) return link.maxDelay;
    const left = maxDelay - (this.delay - this.#holdings.delayOf(link.index));
    // The others may have used a hair more than all of it.
    return Math.min(
      link.maxDelay,
      left < -2 * DELAY_SLACK * maxDelay ? left : Math.max(0, left + (DELAY_SLACK * maxDelay) / 2),
    );
  }

  /**
   * Whether the draft could not be accepted, because `place` or `setPath` has gone past a capacity
   * or a limit on delay, or has used what is down. An instant move cannot add a host that is not on.
   * One that takes time must fit beside the old place, and cannot begin during another.
   */
  get overfull(): boolean {
    this.refresh();
    const [scratch, holdings] = [this.#scratch, this.#holdings];
    const { request, lease } = this;
    const { booking } = holdings;
    if (this.#isBarred && scratch.hostsNeeded(booking).some(this.#isBarred)) return true;
    if (scratch.overdrawn(booking) || scratch.usesWhatIsDown(request, holdings)) return true;
    if (overLimit(request, holdings, scratch.substrate)) return true;
    if (!lease || !this.#isMove || !this.substrate.migration) return false;
    const left = scratch.bookingOf(request, leftBehind(lease, holdings));
    return lease.move !== undefined || !scratch.hasRoomFor(left, { nodes: [], hops: [] });
  }

  /**
   * Puts a node on a host. It does not ask `canHost` first. A node that was already placed moves,
   * and its links lose their paths.
   */
  place(node: VirtualNode, host: Host): void {
    if (!this.#scratch.substrate.has(host)) {
      throw new Error(
        `draft.place was given ${show(host)} for a host. ` +
          'A host is one of the numbers in substrate.hosts; if none fits, reject the request',
      );
    }
    this.unplace(node);
    this.#holdings.setHost(node, host);
  }

  /** Takes a node off its host, and its links off their paths. */
  unplace(node: VirtualNode): void {
    this.#requireOwn(node, this.request.nodes, 'nodes');
    this.refresh();
    if (this.hostOf(node) === undefined) return;
    for (const link of this.request.linksOf(node)) this.#holdings.setPath(link, undefined);
    this.#holdings.setHost(node, UNPLACED);
  }

  /**
   * Looks for a path with `bandwidth` free on every link and a delay of at most `maxDelay`. It
   * reserves nothing.
   */
  findPath(
    from: Host,
    to: Host,
    bandwidth: number,
    routing: Routing = 'fewest-hops',
    maxDelay = Infinity,
  ): Path | undefined {
    this.refresh();
    return this.#bench.router.find(from, to, bandwidth, routing, maxDelay, this.#isBarred);
  }

  /** Puts a link on a path of your own, which runs from its source's host to its target's. */
  setPath(link: VirtualLink, path: Path): void {
    this.#requirePath(path);
    this.unroute(link);
    this.#holdings.setPath(link, [...path]);
  }

  /**
   * Puts a link on several paths of your own: shares that add up to its bandwidth, or a path and a
   * `standby`. See docs/paths.md.
   */
  setFlows(link: VirtualLink, flows: readonly Omit<Flow, 'link'>[]): void {
    for (const { path, bandwidth } of flows) {
      this.#requirePath(path);
      if (!(bandwidth >= 0))
        throw new Error(
          `a flow of link ${link.source.id}-${link.target.id} needs a bandwidth that is 0 or more, not ${show(bandwidth)}`,
        );
    }
    this.unroute(link);
    const copies = flows.map((flow) => ({ ...flow, link: link.index, path: [...flow.path] }));
    const own = copies.some(({ standby }) => standby)
      ? copies
      : (exactShares(link, copies, this.#scratch) ?? copies);
    const isPlain = own.length === 1 && own[0].bandwidth === link.bandwidth && !own[0].standby;
    if (own.length > 0) this.#holdings.setPath(link, own[0].path, isPlain ? undefined : own);
  }

  /** Places every node and routes every link as in an embedding. It does not ask whether they fit. */
  take(embedding: Embedding): void {
    const several = flowsByLink(embedding);
    for (const node of this.request.nodes) this.place(node, embedding.hosts[node.index]);
    for (const link of this.request.links) {
      const flows = several.get(link.index);
      if (flows) this.setFlows(link, flows);
      else this.setPath(link, embedding.paths[link.index]);
    }
  }

  /**
   * Gives a standby to each protected link that has only one path, as accepting would. Returns false
   * at the first for which there is none.
   */
  addStandbys(): boolean {
    return this.request.links.every((link) => {
      const path = this.pathOf(link);
      if (!link.protected || !path || path.length === 1 || this.#holdings.flowsOf(link.index))
        return true;
      this.refresh();
      const errand = this.#errand(link, path[0], path[path.length - 1]);
      const flows = this.#bench.flowRouter.withStandby(errand, path);
      if (flows) this.#holdings.setPath(link, path, flows);
      return flows !== undefined;
    });
  }

  /**
   * Routes a link whose ends are placed, with a standby if it is protected, and split if it may be
   * and no one path fits. Returns false if there is no way.
   */
  route(link: VirtualLink, routing: Routing = 'fewest-hops'): boolean {
    this.unroute(link);
    const from = this.hostOf(link.source);
    const to = this.hostOf(link.target);
    if (from === undefined || to === undefined) {
      const { id } = from === undefined ? link.source : link.target;
      throw new Error(
        `node ${show(id)} has no host yet. Place both ends of a link before routing it`,
      );
    }
    const path = this.findPath(from, to, link.bandwidth, routing, this.delayLeft(link));
    // A custom weight may have looked at another draft.
    this.refresh();
    if (from === to || !(path ? link.protected : link.splittable)) {
      this.#holdings.setPath(link, path);
      return path !== undefined;
    }
    const [{ flowRouter }, errand] = [this.#bench, this.#errand(link, from, to)];
    const flows = path ? flowRouter.pair(errand, routing, path) : flowRouter.split(errand, routing);
    this.refresh();
    if (flows) this.#holdings.setPath(link, flows[0].path, flows.length > 1 ? flows : undefined);
    return flows !== undefined;
  }

  /** Routes, in listed order, each link that has no path. Returns false at the first that finds none. */
  routeAll(routing?: Routing): boolean {
    return routeTogether(this, this.request.links, routing);
  }

  /**
   * Routes the links between a node and those of its neighbours that are placed. Returns false at
   * the first that finds no path.
   */
  routeToPlaced(node: VirtualNode, routing?: Routing): boolean {
    const isReady = ({ source, target }: VirtualLink): boolean =>
      this.hostOf(source === node ? target : source) !== undefined;
    return routeTogether(this, this.request.linksOf(node).filter(isReady), routing);
  }

  /** Takes a link off its path, which frees its bandwidth. */
  unroute(link: VirtualLink): void {
    this.#requireOwn(link, this.request.links, 'links');
    this.refresh();
    this.#holdings.setPath(link, undefined);
  }

  /**
   * For a disrupted request: puts back each node and path that is up and still fits, unless the
   * draft has another place for it. Returns whether nothing is then left to place or route.
   */
  keep(): boolean {
    const { lease, request } = this;
    if (!lease) return false;
    for (const node of this.unplaced())
      if (this.canHost(node, lease.hosts[node.index])) this.place(node, lease.hosts[node.index]);
    this.refresh();
    flowsAt(request, lease, this.#scratch).forEach((flows, index) => {
      const link = request.links[index];
      const suits = ({ path }: Flow): boolean =>
        path[0] === this.hostOf(link.source) &&
        path.at(-1) === this.hostOf(link.target) &&
        this.#scratch.substrate.delayOf(path) <= this.delayLeft(link) * (1 + DELAY_SLACK);
      if (!this.pathOf(link) && flows.every(suits) && carries(this.#scratch, flows))
        this.setFlows(link, flows);
    });
    return this.unplaced().length === 0 && !this.#holdings.paths.includes(undefined);
  }

  /** Returns a point to come back to with `undo`. */
  mark(): number {
    return this.#holdings.mark();
  }

  /** Takes back everything done since the mark or, with no mark, since the draft was opened. */
  undo(mark = 0): void {
    this.refresh();
    this.#holdings.undo(mark);
  }

  /**
   * Returns the decision to embed the request as drafted or, if it is live, to move it so. Later
   * changes to the draft leave the decision alone. It throws if a node has no host or a link no
   * path.
   */
  accept(): Decision & Embedding {
    const { request, hosts, paths, flows } = this.#holdings;
    if (hosts.includes(UNPLACED)) {
      const { id } = request.nodes[hosts.indexOf(UNPLACED)];
      throw new Error(`node ${show(id)} has no host. Place every node before draft.accept()`);
    }
    if (paths.includes(undefined)) {
      const { source, target } = request.links[paths.indexOf(undefined)];
      throw new Error(
        `link ${source.id}-${target.id} has no path. Accept only if draft.routeAll() returns true`,
      );
    }
    const type = this.#isMove ? 'migrate' : 'accept';
    const decision = {
      type,
      request,
      hosts: hosts.slice(),
      paths: paths.slice() as Path[],
    } as const;
    return flows ? { ...decision, flows } : decision;
  }

  /** Returns the decision to turn the request away. The results count rejections by reason. */
  reject(reason = 'unspecified'): Decision {
    return { type: 'reject', request: this.request, reason };
  }

  /**
   * Returns the decision to decide later. A request that still waits after `rules.maxWait` is
   * rejected.
   */
  defer(): Decision {
    return { type: 'defer', request: this.request };
  }

  /** Returns the decision to end a live request now, which `rules.eviction` must allow. */
  evict(): Decision {
    return { type: 'evict', request: this.request };
  }

  #allows(node: VirtualNode, host: Host, distinct: boolean): boolean {
    distinct = distinct === true || !this.#bench.rules.colocation;
    return (
      this.request.maxDelay >= 0 &&
      !(distinct && this.uses(host)) &&
      isAllowedOn(node, host) &&
      (node.demands.length === 0 || this.#scratch.shortOf(host, node.demands) < 0) &&
      !this.#isBarred?.(host) &&
      (this.#reserved === false || this.#leavesRoom(node, host, distinct))
    );
  }

  #leavesRoom(node: VirtualNode, host: Host, distinct: boolean): boolean {
    // A stand-in, which is none of the request's nodes, could be any of them.
    if (this.request.nodes[node.index] !== node) return true;
    if (typeof this.#reserved === 'boolean')
      this.#reserved = new ReservedHosts(this.#scratch, this.#holdings);
    return this.#reserved.leavesRoom(node, host, distinct);
  }

  #errand(link: VirtualLink, from: Host, to: Host): Errand {
    return { link, from, to, maxDelay: this.delayLeft(link), isBarred: this.#isBarred };
  }

  #requirePath(path: Path): void {
    const fault = this.#scratch.substrate.faultInPath(path);
    if (fault) throw new Error(`the path ${fault}`);
  }

  #requireOwn<Part extends { index: number }>(
    part: Part,
    parts: readonly Part[],
    name: string,
  ): void {
    if (part === undefined || parts[part?.index] !== part) {
      throw new Error(
        `the draft was given ${show(part)}, which is not one of draft.request.${name}`,
      );
    }
  }
}
