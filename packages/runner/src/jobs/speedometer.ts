import type { Pulse } from '@vnesim/results';
import type { Vitals } from '@vnesim/simulation';

/** What is recent spans at least this many milliseconds and this many requests, once there are so many. */
const RECENT = { milliseconds: 2000, requests: 100 };

/** Turns a run's counts into its recent speed and acceptance. */
export class Speedometer {
  readonly #horizon: number;
  readonly #readings = [{ at: performance.now(), decided: 0, accepted: 0 }];

  constructor(horizon: number) {
    this.#horizon = horizon;
  }

  read(time: number, { decided, accepted, power }: Vitals): Pulse {
    const readings = this.#readings;
    const at = performance.now();
    if (decided > readings[readings.length - 1].decided) readings.push({ at, decided, accepted });
    while (
      readings.length > 1 &&
      at - readings[1].at >= RECENT.milliseconds &&
      decided - readings[1].decided >= RECENT.requests
    )
      readings.shift();
    const [since] = readings;
    const lately = decided - since.decided;
    return {
      fraction: time / this.#horizon || 0,
      time,
      rate: (1000 * lately) / (at - since.at) || 0,
      acceptance: lately > 0 ? (accepted - since.accepted) / lately : null,
      power,
    };
  }
}
