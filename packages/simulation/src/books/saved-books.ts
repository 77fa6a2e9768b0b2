// The books as plain data, for a checkpoint.
import { type Id, type Lease, Request, type RequestData } from '@vnesim/model';
import type { Books } from './books.js';

type SavedRequest = RequestData & { disrupted?: boolean };

interface SavedLease extends Omit<Lease, 'request' | 'start' | 'move'> {
  request: SavedRequest;
  /** The first release saved none. */
  start?: number;
  move?: Omit<NonNullable<Lease['move']>, 'request'> & { request: SavedRequest };
  asPlaced?: SavedRequest;
  /** Only for one that is waiting. */
  disruptedAt?: number;
}

export interface SavedBooks {
  held: SavedRequest[];
  waiting: SavedRequest[];
  leases: SavedLease[];
  /** Of the requests that are held or waiting. */
  usage?: [Id, readonly number[]][];
}

export function saveBooks(books: Books): SavedBooks {
  const toData = (request: Request): SavedRequest => ({
    ...request.toData(books.ledger.substrate.nodes),
    ...(request.disrupted && { disrupted: true }),
  });
  const undecided = [...books.held.list(), ...books.waiting.list()];
  return {
    held: books.held.list().map(toData),
    waiting: books.waiting.list().map(toData),
    leases: books.leases.list().map(({ request, move, ...place }) => {
      const asPlaced = books.asPlaced.get(request.id);
      return {
        ...place,
        request: toData(request),
        move: move && { ...move, request: toData(move.request) },
        asPlaced: asPlaced && toData(asPlaced),
        disruptedAt: books.disruptions.get(request.id)?.since,
      };
    }),
    usage: undecided.flatMap(({ id }) => {
      const usage = books.usage.get(id);
      return usage ? [[id, usage]] : [];
    }),
  };
}

/** The ledger depends only on what is booked, so booking the leases again restores it exactly. */
export function restoreBooks(
  books: Books,
  { held, waiting, leases, usage = [] }: SavedBooks,
): void {
  const { ids, terms } = books.ledger.substrate;
  const revive = (data: SavedRequest): Request => new Request(data, ids, terms, data.disrupted);
  for (const data of held) books.held.set(data.id, revive(data));
  for (const data of waiting) books.waiting.set(data.id, revive(data));
  for (const [id, shares] of usage) books.usage.set(id, shares);
  for (const { request: data, move, asPlaced, disruptedAt: since, departure, ...place } of leases) {
    const { id, lifetime } = data;
    let lease = books.leases.make(
      revive(data),
      place,
      place.start ?? departure - lifetime,
      departure,
    );
    if (move) lease = Object.freeze({ ...lease, move: { ...move, request: revive(move.request) } });
    books.asPlaced.set(id, asPlaced && revive(asPlaced));
    if (since === undefined) {
      books.usage.set(id, lease.usage);
      books.leases.put(lease);
    } else {
      books.disruptions.set(id, { request: books.waiting.get(id) as Request, since, isTold: true });
      books.leases.replace(id, lease, undefined);
    }
  }
}
