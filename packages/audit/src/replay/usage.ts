import type { AuditedLink, AuditedHost } from './elements.js';
import type { Replay } from './replay.js';

type Part = AuditedHost | AuditedLink;

/** What a host or a link did after the warm-up. Each total is a level × the time that it held. */
export interface PartUsage {
  timeOn: number;
  energy: number;
  /** The share in use of its CPU or bandwidth, and then of a host's other resources. */
  loads: number[];
  /** The greatest share of its CPU or bandwidth that was in use for any length of time. */
  peakLoad: number;
}

interface Levels {
  since: number;
  on: number;
  watts: number;
  loads: number[];
}

/** Adds up the load and the energy of each host and link, as a replay goes on. */
export class Usage {
  readonly #replay: Replay;
  readonly #warmup: number;
  readonly #parts = new Map<Part, { total: PartUsage; levels: Levels }>();

  /** Make it before the replay's first event. */
  constructor(replay: Replay, warmup: number) {
    this.#replay = replay;
    this.#warmup = warmup;
    replay.network.meter.onRead = (part) => this.of(part);
    for (const host of replay.network.hosts.values()) this.of(host);
  }

  /** Up to the time that the replay has reached. */
  of(part: Part): PartUsage {
    const holdings = 'holdings' in part ? [part, ...part.holdings] : [part];
    const levels = {
      since: Math.max(this.#replay.now, this.#warmup),
      on: part.metered.on,
      watts: this.#replay.network.meter.powerOf(part),
      loads: holdings.map(({ used, capacity }) => used / capacity || 0),
    };
    const known = this.#parts.get(part) ?? {
      total: { timeOn: 0, energy: 0, loads: holdings.map(() => 0), peakLoad: 0 },
      levels,
    };
    const { total, levels: held } = known;
    const elapsed = levels.since - held.since;
    total.timeOn += elapsed * held.on;
    total.energy += elapsed * held.watts;
    held.loads.forEach((load, index) => (total.loads[index] += elapsed * load));
    if (elapsed > 0) total.peakLoad = Math.max(total.peakLoad, held.loads[0]);
    this.#parts.set(part, { total, levels });
    return total;
  }
}
