// Power times a region's series, which is a bill in money or in carbon.
import type { Series } from '@vnesim/model';
import type { Twin } from './twin.js';
import { type Figures, TOLERANCE } from './mismatch.js';
import type { Network } from './network.js';

type Steps = Pick<Series, 'steps' | 'period'>;

const FREE: Steps = { steps: [[0, 0]], period: Infinity };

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
  { scale, migration }: { scale: number; migration: number },
): Twin {
  const walks = series.map((steps) => new Walk(steps ?? FREE));
  const total = { net: 0, gross: 0 };
  const charge = (energy: number, rate: number): void => {
    total.net += energy * scale * rate;
    total.gross += Math.abs(energy * scale * rate);
  };
  // Negative prices can cancel positive ones, and leave only the rounding of both.
  const figures = (): Figures => ({
    [name]: { value: total.net, within: TOLERANCE * total.gross },
  });
  return {
    elapse(from, to) {
      walks.forEach((walk, region) => {
        const watts = network.meter.powerOfRegion(region);
        total.gross += (watts * scale * walk.blur) / TOLERANCE;
        for (let time = from; time < to; time = walk.until) {
          const rate = walk.valueAt(time);
          charge(watts * (Math.min(to, walk.until) - time), rate);
        }
      });
    },
    migrated({ nodes }, from, { hosts }, time) {
      hosts.forEach((host, index) => {
        if (host === from[index]) return;
        charge(nodes[index].cpu * migration, walks[network.host(host).region].valueAt(time));
      });
    },
    line: figures,
    summary: figures,
    rates: () => ({ [`${name}PerTime`]: { ...total } }),
  };
}
