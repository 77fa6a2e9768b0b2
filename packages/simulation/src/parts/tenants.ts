import type { Booking, Host, Id } from '@vnesim/model';
import { Register } from '../books/register.js';
import type { World } from './part.js';

/** Which requests hold each host and link, so that a failure costs in step with those that it hits. */
export class Tenants {
  readonly #ofHost: (Register<Id> | undefined)[];
  readonly #ofLink: (Register<Id> | undefined)[];
  /** The position of each request in the order of acceptance. */
  readonly #ranks = new Register<number>();
  #accepted = 0;
  readonly #books: World['books'];

  constructor({ books, signals, setup: { substrate } }: World) {
    this.#books = books;
    this.#ofHost = substrate.nodes.map(() => undefined);
    this.#ofLink = substrate.links.map(() => undefined);
    for (const { request } of books.leases.list())
      this.#follow(request.id, undefined, books.leases.heldBy(request.id));
    signals.on('booked', (id, from, to, staysInPlace) => {
      if (!staysInPlace) this.#follow(id, from, to);
    });
  }

  onLink(link: number): Id[] {
    return this.#ofLink[link]?.list() ?? [];
  }

  /** Those with a node on a host, or a path to it or across it. One may be listed more than once. */
  onHost(host: Host): Id[] {
    const links = this.#books.ledger.substrate.adjacency.linksAt(host);
    return [...(this.#ofHost[host]?.list() ?? []), ...links.flatMap((link) => this.onLink(link))];
  }

  inOrderOfAcceptance(ids: readonly Id[]): Id[] {
    const rankOf = (id: Id): number => this.#ranks.get(id) as number;
    return ids.toSorted((a, b) => rankOf(a) - rankOf(b));
  }

  #follow(id: Id, from: Booking | undefined, to: Booking | undefined): void {
    if (from) this.#mark(from, id, undefined);
    if (to) this.#mark(to, id, id);
    if (!this.#books.leases.get(id)) this.#ranks.delete(id);
    else if (this.#ranks.get(id) === undefined) this.#ranks.set(id, this.#accepted++);
  }

  #mark(booking: Booking, id: Id, mark: Id | undefined): void {
    this.#books.ledger.forEachHeld(
      booking,
      (host) => (this.#ofHost[host] ??= new Register()).set(id, mark),
      (link) => (this.#ofLink[link] ??= new Register()).set(id, mark),
    );
  }
}
