import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@vnesim/model';
import { FORMAT_VERSION, type RunKey } from '@vnesim/scenario';
import type { Results, SolvingTime } from '@vnesim/simulation';
import { writeJson } from './files.js';
import { readVersioned } from './manifest.js';

/** A mean with its 95% Student-t interval. One value gives no interval, and none gives no mean. */
export interface Estimate {
  /** How many values it is made from. */
  n: number;
  /** The mean of the values. */
  mean: number | null;
  /** The lower end of the interval. */
  low: number | null;
  /** The upper end of the interval. */
  high: number | null;
}

/**
 * Intervals from one long run, each centred on the run's own figure. They hold only if neighbouring
 * batches are nearly uncorrelated.
 */
export type BatchMeans = Record<
  'acceptance' | 'meanPower' | 'revenuePerTime' | 'energyPerRevenue',
  BatchEstimate
> &
  Partial<Record<'electricityCostPerTime' | 'carbonPerTime', BatchEstimate>> &
  Record<`groups.${string}.acceptance`, BatchEstimate>;

/** An estimate from the batches of one run, with the correlation between each batch and the next. */
export type BatchEstimate = Estimate & { autocorrelation: number | null };

/** What one policy's run measured after its warm-up. A ratio of nothing to nothing is null. */
export interface RunSummary extends RunKey, Results {
  /** The time at which the run ended. */
  horizon: number;
  /** The time from which its figures count. */
  warmup: number;
  /** Intervals from this run alone, if the scenario asks for `batches`. */
  batchMeans?: BatchMeans;
}

/** A run that a plugin's fault stopped. */
export interface Failure extends RunKey {
  /** What went wrong. */
  message: string;
}

/** What `summary.json` holds and `--json` prints. */
export interface Summary {
  /** The version of this format. */
  formatVersion: number;
  /** Whether every run finished, one failed, or the job was stopped. */
  status: 'done' | 'failed' | 'interrupted';
  /** Only runs that reached their horizon. */
  runs: RunSummary[];
  /** The runs that a plugin's fault stopped. */
  failures: Failure[];
  /** Runs that were interrupted, as far as they got. `horizon` is the time they had reached. */
  partial: RunSummary[];
  /** All that depends on the machine. The rest repeats for a seed. */
  timing: Timing;
}

/** How long the work took, in wall-clock seconds. */
export interface Timing {
  /** For the whole command. */
  seconds: number;
  /** For each of the summary's `runs`, or null if it was done earlier or copied. */
  runs: (number | null)[];
  /** How long the policy took over each request, for each finished run that this is known of. */
  solving?: (RunKey & SolvingTime)[];
}

/** One policy at one point of a sweep, over the seeds. Each record is by the figure's name. */
export interface Aggregate {
  /** The label of the policy. */
  policy: string;
  /** The value of each varied key. */
  point: Record<string, unknown>;
  /** How many seeds finished. */
  runs: number;
  /** The mean of each figure, with its interval. */
  metrics: Record<string, Estimate>;
  /** This policy less the baseline, seed by seed. The baseline itself has none. */
  difference?: Record<string, Estimate>;
  /**
   * The mean over the seeds of that difference as a share of the baseline: -0.1 is 10% less. The
   * mean is null if on any seed the baseline's figure is 0, or either figure is below 0.
   */
  relativeDifference?: Record<string, Estimate>;
}

/** The summary of a sweep, which adds means and intervals over the seeds. */
export interface SweepSummary extends Summary {
  /** The label of the policy that differences are taken against. */
  baseline: string;
  /** The figures of each policy at each combination of the varied values. */
  aggregates: Aggregate[];
  /** Present if several seeds met one trace, so that the intervals leave the workload's variation out. */
  sharesTrace?: true;
}

/** How one run ended. */
export type Outcome = { seconds?: number; solving?: SolvingTime } & (
  { status: 'done' | 'interrupted'; run: RunSummary } | { status: 'failed'; failure: Failure }
);

/** The same outcome at another point of a sweep. */
export function atPoint(outcome: Outcome, point: RunKey['point']): Outcome {
  return outcome.status === 'failed'
    ? { status: outcome.status, failure: { ...outcome.failure, point } }
    : { status: outcome.status, run: { ...outcome.run, point }, solving: outcome.solving };
}

/** @param outcomes one for each run; undefined where a run never began */
export function summarise(outcomes: readonly (Outcome | undefined)[], seconds: number): Summary {
  const done = outcomes.flatMap((outcome) => (outcome?.status === 'done' ? outcome : []));
  const failures = outcomes.flatMap((outcome) =>
    outcome?.status === 'failed' ? outcome.failure : [],
  );
  const whole = done.length + failures.length === outcomes.length;
  return {
    formatVersion: FORMAT_VERSION,
    status: whole ? (failures.length > 0 ? 'failed' : 'done') : 'interrupted',
    runs: done.map(({ run }) => run),
    failures,
    partial: outcomes.flatMap((outcome) => (outcome?.status === 'interrupted' ? outcome.run : [])),
    timing: {
      seconds,
      runs: done.map(({ seconds }) => seconds ?? null),
      solving: done.flatMap(({ run: { policy, seed, point }, solving }) =>
        solving ? { policy, seed, ...(point && { point }), ...solving } : [],
      ),
    },
  };
}

/** Looks up runs or failures by their key. */
export function byKey<Item extends RunKey>(
  items: readonly Item[],
): (key: RunKey) => Item | undefined {
  const spell = ({ policy, seed, point }: RunKey): string => JSON.stringify([policy, seed, point]);
  const index = new Map(items.map((item) => [spell(item), item]));
  return (key) => index.get(spell(key));
}

export function writeSummary(folder: string, summary: Summary): void {
  writeJson(join(folder, 'summary.json'), summary);
}

export function readSummary(folder: string): Summary {
  const path = join(folder, 'summary.json');
  if (!existsSync(path)) {
    throw new InputError(
      `${folder} has no summary.json, so it was not finished. Run: vnesim resume ${folder}`,
    );
  }
  const summary = readVersioned<Summary>(path);
  if (Array.isArray(summary.runs) && Array.isArray(summary.failures)) return summary;
  throw new InputError(`${path} is damaged: it does not list its runs and failures.`);
}

/** The solving times that the folder's summary holds, if it has one, since a run's own files hold none. */
export function storedSolvingTimes(folder: string): (key: RunKey) => SolvingTime | undefined {
  let stored: NonNullable<Timing['solving']> = [];
  try {
    stored = [...(readSummary(folder).timing.solving ?? [])];
  } catch {
    // The times are no reason to refuse a folder.
  }
  const find = byKey(stored);
  return (key) => {
    const found = find(key);
    if (!found) return undefined;
    const { policy, seed, point, ...times } = found;
    return times;
  };
}
