import type { Draft, Host, SubstrateView } from '@vnesim/policy';
import { checked, type PriceList } from './price-list.js';

/** Plain floating point must not lose an exact fit, such as 0.1 and 0.2 in 0.3. The draft has the last word. */
export const SLACK = 1 + 1e-12;

/** Too little even for a demand of zero. */
const DOWN = -1;

/** The prices of hosts or links, which only a part's first user pays. */
class Tolls {
  readonly price = new Float64Array(this.size);
  readonly users = new Int32Array(this.size);
  /** What one more user would pay. */
  readonly due = new Float64Array(this.size);

  constructor(readonly size: number) {}

  reset(part: number, price: number): void {
    this.due[part] = this.price[part] = price;
    this.users[part] = 0;
  }

  /** Adds a user or, with a sign of -1, takes one away. Returns the change in what is paid. */
  use(part: number, sign: number): number {
    const before = this.due[part];
    this.due[part] = (this.users[part] += sign) > 0 ? 0 : this.price[part];
    return before - this.due[part];
  }
}

/**
 * A private copy of what is free, with its prices, as a draft is too slow for millions of bookings
 * a second. A part is copied when a request first looks at it, so a big substrate costs no more.
 */
export class Network {
  readonly size = this.substrate.hosts.length;
  readonly adjacency = this.substrate.adjacency;
  /** 0 for a switch, which only carries traffic. */
  readonly isServer = Uint8Array.from(this.substrate.nodes, ({ cpu }) => Number(cpu > 0));
  readonly hostTolls = new Tolls(this.size);
  readonly freeCpu = new Float64Array(this.size);
  readonly freeOthers = this.substrate.resources.map(() => new Float64Array(this.size));
  /** The free bandwidth of all of a host's links together. */
  readonly around = new Float64Array(this.size);
  /** The request's own nodes on each host: how many, their CPU, and its price. */
  readonly guests = new Int32Array(this.size);
  readonly cpu = new Float64Array(this.size);
  readonly loadPrice = new Float64Array(this.size);
  readonly linkTolls = new Tolls(this.substrate.links.length);
  readonly free = new Float64Array(this.linkTolls.size);
  readonly rate = new Float64Array(this.linkTolls.size);
  readonly delay = Float64Array.from(this.substrate.links, ({ delay }) => delay);
  readonly source = Int32Array.from(this.substrate.links, ({ source }) => source);
  readonly target = Int32Array.from(this.substrate.links, ({ target }) => target);
  /** Among the parts copied so far. */
  lowestRate = Infinity;
  dearestHost = 0;
  prices!: PriceList;
  draft!: Draft;
  /** The turn in which each host was last copied, and in which its links were. */
  readonly #copiedIn = new Float64Array(this.size);
  readonly #openedIn = new Float64Array(this.size);
  #turn = 0;

  constructor(readonly substrate: SubstrateView) {}

  /** Forgets the last request. The draft must be empty. */
  begin(draft: Draft, prices: PriceList): void {
    if (checked('scale', prices.scale) === 0) throw new Error("a price list's scale must not be 0");
    [this.draft, this.prices, this.lowestRate, this.dearestHost] = [draft, prices, Infinity, 0];
    this.#turn++;
  }

  copy(host: Host): void {
    if (this.#copiedIn[host] === this.#turn) return;
    this.#copiedIn[host] = this.#turn;
    this.freeCpu[host] = SLACK * this.draft.freeCpu(host) || (this.draft.isDown(host) ? DOWN : 0);
    for (let i = 0; i < this.freeOthers.length; i++)
      this.freeOthers[i][host] = SLACK * this.draft.free(host, this.substrate.resources[i]);
    this.around[host] = SLACK * this.draft.freeBandwidthAround(host);
    this.guests[host] = this.cpu[host] = this.loadPrice[host] = 0;
    this.hostTolls.reset(host, checked('host', this.prices.host?.(host) ?? 0));
    this.dearestHost = Math.max(this.dearestHost, this.hostTolls.due[host]);
  }

  /** Copies a host with its links and neighbours. */
  open(host: Host): void {
    if (this.#openedIn[host] === this.#turn) return;
    this.#openedIn[host] = this.#turn;
    this.copy(host);
    const { first, neighbour, link } = this.adjacency;
    for (let arc = first[host]; arc < first[host + 1]; arc++)
      if (this.#openedIn[neighbour[arc]] !== this.#turn) this.#copyLink(link[arc], neighbour[arc]);
  }

  otherEnd(link: number, host: Host): Host {
    return this.source[link] + this.target[link] - host;
  }

  #copyLink(link: number, farEnd: Host): void {
    this.copy(farEnd);
    this.free[link] =
      SLACK * this.draft.freeBandwidth(link) || (this.draft.isLinkDown(link) ? DOWN : 0);
    this.rate[link] = checked('bandwidth', this.prices.bandwidth(link));
    this.lowestRate = Math.min(this.lowestRate, this.rate[link]);
    this.linkTolls.reset(link, checked('link', this.prices.link?.(link) ?? 0));
  }
}
