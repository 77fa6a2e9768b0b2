// Reads the metrics logs as streams, keeping a bounded number of lines from each.
import { InputError } from '@vnesim/model';
import type { Metrics } from '@vnesim/policy';
import { logPath, readLog, taskFolder } from '@vnesim/results';
import type { Results } from './results.js';

/** More points than this cannot be told apart across a column of a paper. */
const STEPS = 250;

export interface Timeline {
  /** For each policy, the steps in order of time; for each step, the latest line of each seed. */
  policies: Metrics[][][];
  /** Whether any line was left out. */
  thinned: boolean;
  /** Why some logs could not be read. */
  faults: string[];
}

/** Cuts the time into equal steps, and keeps the last line of each log in each step. */
export async function readTimeline(results: Results): Promise<Timeline> {
  const { folder, manifest, focus } = results;
  const logs = results.policies.map((): Map<number, Metrics>[] => []);
  const horizon = focus.runs.reduce((most, { run }) => Math.max(most, run.horizon), 0);
  const faults: string[] = [];
  let thinned = false;

  for (const { task, run } of manifest.log === 'none' ? [] : focus.runs) {
    const path = logPath(taskFolder(folder, task), 'metrics', manifest);
    const kept = new Map<number, Metrics>();
    try {
      reading: for await (const lines of readLog<Metrics>(path)) {
        for (const line of lines) {
          const step = Math.min(STEPS, Math.ceil((line.time * STEPS) / horizon) || 0);
          thinned ||= kept.has(step);
          kept.set(step, line);
          // A log that is still growing could be followed for ever.
          if (results.isRunning && line.time >= run.horizon) break reading;
        }
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error.message);
      continue;
    }
    if (kept.size > 0) logs[task.policy].push(kept);
  }
  return { policies: logs.map(inStep), thinned, faults };
}

/** Seeds may differ in their ticks and their lengths, so this keeps to the time that all cover. */
function inStep(logs: readonly Map<number, Metrics>[]): Metrics[][] {
  const end = logs.reduce((least, log) => Math.min(least, Math.max(...log.keys())), STEPS);
  const steps: Metrics[][] = [];
  let latest: (Metrics | undefined)[] = [];
  for (let step = 0; step <= end; step++) {
    if (!logs.some((log) => log.has(step))) continue;
    latest = logs.map((log, seed) => log.get(step) ?? latest[seed]);
    if (latest.every((line) => line !== undefined)) steps.push(latest);
  }
  return steps;
}
