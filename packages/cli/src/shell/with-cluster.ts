// The functions that may use Redis, whose libraries load only when it is asked for.
import type { WorkerOptions, WorkerTally } from '@vnesim/cluster';
import type { Summary, SweepSummary } from '@vnesim/results';
import {
  type Cluster,
  resume as resumeWith,
  type ResumeOptions,
  type Streams,
  sweep as sweepWith,
  type SweepOptions,
} from '@vnesim/runner';

const cluster: Cluster = async (server, describe) =>
  (await import('@vnesim/cluster')).onRedis(server, describe);

/**
 * Runs every policy for every seed at every combination of the varied values, and gives intervals.
 *
 * @example
 * ```ts
 * import { sweep } from 'vnesim';
 *
 * const { aggregates } = await sweep({
 *   scenario: 'paper',
 *   policies: ['bla'],
 *   seeds: '1..3',
 *   vary: { horizon: [5, 10] },
 * });
 * console.log(aggregates.map(({ metrics }) => metrics.acceptance.n).join(' ')); // 3 3
 * ```
 */
export function sweep(options: SweepOptions): Promise<SweepSummary> & Streams {
  return sweepWith(options, cluster);
}

/**
 * Finishes a run or a sweep that was interrupted, as if it never had been. Failed runs are tried
 * again.
 *
 * @example
 * ```ts
 * import { resume, run } from 'vnesim';
 *
 * await run({ scenario: 'paper', out: 'stopped', signal: AbortSignal.abort() });
 * console.log((await resume('stopped')).status); // done
 * ```
 */
export function resume(
  folder: string,
  options: ResumeOptions = {},
): Promise<Summary | SweepSummary> & Streams {
  return resumeWith(folder, options, cluster);
}

/** Does the runs that sweeps queue on Redis, until the signal stops it. */
export async function worker(options: WorkerOptions): Promise<WorkerTally> {
  return (await import('@vnesim/cluster')).worker(options);
}
