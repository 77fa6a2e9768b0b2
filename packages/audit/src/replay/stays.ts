import { type Id, type RequestData, show, timeAfter } from '@vnesim/model';
import type { ChangeLine, RequestLine } from '@vnesim/results';
import type { Inputs } from '@vnesim/scenario';
import type { Held, Placement } from './elements.js';
import { Mismatch } from './mismatch.js';
import type { Network } from './network.js';
import { checkDelays, checkPlacement } from './rules.js';
import type { Tally } from './tally.js';

export type PlacedLine = Extract<RequestLine, Placement>;

/** A request from its acceptance until it is gone. */
export interface Stay {
  /** With its latest demands. */
  request: RequestData;
  /** Nothing while it is deferred. */
  held: Held | undefined;
  start: number;
  departure: number;
  /** Its position in the order of acceptance. */
  rank: number;
  disruption?: { since: number; causes: ChangeLine[]; stage: 'hit' | 'offered' | 'deferred' };
}

/** Follows each accepted request on the network, and throws a `Mismatch` if it cannot go as a line says. */
export class Stays {
  readonly all = new Map<Id, Stay>();
  /** Those whose `disrupted` line is still to come, and those that are then owed an answer. */
  readonly hit = new Set<Stay>();
  readonly offered = new Set<Stay>();
  /** How many hold anything. */
  embedded = 0;
  #accepted = 0;
  #lastLogged: Stay | undefined;
  readonly #network: Network;
  readonly #tally: Tally;
  readonly #rules: Inputs['scenario']['rules'];

  constructor(network: Network, tally: Tally, rules: Inputs['scenario']['rules']) {
    this.#network = network;
    this.#tally = tally;
    this.#rules = rules;
  }

  /** @param orDisrupted whether one that has lost its place will do */
  require({ request: id, time }: { request: Id; time: number }, orDisrupted = false): Stay {
    const stay = this.all.get(id);
    if (!stay || (stay.disruption && !orDisrupted))
      throw new Mismatch(`request ${show(id)} is not live`);
    if (time <= stay.departure) return stay;
    throw new Mismatch(`request ${show(id)} should depart at ${stay.departure}, not at ${time}`);
  }

  accept(request: RequestData, line: PlacedLine): void {
    const start = this.#startOf(request, line, line.time);
    const departure = timeAfter(start, request.lifetime);
    const stay = { request, held: undefined, start, departure, rank: this.#accepted++ };
    this.all.set(request.id, stay);
    this.#hold(stay, line, line.time);
    this.#tally.accepted(request, line, line.time, stay);
  }

  migrate(stay: Stay, line: PlacedLine): void {
    const network = this.#network;
    const { placement: from } = stay.held as Held;
    this.#check(stay.request, line);
    if (network.switching) {
      const held = new Set(network.neededBy(from));
      for (const host of network.neededBy(line)) {
        if (!held.has(host) && network.switching.readyAt(host, line.time) > line.time)
          throw new Mismatch(`a move cannot wait for ${host.name}, which is ${host.state}`);
      }
    }
    this.#hold(stay, line, line.time);
    this.#tally.migrated(stay.request, from.hosts, line, line.time);
  }

  /** Takes new demands, in place if they fit there. */
  resize(stay: Stay, request: RequestData, line: ChangeLine): void {
    stay.request = request;
    if (stay.disruption) return;
    const held = stay.held as Held;
    if (this.#network.hasRoomFor(request, held)) this.#hold(stay, held.placement, line.time);
    else this.strike(request.id, line);
  }

  strike(id: Id, cause: ChangeLine): void {
    const stay = this.all.get(id) as Stay;
    const { causes } = (stay.disruption ??= { since: cause.time, causes: [], stage: 'hit' });
    if (!causes.includes(cause)) causes.push(cause);
    this.hit.add(stay);
    this.#lastLogged = undefined;
  }

  disrupt(line: RequestLine): void {
    const stay = this.require(line, true);
    if (!stay.disruption || !this.hit.delete(stay))
      throw new Mismatch(`nothing at ${line.time} disrupted request ${show(line.request)}`);
    if (this.#lastLogged && this.#lastLogged.rank > stay.rank)
      throw new Mismatch(`request ${show(line.request)} is out of the order of acceptance`);
    this.#lastLogged = stay;
    stay.disruption.stage = 'offered';
    this.offered.add(stay);
    this.#tally.service?.note(line.request, 'disruptions', line.time);
  }

  defer(stay: Stay, time: number): void {
    if (!stay.disruption || !this.offered.delete(stay))
      throw new Mismatch(`request ${show(stay.request.id)} is already deferred`);
    stay.disruption.stage = 'deferred';
    this.#hold(stay, undefined, time);
  }

  restore(stay: Stay, line: PlacedLine): void {
    const { request, held } = stay;
    const { time, hosts } = line;
    const start = this.#startOf(request, line, Math.max(time, stay.start));
    // A node whose host is down starts afresh, and is not moved.
    const from = held?.placement.hosts.map((id, at) =>
      this.#network.host(id).downs > 0 ? hosts[at] : id,
    );
    this.#hold(stay, line, time);
    this.offered.delete(stay);
    stay.disruption = undefined;
    this.#tally.service?.note(request.id, 'restored', start);
    if (from?.some((id, at) => id !== hosts[at])) this.#tally.migrated(request, from, line, time);
  }

  remove(stay: Stay, how: 'left' | 'dropped' | 'evicted', time: number): void {
    this.#hold(stay, undefined, time);
    this.all.delete(stay.request.id);
    if (stay.disruption) for (const set of [this.hit, this.offered]) set.delete(stay);
    this.#tally.service?.note(stay.request.id, how, time);
  }

  #hold(stay: Stay, placement: Placement | undefined, time: number): void {
    const held = placement && { request: stay.request, placement };
    this.#network.move(stay.held, held, time);
    this.embedded += Number(Boolean(held)) - Number(Boolean(stay.held));
    stay.held = held;
  }

  /** Checks a new placement, and returns when the last host that it needs would be on. */
  #startOf(request: RequestData, line: PlacedLine, earliest: number): number {
    this.#check(request, line);
    const { switching } = this.#network;
    const { time } = line;
    let start = earliest;
    for (const host of switching ? this.#network.neededBy(line) : [])
      start = Math.max(start, switching?.readyAt(host, time) ?? time);
    if (line.start === (start > time ? start : undefined)) return start;
    throw new Mismatch(
      `request ${show(request.id)} starts at ${start}, not at ${show(line.start ?? time)}`,
    );
  }

  #check(request: RequestData, placement: Placement): void {
    const { colocation, delay } = this.#rules;
    checkPlacement(request, placement, colocation);
    if (delay)
      checkDelays(
        request,
        placement.paths.map((path) => this.#network.delayOf(path)),
      );
  }
}
