// Searches across a batch for the most revenue. docs/batches.md has the method.
import { type Draft, type Embedding, largestFirst, type Plan, type Random } from '@vnesim/policy';
import { packTightly } from './pack.js';

/** Tries to fill an empty draft, and leaves it empty if that fails. */
type Method = (draft: Draft) => unknown;
/** The requests that are in the plan. */
type Layout = Map<Draft, Embedding>;

/** A round takes out up to so many requests, and tries them again with as many that were left out. */
const SWAPPED = 3;
/** The first temperature, as a share of the mean revenue of a request. */
const HEAT = 0.15;
/** The search is slower than the packing, and gets one round for so many of those. */
const SLOWER = 4;
const BEAM_WIDTH = 40;
/** However small the batch, the search gets so many rounds for each unit of effort. */
const LEAST_ROUNDS = 4;

const revenueOf = (drafts: Iterable<Draft>): number =>
  [...drafts].reduce((sum, { request }) => sum + request.revenue, 0);

export function placeTogether(
  plan: Plan,
  search: Method,
  { effort, k }: { effort: number; k: number },
  random: Random,
): void {
  const { drafts } = plan;
  const pack: Method = (draft) => packTightly(draft, BEAM_WIDTH * Math.sqrt(effort), random);
  const placed: Layout = new Map();
  const isOut = (draft: Draft): boolean => !placed.has(draft);
  const earned = (layout = placed): number => revenueOf(layout.keys());

  function put(some: readonly Draft[], method: Method): void {
    for (const draft of some) {
      method(draft);
      const embedding = plan.embeddingOf(draft);
      if (embedding) placed.set(draft, embedding);
    }
  }

  function takeOut(some: readonly Draft[]): void {
    for (const draft of some) if (placed.delete(draft)) draft.undo();
  }

  function goBackTo(layout: Layout): void {
    takeOut(drafts.filter((draft) => placed.get(draft) !== layout.get(draft)));
    for (const [draft, embedding] of layout) {
      if (isOut(draft)) draft.take(embedding);
      placed.set(draft, embedding);
    }
  }

  /** Ends on the best layout that it has seen. */
  function anneal(method: Method, rounds: number): void {
    const some = (from: readonly Draft[], count: number): Draft[] =>
      random.shuffle(from).slice(0, count);
    const heat = (HEAT * revenueOf(drafts)) / drafts.length;
    let best = new Map(placed);
    for (let round = 0; round < rounds && placed.size < drafts.length; round++) {
      const before = new Map(placed);
      const chosen = [
        ...some([...placed.keys()], random.int(1, SWAPPED)),
        ...some(drafts.filter(isOut), SWAPPED),
      ];
      takeOut(chosen);
      // Mostly the best paid first, and now and then in any order.
      const ranked = chosen.map((draft) => ({
        draft,
        rank: draft.request.revenue * random.float(),
      }));
      put(
        largestFirst(ranked, ({ rank }) => rank).map(({ draft }) => draft),
        method,
      );
      const allowance = heat * (1 - round / rounds) * -Math.log(1 - random.float());
      if (earned() < earned(before) - allowance) goBackTo(before);
      else if (earned() > earned(best)) best = new Map(placed);
    }
    if (placed.size < drafts.length) goBackTo(best);
  }

  put(drafts, search);
  if (placed.size === drafts.length) return;
  const searched = new Map(placed);
  takeOut(drafts);
  put(
    largestFirst(drafts, ({ request }) => request.links.length),
    pack,
  );

  // Packing wins on dense networks. Where paths must be long, only the search finds them.
  const packs = earned() > earned(searched);
  const rounds = effort * drafts.length;
  if (packs) anneal(pack, rounds);
  else goBackTo(searched);
  put(drafts.filter(isOut), search);
  // The cheapest place is not always the one that leaves room, so some tries take any place at all.
  const either: Method = (draft) =>
    (random.float() < 0.5 && placeAnywhere(draft, k, random)) || search(draft);
  anneal(either, Math.max(LEAST_ROUNDS * effort, packs ? 0 : rounds / SLOWER));
}

function placeAnywhere(draft: Draft, k: number, random: Random): boolean {
  const fits = draft.request.nodes.every((node) => {
    const host = random.pick(draft.hostsFor(node));
    if (host !== undefined) draft.place(node, host);
    return host !== undefined;
  });
  if (fits && draft.routeAll(k > 0 ? { k } : undefined)) return true;
  draft.undo();
  return false;
}
