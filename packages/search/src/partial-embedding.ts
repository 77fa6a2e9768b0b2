import { type Host, largestFirst, type Flow } from '@vnesim/policy';
import { SLACK } from './network.js';
import { checked } from './price-list.js';
import { partsOf, type Route, type Router } from './router.js';

export const NOWHERE = -1;

export type Saved = Pick<PartialEmbedding, 'hosts' | 'routes' | 'cost'>;

/** A request partly laid out on the network, and what that costs. Nodes and links go by their indexes. */
export class PartialEmbedding {
  readonly network = this.router.network;
  readonly request = this.network.draft.request;
  /** Copies, because frozen arrays are slow to read. */
  readonly nodes = [...this.request.nodes];
  readonly links = [...this.request.links].map((link) =>
    this.thinning === undefined
      ? link
      : {
          ...link,
          protected: false,
          bandwidth: link.bandwidth * (link.splittable ? this.thinning : 1),
        },
  );
  /** Each node's links, widest first, and their bandwidth together. */
  readonly ties = this.nodes.map((): { link: number; other: number; bandwidth: number }[] => []);
  readonly needs = this.nodes.map(() => 0);
  readonly meanBandwidth = this.request.bandwidth / this.links.length || 1;
  readonly hosts: Host[] = this.nodes.map(() => NOWHERE);
  readonly routes = this.links.map((): Route => undefined);
  /** By node, whether the search must leave it where it is. */
  fixed: readonly boolean[] = [];
  cost = 0;
  /** The CPU that has no host yet, and about the least that a unit of it will cost. */
  cpuLeft = this.request.cpu;
  lowestCpuPrice = 0;
  #bandwidthLeft = this.links.reduce((sum, { bandwidth }) => sum + bandwidth, 0);
  #delayLeft = SLACK * this.request.maxDelay;
  readonly #fewestHops = this.colocation ? 0 : 1;

  constructor(
    readonly router: Router,
    readonly colocation: boolean,
    /** The hosts of a live or a disrupted request. */
    readonly homes?: readonly Host[],
    /** For a search of hosts alone: the share of a link that may be split for which one path must have room. */
    readonly thinning?: number,
  ) {
    const widestFirst = largestFirst(this.links, ({ bandwidth }) => bandwidth);
    for (const { index: link, source, target, bandwidth } of widestFirst) {
      this.ties[source.index].push({ link, other: target.index, bandwidth });
      this.ties[target.index].push({ link, other: source.index, bandwidth });
      this.needs[source.index] += bandwidth;
      this.needs[target.index] += bandwidth;
    }
  }

  /** The cost so far, and about the least that the rest will add. @param except bandwidth to leave out */
  leastTotal(except = 0): number {
    const hops = this.#fewestHops * (this.#bandwidthLeft - except);
    const paths = this.network.lowestRate < Infinity ? hops * this.network.lowestRate : 0;
    return this.cost + this.cpuLeft * this.lowestCpuPrice + paths;
  }

  /** Whether a host, which must have been copied, can take a node. */
  fits(node: number, host: Host): boolean {
    const { freeCpu, freeOthers, guests, around, draft } = this.network;
    const own = this.nodes[node];
    if (freeCpu[host] < own.cpu) return false;
    if (!this.colocation && (guests[host] > 0 || around[host] < this.needs[node])) return false;
    for (let i = 0; i < freeOthers.length; i++)
      if (freeOthers[i][host] < own.demands[i]) return false;
    return !(own.allowedHosts ?? this.homes) || draft.canHost(own, host);
  }

  /** Beside that of its CPU. */
  priceToPlace(node: number, host: Host): number {
    const { prices } = this.network;
    const own = prices.node ? checked('node', prices.node(this.nodes[node], host)) : 0;
    if (!this.homes || host === this.homes[node]) return own;
    return own + checked('move', prices.move?.(this.nodes[node]) ?? 0);
  }

  /** The links that have no route, or one with more hops than they might have. */
  stretched(): PartialEmbedding['links'] {
    return this.links.filter(
      (_, i) =>
        (this.routes[i]?.firstHops ?? this.routes[i]?.length ?? Infinity) > this.#fewestHops,
    );
  }

