import type { Host } from '@vnesim/policy';
import { Dice } from './dice.js';
import { NOWHERE, type PartialEmbedding } from './partial-embedding.js';
import type { Network } from './network.js';

/** No choice weighs more than this many nodes, links or allowed hosts, which bounds its cost. */
export const CHOICES = 48;
/** The look around a neighbour goes on until it has seen this many hosts. */
const REACH = 8;
/** In the price list's scale: the most noise in a score, with and without placed neighbours. */
const NOISE = 0.25;
const START_NOISE = 0.8;
/** In the same scale: the prices of using up the bandwidth around a host, and of stranding a rare resource. */
const CRAMPING = 0.035;
const STRANDING = 20;

/** Finds the two most promising hosts for a node, by looking outwards from its placed neighbours. */
export class Shortlist {
  best = NOWHERE;
  second = NOWHERE;
  readonly dice = new Dice();
  /** The hosts to try for a node that has no placed neighbour, and how many of them. */
  starts: readonly Host[] = [];
  breadth = Infinity;
  /** What a unit of CPU is expected to cost, beyond the least, if it is left for later hosts. */
  spillPrice = 0;
  /** Multiplies a first node's noise, and the price of using up the bandwidth around a host. */
  noiseFactor = 1;
  readonly #list = new Int32Array(this.network.size);
  #length = 0;
  /** What a listed host saves on paths, over one that is far from every neighbour. -1 for the others. */
  readonly #saving = new Float64Array(this.network.size).fill(-1);
  /** For each of the other resources, the share of hosts that have none. */
  readonly #rarity = this.network.freeOthers.map(
    ({ length }, i) => this.network.substrate.nodes.filter((n) => !n.capacities[i]).length / length,
  );

  constructor(readonly network: Network) {}

  make(partial: PartialEmbedding, node: number): void {
    const { allowedHosts } = partial.nodes[node];
    this.best = partial.colocation ? sharedHost(partial, node) : NOWHERE;
    this.second = NOWHERE;
    for (let reach = REACH; reach <= 4 * REACH && this.best === NOWHERE; reach *= 4) {
      const isTied = this.#lookAround(partial, node, reach);
      const breadth = reach > REACH ? Infinity : isTied ? 1 : this.breadth;
      if (partial.homes) this.#add(partial.homes[node], 0);
      this.#addSome(allowedHosts ?? this.starts, allowedHosts ? CHOICES : breadth);
      this.#choose(partial, node, isTied ? NOISE : START_NOISE * this.noiseFactor);
    }
    // Failing those, any host will do, however far.
    const all = allowedHosts ?? this.network.substrate.hosts;
    for (let i = 0, at = this.dice.below(all.length); i < all.length && this.best < 0; i++) {
      const host = all[(at + i) % all.length];
      this.network.copy(host);
      if (partial.fits(node, host)) this.best = host;
    }
  }

  /** Lists the hosts near each placed neighbour, and credits the nearer with more. False if there is none. */
  #lookAround(partial: PartialEmbedding, node: number, reach: number): boolean {
    const ties = partial.ties[node];
    for (let tie = 0, seen = 0; tie < ties.length && seen < CHOICES; tie++) {
      const { link, other, bandwidth } = ties[tie];
      if (partial.hosts[other] === NOWHERE) continue;
      const front = partial.router.explore(
        partial.hosts[other],
        bandwidth,
        partial.delayLeft(link),
        reach,
      );
      const { reached, count, price, next } = front;
      const hop = 1.3 * bandwidth * this.network.lowestRate + 0.2 * this.network.prices.scale;
      // A host that was not seen is over a hop further or, if the search ran out, cannot be reached.
      const far = next < Infinity ? next + hop : price[reached[count - 1]] + 4 * hop;
      for (let i = 0; i < count; i++) this.#add(reached[i], far - price[reached[i]]);
      seen++;
    }
    return this.#length > 0;
  }

  #addSome(hosts: readonly Host[], most: number): void {
    for (let i = 0, at = this.dice.below(hosts.length); i < hosts.length && i < most; i++) {
      this.network.copy(hosts[at]);
      this.#add(hosts[at], 0);
      if (++at === hosts.length) at = 0;
    }
  }

  #add(host: Host, saving: number): void {
    if (this.#saving[host] < 0) this.#saving[(this.#list[this.#length++] = host)] = 0;
    if (saving > 0) this.#saving[host] += saving;
  }

  /** Takes the best two from the list, and empties it. */
  #choose(partial: PartialEmbedding, node: number, noise: number): void {
    const { prices, hostTolls, freeCpu, freeOthers, cpu, guests, loadPrice, around } = this.network;
    const { cpu: own, demands } = partial.nodes[node];
    const need = partial.needs[node];
    const cramping = (CRAMPING * this.noiseFactor * need) / partial.meanBandwidth;
    let [bestScore, secondScore] = [Infinity, Infinity];
    for (let i = 0; i < this.#length; i++) {
      const host = this.#list[i];
      let score = hostTolls.due[host] - this.#saving[host];
      this.#saving[host] = -1;
      if (score >= secondScore || !partial.fits(node, host)) continue;
      // A new host that may be shared is judged as if the rest of the request filled it.
      const wanted =
        partial.colocation && guests[host] === 0 ? Math.max(own, partial.cpuLeft) : own;
      const taken = freeCpu[host] < wanted ? freeCpu[host] : wanted;
      score += (prices.load?.(host, cpu[host] + taken) ?? 0) - loadPrice[host];
      score += (wanted - taken) * this.spillPrice - taken * partial.lowestCpuPrice;
      let harm = cramping * (need < around[host] ? need / around[host] : 1);
      for (let r = 0; r < freeOthers.length; r++)
        if (own > 0 && demands[r] === 0 && freeOthers[r][host] > 0)
          harm += (STRANDING * this.#rarity[r] * own) / freeCpu[host];
      score += partial.priceToPlace(node, host) + prices.scale * (harm + noise * this.dice.float());
      if (score >= secondScore) continue;
      this.second = score < bestScore ? this.best : host;
      secondScore = Math.max(score, bestScore);
      if (score < bestScore) this.best = host;
      bestScore = Math.min(score, bestScore);
    }
    this.#length = 0;
  }
}

/** The host that all of a node's placed neighbours share, if there is one and the node fits it. */
function sharedHost(partial: PartialEmbedding, node: number): Host {
  let shared = NOWHERE;
  for (const { other } of partial.ties[node]) {
    if (shared === NOWHERE) shared = partial.hosts[other];
    else if (partial.hosts[other] !== NOWHERE && partial.hosts[other] !== shared) return NOWHERE;
  }
  return shared !== NOWHERE && partial.fits(node, shared) ? shared : NOWHERE;
}
