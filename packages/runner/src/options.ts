import { availableParallelism } from 'node:os';
import { checkOptions, COUNT } from '@vnesim/policy';
import type { FolderOptions, LiveRun, LogSettings } from '@vnesim/results';
import { cpuQuota } from './cpu-quota.js';
import type { RecorderSettings } from './jobs/recorder.js';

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
  return checkOptions({ jobs: COUNT }, { jobs }).jobs;
}

export interface OutputOptions extends FolderOptions, Partial<LogSettings> {
  /** The least number of seconds between checkpoints: 5 by default, and 0 for none. */
  checkpointEvery?: number;
}

const RECORDER_OPTIONS = {
  log: { default: 'events', choices: ['events', 'metrics', 'none'] },
  metricsEvery: COUNT,
  checkpointEvery: { default: 5, takes: 'a number of seconds', allows: (n: number) => n >= 0 },
};

export function recorderSettings(
  options: OutputOptions,
  defaultLog: LogSettings['log'],
): RecorderSettings {
  const { log = defaultLog, gzip = false, metricsEvery, checkpointEvery } = options;
  return { ...checkOptions(RECORDER_OPTIONS, { log, metricsEvery, checkpointEvery }), gzip };
}
