import type { Id } from '@vnesim/model';
import { exactly, type Figures, TOLERANCE } from './mismatch.js';
import type { Overload } from './overload.js';
import { over, type Twin } from './twin.js';

interface Stay {
  revenue: number;
  lifetime: number;
  start: number;
  departure: number;
  /** Its latest time out of service, which has no end while it waits for an answer. */
  gap: { from: number; to?: number };
}

/** The time and the revenue that accepted requests lose. It is not told of those of the warm-up. */
export class Service implements Twin {
  readonly #stays = new Map<Id, Stay>();
  readonly #counts = { disruptions: 0, restored: 0, dropped: 0, evicted: 0 };
  readonly #horizon: number;
  readonly #overload: Overload | undefined;
  #promised = 0;
  #unserved = 0;
  #revenue = 0;
  #lost = 0;

  constructor(horizon: number, overload: Overload | undefined) {
    this.#overload = overload;
    this.#horizon = horizon;
  }

  /** What is left of some revenue, which must be that of all the requests so far. */
  net(revenue = this.#revenue): number {
    return (revenue - this.#lost) * (1 - (this.#overload?.unservedShare ?? 0));
  }

  promise(id: Id, stay: Omit<Stay, 'gap'>): void {
    this.#stays.set(id, { ...stay, gap: { from: stay.start, to: stay.start } });
    this.#promised += this.#before(stay.start, stay.departure);
    this.#revenue += stay.revenue;
  }

  /** @param time when it happens or, for a restoration, when the request is served again */
  note(
    id: Id,
    what: 'disruptions' | 'restored' | 'dropped' | 'evicted' | 'left',
    time: number,
  ): void {
    const stay = this.#stays.get(id);
    if (!stay) return;
    if (what !== 'left') this.#counts[what]++;
    const { gap, start, departure, revenue, lifetime } = stay;
    const at = Math.min(Math.max(time, start), departure);
    // The gap ends here, unless it was over already.
    const gained =
      gap.to === undefined
        ? this.#before(gap.from, at)
        : -this.#before(Math.min(at, gap.to), gap.to);
    this.#unserved += gained;
    if (gained !== 0) this.#lost += (revenue * gained) / lifetime;
    if (what === 'restored') gap.to = at;
    else if (what === 'disruptions') stay.gap = { from: at };
    else this.#stays.delete(id);
    if (what === 'left') this.#promised -= this.#before(at, departure);
    if (what !== 'dropped' && what !== 'evicted') return;
    this.#unserved += this.#before(at, departure);
    this.#lost +=
      at === start || departure === Infinity ? revenue : revenue * ((departure - at) / lifetime);
  }

  line(): Figures {
    const within = TOLERANCE * this.#revenue;
    const isNearlyNone = this.#promised <= TOLERANCE * this.#horizon;
    return {
      ...Object.fromEntries(Object.entries(this.#counts).map(([name, n]) => [name, exactly(n)])),
      availability: isNearlyNone
        ? { value: 0.5, within: 0.5, orNull: true }
        : { value: 1 - this.#unserved / this.#promised, within: TOLERANCE },
      lostRevenue: { value: this.#lost, within },
      netRevenue: { value: this.net(), within },
    };
  }

  summary(_: number, energy: number): Figures {
    const net = this.net();
    const value = over(energy, net);
    // Where nearly all is lost, the rounding of the revenue is much of what is left.
    const doubt = (TOLERANCE * this.#revenue) / net;
    const energyPerRevenue =
      value !== null && doubt > 0 && doubt < 1
        ? { value, within: value * doubt }
        : { value: 0, within: this.#revenue > 0 ? Infinity : -1, orNull: true };
    return { ...this.line(), energyPerRevenue };
  }

  /** How much of the time between these two is before the horizon. */
  #before(from: number, to: number): number {
    return Math.min(to, this.#horizon) - Math.min(from, this.#horizon);
  }
}
