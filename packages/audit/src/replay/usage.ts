import { type AuditedHost, type AuditedLink, isDown } from './elements.js';
import { routesOf } from './pieces.js';
import type { Replay } from './replay.js';

type Part = AuditedHost | AuditedLink;

/** What a host or a link did after the warm-up. Each total is a level × the time that it held. */
export interface PartUsage {
  timeOn: number;
  timeDown: number;
  timeOverloaded: number;
  energy: number;
  /** The share in use of its CPU or bandwidth, and then of a host's other resources. */
  loads: number[];
  /** The greatest share of its CPU or bandwidth that was in use for any length of time. */
  peakLoad: number;
}

interface Levels {
  since: number;
  on: number;
  down: number;
  overloaded: number;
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

  /** The share that is now in use of a link's bandwidth, or of the CPU that a host really has. */
  loadOf(part: Part): number {
    if (!('use' in part)) return part.used / part.capacity || 0;
    const { used, capacity } = part.use;
    return used > capacity ? 1 : used / this.#replay.network.cpu.perOne / part.realCapacity || 0;
  }

  /** The links that now carry traffic, as against those that are only held in reserve. */
  carrying(): Set<AuditedLink> {
    const { network, stays } = this.#replay;
    const places = [...stays.all.values()].flatMap(({ held }) =>
      [held ?? [], held?.move ?? []].flat(),
    );
    return new Set(
      places
        .flatMap(({ request, placement }) => routesOf(request, placement))
        .flatMap((routes) => {
          const paths = routes.map(({ path }) => network.linksOn(path));
          return routes[1]?.standby ? paths[Number(paths[0].some(isDown))] : paths.flat();
        }),
    );
  }

  /** Up to the time that the replay has reached. */
  of(part: Part): PartUsage {
    const others = 'holdings' in part ? part.holdings : [];
    const levels = {
      since: Math.max(this.#replay.now, this.#warmup),
      on: part.metered.on,
      down: Number(part.downs > 0),
      overloaded: 'use' in part ? part.metered.cpu.overloaded : 0,
      watts: this.#replay.network.meter.powerOf(part),
      loads: [this.loadOf(part), ...others.map(({ used, capacity }) => used / capacity || 0)],
    };
    const known = this.#parts.get(part) ?? {
      total: {
        timeOn: 0,
        timeDown: 0,
        timeOverloaded: 0,
        energy: 0,
        loads: levels.loads.map(() => 0),
        peakLoad: 0,
      },
      levels,
    };
    const { total, levels: held } = known;
    const elapsed = levels.since - held.since;
    total.timeOn += elapsed * held.on;
    total.timeDown += elapsed * held.down;
    total.timeOverloaded += elapsed * held.overloaded;
    total.energy += elapsed * held.watts;
    held.loads.forEach((load, index) => (total.loads[index] += elapsed * load));
    if (elapsed > 0) total.peakLoad = Math.max(total.peakLoad, held.loads[0]);
    this.#parts.set(part, { total, levels });
    return total;
  }
}
