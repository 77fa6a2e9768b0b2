import {
  type Host,
  type HostState,
  type HostStates,
  type Ledger,
  type PowerMeter,
  show,
  suggest,
} from '@vnesim/model';
import { DelaySearch } from './routing/delay-search.js';
import { countHops } from './routing/hop-count.js';

/**
 * The questions about what is in use that both a `Draft` and the `SubstrateView` answer, such as
 * `freeCpu`.
 */
export class Load {
  readonly #ledger: Ledger;
  readonly #states: HostStates;
  readonly #meter: () => PowerMeter;

  constructor(ledger: Ledger, states: HostStates, meter: () => PowerMeter) {
    this.#meter = meter;
    this.#states = states;
    this.#ledger = ledger;
  }

  /** Called before each reading, for a subclass that shares its ledger. */
  protected refresh(): void {}

  /** The watts that the whole network draws. */
  get power(): number {
    this.refresh();
    return this.#meter().total;
  }

  /** The CPU that can still be booked on a host. */
  freeCpu(host: Host): number {
    this.#require(host, this.#ledger.hostUsers);
    return this.#ledger.cpu.free(host);
  }

  /** What a host has free of `cpu`, or of one of `substrate.resources`. */
  free(host: Host, resource: string): number {
    const { cpu, others, hostUsers, substrate } = this.#ledger;
    const { resources } = substrate.terms;
    this.#require(host, hostUsers);
    const account = resource === 'cpu' ? cpu : others[resources.indexOf(resource)];
    if (account) return account.free(host);
    throw new Error(
      `the scenario's resources do not list ${show(resource)}. ${suggest(String(resource), ['cpu', ...resources])}`,
    );
  }

  /** The CPU that a host's nodes really use. Under `rules.overbooking` it may be more than the host has. */
  usedCpu(host: Host): number {
    this.#require(host, this.#ledger.hostUsers);
    return this.#ledger.use.amountOf(this.#ledger.use.unitsUsed(host));
  }

  /** The share of a host's CPU that is in use, from 0 to 1. */
  utilisation(host: Host): number {
    this.#require(host, this.#ledger.hostUsers);
    const { use, copies } = this.#ledger;
    return copies ? Math.min(use.utilisationOf(host), 1) : use.utilisationOf(host);
  }

  /** The bandwidth that a link has free, by its position in `substrate.links`. */
  freeBandwidth(link: number): number {
    this.#require(link, this.#ledger.linkUsers);
    return this.#ledger.bandwidth.free(link);
  }

  /** The free bandwidth of all the links of a host together. */
  freeBandwidthAround(host: Host): number {
    this.#require(host, this.#ledger.hostUsers);
    const { bandwidth, substrate } = this.#ledger;
    const { first, link } = substrate.adjacency;
    let units = 0;
    for (let arc = first[host]; arc < first[host + 1]; arc++)
      units += bandwidth.unitsFree(link[arc]);
    return bandwidth.amountOf(units);
  }

  /**
   * Whether a host is on. It is true during a boot too, so that policies gather on a host that is
   * already waking.
   */
  isOn(host: Host): boolean {
    this.#require(host, this.#ledger.hostUsers);
    return this.#ledger.hostUsers[host] > 0 && !this.#ledger.cpu.isDown(host);
  }

  /** Whether a host has failed. It then has nothing free, and takes not even a demand of zero. */
  isDown(host: Host): boolean {
    this.#require(host, this.#ledger.hostUsers);
    return this.#ledger.cpu.isDown(host);
  }

  /** Whether a link, or a host at either end of it, has failed. */
  isLinkDown(link: number): boolean {
    this.#require(link, this.#ledger.linkUsers);
    return this.#ledger.bandwidth.isDown(link);
  }

  /** The state that a host is in now. A draft changes no host's state until it is accepted. */
  stateOf(host: Host): HostState {
    this.#require(host, this.#ledger.hostUsers);
    return this.#states.stateOf(host);
  }

  /** The time at which a host would be on, if it were needed from now. */
  readyAt(host: Host): number {
    this.#require(host, this.#ledger.hostUsers);
    return this.#states.readyAt(host);
  }

  /** The energy of the boot that using a host would cause, in W × time units. */
  energyToWake(host: Host): number {
    if (this.isOn(host) || this.stateOf(host) === 'on') return 0;
    const { time, power } = this.#ledger.substrate.nodes[host].boot;
    return time * power;
  }

  /** Whether any path crosses a link, which then draws power. */
  isLinkOn(link: number): boolean {
    this.#require(link, this.#ledger.linkUsers);
    return this.#ledger.linkUsers[link] > 0 && !this.#ledger.bandwidth.isDown(link);
  }

  /**
   * The hops from a host to every other, over links with `bandwidth` free. A host that is cut off
   * gets Infinity.
   */
  hopsFrom(host: Host, bandwidth = 0): number[] {
    this.#require(host, this.#ledger.hostUsers);
    const { bandwidth: account, substrate } = this.#ledger;
    return countHops(substrate.adjacency, host, account.freeUnits, account.unitsOf(bandwidth));
  }

  /**
   * The least delay from a host to every other, over links with `bandwidth` free. A host that is
   * cut off gets Infinity.
   */
  delaysFrom(host: Host, bandwidth = 0): number[] {
    const { bandwidth: account, hostUsers, substrate } = this.#ledger;
    this.#require(host, hostUsers);
    return new DelaySearch(substrate).all(host, account.freeUnits, account.unitsOf(bandwidth));
  }

  /** Refreshes, once the index is known to be one. Anything else would quietly read as NaN or as off. */
  #require(index: number, items: Int32Array): void {
    if (items[index] === undefined) refuse(index);
    this.refresh();
  }
}

function refuse(value: unknown): never {
  throw new Error(
    `${show(value)} is not a host or a link. They go by number, so for a node or link object use its .index`,
  );
}
