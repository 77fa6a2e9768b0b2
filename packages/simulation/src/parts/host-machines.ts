import {
  type Host,
  type HostState,
  type Ledger,
  type PowerMeter,
  type Switching,
  timeAfter,
} from '@vnesim/model';
import type { Workbench } from '@vnesim/policy';

/** What a host's watts go to. One that is on is idle while nothing is booked on it. */
type Use = Exclude<HostState, 'on'> | 'idle' | 'busy';

/** One host's machine. It is plain data, for a checkpoint. */
export interface Machine {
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

/**
 * off ─needed─▶ booting ─boot.time─▶ on ─unneeded for idleTimeout─▶ stopping ─shutdown.time─▶ off
 *
 * It follows what the ledger has booked, and tells the power meter what each host then draws.
 */
export class HostMachines implements Switching {
  /** How many hosts, and how many of the meter's units of power, each use has. */
  readonly counts: Record<Use, number> = { off: 0, booting: 0, idle: 0, busy: 0, stopping: 0 };
  readonly #draws = { ...this.counts };
  waitingCpu = 0;
  readonly #shares: Share[] = [];
  readonly #bench: Workbench;
  readonly #ledger: Ledger;
  readonly #meter: PowerMeter;

  /** @param boots how many have begun */
  constructor(
    bench: Workbench,
    readonly machines: Machine[],
    public boots: number,
  ) {
    this.#bench = bench;
    this.#ledger = bench.ledger;
    this.#meter = bench.power;
    bench.states.switching = this;
    for (const host of machines.keys()) this.#account(host);
  }

  wattsOf(use: Use): number {
    return this.#draws[use] / this.#meter.scale;
  }

  stateOf(host: Host): HostState {
    return this.machines[host].state;
  }

  readyAt(host: Host): number {
    const now = this.#bench.states.now();
    const { state, until } = this.machines[host];
    if (state === 'on') return now;
    if (state === 'booting') return until;
    return timeAfter(state === 'off' ? now : until, this.#ledger.substrate.nodes[host].boot.time);
  }

  /** Makes every step that is due. Returns when the next may be, unless the bookings change first. */
  update(host: Host, now: number): number {
    const machine = this.machines[host];
    const isDown = this.#ledger.cpu.isDown(host);
    if (isDown) Object.assign(machine, { state: 'off', until: Infinity, keptUntil: 0 });
    const kept = machine.keptUntil > now;
    const needed = kept || (!isDown && this.#isBooked(host));
    while (this.#step(host, machine, needed, now));
    this.#account(host);
    return Math.min(machine.until, kept ? machine.keptUntil : Infinity);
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
    const { ledger, scratch, states } = this.#bench;
    const { state, keptUntil } = this.machines[host];
    const { boot, shutdown } = ledger.substrate.nodes[host];
    const old: Share | undefined = this.#shares[host];
    const booked = this.#isBooked(host);
    // Not while it is booked, so that a draft which moves the last request away sees the saving.
    const awake = keptUntil > states.now() || (!booked && (state === 'on' || state === 'booting'));
    if (awake !== (old?.awake ?? false))
      for (const each of [ledger, scratch]) each.keepAwake(host, awake ? 1 : -1);
    // Only in the real meter. To a draft, a host that is booting already draws by its curve.
    this.#meter.override(
      host,
      state === 'booting' ? boot.power : state === 'stopping' ? shutdown.power : undefined,
    );

    const use = state !== 'on' ? state : booked ? 'busy' : 'idle';
    const { capacityUnits, freeUnits } = ledger.cpu;
    const cpuUnits = state === 'on' ? 0 : capacityUnits[host] - freeUnits[host];
    if (old) this.#add(old, -1);
    this.#add((this.#shares[host] = { use, draw: this.#meter.ofHost[host], cpuUnits, awake }), 1);
  }

  #add({ use, draw, cpuUnits }: Share, sign: number): void {
    this.counts[use] += sign;
    this.#draws[use] += sign * draw;
    this.waitingCpu += sign * cpuUnits;
  }
}
