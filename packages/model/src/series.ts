/**
 * A price or a carbon intensity over simulated time. Each value holds until the next. Unless the
 * series repeats, the first and the last hold for ever. A policy that reads ahead of `now()`
 * assumes a perfect forecast.
 */
export class Series {
  /** The time after which its steps begin again, or Infinity if they do not. */
  readonly period: number = Infinity;
  readonly #times: Float64Array;
  readonly #values: Float64Array;
  /** The integral from the first time up to each. */
  readonly #areas: Float64Array;
  /** Most readings fall in the same step as the last. */
  #hint = 0;

  /** @param steps pairs of a time and a value, in rising order of time */
  constructor(steps: readonly (readonly [time: number, value: number])[]) {
    this.#times = Float64Array.from(steps, ([time]) => time);
    this.#values = Float64Array.from(steps, ([, value]) => value);
    this.#areas = new Float64Array(steps.length);
    for (let i = 1; i < steps.length; i++)
      this.#areas[i] = this.#areas[i - 1] + steps[i - 1][1] * (steps[i][0] - steps[i - 1][0]);
  }

  /** The pairs of a time and a value that it was made from. */
  get steps(): [time: number, value: number][] {
    return Array.from(this.#times, (time, index) => [time, this.#values[index]]);
  }

  /** The value that holds at a time. */
  at(time: number): number {
    return this.#values[this.#stepAt(time)];
  }

  /** The time average from one time to a later one. */
  mean(from: number, to: number): number {
    if (!(to > from)) return this.at(from);
    const mean = this.integral(from, to) / (to - from);
    // A stay for ever overflows, and is all in the last step.
    return Number.isFinite(mean) ? mean : this.at(to);
  }

  /** The sum of value × duration from one time to a later one. */
  integral(from: number, to: number): number {
    const [times, values] = [this.#times, this.#values];
    const first = this.#stepAt(from);
    const last = this.#stepAt(to);
    if (first === last) return values[first] * (to - from);
    const between = this.#areas[last] - this.#areas[first + 1];
    return values[first] * (times[first + 1] - from) + between + values[last] * (to - times[last]);
  }

  #stepAt(time: number): number {
    const times = this.#times;
    let low = this.#hint;
    if (times[low] <= time && (low + 1 === times.length || time < times[low + 1])) return low;
    low = 0;
    for (let high = times.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (times[middle] <= time) low = middle;
      else high = middle;
    }
    return (this.#hint = low);
  }
}

/** A part of the world with one market for electricity. */
export interface Region {
  /** Its key under the scenario's `regions`. */
  readonly name: string;
  /** The price of electricity, in money for each MWh. */
  readonly price?: Series;
  /** The carbon that electricity causes, in grams for each kWh. */
  readonly carbon?: Series;
  /** Its factor for cooling and losses, if it has one of its own or `power.pue` gives one. */
  readonly pue?: number;
}

/** What turns watts × time units into kWh, money and carbon. */
export interface Grid {
  readonly secondsPerUnit: number;
  readonly regions: readonly Region[];
}

/** @param energy in watts × time units */
export function kilowattHoursOf(energy: number, { secondsPerUnit }: Grid): number {
  return (energy * secondsPerUnit) / 3.6e6;
}
