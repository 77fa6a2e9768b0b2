// What `run`, `sweep` and `resume` share before their first run.
import { memoised } from '@vnesim/model';
import {
  codeOf,
  inNewFolder,
  inputsOf,
  makePlan,
  outputFolder,
  type PlanSource,
  type Summary,
  withTracesIn,
} from '@vnesim/results';
import {
  builtInsFor,
  type Describe,
  isFile,
  LATECOMERS,
  pluginsIn,
  type Scenario,
  type ScenarioSource,
  tasksOf,
} from '@vnesim/scenario';
import { type Cluster, type Dispatcher, type DispatchSettings, locally } from './dispatch.js';
import type { Executor, ExecutorSettings } from './executor/executor.js';
import { isInspected } from './executor/launch.js';
import { finish } from './finish.js';
import { jobCount, type JobOptions, type OutputOptions, type Workers } from './options.js';

export function executorSettings(
  scenario: Scenario,
  options: JobOptions & Workers,
  isSweep: boolean,
): ExecutorSettings {
  const { signal, onWarning, ownsProcess } = options;
  // A program that calls `run` in a loop should not pay for processes that shield it from nothing.
  const onlyOurs =
    !('plugin' in scenario.workload) &&
    pluginsIn(scenario).every(
      ({ kind, entry }) =>
        builtInsFor(kind).has(entry.use as string) && !LATECOMERS.has(entry.use as string),
    );
  const isPlainCall = !isSweep && !ownsProcess && options.jobs === undefined;
  return {
    jobs: jobCount(options),
    inPlace: (isPlainCall && onlyOurs) || isInspected(),
    quiet: isSweep || ownsProcess,
    signal,
    onWarning,
    ownsProcess,
  };
}

/** Loads each plugin once, however many times it is listed. */
export function describingOnce({ describe }: Executor): Describe {
  const once = memoised(describe);
  return (kind, use) => (typeof use === 'string' ? once : describe)(kind, use);
}

export async function dispatcherFor(
  { redis, redisTimeout }: Workers,
  executor: Executor,
  describe: Describe,
  cluster: Cluster,
): Promise<Dispatcher> {
  return redis === undefined ? locally(executor) : cluster({ redis, redisTimeout }, describe);
}

/** Records what is to be run, if there is a folder for that, and runs it. */
export async function begin(
  source: PlanSource,
  dispatch: Dispatcher,
  options: ScenarioSource & OutputOptions & Omit<DispatchSettings, 'out'>,
): Promise<Summary> {
  const { scenario, cells, plugins, shard, written, gzip } = source;
  if (options.out === undefined) {
    const settings = { ...options, out: undefined, hashes: codeOf(plugins) };
    const traced = written
      ? withTracesIn(written.folder, cells, { workloads: written, gzip })
      : cells;
    return finish(scenario, tasksOf(traced, shard), dispatch, settings);
  }
  const out = outputFolder(
    options.out,
    scenario.name,
    inputsOf(cells.map((cell) => cell.scenario)),
  );
  const file =
    typeof options.scenario === 'string' && isFile(options.scenario) ? options.scenario : undefined;
  const plan = await makePlan(out, { ...source, file });
  const hashes = { ...plan.manifest.inputs, ...plan.manifest.plugins };
  return inNewFolder(out, plan, options.force, () =>
    finish(scenario, plan.tasks, dispatch, { ...options, out, hashes }),
  );
}
