import {
  type Booking,
  type Embedding,
  type Id,
  InputError,
  type Lease,
  Ledger,
  type Path,
  Request,
  type RequestData,
  type Rules,
  show,
  type Substrate,
  timeAfter,
} from '@vnesim/model';
import {
  type Decision,
  Draft,
  type Proposal,
  type SimulationEvent,
  Workbench,
} from '@vnesim/policy';
import { faultInLoad, faultInMove, faultInShape } from './check.js';
import { Register } from './register.js';
import type { Signals } from './signals.js';

export interface SavedBooks {
  held: RequestData[];
  waiting: RequestData[];
  leases: (Embedding & { request: RequestData; start?: number; departure: number })[];
}

/**
 * The only writer of the ledger. It knows where each request stands, and turns a decision into the
 * event that it causes, or into the reason why it cannot stand.
 */
export class Books {
  readonly ledger: Ledger;
  readonly bench: Workbench;
  /** Arrived, and held for the next tick. */
  readonly held = new Register<Request>();
  /** Offered, and owed an answer before time moves on. */
  readonly offered = new Register<Request>();
  /** Deferred by the policy. */
  readonly waiting = new Register<Request>();
  readonly leases = new Register<Lease>();
  readonly #bookings = new Register<Booking>();
  readonly #stayingOn: readonly Path[];
  readonly #signals: Signals;

  constructor(substrate: Substrate, rules: Rules, now: () => number, signals: Signals) {
    this.ledger = new Ledger(substrate);
    this.bench = new Workbench(this.ledger, rules, now);
    this.#stayingOn = substrate.nodes.map(({ index }) => Object.freeze([index]));
    this.#signals = signals;
  }

  /** How many requests hold anything. */
  get embedded(): number {
    return this.#bookings.size;
  }

  hold(request: Request): void {
    const { id } = request;
    if (this.held.get(id) || this.waiting.get(id) || this.leases.get(id)) {
      throw new InputError(`Two requests at once have the id ${show(id)}. Give each its own id.`);
    }
    this.held.set(id, request);
  }

  /** Moves the held requests to the offered ones. */
  offer(): readonly Request[] {
    const requests = this.held.list();
    for (const request of requests) {
      this.held.delete(request.id);
      this.offered.set(request.id, request);
    }
    return requests;
  }

  draft(request: Request): Draft {
    const lease = this.leases.get(request?.id);
    if (lease?.request === request && lease) return new Draft(this.bench, request, lease);
    if (this.#isUndecided(request)) return new Draft(this.bench, request);
    throw new Error('only a request that is offered, waiting or live can be drafted');
  }

  /** Returns the event, the fault in words, or nothing if a waiting request is deferred again. */
  apply(decision: Decision, time: number): SimulationEvent | string | undefined {
    if (!isDecision(decision)) {
      return `it emitted ${show(decision)}, which is not a decision. Emit what draft.accept() or draft.reject(reason) returns`;
    }
    const { request } = decision;
    if (decision.type === 'migrate') return this.#migrate(request, decision, time);
    if (!this.#isUndecided(request)) {
      return 'the request has already been decided, or was never offered. Emit one decision for each request';
    }
    const wasOffered = this.offered.delete(request.id);
    if (decision.type === 'defer') {
      this.waiting.set(request.id, request);
      return wasOffered ? { type: 'deferred', time, request } : undefined;
    }
    if (!wasOffered) this.waiting.delete(request.id);
    if (decision.type === 'reject') {
      const { reason } = decision;
      return typeof reason === 'string' && reason !== ''
        ? { type: 'rejected', time, request, reason }
        : `a rejection needs a word for its reason, such as "no-host", not ${show(reason)}`;
    }
    const lease = this.#lease(request, decision);
    if (typeof lease === 'string') return lease;
    return {
      type: 'accepted',
      time,
      request,
      hosts: lease.hosts,
      paths: lease.paths,
      start: lease.start,
    };
  }

  /** Returns the lease that has ended, or nothing if the request's departure is no longer at this time. */
  depart(id: Id, time: number): Lease | undefined {
    const lease = this.leases.get(id);
    if (lease?.departure !== time) return undefined;
    this.#replace(id, undefined);
    return lease;
  }

  save(): SavedBooks {
    const toData = (request: Request): RequestData => request.toData(this.ledger.substrate.nodes);
    return {
      held: this.held.list().map(toData),
      waiting: this.waiting.list().map(toData),
      leases: this.leases.list().map((lease) => ({
        ...lease,
        request: toData(lease.request),
      })),
    };
  }

  /** The ledger depends only on what is booked, so booking the leases again restores it exactly. */
  restore({ held, waiting, leases }: SavedBooks): void {
    const { ids, terms } = this.ledger.substrate;
    const revive = (data: RequestData): Request => new Request(data, ids, terms);
    for (const data of held) this.held.set(data.id, revive(data));
    for (const data of waiting) this.waiting.set(data.id, revive(data));
    for (const { request, departure, start = departure - request.lifetime, ...embedding } of leases)
      this.#lease(revive(request), embedding, { start, departure });
  }

  #migrate(request: Request, embedding: Embedding, time: number): SimulationEvent | string {
    const from = this.leases.get(request.id);
    if (from?.request !== request) return 'only a live request can be moved';
    const lease = this.#lease(request, embedding, from);
    if (typeof lease === 'string') return lease;
    return { type: 'migrated', time, request, hosts: lease.hosts, paths: lease.paths, from };
  }

