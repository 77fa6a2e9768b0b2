import { type Id, type RequestData, show, timeAfter } from '@vnesim/model';
import { Cursor, type EventLine, type RequestLine } from '@vnesim/results';
import type { Inputs } from '@vnesim/scenario';
import { Mismatch } from './mismatch.js';
import { Network } from './network.js';
import type { Placement } from './elements.js';
import { checkDelays, checkPlacement } from './rules.js';
import { Tally } from './tally.js';

type PlacedLine = Extract<RequestLine, Placement>;

interface Live {
  request: RequestData;
  placement: Placement;
  departure: number;
}

/** Plays a log's events against the inputs, and throws a `Mismatch` at one that cannot have happened. */
export class Replay {
  readonly network: Network;
  readonly tally: Tally;
  readonly undecided = new Map<Id, { request: RequestData; deferred: boolean }>();
  readonly live = new Map<Id, Live>();
  readonly #scenario: Inputs['scenario'];
  readonly #requests: Cursor<RequestData>;
  readonly #expiredIsReserved: boolean;
  #time = 0;
  /** When the policy was last told of an arrival or a departure. */
  #toldAt = -1;

  /** @param settings.expiredIsReserved whether the policy is known never to give that reason itself */
  constructor(inputs: Inputs, { expiredIsReserved = false } = {}) {
    const { scenario, requests } = inputs;
    this.#expiredIsReserved = expiredIsReserved;
    this.network = new Network(inputs);
    this.tally = new Tally(this.network, inputs);
    this.#scenario = scenario;
    this.#requests = new Cursor(requests());
  }

  get now(): number {
    return this.#time;
  }

  /** The time of the nth tick, counting from 1. */
  tickTime(tick: number): number {
    const { slot, horizon } = this.#scenario;
    const time = Number((tick * slot).toPrecision(15));
    return horizon - time > slot * 1e-9 ? time : horizon;
  }

