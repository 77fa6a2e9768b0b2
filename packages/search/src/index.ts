import { type Decision, type Draft, type Host, maxBy, type PolicyContext } from '@vnesim/policy';
import { improve } from './improve.js';
import { NOWHERE, PartialEmbedding, type Saved } from './partial-embedding.js';
import { isWorthIt, NO_MEMORY, recordBlocked, effortFactor } from './memory.js';
import { Network } from './network.js';
import type { PriceList } from './price-list.js';
import { drawIn } from './draw-in.js';
import { Router } from './router.js';
import { Shortlist } from './shortlist.js';

export type { PriceList };

/** Up to `ALL_HOSTS` hosts, a search may start from any. Beyond that, it starts from a `SAMPLE` of them. */
const ALL_HOSTS = 200;
const SAMPLE = 32;
/** If no embedding on single paths is found, hosts are sought with split links this much thinner, in turn. */
const THINNINGS = [1 / 2, 0];

/** How hard the search tries, and what it may turn away. */
export interface SearchSettings {
  /** How many placements of a node to try for each link of a request. */
  readonly effort?: number;
  /** How many to try for each link while nothing fits. */
  readonly persistence?: number;
  /** Use only the k shortest paths. 0 allows any. */
  readonly k?: number;
  /** An empty object in the policy's `state`, for what the search keeps. The next two need it. */
  readonly memory?: object;
  /** How readily to turn away a large, long request when others are being blocked. */
  readonly caution?: number;
  /** Whether to spend more of the effort on requests that stay longer than most. */
  readonly byLifetime?: boolean;
}

/** The search, set up for one run of a policy. */
export interface Search {
  /**
   * Decides an offered request. Give it to `embedEach`. Of a disrupted request it keeps what still
   * works, if the rest can then be repaired.
   */
  readonly embed: (draft: Draft) => Decision;
  /** The move of a live request, if one lowers its price by more than `leastSaving`. */
  readonly move: (draft: Draft, leastSaving?: number) => Decision | undefined;
}

/**
 * Gives a policy the search behind `min-cost` and `min-power`, with prices of its own. See
 * docs/search.md.
 *
 * @param pricesFor is given an empty draft of each request, and the share of recent ones that found
 * no room
 */
