import { type Id, type RequestData, show, timeAfter } from '@vnesim/model';
import { type ChangeLine, Cursor, type EventLine, type RequestLine } from '@vnesim/results';
import type { Inputs } from '@vnesim/scenario';
import { applyOutage, resized, usageAfter } from './changes.js';
import { Mismatch } from './mismatch.js';
import { Network } from './network.js';
import { Stays } from './stays.js';
import { Tally } from './tally.js';

/** Plays a log's events against the inputs, and throws a `Mismatch` at one that cannot have happened. */
export class Replay {
  readonly network: Network;
  readonly tally: Tally;
  readonly undecided = new Map<Id, { request: RequestData; usage?: number[]; deferred: boolean }>();
  readonly stays: Stays;
  readonly #scenario: Inputs['scenario'];
  readonly #requests: Cursor<RequestData>;
  readonly #expiredIsReserved: boolean;
  #time = 0;
  /** When the policy was last told of an arrival, a departure or a change. */
  #toldAt = -1;
  /** A request that has ended before its decision, so that its rejection must come next. */
  #ended: Id | undefined;

  /** @param settings.expiredIsReserved whether the policy is known never to give that reason itself */
  constructor(inputs: Inputs, { expiredIsReserved = false } = {}) {
    const { scenario, requests } = inputs;
    this.#expiredIsReserved = expiredIsReserved;
    this.network = new Network(inputs);
    this.tally = new Tally(this.network, inputs);
    this.stays = new Stays(this.network, this.tally, scenario);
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

  /** Lets time pass, the hosts switch, the moves end and the requests up to then arrive. */
  async advanceTo(time: number): Promise<void> {
    if (!(time >= this.#time && time <= this.#scenario.horizon) || typeof time !== 'number') {
      throw new Mismatch(`the time ${show(time)} is not between ${this.#time} and the horizon`);
    }
    if (time > this.#time) this.#requireSettled();
    const { network, stays } = this;
    for (;;) {
      const switchDue = network.switching?.due ?? Infinity;
      const due = Math.min(switchDue, stays.nextArrival);
      if (due > time) break;
      this.#time = due;
      this.tally.advanceTo(due);
      if (due === switchDue) network.switching?.step();
      else stays.arrive();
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
    if (this.#ended !== undefined) return this.#rejectEnded(event);
    switch (event.type) {
      case 'down':
      case 'up':
      case 'resize':
      case 'usage':
      case 'end':
        return this.#change(event);
      case 'disrupted':
        return this.stays.disrupt(event);
    }
    if (this.stays.hit.size > 0) this.#requireSettled();
    if (event.type === 'keepOn') this.#keepOn(event);
    else if (event.type === 'departed') this.#depart(event);
    else if (event.type === 'migrated' || event.type === 'evicted') this.#displace(event);
    else if (this.stays.all.get(event.request)?.disruption) this.#answer(event);
    else this.#decide(event);
  }

  /** At the horizon, nothing may be left undecided or overdue. */
  finish(): void {
    this.#requireSettled();
    for (const id of this.undecided.keys())
      throw new Mismatch(`request ${show(id)} was never decided`);
    for (const [id, { departure, disruption }] of this.stays.all) {
      if (disruption) throw new Mismatch(`request ${show(id)} was never restored or dropped`);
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
    this.#checkTimeOf(event, request.arrival, this.#offerTime(request), deferred);
    if (event.type === 'deferred' && !deferred) {
      entry.deferred = true;
      return;
    }
    this.undecided.delete(request.id);
    if (event.type === 'rejected') this.tally.rejected(request, reasonOf(event));
    else if (event.type === 'accepted') this.stays.accept(entry, event);
    else throw new Mismatch(`a ${show(event.type)} event cannot happen here`);
  }

  /** The policy's answer about a disrupted request. */
  #answer(event: RequestLine): void {
    const stay = this.stays.require(event, true);
    const { since = NaN, stage } = stay.disruption ?? {};
    this.#checkTimeOf(event, since, since, stage === 'deferred');
    if (event.type === 'deferred') this.stays.defer(stay, event.time);
    else if (event.type === 'restored') this.stays.restore(stay, event);
    else if (event.type === 'dropped' && reasonOf(event))
      this.stays.remove(stay, 'dropped', event.time);
    else throw new Mismatch(`a ${show(event.type)} event cannot happen here`);
  }

  /** @param since when the request began to wait */
  #checkTimeOf(event: RequestLine, since: number, offered: number, deferred: boolean): void {
    const { rules, horizon } = this.#scenario;
    const { request: id, time } = event;
    const latest = deferred
      ? Math.max(offered, Math.min(horizon, timeAfter(since, rules.maxWait)))
      : offered;
    const expired = 'reason' in event && event.reason === 'expired';
    if (expired && time < latest && (this.#expiredIsReserved || !this.#policyCanAct()))
      throw new Mismatch(`request ${show(id)} expires at ${latest}, not at ${time}`);
    if (time < offered || time > latest)
      throw new Mismatch(`request ${show(id)} had to be decided at ${latest}, not at ${time}`);
    if (deferred && !expired) this.#requireOccasion(event);
  }

  #displace(event: RequestLine): void {
    const stay = this.stays.require(event);
    this.#requireOccasion(event);
    if (event.type === 'migrated') this.stays.migrate(stay, event);
    else if (this.#scenario.rules.eviction) this.stays.remove(stay, 'evicted', event.time);
    else throw new Mismatch('a request is evicted, but rules.eviction is not true');
  }

  #change(line: ChangeLine): void {
    const { dynamics = [], resources = [] } = this.#scenario;
    if (dynamics.length === 0)
      throw new Mismatch('it is a change, but the scenario has no dynamics');
    if (this.stays.offered.size > 0) this.#requireSettled();
    this.#toldAt = line.time;
    if (line.type !== 'resize' && line.type !== 'end' && line.type !== 'usage') {
      for (const id of applyOutage(line, this.network)) this.stays.lose(id, line);
      return;
    }
    const waiting = this.stays.all.has(line.request) ? undefined : this.undecided.get(line.request);
    if (line.type === 'usage') {
      const stay = waiting ?? this.stays.require(line, true);
      const usage = usageAfter(stay.request, stay.usage, line.cpu);
      if ('held' in stay) this.stays.use(stay, usage, line.time);
      else stay.usage = usage;
      if (this.tally.overload) this.tally.overload.isShown = true;
    } else if (waiting && line.type === 'end') this.#ended = line.request;
    else if (waiting) waiting.request = resized(waiting.request, line, resources);
    else {
      const stay = this.stays.require(line, true);
      if (line.type === 'end') this.stays.remove(stay, 'left', line.time);
      else this.stays.resize(stay, resized(stay.request, line, resources), line);
    }
  }

  #rejectEnded(event: EventLine): void {
    const entry = this.undecided.get(this.#ended as Id);
    if (
      !entry ||
      event.type !== 'rejected' ||
      event.request !== this.#ended ||
      event.reason !== 'ended'
    )
      return this.#requireSettled();
    this.undecided.delete(event.request);
    this.tally.rejected(entry.request, event.reason);
    this.#ended = undefined;
  }

  /** Whatever a change causes happens at once. */
  #requireSettled(): void {
    const { hit, offered } = this.stays;
    if (this.#ended !== undefined)
      throw new Mismatch(
        `request ${show(this.#ended)} has ended, and had to be rejected as "ended"`,
      );
    if (hit.size + offered.size === 0) return;
    const [{ request }] = hit.size > 0 ? hit : offered;
    const what = hit.size > 0 ? 'logged as disrupted' : 'restored, dropped or deferred';
    throw new Mismatch(`request ${show(request.id)} had to be ${what} at ${this.#time}`);
  }

  #keepOn({ time, host, until }: EventLine & { type: 'keepOn' }): void {
    if (time > 0 && !this.#policyCanAct())
      throw new Mismatch(`nothing happened at ${time} that let the policy keep a host on`);
    if (typeof until !== 'number')
      throw new Mismatch(`"until" is ${show(until)}, which is no time`);
    this.network.keepOn(host, until, time);
  }

  #depart(event: RequestLine): void {
    const stay = this.stays.require(event, true);
    if (event.time !== stay.departure)
      throw new Mismatch(
        `request ${show(event.request)} should depart at ${stay.departure}, not at ${event.time}`,
      );
    // The policy heard of a disrupted one's departure when it lost its place.
    if (!stay.disruption) this.#toldAt = event.time;
    this.stays.remove(stay, 'left', event.time);
  }

  /** A policy acts only on an offer, a departure, a change or a tick. */
  #policyCanAct(): boolean {
    return this.#toldAt === this.#time || this.#tickFrom(this.#time) === this.#time;
  }

  #requireOccasion({ request, time }: RequestLine): void {
    if (this.#policyCanAct()) return;
    throw new Mismatch(
      `nothing happened at ${time} that let the policy decide on request ${show(request)}`,
    );
  }

  #offerTime({ arrival }: RequestData): number {
    return this.#scenario.rules.admission === 'immediate' ? arrival : this.#tickFrom(arrival);
  }

  /** The first tick at or after a time. The offer of an offline workload counts as one. */
  #tickFrom(time: number): number {
    if (time === 0 && this.#scenario.workload.offline) return 0;
    let tick = Math.max(1, Math.floor(time / this.#scenario.slot) - 1);
    while (this.tickTime(tick) < time) tick++;
    return this.tickTime(tick);
  }
}

function reasonOf({ reason }: { reason: unknown }): string {
  if (typeof reason === 'string' && reason !== '') return reason;
  throw new Mismatch('a rejection needs a reason');
}
