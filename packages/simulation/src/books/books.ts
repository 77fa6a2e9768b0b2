import {
  type Embedding,
  type Id,
  InputError,
  type Lease,
  Ledger,
  Request,
  show,
  timeAfter,
} from '@vnesim/model';
import {
  type Decision,
  type Departed,
  Draft,
  flowsAt,
  type Proposal,
  type SimulationEvent,
  Workbench,
} from '@vnesim/policy';
import type { Setup } from '../setup/setup.js';
import { faultInDecision, faultInLoad, faultInMove, faultInDelay, faultInShape } from './check.js';
import { withCheckedFlows } from './flows.js';
import { Leases } from './leases.js';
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

/** An embedding that cannot stand, through no fault of the policy's. */
interface Refusal {
  reason: string;
}

/**
 * Knows where each request stands, and turns a decision into the event that it causes, or into the
 * reason why it cannot stand.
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
  /** Those that are not disrupted are live. */
  readonly leases: Leases;
  readonly disruptions = new Register<Disruption>();
  /** Live requests that have been resized, as the policy placed them. */
  readonly asPlaced = new Register<Request>();
  /** The share of its CPU that each node uses, for the requests where that has been said. */
  readonly usage = new Register<readonly number[]>();
  /** The first version of each resized request. A plugin may still hold any version. */
  readonly #originals = new WeakMap<Request, Request>();
  readonly #signals: Signals;

  constructor({ substrate, rules, dynamics }: Setup, now: () => number, signals: Signals) {
    this.ledger = new Ledger(substrate, dynamics.length > 0);
    this.bench = new Workbench(this.ledger, rules, now);
    this.leases = new Leases(this.bench, signals);
    this.#signals = signals;
  }

  live(id: Id): Lease | undefined {
    return this.disruptions.get(id) ? undefined : this.leases.get(id);
  }

  allLive(): Lease[] {
    const all = this.leases.list();
    if (this.disruptions.size === 0) return all;
    return all.filter(({ request }) => !this.disruptions.get(request.id));
  }

  /** The latest version of a request that has arrived and is not gone. */
  find(id: Id): Request | undefined {
    const accepted = this.disruptions.get(id) ?? this.leases.get(id);
    return accepted?.request ?? this.offered.get(id) ?? this.waiting.get(id) ?? this.held.get(id);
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
    const { id } = request;
    const lease = this.leases.get(id);
    const usage = this.usage.get(id);
    if (!lease) return new Draft(this.bench, request, usage && { usage });
    const held = this.leases.heldBy(id);
    return new Draft(this.bench, request, {
      lease: undecided ? calledOff(lease) : lease,
      held,
      usage,
      isLive: !undecided,
    });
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
    if (this.leases.heldBy(id)) this.leases.replace(id, this.leases.get(id), undefined);
    return { type: 'deferred', time, request };
  }

  /** One that is dropped must then be released. */
  reject(request: Request, reason: string, time: number): SimulationEvent {
    this.#settle(request.id);
    this.usage.delete(request.id);
    return { type: this.leases.get(request.id) ? 'dropped' : 'rejected', time, request, reason };
  }

  /** It names the request as the policy placed it, so that a plugin's own sums come back to zero. */
  departureOf(id: Id, cause?: Departed['cause']): Departed {
    const lease = this.leases.get(id) as Lease;
    const request = this.asPlaced.get(id) ?? lease.request;
    const event = eventAt('departed', this.bench.states.now(), request, lease);
    return cause ? { ...event, cause } : event;
  }

  release(id: Id): void {
    if (this.disruptions.delete(id)) this.#settle(id);
    this.asPlaced.delete(id);
    this.usage.delete(id);
    this.leases.replace(id, undefined, undefined);
  }

  /** The request keeps its holdings until it is answered. */
  disrupt(request: Request): void {
    const { nodes, ids, terms } = this.ledger.substrate;
    const again = new Request(request.toData(nodes), ids, terms, true);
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
    const live = this.live(id);
    if (!live) return true;
    const flows =
      live.flows &&
      flowsAt(request, live, this.ledger).flatMap((own) => (own.length > 1 ? own : []));
    const lease = Object.freeze({
      ...live,
      ...this.leases.make(request, { ...live, flows }, live.start, live.departure),
    });
    if (!this.leases.hasRoomFor(lease)) return false;
    this.asPlaced.set(id, this.asPlaced.get(id) ?? old);
    this.leases.put(lease);
    return true;
  }

  use(id: Id, usage: readonly number[]): void {
    this.usage.set(id, usage);
    const live = this.live(id);
    if (live) this.leases.use(live, usage);
  }

  #accept(request: Request, proposal: Proposal, time: number): SimulationEvent | string {
    const { id } = request;
    const embedding = this.#vet(request, proposal);
    if (typeof embedding === 'string') return embedding;
    if ('reason' in embedding) {
      this.#signals.emit('refused', request, proposal);
      return this.reject(request, embedding.reason, time);
    }
    this.#settle(id);
    const booking = this.ledger.bookingOf(request, embedding);
    const ready = this.bench.states.startOf(booking);
    const old = this.leases.get(id);
    const departure = old?.departure ?? timeAfter(ready, request.lifetime);
    const lease = this.leases.make(request, embedding, old?.start ?? ready, departure);
    if (old) return this.#restore(calledOff(old), lease, ready, proposal.advice);
    this.leases.put(lease, booking);
    const event = eventAt('accepted', time, request, lease);
    return (
      faultInLoad(booking, this.ledger, proposal.advice) ?? Object.assign(event, { start: ready })
    );
  }

  /** A node whose host is down starts afresh. The others move, and stop for that if there is no room for both places. */
  #restore(old: Lease, lease: Lease, ready: number, advice?: string): SimulationEvent | string {
    const { request } = lease;
    const from = this.leases.heldBy(request.id) && old;
    const hosts = lease.hosts.map((host, node) =>
      from && !this.ledger.cpu.isDown(from.hosts[node]) ? from.hosts[node] : host,
    );
    const moving = this.leases.onTheWay(lease, { ...lease, hosts }, old.request, ready);
    const until = moving.move?.until;
    const isSeamless = until === undefined || this.leases.hasRoomFor(moving);
    this.disruptions.delete(request.id);
    this.asPlaced.delete(request.id);
    this.leases.put(isSeamless ? moving : lease);
    const start = Math.max(isSeamless ? ready : until, old.start);
    const event = { ...eventAt('restored', this.bench.states.now(), request, lease), start, from };
    const fault = faultInLoad(this.ledger.bookingOf(request, lease), this.ledger, advice);
    return fault ?? (isSeamless && until !== undefined ? { ...event, until } : event);
  }

  /** One that is evicted must then be released. */
  #applyToLive(decision: Decision, time: number): SimulationEvent | string | undefined {
    const from = this.live(decision.request.id);
    const request = this.#asLatest(decision.request, from?.request);
    const isMove = decision.type === 'migrate';
    if (!from || !request) return `only a live request can be ${isMove ? 'moved' : 'evicted'}`;
    if (!isMove) return { type: 'evicted', time, request };
    const embedding = this.#vet(request, decision);
    if (typeof embedding === 'string') return embedding;
    if ('reason' in embedding || from.move) return undefined;
    const { ledger, leases, bench } = this;
    const booking = ledger.bookingOf(request, embedding);
    const barred = faultInMove(leases.heldBy(request.id), booking, bench);
    const arrived = leases.make(request, embedding, from.start, from.departure);
    const lease = leases.onTheWay(arrived, from, request, bench.states.startOf(booking));
    // A draft counts the old place as free, so a policy may not know that the two do not fit together.
    if (lease.move && !leases.hasRoomFor(lease) && leases.hasRoomFor(arrived)) return undefined;
    leases.put(lease, lease.move ? undefined : booking);
    const event = { ...eventAt('migrated', time, request, lease), from };
    const fault = faultInLoad(booking, ledger, decision.advice) ?? barred;
    return fault ?? (lease.move ? { ...event, until: lease.move.until } : event);
  }

  /** The embedding to book, with any standbys that it lacked, or the fault in words. */
  #vet(
    request: Request,
    proposal: Proposal,
  ): (Embedding & Pick<Lease, 'usage'>) | Refusal | string {
    const { ledger } = this;
    const { substrate } = ledger;
    const fault = faultInShape(request, proposal, substrate, this.bench.rules);
    if (fault) return fault;
    const { hosts, paths, flows, advice } = proposal;
    let embedding =
      flows === undefined ? { hosts, paths } : withCheckedFlows(request, proposal, ledger);
    if (typeof embedding === 'string') return embedding;
    if (request.maxDelay < 0) return { reason: 'delay' };
    const late = faultInDelay(request, embedding, substrate, advice);
    if (late) return late;
    if (ledger.usesWhatIsDown(request, embedding)) return { reason: 'down' };
    if (substrate.terms.protection && lacksStandby(request, embedding)) {
      const draft = this.draft(request);
      draft.take(embedding);
      // One that is overfull fails as it is booked.
      if (
        !draft.addStandbys() &&
        !this.bench.scratch.overdrawn(ledger.bookingOf(request, embedding))
      )
        return { reason: 'no-path' };
      embedding = { hosts, paths, flows: draft.accept().flows };
    }
    const usage = this.usage.get(request.id);
    return usage ? { ...embedding, usage } : embedding;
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
}

function eventAt<Type>(
  type: Type & string,
  time: number,
  request: Request,
  { hosts, paths, flows }: Embedding,
) {
  const event = { type, time, request, hosts, paths };
  return flows ? { ...event, flows } : event;
}

/** A disruption ends any move, so the request was where that began. */
function calledOff(lease: Lease): Lease {
  if (!lease.move) return lease;
  const { request, hosts, paths, flows } = lease.move;
  return Object.freeze({ ...lease, request, hosts, paths, flows, move: undefined });
}

/** A protected link between two hosts has two flows. */
function lacksStandby({ links }: Request, { paths, flows = [] }: Embedding): boolean {
  const needed = links.filter((link) => link.protected && paths[link.index].length > 1).length;
  return flows.filter(({ standby }) => standby).length < needed;
}
