import type { Booking, Ledger } from './ledger.js';
import type { Host } from './substrate.js';

/** Whether a host is off, on, or between the two. See docs/energy.md#the-states-of-a-host. */
export type HostState = 'off' | 'booting' | 'on' | 'stopping';

/** Decides when hosts are on, where that does not follow from the ledger alone. */
export interface Switching {
  stateOf(host: Host): HostState;
  readyAt(host: Host): number;
  /** The CPU that is booked on hosts that are not on yet, in the ledger's units. */
  readonly waitingCpu: number;
}

/** A host is on exactly while something is booked on it, until a part of the simulation sets `switching`. */
export class HostStates {
  switching: Switching | undefined;
  /** Set by a part where not all that is booked is used and served. */
  served: { cpu(): number; share(): number } | undefined;
  readonly #ledger: Ledger;

  constructor(
    ledger: Ledger,
    readonly now: () => number,
  ) {
    this.#ledger = ledger;
  }

  /** The CPU in use on hosts that are on. */
  get cpuRunning(): number {
    if (this.served) return this.served.cpu();
    const { cpu } = this.#ledger;
    return cpu.amountOf(cpu.usedUnits - (this.switching?.waitingCpu ?? 0));
  }

  get cpuUtilisation(): number {
    return this.served ? this.served.share() : this.#ledger.cpu.utilisation;
  }

  stateOf(host: Host): HostState {
    const { hostUsers, cpu } = this.#ledger;
    return (
      this.switching?.stateOf(host) ?? (hostUsers[host] > 0 && !cpu.isDown(host) ? 'on' : 'off')
    );
  }

  /** When a host would be on, if it were needed from now. */
  readyAt(host: Host): number {
    return this.switching?.readyAt(host) ?? this.now();
  }

  /** When the last host that a booking needs would be on. */
  startOf(booking: Booking): number {
    if (!this.switching) return this.now();
    const needed = this.#ledger.hostsNeeded(booking);
    return needed.reduce((latest, host) => Math.max(latest, this.readyAt(host)), this.now());
  }

  /** For a move that takes no time: a test for the hosts that it may not add, as they would have to boot. */
  barredFor(from: Booking): ((host: Host) => boolean) | undefined {
    if (!this.switching || this.#ledger.substrate.terms.migration) return undefined;
    const own = new Set(this.#ledger.hostsNeeded(from));
    return (host) => this.readyAt(host) > this.now() && !own.has(host);
  }
}
