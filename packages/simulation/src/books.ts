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
  type Departed,
  Draft,
  type Proposal,
  type SimulationEvent,
  Workbench,
} from '@vnesim/policy';
import { faultInDecision, faultInLoad, faultInMove, faultInShape } from './check.js';
import { Register } from './register.js';
import type { Signals } from './signals.js';

/** A request that was accepted, and has lost its place. */
export interface Disruption {
  /** As it is offered again. */
  request: Request;
  since: number;
  /** Whether the policy has heard that it departed. */
  isTold: boolean;
}

type SavedRequest = RequestData & { disrupted?: boolean };

export interface SavedBooks {
  held: SavedRequest[];
  waiting: SavedRequest[];
  leases: (Embedding & {
    request: SavedRequest;
    start?: number;
    departure: number;
    asPlaced?: SavedRequest;
    /** Only for one that is waiting. */
    disruptedAt?: number;
  })[];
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
  /** Accepted and not gone, in the order of acceptance. Those that are not disrupted are live. */
  readonly leases = new Register<Lease>();
  readonly disruptions = new Register<Disruption>();
  readonly #bookings = new Register<Booking>();
  /** Live requests that have been resized, as the policy placed them. */
  readonly #asPlaced = new Register<Request>();
  /** The first version of each resized request. A plugin may still hold any version. */
  readonly #originals = new WeakMap<Request, Request>();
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

  live(id: Id): Lease | undefined {
    return this.disruptions.get(id) ? undefined : this.leases.get(id);
  }

  allLive(): Lease[] {
    return this.leases.list().filter(({ request }) => !this.disruptions.get(request.id));
  }

  /** The latest version of a request that has arrived and is not gone. */
  find(id: Id): Request | undefined {
    const accepted = this.disruptions.get(id) ?? this.leases.get(id);
    return accepted?.request ?? this.offered.get(id) ?? this.waiting.get(id) ?? this.held.get(id);
  }

  bookingOf(id: Id): Booking | undefined {
    return this.#bookings.get(id);
  }

  hold(request: Request): void {
    const { id } = request;
    if (this.find(id))
      throw new InputError(`Two requests at once have the id ${show(id)}. Give each its own id.`);
    this.held.set(id, request);
  }

  offer(requests: readonly Request[]): void {
    for (const request of requests) {
      this.held.delete(request.id);
      this.offered.set(request.id, request);
    }
  }

