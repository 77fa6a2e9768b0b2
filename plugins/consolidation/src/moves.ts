import {
  type Decision,
  type Draft,
  keepOn,
  type KeepOn,
  minBy,
  type PolicyContext,
  type Request,
  type Routing,
  type SubstrateView,
  type VirtualNode,
} from '@vnesim/policy';
import { type Bin, type Guest, HAIR } from './bins.js';
import { placeCheapest, type Price } from './placing.js';

export type Context = PolicyContext<object, unknown>;

/** Moves that are planned together, and then made or called off. The bins follow the plan. */
export class Moves {
  /** One for each request, since a second move of it would be ignored. */
  readonly drafts = new Map<Request, Draft>();
  readonly #steps: { guest: Guest; from: Bin; to: Bin }[] = [];
  readonly #context: Context;
  readonly #routing: Routing | undefined;

  constructor(context: Context, routing?: Routing) {
    this.#context = context;
    this.#routing = routing;
  }

  /** Plans a move to the cheapest of some bins, if any will do. */
  add(guest: Guest, from: Bin, bins: readonly Bin[], price: Price): boolean {
    if (!canMove(this.#context, guest)) return false;
    const { request, node } = guest;
    const draft = this.drafts.get(request) ?? this.#context.draft(request);
    const priceIfFree: Price = (bin) => {
      const cost = bin === from ? Infinity : price(bin, guest);
      return cost < Infinity && this.#canBook(node, bin) ? cost : Infinity;
    };
    const to = placeCheapest(draft, guest, bins, priceIfFree, this.#routing);
    if (!to) return false;
    this.drafts.set(request, draft);
    this.#steps.push({ guest, from, to });
    shift(guest, from, to);
    return true;
  }

  /** Calls off one request's moves, or all. */
  cancel(request?: Request): void {
    for (const { guest, from, to } of this.#steps.toReversed())
      if (!request || guest.request === request) shift(guest, to, from);
  }

  /** Drafts do not see each other, so an earlier one may have taken a later one's bandwidth. */
  *make(): Generator<Decision> {
    for (const [request, draft] of this.drafts) {
      if (draft.overfull) this.cancel(request);
      else yield draft.accept();
    }
    for (const { to } of this.#steps) to.hasNewcomer = true;
  }

  /** Whether the host has enough of each resource for the node, beside those that are planned. */
  #canBook(node: VirtualNode, bin: Bin): boolean {
    const { substrate } = this.#context;
    const coming = this.#steps.filter(({ to }) => to === bin).map(({ guest }) => guest.node);
    const hasEnough = (name: string, demandOf: (each: VirtualNode) => number): boolean =>
      coming.reduce((sum, each) => sum + demandOf(each), demandOf(node)) * (1 - HAIR) <=
      substrate.free(bin.host, name);
    return (
      coming.length === 0 ||
      (hasEnough('cpu', ({ cpu }) => cpu) &&
        substrate.resources.every((name, i) => hasEnough(name, ({ demands }) => demands[i] ?? 0)))
    );
  }
}

export function canMove({ lease, now }: Context, { request }: Guest): boolean {
  const live = lease(request.id);
  return live !== undefined && !live.move && live.start <= now() && live.departure > now();
}

/** What the time of its move grows with. Where all moves take the same, its CPU stands in. */
export function sizeOf({ migration }: SubstrateView, { node }: Guest): number {
  const size = migration && 'size' in migration ? migration.size : 'cpu';
  return size === 'cpu' ? node.cpu : Number(node.attributes[size] ?? 0);
}

/** An instant move cannot wait for a boot, so this boots a host for a later one, unless one is booting. */
export function* bootFor(
  { substrate, slot, now }: Context,
  guest: Guest,
  bins: readonly Bin[],
  price: Price,
): Generator<KeepOn> {
  if (substrate.migration || bins.some(({ host }) => substrate.stateOf(host) === 'booting')) return;
  const { allowedHosts, demands } = guest.node;
  const suits = (bin: Bin): boolean =>
    substrate.readyAt(bin.host) > now() &&
    !substrate.isDown(bin.host) &&
    price(bin, guest) < Infinity &&
    (allowedHosts?.includes(bin.host) ?? true) &&
    demands.every((demand, i) => demand <= substrate.free(bin.host, substrate.resources[i]));
  const bin = minBy(bins.filter(suits), (each) => price(each, guest));
  if (bin) yield keepOn(bin.host, substrate.readyAt(bin.host) + 2 * slot);
}

function shift(guest: Guest, from: Bin, to: Bin): void {
  from.remove(guest);
  to.add(guest);
}
