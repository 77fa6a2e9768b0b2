import { Series } from '@vnesim/model';

/** A series that begins again each time it ends, and did so before it began. */
export class RepeatingSeries extends Series {
  readonly #start: number;
  override readonly period: number;
  /** The integral over one period. */
  readonly #area: number;

  constructor(steps: readonly (readonly [time: number, value: number])[], end: number) {
    super(steps);
    this.#start = steps[0][0];
    this.period = end - this.#start;
    this.#area = super.integral(this.#start, end);
  }

  override at(time: number): number {
    return super.at(time - this.#lapsAt(time) * this.period);
  }

  override mean(from: number, to: number): number {
    // A stay for ever overflows.
    if (!Number.isFinite(this.integral(from, to))) return this.#area / this.period;
    return super.mean(from, to);
  }

  override integral(from: number, to: number): number {
    const [first, last] = [this.#lapsAt(from), this.#lapsAt(to)];
    const [a, b] = [from - first * this.period, to - last * this.period];
    const rest = a <= b ? super.integral(a, b) : -super.integral(b, a);
    return (last - first) * this.#area + rest;
  }

  #lapsAt(time: number): number {
    return Math.floor((time - this.#start) / this.period);
  }
}