  delayLeft(link: number): number {
    return Math.min(SLACK * this.links[link].maxDelay, Math.max(0, this.#delayLeft));
  }

  /** Places a node and routes it to its placed neighbours, unless that fails or takes the least total past the limit. */
  add(node: number, host: Host, limit: number): boolean {
    if (host === NOWHERE) return false;
    this.network.open(host);
    this.#setHost(node, host);
    for (const { link, other, bandwidth } of this.ties[node]) {
      if (this.hosts[other] === NOWHERE) continue;
      if (this.#route(link, limit - this.leastTotal(bandwidth))) continue;
      this.remove(node);
      return false;
    }
    return true;
  }

  remove(node: number): void {
    for (const { link } of this.ties[node]) this.#setRoute(link, undefined);
    this.#setHost(node, NOWHERE);
  }

  /** Starts from some nodes and paths, and routes the other links between those nodes. False if that fails. */
  fix(hosts: Host[], flows: readonly (readonly Flow[])[]): boolean {
    this.fixed = hosts.map((host) => host !== NOWHERE);
    this.restore({ hosts, routes: flows.map((own) => this.router.routeOf(own)) });
    this.router.delayPrice = 0;
    return largestFirst(this.links, ({ bandwidth }) => bandwidth).every(
      ({ index, source, target }) =>
        this.routes[index] ||
        !this.fixed[source.index] ||
        !this.fixed[target.index] ||
        this.#route(index, Infinity),
    );
  }

  save(): Saved {
    return { hosts: this.hosts.slice(), routes: this.routes.slice(), cost: this.cost };
  }

  restore({ hosts, routes }: Omit<Saved, 'cost'>): void {
    for (let node = 0; node < hosts.length; node++) this.#setHost(node, hosts[node]);
    for (let link = 0; link < routes.length; link++) this.#setRoute(link, routes[link]);
  }

  /** It need not find a route that costs more than the limit. */
  #route(link: number, limit: number): Route {
    const { router, hosts } = this;
    const { source, target, bandwidth, protected: isProtected } = this.links[link];
    const from = hosts[source.index];
    const to = hosts[target.index];
    const delay = this.delayLeft(link);
    const route = isProtected
      ? router.findPair(from, to, bandwidth, delay, limit)
      : router.find(from, to, bandwidth, delay, limit);
    this.#setRoute(link, route);
    return route;
  }

  #setHost(node: number, host: Host): void {
    if (this.hosts[node] === host) return;
    if (this.hosts[node] !== NOWHERE) this.#book(node, this.hosts[node], -1);
    if (host !== NOWHERE) this.#book(node, host, 1);
    this.hosts[node] = host;
  }

  #book(node: number, host: Host, sign: number): void {
    const { guests, cpu, freeCpu, freeOthers, loadPrice, hostTolls, prices } = this.network;
    const own = this.nodes[node];
    guests[host] += sign;
    cpu[host] = guests[host] > 0 ? Math.max(0, cpu[host] + sign * own.cpu) : 0;
    freeCpu[host] -= sign * own.cpu;
    this.cpuLeft -= sign * own.cpu;
    for (let i = 0; i < freeOthers.length; i++) freeOthers[i][host] -= sign * own.demands[i];
    const price = guests[host] && checked('load', prices.load?.(host, cpu[host]) ?? 0, -Infinity);
    this.cost += price - loadPrice[host] + hostTolls.use(host, sign);
    this.cost += sign * this.priceToPlace(node, host);
    loadPrice[host] = price;
  }

  #setRoute(link: number, route: Route): void {
    const old = this.routes[link];
    if (old === route) return;
    if (old) this.#reserve(old, this.links[link].bandwidth, -1);
    if (route) this.#reserve(route, this.links[link].bandwidth, 1);
    this.routes[link] = route;
  }

  #reserve(route: NonNullable<Route>, bandwidth: number, sign: number): void {
    const { free, around, rate, delay, source, target, linkTolls, hostTolls } = this.network;
    const amount = sign * bandwidth;
    this.#bandwidthLeft -= amount;
    // Of two paths, only the slower counts.
    if (route.firstHops)
      this.#delayLeft +=
        sign *
        Math.min(...partsOf(route).map((part) => part.reduce((sum, link) => sum + delay[link], 0)));
    for (const link of route) {
      free[link] -= amount;
      around[source[link]] -= amount;
      around[target[link]] -= amount;
      this.#delayLeft -= sign * delay[link];
      this.cost += amount * rate[link] + linkTolls.use(link, sign);
      if (this.network.substrate.transitNodesOn && route.length > 1)
        this.cost += hostTolls.use(source[link], sign) + hostTolls.use(target[link], sign);
    }
  }
}
