import { availableParallelism } from 'node:os';
import { InputError, show } from '@vnesim/model';
import type { FolderOptions, LiveRun, LogSettings } from '@vnesim/results';
import { cpuQuota } from './cpu-quota.js';

/** How far a job has got. */
export interface Progress {
  /** From 0 to 1, over the whole job. */
  fraction: number;
  /** What is being worked on. */
  label: string;
  /** The runs that are under way. */
  runs: LiveRun[];
}

/** What every long job takes. */
export interface JobOptions {
  /** Stops the job, which then resolves with what it has and the status `interrupted`. */
  signal?: AbortSignal;
  /** Called many times a second. A run waits for a promise that it returns. */
  onProgress?: (progress: Progress) => unknown;
  /** Is called with each warning, such as one about how an input was read. */
  onWarning?: (warning: string) => void;
  /** Is called before the runs with a sentence on the dates that they cover, if they have dates. */
  onDates?: (sentence: string) => void;
  /** The process runs nothing else, so an exception that nothing catches is blamed on a plugin that runs in it. */
  ownsProcess?: boolean;
}

/** Where runs are done. */
export interface Workers {
  /** How many runs to do at once. The default is one for each core, within a container's CPU quota. */
  jobs?: number;
  /** The URL of a Redis server. A sweep's runs are queued there for `vnesim worker` processes. */
  redis?: string;
  /** The seconds that Redis may be away before it is an error: 60 by default. */
  redisTimeout?: number;
}

const usableCores = (): number => Math.min(availableParallelism(), Math.ceil(cpuQuota()));

export function jobCount({ jobs = usableCores() }: Workers): number {
  if (Number.isInteger(jobs) && jobs >= 1) return jobs;
  throw new InputError(`jobs must be a whole number that is 1 or more, not ${show(jobs)}.`);
}

export interface OutputOptions extends FolderOptions, Partial<LogSettings> {
  /** The least number of seconds between checkpoints: 5 by default, and 0 for none. */
  checkpointEvery?: number;
}

export function recorderSettings(
  options: OutputOptions,
  defaultLog: LogSettings['log'],
): LogSettings & { checkpointEvery: number } {
  const { log = defaultLog, gzip = false, metricsEvery = 1, checkpointEvery = 5 } = options;
  if (!['events', 'metrics', 'none'].includes(log)) {
    throw new InputError(`log must be one of events, metrics, none, not ${show(log)}.`);
  }
  if (!Number.isInteger(metricsEvery) || metricsEvery < 1) {
    throw new InputError(
      `metricsEvery must be a whole number that is 1 or more, not ${show(metricsEvery)}.`,
    );
  }
  if (!(checkpointEvery >= 0)) {
    throw new InputError(
      `checkpointEvery must be a number of seconds, not ${show(checkpointEvery)}.`,
    );
  }
  return { log, gzip, metricsEvery, checkpointEvery };
}
