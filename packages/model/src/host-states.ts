import { hostsNeeded, type PartialEmbedding } from './embedding.js';
import type { Ledger } from './ledger.js';
import { modelsSwitching } from './power.js';
import type { Host } from './substrate.js';
import { timeAfter } from './time.js';

/** Whether a host is off, on, or between the two. See docs/energy.md#the-states-of-a-host. */
export type HostState = 'off' | 'booting' | 'on' | 'stopping';

/** What a host's watts go to. One that is on is idle while nothing is booked on it. */
export type Use = Exclude<HostState, 'on'> | 'idle' | 'busy';

/** One host's machine. It is plain data, for a checkpoint. */
interface Machine {
  state: HostState;
  /** When the boot, the shutdown or the wait for one ends. Infinity if none is under way. */
  until: number;
  /** A policy has asked for it to be on until then. */
  keptUntil: number;
}

/** What a host adds to the totals, so that it can be taken out again. */
interface Share {
  use: Use;
  draw: number;
  cpuUnits: number;
  awake: boolean;
}

export interface SavedStates {
  machines: Machine[];
  boots: number;
}

/**
 * off ─needed─▶ booting ─boot.time─▶ on ─unneeded for idleTimeout─▶ stopping ─shutdown.time─▶ off
 *
 * It follows what the ledger has booked, and tells the ledger what each host then draws. Where switching
 * is instant and free, the ledger knows all that by itself, and this stays idle.
 */
export class HostStates {
  /** How many have begun. */
  boots = 0;
  /** How many hosts, and how many of the ledger's units of power, each use has. */
  readonly counts: Record<Use, number> = { off: 0, booting: 0, idle: 0, busy: 0, stopping: 0 };
  readonly #draws = { ...this.counts };
  /** The CPU that is booked on hosts that are not on yet. */
  #waitingCpuUnits = 0;
  #machines: Machine[] = [];
  readonly #shares: Share[] = [];
  readonly #ledger: Ledger;
  readonly #scratch: Ledger;

  /** @param scratch the drafts' ledger, in which a host that is booting already draws by its curve */
  constructor(
    ledger: Ledger,
    scratch: Ledger,
    readonly now: () => number,
  ) {
    this.#ledger = ledger;
    this.#scratch = scratch;
    if (modelsSwitching(ledger.substrate.power)) this.#engage();
  }

  get engaged(): boolean {
    return this.#machines.length > 0;
  }

  /** The CPU in use on hosts that are on. */
  get cpuRunning(): number {
    const { cpu } = this.#ledger;
    return cpu.amountOf(cpu.usedUnits - this.#waitingCpuUnits);
  }

  wattsOf(use: Use): number {
    return this.#draws[use] / this.#ledger.draws.scale;
  }

  stateOf(host: Host): HostState {
    return this.#machines[host]?.state ?? (this.#ledger.hostUsers[host] > 0 ? 'on' : 'off');
  }

  /** When a host would be on, if it were needed from now. */
  readyAt(host: Host): number {
    if (!this.engaged) return this.now();
    const { state, until } = this.#machines[host];
    if (state === 'on') return this.now();
    if (state === 'booting') return until;
    const { boot } = this.#ledger.substrate.nodes[host];
    return timeAfter(state === 'off' ? this.now() : until, boot.time);
  }

  /** When the last host that an embedding needs would be on. */
  startOf(embedding: PartialEmbedding): number {
    if (!this.engaged) return this.now();
    const needed = hostsNeeded(embedding, this.#ledger.substrate);
    return needed.reduce((latest, host) => Math.max(latest, this.readyAt(host)), this.now());
  }

  /** For a move, which takes no time: a test for the hosts that it may not add, as they would have to boot. */
  barredFor(from: PartialEmbedding): ((host: Host) => boolean) | undefined {
    if (!this.engaged) return undefined;
    const own = new Set(hostsNeeded(from, this.#ledger.substrate));
    return (host) => this.readyAt(host) > this.now() && !own.has(host);
  }

  /** Call `update` afterwards. */
  keep(host: Host, until: number): void {
    if (!this.engaged) this.#engage();
    const machine = this.#machines[host];
    machine.keptUntil = Math.max(machine.keptUntil, until);
  }

  /** Makes every step that is due. Returns when the next may be, unless the bookings change first. */
  update(host: Host): number {
    const machine = this.#machines[host];
    const now = this.now();
    const kept = machine.keptUntil > now;
    const needed = kept || this.#isBooked(host);
    while (this.#step(host, machine, needed, now));
    this.#account(host);
    return Math.min(machine.until, kept ? machine.keptUntil : Infinity);
  }

  save(): SavedStates | undefined {
    return this.engaged ? { machines: this.#machines, boots: this.boots } : undefined;
  }

  /** Once the leases are booked again. */
  restore({ machines, boots }: SavedStates): void {
    this.#machines = machines;
    this.boots = boots;
    for (const host of machines.keys()) this.#account(host);
  }

  /** Returns whether it moved on. */
  #step(host: Host, machine: Machine, needed: boolean, now: number): boolean {
    const { boot, shutdown, idleTimeout } = this.#ledger.substrate.nodes[host];
    const enter = (state: HostState, time?: number): true => {
      machine.state = state;
      machine.until = time === undefined ? Infinity : timeAfter(now, time);
      return true;
    };
    switch (machine.state) {
      case 'off':
        if (needed) this.boots++;
        return needed && enter('booting', boot.time);
      case 'booting':
        return machine.until <= now && enter('on');
      case 'on':
        if (needed) machine.until = Infinity;
        else if (machine.until === Infinity) machine.until = timeAfter(now, idleTimeout);
        return machine.until <= now && enter('stopping', shutdown.time);
      case 'stopping':
        return machine.until <= now && enter('off');
    }
  }

  #isBooked(host: Host): boolean {
    return this.#ledger.hostUsers[host] > Number(this.#shares[host]?.awake ?? false);
  }

  #account(host: Host): void {
    const ledger = this.#ledger;
    const { state, keptUntil } = this.#machines[host];
    const { boot, shutdown } = ledger.substrate.nodes[host];
    const old: Share | undefined = this.#shares[host];
    const booked = this.#isBooked(host);
    // Not while it is booked, so that a draft which moves the last request away sees the saving.
    const awake = keptUntil > this.now() || (!booked && (state === 'on' || state === 'booting'));
    if (awake !== (old?.awake ?? false))
      for (const each of [ledger, this.#scratch]) each.keepAwake(host, awake ? 1 : -1);
    ledger.setSwitching(
      host,
      state === 'booting' ? boot.power : state === 'stopping' ? shutdown.power : undefined,
    );

    const use = state !== 'on' ? state : booked ? 'busy' : 'idle';
    const { capacityUnits, freeUnits } = ledger.cpu;
    const cpuUnits = state === 'on' ? 0 : capacityUnits[host] - freeUnits[host];
    if (old) this.#add(old, -1);
    this.#add((this.#shares[host] = { use, draw: ledger.draws.ofHost[host], cpuUnits, awake }), 1);
  }

  #add({ use, draw, cpuUnits }: Share, sign: number): void {
    this.counts[use] += sign;
    this.#draws[use] += sign * draw;
    this.#waitingCpuUnits += sign * cpuUnits;
  }

  #engage(): void {
    const machines = this.#ledger.substrate.nodes.map(({ index }) => ({
      state: this.stateOf(index),
      until: Infinity,
      keptUntil: 0,
    }));
    this.restore({ machines, boots: 0 });
  }
}