export function searchBy(
  { substrate, rules, random }: Pick<PolicyContext, 'substrate' | 'rules' | 'random'>,
  pricesFor: (draft: Draft, blocking: number) => PriceList,
  settings: SearchSettings = {},
): Search {
  const { effort = 28, persistence = 1.3 * effort, k = 0, caution = 0, byLifetime } = settings;
  const kept =
    settings.memory && Object.assign(settings.memory, { ...NO_MEMORY, ...settings.memory });
  const { hosts } = substrate;
  const isBig = hosts.length > ALL_HOSTS;
  const network = new Network(substrate);
  const router = new Router(network, k);
  const shortlist = new Shortlist(network);

  function open(draft: Draft, homes?: readonly Host[], thinning?: number): PartialEmbedding {
    network.begin(draft, pricesFor(draft, kept?.blocking ?? 0));
    for (const host of homes ?? []) network.open(host);
    return new PartialEmbedding(router, rules.colocation, homes, thinning);
  }

  function likelyHosts(): readonly Host[] {
    if (!isBig) return hosts;
    const sample = Array.from({ length: SAMPLE }, () => random.int(0, hosts.length - 1));
    return sample.concat(network.prices.favourites?.() ?? []);
  }

  /** The host with the most room in each part of the whole substrate. */
  function roomiestHosts(): Host[] {
    const room = (host: Host): number =>
      substrate.freeCpu(host) * substrate.freeBandwidthAround(host);
    const at = (part: number): number => (part * hosts.length) / SAMPLE;
    return hosts
      .slice(0, SAMPLE)
      .map((part) => maxBy(hosts.slice(at(part), at(part + 1)), room) ?? 0);
  }

  /** Searches, and puts what it finds in the draft. */
  function solve(
    partial: PartialEmbedding,
    from: readonly Host[],
    weight: number,
    given?: Saved,
  ): Saved | undefined {
    const { draft, prices, freeCpu } = network;
    const { nodes, request } = partial;
    const smallest = nodes.reduce((least, { cpu }) => Math.min(least, cpu), Infinity);
    let lowest = Infinity;
    shortlist.starts = [...from].filter((host) => draft.freeCpu(host) >= smallest);
    for (const host of shortlist.starts) {
      network.copy(host);
      const cpu = Math.min(freeCpu[host], request.cpu / (rules.colocation ? 1 : nodes.length));
      if (cpu > 0) lowest = Math.min(lowest, (prices.load?.(host, cpu) ?? 0) / cpu);
    }
    partial.lowestCpuPrice = lowest < Infinity ? lowest : 0;
    shortlist.dice.state = random.int(0, 2 ** 30);
    const best = improve(partial, shortlist, [persistence, weight * effort], given);
    if (!best) return undefined;
    if (drawIn(partial, best) && !draft.overfull) return best;
    for (const node of nodes) draft.unplace(node);
    return undefined;
  }

  /** Leaves what still works of a disrupted request where it is, and searches for the rest. */
  function repair(draft: Draft, homes: readonly Host[]): boolean {
    if (draft.keep()) return true;
    const { nodes, links } = draft.request;
    const hosts = nodes.map((node) => draft.hostOf(node) ?? NOWHERE);
    const flows = links.map((link) => draft.flowsOf(link));
    draft.undo();
    const partial = open(draft, homes);
    if (partial.fix(hosts, flows) && solve(partial, likelyHosts(), 1)) return true;
    // The draft finds the flows and the pairs of paths that the search cannot.
    draft.keep();
    if (draft.unplaced().length === 0 && draft.routeAll()) return true;
    draft.undo();
    return false;
  }

  function embed(draft: Draft): Decision {
    const homes = draft.lease?.hosts;
    if (homes && repair(draft, homes)) return draft.accept();
    const { nodes, links, lifetime } = draft.request;
    const memory = kept ?? { ...NO_MEMORY };
    const weight = byLifetime ? effortFactor(memory, lifetime) : 1;
    const tryFrom = (starts: () => readonly Host[], thinning?: number): unknown =>
      solve(open(draft, homes, thinning), starts(), weight);
    const thinnings = links.some((link) => link.splittable)
      ? THINNINGS
      : links.some((link) => link.protected)
        ? [1]
        : [];
    const tryAll = (): unknown =>
      tryFrom(likelyHosts) ||
      (isBig && tryFrom(roomiestHosts)) ||
      thinnings.some((thinning) => tryFrom(likelyHosts, thinning));
    const hasHosts =
      (rules.colocation || nodes.length <= hosts.length) &&
      nodes.every((node) => draft.firstHostFor(node) !== undefined);
    if (hasHosts && tryAll())
      return homes || isWorthIt(memory, draft, caution)
        ? draft.accept()
        : draft.reject('too-costly');
    recordBlocked(memory);
    return draft.reject(hasHosts ? 'no-path' : 'no-host');
  }

  function move(draft: Draft, leastSaving = 0): Decision | undefined {
    const { hosts: homes } = draft.accept();
    const flows = draft.request.links.map((link) => draft.flowsOf(link));
    // The search cannot price a link that is split.
    if (flows.some(([, second]) => second && !second.standby)) return undefined;
    for (const node of draft.request.nodes) draft.unplace(node);
    const partial = open(draft, homes);
    const empty = partial.save();
    partial.restore({ hosts: [...homes], routes: flows.map((own) => router.routeOf(own)) });
    const staying = partial.save();
    partial.restore(empty);
    const saving = staying.cost - (solve(partial, likelyHosts(), 0.7, staying) ?? staying).cost;
    return saving > leastSaving + 1e-9 * network.prices.scale ? draft.accept() : undefined;
  }

  return { embed, move };
}
