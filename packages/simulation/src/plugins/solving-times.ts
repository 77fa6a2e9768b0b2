/** How long a policy took over its answers, in wall-clock seconds. */
export interface SolvingTime {
  /** How many requests it answered. One that it deferred counts for each answer. */
  requests: number;
  /** The mean time of an answer. */
  mean: number;
  /** Half of the answers took no longer. It is right to within 5%. */
  median: number;
  /** The same for 99 answers in 100. */
  percentile99: number;
  /** The time of the slowest answer. */
  longest: number;
  /** The mean for each size of request. Above 20 nodes, a size is rounded to one digit. */
  bySize: { nodes: number; requests: number; mean: number }[];
}

/** The histogram runs from about a nanosecond, in milliseconds, to about a day. */
const BINS_PER_DOUBLING = 8;
const SHORTEST = 2 ** -20;
const BINS = 47 * BINS_PER_DOUBLING;
const LARGEST_EXACT_SIZE = 20;

/** Milliseconds, as plain data for a checkpoint. */
export interface SavedTimes {
  bins: Float64Array;
  sizes: Map<number, { requests: number; total: number }>;
  longest: number;
}

/** Times each answer, in memory that does not grow with the run. */
export class SolvingTimes {
  readonly saved: SavedTimes;
  #since = 0;

  constructor(saved?: SavedTimes) {
    this.saved = saved ?? { bins: new Float64Array(BINS), sizes: new Map(), longest: 0 };
  }

  /** The policy has the turn. */
  start(): void {
    this.#since = performance.now();
  }

  /** It has answered for a request of so many nodes. */
  stop(nodes: number): void {
    this.add(nodes, performance.now() - this.#since);
  }

  add(nodes: number, milliseconds: number): void {
    const { saved } = this;
    const bin = BINS_PER_DOUBLING * Math.log2(Math.max(milliseconds / SHORTEST, 1));
    saved.bins[Math.min(Math.floor(bin), BINS - 1)]++;
    saved.longest = Math.max(saved.longest, milliseconds);
    const size = nodes > LARGEST_EXACT_SIZE ? Number(nodes.toPrecision(1)) : nodes;
    const tally = saved.sizes.get(size) ?? { requests: 0, total: 0 };
    if (tally.requests++ === 0) saved.sizes.set(size, tally);
    tally.total += milliseconds;
  }

  /** Undefined if there was no answer. */
  summary(): SolvingTime | undefined {
    const { bins, sizes, longest } = this.saved;
    const requests = bins.reduce((sum, count) => sum + count);
    if (requests === 0) return undefined;
    const seconds = (milliseconds: number): number => Number((milliseconds / 1000).toPrecision(4));
    const quantile = (share: number): number => {
      let left = share * requests;
      const bin = bins.findIndex((count) => (left -= count) <= 0);
      return seconds(Math.min(longest, SHORTEST * 2 ** ((bin + 0.5) / BINS_PER_DOUBLING)));
    };
    const tallies = [...sizes].sort(([a], [b]) => a - b);
    return {
      requests,
      mean: seconds(tallies.reduce((sum, [, { total }]) => sum + total, 0) / requests),
      median: quantile(0.5),
      percentile99: quantile(0.99),
      longest: seconds(longest),
      bySize: tallies.map(([nodes, tally]) => ({
        nodes,
        requests: tally.requests,
        mean: seconds(tally.total / tally.requests),
      })),
    };
  }
}
