import {
  type Booking,
  type Embedding,
  type Id,
  type Lease,
  type Ledger,
  leftBehind,
  moveTime,
  type Path,
  type Request,
  timeAfter,
} from '@vnesim/model';
import type { Workbench } from '@vnesim/policy';
import { Register } from './register.js';
import type { Signals } from './signals.js';

/** The requests that are accepted and not gone, with what each holds. It is the only writer of the ledger. */
export class Leases {
  readonly #leases = new Register<Lease>();
  readonly #bookings = new Register<Booking>();
  readonly #stayingOn: readonly Path[];
  readonly #bench: Workbench;
  readonly #ledger: Ledger;
  readonly #signals: Signals;

  constructor(bench: Workbench, signals: Signals) {
    this.#bench = bench;
    this.#ledger = bench.ledger;
    this.#signals = signals;
    this.#stayingOn = bench.view.hosts.map((host) => Object.freeze([host]));
  }

  /** How many hold anything. */
  get embedded(): number {
    return this.#bookings.size;
  }

  get(id: Id): Lease | undefined {
    return this.#leases.get(id);
  }

  /** In the order of acceptance. */
  list(): Lease[] {
    return this.#leases.list();
  }

  heldBy(id: Id): Booking | undefined {
    return this.#bookings.get(id);
  }

  /** Of frozen copies, so that no plugin can change what the others are told. */
  make(
    request: Request,
    embedding: Embedding & Pick<Lease, 'usage'>,
    start: number,
    departure: number,
  ): Lease {
    const { flows, usage } = embedding;
    const hosts = Object.freeze(embedding.hosts.slice());
    const paths = Object.freeze(embedding.paths.map(this.#frozen));
    const lease = { request, hosts, paths, start, departure };
    if (usage) Object.assign(lease, { usage });
    if (flows) {
      const copies = flows.map((flow) => Object.freeze({ ...flow, path: this.#frozen(flow.path) }));
      Object.assign(lease, { flows: Object.freeze(copies) });
    }
    return Object.freeze(lease);
  }

  /**
   * The same lease, as it is while it moves there. It is given back as it is if the move takes no time.
   * @param ready when its new hosts are on
   */
  onTheWay(lease: Lease, from: Embedding, request: Request, ready: number): Lease {
    const { migration } = this.#ledger.substrate.terms;
    if (!migration) return lease;
    const left = leftBehind(from, lease);
    if (left.hosts.every((host) => host < 0) && !left.paths.some(Boolean)) return lease;
    const until = timeAfter(ready, moveTime(lease.request, left, migration));
    if (until === this.#bench.states.now()) return lease;
    const { hosts, paths, flows } = from;
    const move = Object.freeze({ hosts, paths, ...(flows && { flows }), request, until });
    return Object.freeze({ ...lease, move });
  }

  /** Whether a lease would fit in place of what its request holds. */
  hasRoomFor(lease: Lease): boolean {
    const { request } = lease;
    return this.#ledger.hasRoomFor(
      this.#ledger.bookingOf(request, lease),
      this.heldBy(request.id) as Booking,
    );
  }

  /** Puts a lease in place of its request's last. */
  put(lease: Lease, booking = this.#ledger.bookingOf(lease.request, lease)): void {
    this.replace(lease.request.id, lease, booking);
  }

  /** The commonest change by far, so it avoids spreading a frozen object, which is slow. */
  use(live: Lease, usage: readonly number[]): void {
    const { request, hosts, paths, start, departure, flows, move } = live;
    const lease =
      flows || move ? { ...live, usage } : { request, hosts, paths, start, departure, usage };
    this.replace(request.id, Object.freeze(lease), this.#ledger.bookingOf(request, lease), true);
  }

  /**
   * Every change to the ledger is this one: what a request holds gives way to something else, or to
   * nothing. An overdraft ends the run, so nothing is ever rolled back.
   */
  replace(id: Id, lease: Lease | undefined, booking: Booking | undefined, stays = false): void {
    const held = this.#bookings.get(id);
    if (held) this.#post(held, -1);
    if (booking) this.#post(booking, 1);
    this.#leases.set(id, lease);
    this.#bookings.set(id, booking);
    this.#signals.emit('booked', id, held, booking, stays);
    this.#signals.emit('changed');
  }

  #post(booking: Booking, sign: 1 | -1): void {
    this.#ledger.post(booking, sign);
    this.#bench.scratch.post(booking, sign);
  }

  /** Freezing is slow, so all the paths that stay on one host share a copy. */
  readonly #frozen = (path: Path): Path =>
    path.length === 1 ? this.#stayingOn[path[0]] : Object.freeze(path.slice());
}
