import type { JobOptions, Workers } from '@vnesim/runner';
import type { PluginInput } from '@vnesim/scenario';

/** Where a worker takes runs from, and what it may run. See docs/clusters.md. */
export interface WorkerOptions extends Workers, Pick<JobOptions, 'onWarning'> {
  /** The URL of the Redis server to take runs from. */
  redis: string;
  /** The policies that it may run, besides the built-in ones that take no path or command. */
  policies?: PluginInput<never>[];
  /** The observers that it may run. */
  observers?: PluginInput<never>[];
  /** The dynamics plugins that it may run, besides the built-in ones. */
  dynamics?: PluginInput<never>[];
  /** The seconds of silence after which its runs go to another worker: 30 by default. */
  lockTime?: number;
  /** Stops the worker, which hands back the runs that it has. */
  signal?: AbortSignal;
  /** Is called once the worker has connected, with the number of runs that it does at once. */
  onReady?: (worker: { server: string; jobs: number }) => void;
  /** Is called each time that the worker's part in a run ends. */
  onRun?: (run: WorkerRun) => void;
}

/** How a worker's part in a run ended. A job that it cannot read has no policy or seed. */
export interface WorkerRun {
  /** Whether the run finished, failed, or was handed back for another worker to do. */
  status: 'done' | 'failed' | 'returned';
  /** The label of the run's policy. */
  policy?: string;
  /** The seed of the run. */
  seed?: number;
  /** Why it failed. */
  message?: string;
}

/** How many of a worker's runs ended in each way. */
export type WorkerTally = Record<WorkerRun['status'], number>;
