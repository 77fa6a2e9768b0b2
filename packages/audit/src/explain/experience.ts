import type { Id } from '@vnesim/model';
import type { Replay } from '../replay/replay.js';
import type { Stay } from '../replay/stays.js';
import { tidy } from './placement.js';

/** What one node used of its CPU, over the time that its request was served. */
export interface NodeUse {
  /** The node's id. */
  id: Id;
  /** The mean share of its CPU, from 0 to 1. */
  mean: number;
  /** The greatest share. */
  peak: number;
  /** The time for which its host was overloaded. */
  timeOverloaded: number;
}

/** Adds up how one accepted request is served, as a replay goes on. */
export class Experience {
  readonly #replay: Replay;
  readonly #stay: Stay;
  readonly #nodes: (Omit<NodeUse, 'mean'> & { area: number; share: number; overloaded: number })[];
  #since: number;
  #servedFrom: number;
  #served = 0;
  #unserved = 0;

  constructor(replay: Replay, stay: Stay) {
    this.#replay = replay;
    this.#stay = stay;
    this.#since = this.#servedFrom = stay.start;
    const none = { peak: 0, timeOverloaded: 0, area: 0, share: 0, overloaded: 0 };
    this.#nodes = stay.request.nodes.map(({ id }) => ({ id, ...none }));
    // Boots and moves end between the lines of the log.
    replay.network.meter.onRead = () => this.update();
  }

  get timeNotServed(): number {
    return tidy(this.#unserved);
  }

  /** Nothing if it was never served. */
  get use(): NodeUse[] | undefined {
    if (this.#served === 0) return undefined;
    return this.#nodes.map(({ id, area, peak, timeOverloaded }) => ({
      id,
      mean: tidy(area / this.#served),
      peak,
      timeOverloaded: tidy(timeOverloaded),
    }));
  }

  /** Call when it loses its place, with Infinity, and when it is given another. */
  serveFrom(time: number): void {
    this.update();
    this.#servedFrom = time;
  }

  /** Counts the time up to `now` at the old levels, and then takes the new ones. */
  update(now = this.#replay.now): void {
    const { held, usage, departure } = this.#stay;
    const until = Math.max(this.#since, Math.min(now, departure));
    const resumed = Math.min(until, Math.max(this.#since, this.#servedFrom));
    const served = until - resumed;
    this.#unserved += resumed - this.#since;
    this.#served += served;
    this.#since = until;
    const hosts = (held?.move && held.move.until > now ? held.move : held)?.placement.hosts;
    for (const [index, node] of this.#nodes.entries()) {
      node.area += served * node.share;
      node.timeOverloaded += served * node.overloaded;
      if (served > 0) node.peak = Math.max(node.peak, node.share);
      node.share = usage?.[index] ?? 1;
      node.overloaded = hosts ? this.#replay.network.host(hosts[index]).metered.cpu.overloaded : 0;
    }
  }
}