  /** Lets time pass, the hosts switch and the requests up to then arrive. */
  async advanceTo(time: number): Promise<void> {
    if (!(time >= this.#time && time <= this.#scenario.horizon) || typeof time !== 'number') {
      throw new Mismatch(`the time ${show(time)} is not between ${this.#time} and the horizon`);
    }
    const { switching } = this.network;
    while (switching && switching.due <= time) {
      this.#time = switching.due;
      this.tally.advanceTo(switching.due);
      switching.step();
    }
    this.#time = time;
    this.tally.advanceTo(time);
    const requests = this.#requests;
    if (requests.count === 0) await requests.advance();
    for (
      let request = requests.item;
      request && request.arrival <= time;
      request = await requests.advance()
    ) {
      this.undecided.set(request.id, { request, deferred: false });
      this.tally.arrived(request);
      if (this.#scenario.rules.admission === 'immediate') this.#toldAt = request.arrival;
    }
  }

  /** Call `advanceTo` with the event's time first. */
  apply(event: EventLine): void {
    if (event.type === 'departed') this.#depart(event);
    else if (event.type === 'migrated') this.#migrate(event);
    else if (event.type === 'keepOn') this.#keepOn(event);
    else this.#decide(event);
  }

  /** At the horizon, nothing may be left undecided or overdue. */
  finish(): void {
    for (const id of this.undecided.keys())
      throw new Mismatch(`request ${show(id)} was never decided`);
    for (const [id, { departure }] of this.live) {
      if (departure <= this.#time)
        throw new Mismatch(`request ${show(id)} should have departed at ${departure}`);
    }
  }

  close(): Promise<void> {
    return this.#requests.close();
  }

  #decide(event: RequestLine): void {
    const entry = this.undecided.get(event.request);
    if (!entry)
      throw new Mismatch(`request ${show(event.request)} has not arrived, or is already decided`);
    const { request, deferred } = entry;
    const offered = this.#offerTime(request);
    const { rules, horizon } = this.#scenario;
    const latest = deferred
      ? Math.max(offered, Math.min(horizon, timeAfter(request.arrival, rules.maxWait)))
      : offered;
    const expired = event.type === 'rejected' && event.reason === 'expired';
    if (expired && event.time < latest && (this.#expiredIsReserved || !this.#policyCanAct())) {
      throw new Mismatch(`request ${show(request.id)} expires at ${latest}, not at ${event.time}`);
    }
    if (event.time < offered || event.time > latest) {
      throw new Mismatch(
        `request ${show(request.id)} had to be decided at ${latest}, not at ${event.time}`,
      );
    }
    if (deferred && !expired) this.#requireOccasion(event);
    if (event.type === 'deferred' && !deferred) {
      entry.deferred = true;
      return;
    }
    this.undecided.delete(request.id);
    if (event.type === 'rejected') {
      if (typeof event.reason !== 'string' || event.reason === '')
        throw new Mismatch('a rejection needs a reason');
      return this.tally.rejected(request, event.reason);
    }
    if (event.type !== 'accepted')
      throw new Mismatch(`a ${show(event.type)} event cannot happen here`);
    this.#accept(request, event);
  }

  #accept(request: RequestData, event: PlacedLine): void {
    const { time } = event;
    this.#check(request, event);
    const start = this.#startOf(event);
    if (event.start !== (start > time ? start : undefined)) {
      throw new Mismatch(
        `request ${show(request.id)} starts at ${start}, not at ${show(event.start ?? time)}`,
      );
    }
    this.network.move(request, undefined, event, time);
    const departure = timeAfter(start, request.lifetime);
    this.live.set(request.id, { request, placement: event, departure });
    this.tally.accepted(request, event, time, start);
  }

  /** When the last host that a placement needs would be on. */
  #startOf(placement: Placement): number {
    const { switching } = this.network;
    if (!switching) return this.#time;
    return this.network
      .neededBy(placement)
      .reduce((start, host) => Math.max(start, switching.readyAt(host, this.#time)), this.#time);
  }

  #migrate(event: PlacedLine): void {
    const live = this.#liveRequest(event);
    this.#requireOccasion(event);
    this.#check(live.request, event);
    const { network } = this;
    if (network.switching) {
      const held = new Set(network.neededBy(live.placement));
      for (const host of network.neededBy(event)) {
        if (!held.has(host) && network.switching.readyAt(host, event.time) > event.time)
          throw new Mismatch(`a move cannot wait for ${host.name}, which is ${host.state}`);
      }
    }
    network.move(live.request, live.placement, event, event.time);
    this.tally.migrated(live.request, live.placement, event, event.time);
    live.placement = event;
  }

  #keepOn({ time, host, until }: EventLine & { type: 'keepOn' }): void {
    if (time > 0 && !this.#policyCanAct())
      throw new Mismatch(`nothing happened at ${time} that let the policy keep a host on`);
    if (typeof until !== 'number')
      throw new Mismatch(`"until" is ${show(until)}, which is no time`);
    this.network.keepOn(host, until, time);
  }

  #depart(event: RequestLine): void {
    const { request, placement, departure } = this.#liveRequest(event);
    if (event.time !== departure) {
      throw new Mismatch(
        `request ${show(request.id)} should depart at ${departure}, not at ${event.time}`,
      );
    }
    this.network.move(request, placement, undefined, event.time);
    this.live.delete(request.id);
    this.#toldAt = event.time;
  }

  /** A policy acts only on an offer, a departure or a tick. */
  #policyCanAct(): boolean {
    return this.#toldAt === this.#time || this.#tickFrom(this.#time) === this.#time;
  }

  #requireOccasion({ request, time }: RequestLine): void {
    if (this.#policyCanAct()) return;
    throw new Mismatch(
      `nothing happened at ${time} that let the policy decide on request ${show(request)}`,
    );
  }

  #check(request: RequestData, placement: Placement): void {
    const { colocation, delay } = this.#scenario.rules;
    checkPlacement(request, placement, colocation);
    if (delay)
      checkDelays(
        request,
        placement.paths.map((path) => this.network.delayOf(path)),
      );
  }

  #liveRequest({ request: id }: RequestLine): Live {
    const live = this.live.get(id);
    if (live) return live;
    throw new Mismatch(`request ${show(id)} is not live`);
  }

  #offerTime({ arrival }: RequestData): number {
    return this.#scenario.rules.admission === 'immediate' ? arrival : this.#tickFrom(arrival);
  }

  /** The first tick at or after a time. */
  #tickFrom(time: number): number {
    let tick = Math.max(1, Math.floor(time / this.#scenario.slot) - 1);
    while (this.tickTime(tick) < time) tick++;
    return this.tickTime(tick);
  }
}
