import type { Booking, Host, Id } from '@vnesim/model';
import { Register } from '../books/register.js';
import type { World } from './part.js';

/** A request in one place. */
interface Stay {
  readonly id: Id;
  /** Its position in the order of acceptance. */
  readonly rank: number;
  isOver: boolean;
}

/** The stays on one host or link. Those that are over are swept out now and then, which is quicker than at once. */
class Roll {
  #stays: Stay[] = [];
  #sweepAt = 0;

  add(stay: Stay): void {
    if (this.#stays.length > this.#sweepAt) this.current();
    if (this.#stays.at(-1) !== stay) this.#stays.push(stay);
  }

  current(): readonly Stay[] {
    this.#stays = this.#stays.filter(({ isOver }) => !isOver);
    this.#sweepAt = 2 * this.#stays.length + 8;
    return this.#stays;
  }
}

const idsOn = (roll: Roll | undefined): Id[] => roll?.current().map(({ id }) => id) ?? [];

/** Which requests hold each host and link, so that a failure costs in step with those that it hits. */
export class Tenants {
  readonly #ofHost: (Roll | undefined)[];
  readonly #ofLink: (Roll | undefined)[];
  readonly #stays = new Register<Stay>();
  #accepted = 0;
  readonly #books: World['books'];

  constructor({ books, signals, setup: { substrate } }: World) {
    this.#books = books;
    this.#ofHost = substrate.nodes.map(() => undefined);
    this.#ofLink = substrate.links.map(() => undefined);
    for (const { request } of books.leases.list())
      this.#follow(request.id, books.leases.heldBy(request.id));
    signals.on('booked', (id, _, to, staysInPlace) => {
      if (!staysInPlace) this.#follow(id, to);
    });
  }

  onLink(link: number): Id[] {
    return idsOn(this.#ofLink[link]);
  }

  /** Those with a node on a host, or a path to it or across it. One may be listed more than once. */
  onHost(host: Host): Id[] {
    const links = this.#books.ledger.substrate.adjacency.linksAt(host);
    return [...idsOn(this.#ofHost[host]), ...links.flatMap((link) => this.onLink(link))];
  }

  inOrderOfAcceptance(ids: readonly Id[]): Id[] {
    const rankOf = (id: Id): number => this.#stays.get(id)?.rank as number;
    return ids.toSorted((a, b) => rankOf(a) - rankOf(b));
  }

  #follow(id: Id, booking: Booking | undefined): void {
    const last = this.#stays.get(id);
    if (last) last.isOver = true;
    if (!this.#books.leases.get(id)) return void this.#stays.delete(id);
    const stay = { id, rank: last?.rank ?? this.#accepted++, isOver: false };
    this.#stays.set(id, stay);
    if (!booking) return;
    this.#books.ledger.forEachHeld(
      booking,
      (host) => (this.#ofHost[host] ??= new Roll()).add(stay),
      (link) => (this.#ofLink[link] ??= new Roll()).add(stay),
    );
  }
}
