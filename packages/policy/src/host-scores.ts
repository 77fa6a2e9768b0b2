import type { Host, Ledger } from '@vnesim/model';
import { HostOrder } from './host-order.js';
import type { Load } from './load.js';
import { checkedScore } from './select.js';

/**
 * Says how good a host is, for `draft.bestHostFor`. Scores are remembered, so one may depend only
 * on constants, on what that host has free, and on whether it is on.
 */
export type HostScore = (
  network: Pick<Load, 'freeCpu' | 'free' | 'utilisation' | 'isOn'>,
  host: Host,
) => number;

type Network = Load & { uses(host: Host): boolean };

/** Less room than any node needs. */
const NO_ROOM = -1;

/** Remembers a policy's score for each host, and asks again only for hosts that have changed. */
export class HostScores {
  readonly #ledger: Ledger;
  readonly #order: HostOrder;
  readonly #stale: Host[] = [];
  readonly #isStale: Uint8Array;
  #score?: HostScore;
  #distinct = false;
  #searching = false;

  constructor(ledger: Ledger) {
    const { length } = ledger.substrate.nodes;
    this.#ledger = ledger;
    this.#order = new HostOrder(length);
    this.#isStale = new Uint8Array(length);
    ledger.listeners.push(this);
  }

  /** The host of the highest score that has the CPU and passes the test. */
  best(
    network: Network,
    score: HostScore,
    cpu: number,
    passes: (host: Host) => boolean,
    distinct: boolean,
  ): Host | undefined {
    if (this.#searching)
      throw new Error(
        'bestHostFor cannot be called from its own score or test. Use hostsFor there',
      );
    this.#searching = true;
    try {
      this.#rescore(network, score, distinct);
      const best = this.#order.first(this.#ledger.cpu.unitsOf(cpu), passes);
      if (best === undefined || score(network, best) === this.#order.scores[best]) return best;
      throw new Error(
        `the score of host ${best} changed though the host did not. A score for bestHostFor may depend ` +
          'only on that host, what it has free and whether it is on; for any other, use maxBy(draft.hostsFor(node), score)',
      );
    } finally {
      this.#searching = false;
    }
  }

  #rescore(network: Network, score: HostScore, distinct: boolean): void {
    if (score !== this.#score || distinct !== this.#distinct)
      this.#isStale.forEach((_, host) => this.hostChanged(host));
    this.#score = score;
    this.#distinct = distinct;
    for (let host = this.#stale.at(-1); host !== undefined; host = this.#stale.at(-1)) {
      const room = distinct && network.uses(host) ? NO_ROOM : this.#ledger.cpu.freeUnits[host];
      this.#order.set(host, checkedScore(score(network, host)), room);
      this.#isStale[host] = 0;
      this.#stale.pop();
    }
  }

  hostChanged(host: Host): void {
    if (this.#isStale[host] === 0) this.#stale.push(host);
    this.#isStale[host] = 1;
  }
}
