import { type Id, type RequestData, show, timeAfter } from '@vnesim/model';
import type { ChangeLine, RequestLine } from '@vnesim/results';
import type { Inputs } from '@vnesim/scenario';
import { type Held, isDown, type Placement } from './elements.js';
import { checkFlows } from './flows.js';
import { Mismatch } from './mismatch.js';
import type { Network } from './network.js';
import { durationOf, rescaled, routesOf } from './pieces.js';
import { checkDelays, checkPlacement } from './rules.js';
import type { Tally } from './tally.js';

export type PlacedLine = Extract<RequestLine, { hosts: Id[] }>;

/** A request from its acceptance until it is gone. */
export interface Stay {
  /** With its latest demands. */
  request: RequestData;
  usage?: readonly number[];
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
  /** No move ends before this. */
  nextArrival = Infinity;
  readonly #moving = new Set<Stay>();
  #accepted = 0;
  #lastLogged: Stay | undefined;
  readonly #network: Network;
  readonly #tally: Tally;
  readonly #scenario: Inputs['scenario'];

  constructor(network: Network, tally: Tally, scenario: Inputs['scenario']) {
    this.#network = network;
    this.#tally = tally;
    this.#scenario = scenario;
  }

  /** @param orDisrupted whether one that has lost its place will do */
  require({ request: id, time }: { request: Id; time: number }, orDisrupted = false): Stay {
    const stay = this.all.get(id);
    if (!stay || (stay.disruption && !orDisrupted))
      throw new Mismatch(`request ${show(id)} is not live`);
    if (time <= stay.departure) return stay;
    throw new Mismatch(`request ${show(id)} should depart at ${stay.departure}, not at ${time}`);
  }

