import { type Request, show } from '@vnesim/model';
import type { CustomMetrics } from '@vnesim/policy';
import type { Results } from './results.js';

type Publisher = NonNullable<Results['counters']>[string];

/** The figures that plugins publish. */
export class CustomFigures {
  readonly values = new Map<string, number>();
  /** What each mean is made of. */
  readonly samples = new Map<string, { total: number; count: number }>();
  /** Who adds to each count or sum. */
  readonly counters = new Map<string, Publisher>();
  readonly #isMeasured: (request?: Request) => boolean;

  constructor(warmup: number, now: () => number) {
    this.#isMeasured = (request) => (request?.arrival ?? now()) >= warmup;
  }

  /** What a plugin is given. Its functions can be destructured. */
  publisher(who: Publisher): CustomMetrics {
    const gauge: CustomMetrics['gauge'] = (name, value) => {
      this.values.set(name, checked(name, value));
    };
    const count: CustomMetrics['count'] = (name, amount = 1) => {
      gauge(name, (this.values.get(name) ?? 0) + checked(name, amount));
      this.counters.set(name, who);
    };
    return {
      gauge,
      count,
      sum: (name, amount = 1, request) => {
        checked(name, amount);
        count(name, this.#isMeasured(request) ? amount : 0);
      },
      mean: (name, value, request) => {
        checked(name, value);
        if (!this.#isMeasured(request)) return;
        const { total, count } = this.samples.get(name) ?? { total: 0, count: 0 };
        this.samples.set(name, { total: total + value, count: count + 1 });
        gauge(name, (total + value) / (count + 1));
      },
    };
  }

  /** To spread into a line of metrics. */
  read(): { custom?: Record<string, number> } {
    return this.values.size === 0 ? {} : { custom: Object.fromEntries(this.values) };
  }
}

function checked(name: string, value: number): number {
  if (typeof name === 'string' && Number.isFinite(value)) return value;
  throw new Error(
    `a metric needs a name and a finite number, not ${show(name)} and ${show(value)}`,
  );
}
