import { type Decision, type Draft, largestFirst, type Routing } from '@vnesim/policy';
import { type Bin, type Guest, HAIR, type Weigh } from './bins.js';

/** What it costs to put a guest in a bin. Infinity rules the bin out. */
export type Price = (bin: Bin, guest: Guest) => number;

/** A node is given up after this many hosts that have room for it, and none for its links. */
const MOST_TRIES = 16;

/** Puts a guest on the cheapest host that the rules and its links allow, and returns that bin. */
export function placeCheapest(
  draft: Draft,
  guest: Guest,
  bins: readonly Bin[],
  price: Price,
  routing?: Routing,
): Bin | undefined {
  const { node } = guest;
  const start = draft.mark();
  draft.unplace(node);
  const unplaced = draft.mark();
  const failed: Bin[] = [];
  while (failed.length < MOST_TRIES) {
    let best: Bin | undefined;
    let least = Infinity;
    for (const bin of bins) {
      const cost = price(bin, guest);
      if (cost < least && !failed.includes(bin) && draft.canHost(node, bin.host))
        [best, least] = [bin, cost];
    }
    if (!best) break;
    draft.place(node, best.host);
    if (draft.routeToPlaced(node, routing) && !draft.overfull) return best;
    draft.undo(unplaced);
    failed.push(best);
  }
  draft.undo(start);
  return undefined;
}

/** Where a request goes if the policy would rather have it nowhere: the emptiest host that can serve it. */
const lastResort: Price = ({ cpu, mean }, guest) =>
  mean + guest.mean > cpu * (1 + HAIR) ? Infinity : (mean + guest.mean) / (cpu || 1);

/** Places the busiest nodes first. A disrupted request keeps what it can, if the rest then fits. */
export function embed(draft: Draft, bins: readonly Bin[], weigh: Weigh, price: Price): Decision {
  const { request, lease } = draft;
  const guests = request.nodes.map((node) => weigh(request, node, lease));

  /** Returns the reason for a failure. */
  function complete(): string | undefined {
    const kept = guests.filter(({ node }) => draft.hostOf(node) !== undefined);
    const taken = kept.map((guest) => ({ guest, bin: bins[draft.hostOf(guest.node) as number] }));
    for (const { guest, bin } of taken) bin.add(guest);
    const rest = guests.filter((guest) => !kept.includes(guest));
    const homeless = largestFirst(rest, ({ mean }) => mean).find((guest) => {
      const bin =
        placeCheapest(draft, guest, bins, price) ?? placeCheapest(draft, guest, bins, lastResort);
      bin?.add(guest);
      if (bin) taken.push({ guest, bin });
      return !bin;
    });
    const hasHost = (bin: Bin): boolean =>
      !homeless || (lastResort(bin, homeless) < Infinity && draft.canHost(homeless.node, bin.host));
    const reason = bins.some(hasHost) ? 'no-path' : 'no-host';
    for (const { guest, bin } of taken) bin.remove(guest);
    return !homeless && draft.routeAll() ? undefined : reason;
  }

  if (lease) {
    draft.keep();
    if (!complete()) return draft.accept();
    draft.undo();
  }
  const reason = complete();
  return reason ? draft.reject(reason) : draft.accept();
}