  accept({ request, usage }: Pick<Stay, 'request' | 'usage'>, line: PlacedLine): void {
    const start = this.#readyAt(request, line);
    checkTimes(line, start, undefined);
    const departure = timeAfter(start, request.lifetime);
    const stay = { request, usage, held: undefined, start, departure, rank: this.#accepted++ };
    this.all.set(request.id, stay);
    this.#hold(stay, line, line.time);
    this.#tally.accepted(request, line, line.time, stay);
  }

  migrate(stay: Stay, line: PlacedLine): void {
    const network = this.#network;
    const held = stay.held as Held;
    if (held.move)
      throw new Mismatch(`request ${show(line.request)} is moving until ${held.move.until}`);
    const ready = this.#readyAt(stay.request, line);
    if (network.switching && !this.#scenario.migration) {
      const own = new Set(network.neededBy(held.placement));
      for (const host of network.neededBy(line)) {
        if (!own.has(host) && network.switching.readyAt(host, line.time) > line.time)
          throw new Mismatch(`a move cannot wait for ${host.name}, which is ${host.state}`);
      }
    }
    const move = this.#moveOf(stay, held, line, ready);
    checkTimes(line, line.time, move?.until);
    this.#hold(stay, line, line.time, move);
    this.#tally.migrated(stay.request, held.placement.hosts, line, line.time);
  }

  /** Ends the moves that are due at `nextArrival`. */
  arrive(): void {
    const time = this.nextArrival;
    this.nextArrival = Infinity;
    for (const stay of this.#moving) {
      const { placement, move } = stay.held as Required<Held>;
      if (move.until === time) this.#hold(stay, placement, time);
      else this.nextArrival = Math.min(this.nextArrival, move.until);
    }
  }

  /** Takes new demands, in place if they fit there. */
  resize(stay: Stay, request: RequestData, line: ChangeLine): void {
    stay.request = request;
    if (stay.disruption) return;
    const held = stay.held as Held;
    const placement = rescaled(held.placement, request, this.#network.bandwidth.perOne);
    if (this.#network.hasRoomFor({ ...held, request, placement }, held))
      this.#hold(stay, placement, line.time, held.move);
    else this.#strike(stay, line);
  }

  use(stay: Stay, usage: readonly number[], time: number): void {
    stay.usage = usage;
    if (stay.held && !stay.disruption) this.#hold(stay, stay.held.placement, time, stay.held.move);
  }

  /** Something that a request holds has gone down. It goes on if that was only one path of a protected link. */
  lose(id: Id, cause: ChangeLine): void {
    const network = this.#network;
    const stay = this.all.get(id) as Stay;
    const { request, placement, move } = stay.held as Held;
    const works = ({ path }: { path: Id[] }): boolean => !network.linksOn(path).some(isDown);
    const goesOn =
      !move &&
      placement.hosts.every((host) => !isDown(network.host(host))) &&
      routesOf(request, placement).every((routes) =>
        routes[1]?.standby ? routes.some(works) : routes.every(works),
      );
    if (!goesOn) this.#strike(stay, cause);
  }

  #strike(stay: Stay, cause: ChangeLine): void {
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
    this.#tally.note(stay.request, 'disruptions', line.time);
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
    const ready = this.#readyAt(request, line);
    // A disruption has called off any move. A node whose host is down starts afresh, and is not moved.
    const old = held?.move ?? held;
    const from = old?.placement.hosts.map((id, at) =>
      isDown(this.#network.host(id)) ? hosts[at] : id,
    );
    const move =
      old &&
      from &&
      this.#moveOf(stay, { ...old, placement: { ...line, hosts: from } }, line, ready);
    const isSeamless =
      !move || this.#network.hasRoomFor({ request, placement: line, move }, held as Held);
    const start = Math.max(isSeamless ? ready : move.until, stay.start);
    checkTimes(line, start, isSeamless ? move?.until : undefined);
    this.#hold(stay, line, time, isSeamless ? move : undefined);
    this.offered.delete(stay);
    stay.disruption = undefined;
    this.#tally.note(request, 'restored', start);
    if (from?.some((id, at) => id !== hosts[at])) this.#tally.migrated(request, from, line, time);
  }

  remove(stay: Stay, how: 'left' | 'dropped' | 'evicted', time: number): void {
    this.#hold(stay, undefined, time);
    this.all.delete(stay.request.id);
    if (stay.disruption) for (const set of [this.hit, this.offered]) set.delete(stay);
    this.#tally.note(stay.request, how, time);
  }

  #hold(stay: Stay, placement: Placement | undefined, time: number, move?: Held['move']): void {
    const held = placement && { request: stay.request, placement, usage: stay.usage, move };
    this.#network.move(stay.held, held, time);
    this.embedded += Number(Boolean(held)) - Number(Boolean(stay.held));
    if (move) this.#moving.add(stay);
    else if (stay.held?.move) this.#moving.delete(stay);
    this.nextArrival = Math.min(this.nextArrival, move?.until ?? Infinity);
    stay.held = held;
  }

  /** Nothing if the move takes no time. */
  #moveOf(stay: Stay, { request, placement }: Held, line: PlacedLine, ready: number): Held['move'] {
    const { migration } = this.#scenario;
    const duration = migration && durationOf(stay.request, placement, line, migration);
    const until = duration === undefined ? line.time : timeAfter(ready, duration);
    return until > line.time ? { request, placement, until } : undefined;
  }

  /** Checks a new placement, and returns when the last host that it needs would be on. */
  #readyAt(request: RequestData, line: PlacedLine): number {
    const network = this.#network;
    const { rules, dynamics } = this.#scenario;
    checkPlacement(request, line, rules.colocation);
    if (line.flows !== undefined || rules.protection) checkFlows(request, line, rules, network);
    if (rules.delay) checkDelays(request, network.delaysOf(line), rules);
    if (dynamics?.length) {
      const links = routesOf(request, line).flatMap((routes) =>
        routes.flatMap(({ path }) => network.linksOn(path)),
      );
      const failed = [...line.hosts.map((id) => network.host(id)), ...links].find(isDown);
      if (failed) throw new Mismatch(`${failed.name} is down`);
    }
    const { switching } = network;
    if (!switching) return line.time;
    return network
      .neededBy(line)
      .reduce((ready, host) => Math.max(ready, switching.readyAt(host, line.time)), line.time);
  }
}

/** A line states a start only if that is later, and an end only for a move that takes time. */
function checkTimes(line: PlacedLine, start: number, until: number | undefined): void {
  const { request, time } = line;
  if (line.start !== (start > time ? start : undefined))
    throw new Mismatch(
      `request ${show(request)} starts at ${start}, not at ${show(line.start ?? time)}`,
    );
  if (line.until !== until)
    throw new Mismatch(
      `request ${show(request)} is in place at ${until ?? time}, not at ${show(line.until ?? time)}`,
    );
}
