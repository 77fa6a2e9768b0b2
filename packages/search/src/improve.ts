// Ruin and recreate: take some nodes out, put them back greedily, and keep what is no worse.
import { NOWHERE, type PartialEmbedding, type Saved } from './partial-embedding.js';
import { CHOICES, type Shortlist } from './shortlist.js';

/** The effort is for each link up to this many, since a step of a larger request costs more. */
const MOST_LINKS = 1000;
/** Work that grows with a large request is a step for so many links placed, hosts searched or parts restored. */
const WORK_A_STEP = 64;
/** The full effort is spent while a tenth of the links could be shorter, and this share when none could. */
const WHEN_PERFECT = 0.15;
/** The share of tries that start from nothing. The others take out a walk of up to so many nodes. */
const FRESH_STARTS = 0.2;
const LONGEST_WALK = 16;
/** Leaving a node out costs this many more hops on each of its links, and this many of the dearest host. */
const PENALTY_HOPS = 3;
const PENALTY_HOSTS = 8;
/** CPU that is left for a later host is priced at up to this many times the rest of an embedding's cost. */
const SPILL_WEIGHT = 3.5;
/** While nothing fits, noise grows by up to this factor, and delay is priced this many times higher. */
const NOISE_GROWTH = 30;
const DELAY_WEIGHT = 20;

/** The cheapest whole embedding found. It has one effort until something fits, and another after that. */
export function improve(
  partial: PartialEmbedding,
  shortlist: Shortlist,
  [before, after]: number[],
  given?: Saved,
): Saved | undefined {
  const { nodes, links, ties, hosts, needs, meanBandwidth, request, router, network } = partial;
  const { dice } = shortlist;
  const { scale } = network.prices;
  const size = Math.max(nodes.length, Math.min(links.length, MOST_LINKS));
  const empty = partial.save();
  if (!hosts.includes(NOWHERE)) return empty;
  let [best, current, steps, budget] = [given, given ?? empty, 0, size * (given ? after : before)];

  /** Draws the prices that make tries differ. The first try uses few hosts, and later ones fill more gaps. */
  function randomiseTry(): void {
    const spill = best
      ? (best.cost - request.cpu * partial.lowestCpuPrice) * dice.float()
      : scale * links.length * (steps === 0 ? 1 : dice.float() ** 2);
    shortlist.spillPrice = request.cpu && (SPILL_WEIGHT * spill) / request.cpu;
    shortlist.breadth = steps === 0 ? Infinity : CHOICES;
    const isStuck = !best && partial.colocation;
    shortlist.noiseFactor = isStuck ? 1 + NOISE_GROWTH * (steps / budget) ** 2 * dice.float() : 1;
    const perDelay = request.maxDelay && (scale * links.length) / request.maxDelay;
    router.delayPrice = perDelay * (best ? 1 : DELAY_WEIGHT) * dice.float();
  }

  /** Takes out the nodes of a random walk, which starts at a stretched link if there is one. */
  function ruin(): void {
    const link = dice.pick(partial.stretched());
    let node = link?.[dice.float() < 0.5 ? 'source' : 'target'].index ?? dice.below(nodes.length);
    for (let left = dice.below(LONGEST_WALK); left >= 0; left--) {
      if (hosts[node] !== NOWHERE && !partial.fixed[node]) partial.remove(node);
      node = dice.pick(ties[node])?.other ?? node;
    }
  }

  /** The node that is most tied to those placed, or allows few hosts, as it has the fewest good choices. */
  function takeNext(left: number[]): number {
    let [chosen, strongest] = [0, -1];
    for (let i = Math.max(0, left.length - CHOICES); i < left.length; i++) {
      const own = ties[left[i]];
      const allowed = nodes[left[i]].allowedHosts?.length ?? Infinity;
      let pull = needs[left[i]] / 2 + (4 * (request.bandwidth + meanBandwidth)) / allowed;
      for (let tie = 0; tie < own.length && tie < CHOICES; tie++)
        if (hosts[own[tie].other] !== NOWHERE) pull += own[tie].bandwidth + meanBandwidth;
      pull *= 1 + dice.float();
      if (pull > strongest) chosen = i;
      strongest = Math.max(strongest, pull);
    }
    const node = left[chosen];
    left[chosen] = left[left.length - 1];
    left.pop();
    return node;
  }

  /** Returns the cost with a penalty for each node that found no host, or Infinity once that passes the limit. */
  function recreate(limit: number): number {
    const left: number[] = [];
    for (let node = 0; node < hosts.length; node++) if (hosts[node] === NOWHERE) left.push(node);
    let penalty = 0;
    while (left.length > 0) {
      const node = takeNext(left);
      router.work = ties[node].length;
      shortlist.make(partial, node);
      const most = limit - penalty;
      if (!partial.add(node, shortlist.best, most) && !partial.add(node, shortlist.second, most)) {
        const hops = PENALTY_HOPS * scale * (needs[node] / meanBandwidth + 1);
        penalty += best ? Infinity : hops + PENALTY_HOSTS * network.dearestHost;
      }
      steps += 1 + Math.floor(router.work / WORK_A_STEP);
      if (partial.leastTotal() + penalty > limit) return Infinity;
    }
    return penalty > 0 ? partial.leastTotal() + penalty : partial.cost;
  }

  for (let limit = given?.cost ?? Infinity; steps < budget;) {
    const fresh = current === empty || dice.float() < FRESH_STARTS;
    randomiseTry();
    partial.restore(fresh ? empty : current);
    steps += Math.floor((nodes.length + links.length) / WORK_A_STEP);
    if (!fresh) ruin();
    const cost = recreate(limit);
    if (cost === Infinity) continue;
    [current, limit] = [partial.save(), cost];
    if (hosts.includes(NOWHERE)) continue;
    best = current;
    const share = WHEN_PERFECT + (10 * partial.stretched().length) / (links.length || 1);
    budget = size * after * Math.min(1, share);
  }
  return best;
}
