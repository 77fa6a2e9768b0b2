import type { Meter } from './meter.js';
import type { Figures } from './mismatch.js';
import { over, type Twin } from './twin.js';

/** How often hosts are asked for all they have, and how much use goes unserved. */
export class Overload implements Twin {
  readonly #meter: Meter;
  readonly #areas = { running: 0, overloaded: 0, used: 0, unserved: 0 };

  /** @param isShown becomes true at the first line that gives a request's use */
  constructor(
    meter: Meter,
    public isShown: boolean,
  ) {
    this.#meter = meter;
  }

  get unservedShare(): number {
    return over(this.#areas.unserved, this.#areas.used) ?? 0;
  }

  elapse(from: number, to: number): void {
    const [areas, { cpu }] = [this.#areas, this.#meter];
    areas.running += (to - from) * cpu.running;
    areas.overloaded += (to - from) * cpu.overloaded;
    areas.used += (to - from) * cpu.used;
    areas.unserved += (to - from) * cpu.unserved;
  }

  line(): Figures {
    const { running, overloaded, used, unserved } = this.#areas;
    return this.isShown
      ? { overload: over(overloaded, running), unservedCpu: over(unserved, used) }
      : {};
  }

  summary(): Figures {
    return this.line();
  }
}