  draft(given: Request): Draft {
    const undecided = this.#undecided(given);
    const request = undecided ?? this.#asLatest(given, this.live(given?.id)?.request);
    if (!request) throw new Error('only a request that is offered, waiting or live can be drafted');
    const lease = this.leases.get(request.id);
    const standing = lease && { lease, held: this.#bookings.get(request.id), isLive: !undecided };
    return new Draft(this.bench, request, standing);
  }

  /** Returns the event, the fault in words, or nothing if the decision changes nothing. */
  apply(decision: Decision, time: number): SimulationEvent | string | undefined {
    const fault = faultInDecision(decision, this.bench.rules);
    if (fault) return fault;
    if (decision.type === 'migrate' || decision.type === 'evict')
      return this.#applyToLive(decision, time);
    const request = this.#undecided(decision.request);
    if (!request)
      return 'the request has already been decided, or was never offered. Emit one decision for each request';
    if (decision.type === 'reject') return this.reject(request, decision.reason, time);
    if (decision.type === 'accept') return this.#accept(request, decision, time);
    const { id } = request;
    this.waiting.set(id, request);
    if (!this.offered.delete(id)) return undefined;
    if (this.#bookings.get(id)) this.#replace(id, this.leases.get(id), undefined);
    return { type: 'deferred', time, request };
  }

  /** One that is dropped must then be released. */
  reject(request: Request, reason: string, time: number): SimulationEvent {
    this.#settle(request.id);
    return { type: this.leases.get(request.id) ? 'dropped' : 'rejected', time, request, reason };
  }

  /** It names the request as the policy placed it, so that a plugin's own sums come back to zero. */
  departureOf(id: Id, cause?: Departed['cause']): Departed {
    const { request, hosts, paths } = this.leases.get(id) as Lease;
    const time = this.bench.states.now();
    const event: Departed = {
      type: 'departed',
      time,
      request: this.#asPlaced.get(id) ?? request,
      hosts,
      paths,
    };
    return cause ? { ...event, cause } : event;
  }

  release(id: Id): void {
    if (this.disruptions.delete(id)) this.#settle(id);
    this.#asPlaced.delete(id);
    this.#replace(id, undefined, undefined);
  }

  /** The request keeps its holdings until it is answered. */
  disrupt(request: Request): void {
    const again = this.#revive({ ...this.#toData(request), disrupted: true });
    this.disruptions.set(request.id, {
      request: again,
      since: this.bench.states.now(),
      isTold: false,
    });
  }

  /** Returns false, and changes nothing, if a live request has outgrown its place. */
  resize(old: Request, request: Request): boolean {
    const { id } = request;
    this.#originals.set(request, this.#originals.get(old) ?? old);
    for (const list of [this.held, this.waiting]) if (list.get(id)) list.set(id, request);
    const disruption = this.disruptions.get(id);
    if (disruption) disruption.request = request;
    const lease = this.live(id);
    if (!lease) return true;
    const booking = this.ledger.bookingOf(request, lease);
    if (!this.ledger.hasRoomFor(booking, this.#bookings.get(id) as Booking)) return false;
    this.#asPlaced.set(id, this.#asPlaced.get(id) ?? old);
    this.#replace(id, Object.freeze({ ...lease, request }), booking);
    return true;
  }

  save(): SavedBooks {
    return {
      held: this.held.list().map(this.#toData),
      waiting: this.waiting.list().map(this.#toData),
      leases: this.leases.list().map(({ request, ...place }) => {
        const asPlaced = this.#asPlaced.get(request.id);
        const disruption = this.disruptions.get(request.id);
        return {
          ...place,
          request: this.#toData(request),
          ...(asPlaced && { asPlaced: this.#toData(asPlaced) }),
          ...(disruption && { disruptedAt: disruption.since }),
        };
      }),
    };
  }

  /** The ledger depends only on what is booked, so booking the leases again restores it exactly. */
  restore({ held, waiting, leases }: SavedBooks): void {
    for (const data of held) this.held.set(data.id, this.#revive(data));
    for (const data of waiting) this.waiting.set(data.id, this.#revive(data));
    for (const { request: data, asPlaced, disruptedAt: since, departure, ...saved } of leases) {
      const { id, lifetime } = data;
      const request = this.#revive(data);
      const lease = this.#leaseOf(request, saved, saved.start ?? departure - lifetime, departure);
      this.#asPlaced.set(id, asPlaced && this.#revive(asPlaced));
      if (since !== undefined)
        this.disruptions.set(id, { request: this.waiting.get(id) as Request, since, isTold: true });
      this.#replace(
        id,
        lease,
        since === undefined ? this.ledger.bookingOf(request, saved) : undefined,
      );
    }
  }

  #accept(request: Request, proposal: Proposal, time: number): SimulationEvent | string {
    const { id } = request;
    const booking = this.#bookingFor(request, proposal);
    if (typeof booking === 'string') return booking;
    if (this.ledger.usesWhatIsDown(booking)) {
      this.#signals.emit('refused', request, proposal);
      return this.reject(request, 'down', time);
    }
    this.#settle(id);
    const old = this.leases.get(id);
    const from = old && this.#bookings.get(id) && old;
    const ready = this.bench.states.startOf(booking);
    const departure = old?.departure ?? timeAfter(ready, request.lifetime);
    const lease = this.#leaseOf(request, proposal, old?.start ?? ready, departure);
    if (this.disruptions.delete(id)) this.#asPlaced.delete(id);
    this.#replace(id, lease, booking);
    const { hosts, paths } = lease;
    return (
      faultInLoad(booking, this.ledger, proposal.advice) ??
      (old
        ? { type: 'restored', time, request, hosts, paths, start: Math.max(ready, old.start), from }
        : { type: 'accepted', time, request, hosts, paths, start: ready })
    );
  }

  /** One that is evicted must then be released. */
  #applyToLive(decision: Decision, time: number): SimulationEvent | string | undefined {
    const from = this.live(decision.request.id);
    const request = this.#asLatest(decision.request, from?.request);
    const isMove = decision.type === 'migrate';
    if (!from || !request) return `only a live request can be ${isMove ? 'moved' : 'evicted'}`;
    if (!isMove) return { type: 'evicted', time, request };
    const booking = this.#bookingFor(request, decision);
    if (typeof booking === 'string') return booking;
    if (this.ledger.usesWhatIsDown(booking)) return undefined;
    const barred = faultInMove(this.#bookings.get(request.id) as Booking, booking, this.bench);
    const lease = this.#leaseOf(request, decision, from.start, from.departure);
    this.#replace(request.id, lease, booking);
    const fault = faultInLoad(booking, this.ledger, decision.advice) ?? barred;
    return (
      fault ?? { type: 'migrated', time, request, hosts: lease.hosts, paths: lease.paths, from }
    );
  }

  #bookingFor(request: Request, proposal: Proposal): Booking | string {
    const fault = faultInShape(request, proposal, this.ledger.substrate, this.bench.rules);
    return fault ?? this.ledger.bookingOf(request, proposal);
  }

  /** Of frozen copies, so that no plugin can change what the others are told. */
  #leaseOf(request: Request, embedding: Embedding, start: number, departure: number): Lease {
    const hosts = Object.freeze(embedding.hosts.slice());
    const paths = Object.freeze(embedding.paths.map(this.#frozen));
    return Object.freeze({ request, hosts, paths, start, departure });
  }

  /** Freezing is slow, so all the paths that stay on one host share a copy. */
  readonly #frozen = (path: Path): Path =>
    path.length === 1 ? this.#stayingOn[path[0]] : Object.freeze(path.slice());

  /**
   * Every change to the ledger is this one: what a request holds gives way to something else, or to
   * nothing. An overdraft ends the run, so nothing is ever rolled back.
   */
  #replace(id: Id, lease: Lease | undefined, booking: Booking | undefined): void {
    const held = this.#bookings.get(id);
    if (held) this.#post(held, -1);
    if (booking) this.#post(booking, 1);
    this.leases.set(id, lease);
    this.#bookings.set(id, booking);
    this.#signals.emit('booked', id, held, booking);
    this.#signals.emit('changed');
  }

  #post(booking: Booking, sign: 1 | -1): void {
    this.ledger.post(booking, sign);
    this.bench.scratch.post(booking, sign);
  }

  /** The request awaits no decision any more. */
  #settle(id: Id): void {
    if (!this.offered.delete(id) && !this.waiting.delete(id)) this.held.delete(id);
  }

  #undecided(given: Request | undefined): Request | undefined {
    return given && this.#asLatest(given, this.offered.get(given.id) ?? this.waiting.get(given.id));
  }

  #asLatest(given: Request, latest: Request | undefined): Request | undefined {
    if (given === latest || !latest) return latest;
    return (this.#originals.get(given) ?? given) === this.#originals.get(latest)
      ? latest
      : undefined;
  }

  readonly #toData = (request: Request): SavedRequest => ({
    ...request.toData(this.ledger.substrate.nodes),
    ...(request.disrupted && { disrupted: true }),
  });

  #revive(data: SavedRequest): Request {
    const { ids, terms } = this.ledger.substrate;
    return new Request(data, ids, terms, data.disrupted);
  }
}
