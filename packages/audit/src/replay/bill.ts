// Power times a region's series, which is a bill in money or in carbon, or in kWh if the series is flat.
import type { Series } from '@vnesim/model';
import type { Twin } from './twin.js';
import { type Figures, TOLERANCE } from './mismatch.js';
import type { Network } from './network.js';

type Steps = Pick<Series, 'steps' | 'period'>;

const FREE: Steps = { steps: [[0, 0]], period: Infinity };
export const FLAT: Steps = { steps: [[0, 1]], period: Infinity };

/** Reads a series forwards, lap after lap if it repeats. */
class Walk {
  /** How far a stretch's integral may be off, since a time loses digits when it is moved into the first lap. */
  readonly blur: number = 0;
  readonly #steps: Series['steps'];
  readonly #period: number;
  #lap: number;
  #at = 0;

  constructor({ steps, period }: Steps) {
    this.#steps = steps;
    this.#period = period;
    this.#lap = Math.floor(-steps[0][0] / period);
    if (period === Infinity) return;
    const most = steps.reduce((largest, [, value]) => Math.max(largest, Math.abs(value)), 0);
    this.blur = 2 * Number.EPSILON * (Math.abs(steps[0][0]) + period) * most;
  }

  /** When the value that was last read gives way. */
  get until(): number {
    const next = this.#steps[this.#at + 1]?.[0] ?? this.#steps[0][0] + this.#period;
    return this.#lap === 0 ? next : next + this.#lap * this.#period;
  }

  valueAt(time: number): number {
    while (this.until <= time) {
      this.#at = (this.#at + 1) % this.#steps.length;
      if (this.#at === 0) this.#lap++;
    }
    return this.#steps[this.#at][1];
  }
}

/**
 * @param series by region
 * @param settings.scale turns W × time units × a value of the series into the bill's unit
 */
export function billTwin(
  name: string,
  series: readonly (Steps | undefined)[],
  network: Network,
  { scale, migration, pues }: { scale: number; migration: number; pues: readonly number[] },
): Twin {
  const walks = series.map((steps) => new Walk(steps ?? FREE));
  const total = { net: 0, gross: 0 };
  const byRegion = walks.map(() => 0);
  const charge = (region: number, energy: number, rate: number): void => {
    const amount = energy * pues[region] * scale * rate;
    byRegion[region] += amount;
    total.net += amount;
    total.gross += Math.abs(amount);
  };
  // Negative prices can cancel positive ones, and leave only the rounding of both.
  const figures = (value: number): Figures => ({
    [name]: { value, within: TOLERANCE * total.gross },
  });
  return {
    elapse(from, to) {
      walks.forEach((walk, region) => {
        const watts = walks.length > 1 ? network.meter.powerOfRegion(region) : network.power;
        total.gross += (watts * pues[region] * scale * walk.blur) / TOLERANCE;
        for (let time = from; time < to; time = walk.until) {
          const rate = walk.valueAt(time);
          charge(region, watts * (Math.min(to, walk.until) - time), rate);
        }
      });
    },
    migrated({ nodes }, from, { hosts }, time) {
      hosts.forEach((host, index) => {
        if (host === from[index]) return;
        const { region } = network.host(host);
        charge(region, nodes[index].cpu * migration, walks[region].valueAt(time));
      });
    },
    line: () => figures(total.net),
    summary: () => figures(total.net),
    inRegion: (region) => figures(byRegion[region]),
    rates: () => ({ [`${name}PerTime`]: { ...total } }),
  };
}
