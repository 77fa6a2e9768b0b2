// From a sweep's tasks to jobs, which mean the same on any machine.
import { memoised } from '@vnesim/model';
import type { LogSettings } from '@vnesim/results';
import {
  type Describe,
  digestOf,
  inputPaths,
  mapInputPaths,
  type PluginEntry,
  type PluginKind,
  type Task,
  version,
} from '@vnesim/scenario';
import { inputHash } from './inputs.js';
import { callOf } from './plugins.js';
import { type Job, JOB_FORMAT_VERSION } from './protocol.js';

export interface Planned {
  task: Task;
  /** The job, as JSON. */
  text: string;
}

export interface Plan {
  /** By job id. The same sweep, settings, inputs and plugins give the same id. */
  jobs: Map<string, Planned>;
  /** The path of each input, by its hash. */
  inputs: Map<string, string>;
}

export async function planJobs(
  sweep: string,
  tasks: readonly Task[],
  logs: LogSettings,
  describe: Describe,
): Promise<Plan> {
  const plan: Plan = { jobs: new Map(), inputs: new Map() };
  const hashes = new Map<string, string>();
  async function hashOf(path: string): Promise<string> {
    const hash = hashes.get(path) ?? (await inputHash(path));
    hashes.set(path, hash);
    plan.inputs.set(hash, path);
    return hash;
  }
  const call = memoised((kind: PluginKind, entry: PluginEntry) =>
    callOf(kind, entry, describe, hashOf),
  );

  for (const task of tasks) {
    const { policies, observers, dynamics, ...settings } = task.scenario;
    for (const path of inputPaths(settings)) await hashOf(path);
    const job: Job = {
      formatVersion: JOB_FORMAT_VERSION,
      vnesim: version(),
      settings: mapInputPaths(settings, (path) => hashes.get(path)!),
      policy: await call('Policy', policies[task.policy]),
      observers: await Promise.all(observers.map((entry) => call('Observer', entry))),
      dynamics: dynamics && (await Promise.all(dynamics.map((entry) => call('Dynamics', entry)))),
      logs,
    };
    const text = JSON.stringify(job);
    // BullMQ refuses an id that could be a number.
    plan.jobs.set(`run-${digestOf(JSON.stringify([sweep, task.folder, text]))}`, { task, text });
  }
  return plan;
}