  /**
   * A fault ends the run, so nothing is rolled back.
   * @param stay that of a request that is live already
   */
  #lease(
    request: Request,
    embedding: Proposal,
    stay?: Pick<Lease, 'start' | 'departure'>,
  ): Lease | string {
    const { ledger, bench } = this;
    const faultyShape = faultInShape(request, embedding, ledger.substrate, bench.rules);
    if (faultyShape) return faultyShape;
    const held = stay && this.#bookings.get(request.id);
    const booking = ledger.bookingOf(request, embedding);
    const faultyMove = held && faultInMove(held, booking, bench);
    // Frozen copies, so that no plugin can change what is given back at the departure.
    const hosts = Object.freeze(embedding.hosts.slice());
    const paths = Object.freeze(embedding.paths.map(this.#frozen));
    const start = stay?.start ?? bench.states.startOf(booking);
    const departure = stay?.departure ?? timeAfter(start, request.lifetime);
    const lease = Object.freeze({ request, hosts, paths, start, departure });
    this.#replace(request.id, lease, booking);
    return faultInLoad(booking, ledger, embedding.advice) ?? faultyMove ?? lease;
  }

  /** Every change to the ledger is this one: a request's lease gives way to another, or to none. */
  #replace(id: Id, lease: Lease | undefined, booking?: Booking): void {
    const held = this.#bookings.get(id);
    if (held) this.#post(held, -1);
    if (booking) this.#post(booking, 1);
    this.leases.set(id, lease);
    this.#bookings.set(id, booking);
    this.#signals.emit('booked', id, held, booking);
    this.#signals.emit('changed');
  }

  /** Freezing is slow, so all the paths that stay on one host share a copy. */
  readonly #frozen = (path: Path): Path =>
    path.length === 1 ? this.#stayingOn[path[0]] : Object.freeze(path.slice());

  #post(booking: Booking, sign: 1 | -1): void {
    this.ledger.post(booking, sign);
    this.bench.scratch.post(booking, sign);
  }

  #isUndecided(request: Request | undefined): boolean {
    if (!request) return false;
    return (this.offered.get(request.id) ?? this.waiting.get(request.id)) === request;
  }
}

const DECISION_TYPES: readonly unknown[] = ['accept', 'reject', 'defer', 'migrate'];

function isDecision(value: Partial<Decision> | undefined): boolean {
  return DECISION_TYPES.includes(value?.type) && value?.request?.id !== undefined;
}
