import { dirname, resolve } from 'node:path';
import { InputError, show, suggest } from '@vnesim/model';
import type { PlanSource, SweepSummary } from '@vnesim/results';
import {
  type Cell,
  cellsOf,
  type Describe,
  inputPaths,
  isFile,
  loadScenario,
  optionAt,
  pluginsIn,
  type ResolvedPlugin,
  resolvePlugins,
  type Scenario,
  type ScenarioSource,
  type SweepSection,
  withAbsolutePaths,
  withoutPlugins,
} from '@vnesim/scenario';
import { begin, describingOnce, dispatcherFor, executorSettings } from './begin.js';
import type { Cluster } from './dispatch.js';
import type { Executor } from './executor/executor.js';
import { type JobOptions, type OutputOptions, recorderSettings, type Workers } from './options.js';
import { type Lines, type Streams, withStreams } from './streams.js';
import { withPreparation, type WrittenTraces } from './written-traces.js';

/**
 * What to sweep. `seeds`, `vary` and `baseline` each replace that key of the scenario's `sweep`
 * section.
 */
export interface SweepOptions
  extends ScenarioSource, OutputOptions, JobOptions, Workers, Omit<SweepSection, 'seeds'> {
  /** A list, or text such as `1..30`. */
  seeds?: number[] | string;
  /** Do only the ith of n shares, counting from 1. `merge` puts the shares together. */
  shard?: [number, number];
}

/** Runs every policy for every seed at every combination of the varied values, and gives intervals. */
export function sweep(options: SweepOptions, cluster: Cluster): Promise<SweepSummary> & Streams {
  return withStreams((lines) => runSweep(options, cluster, lines));
}

async function runSweep(
  options: SweepOptions,
  cluster: Cluster,
  lines: Lines,
): Promise<SweepSummary> {
  const { shard } = options;
  const logs = recorderSettings(options, 'metrics');
  if (shard && !(shard.every(Number.isInteger) && shard[0] >= 1 && shard[0] <= shard[1])) {
    throw new InputError(
      `There is no shard ${shard.join('/')}. Shards count from 1, as in 1/4 to 4/4.`,
    );
  }
  const written = await loadSweep(options);
  return withPreparation(
    executorSettings(written, options, true),
    logs.gzip,
    async (executor, traces) => {
      const describe = describingOnce(executor);
      const scenario = await settleSweep(written, options, describe);
      const cells = await cellsOf(scenario);
      if (scenario.sweep?.seeds?.length === 1)
        options.onWarning?.('one seed gives no intervals. For thirty, write --seeds 1..30');
      const checked = await checkPoints(cells, executor, traces, describe, options);
      const dispatch = await dispatcherFor(options, executor, describe, cluster);
      const plan = { scenario, cells, ...checked, shard, ...logs };
      return (await begin(plan, dispatch, { ...options, ...logs, lines })) as SweepSummary;
    },
  );
}

function loadSweep(options: SweepOptions): Promise<Scenario> {
  const given = (['seeds', 'vary', 'baseline'] as const).filter(
    (key) => options[key] !== undefined,
  );
  const set = {
    ...options.set,
    ...Object.fromEntries(given.map((key) => [`sweep.${key}`, options[key]])),
  };
  return loadScenario({ ...options, set });
}

/** Finds the plugins, and fills in the `sweep` section. */
async function settleSweep(
  written: Scenario,
  options: SweepOptions,
  describe: Describe,
): Promise<Scenario> {
  const { scenario } = await resolvePlugins(written, describe);
  const inMemory = pluginsIn(scenario).find(({ entry }) => typeof entry.use !== 'string');
  if (inMemory) {
    throw new InputError(
      `A sweep runs in other processes, which load ${show(inMemory.entry.as)} for themselves. Give the path of its file.`,
    );
  }
  const labels = scenario.policies.map(({ as }) => as as string);
  const { seeds = [scenario.seed], vary = {}, baseline = labels[0] } = scenario.sweep ?? {};
  if (!labels.includes(baseline)) {
    throw new InputError(
      `The baseline ${show(baseline)} is not one of the policies. ${suggest(baseline, labels)}.`,
    );
  }
  const file = options.scenario;
  const base = !options.vary && typeof file === 'string' && isFile(file) ? dirname(file) : '.';
  const absolute = Object.entries(vary).map(async ([key, values]) => [
    key,
    (await isPathOption(scenario, key, describe))
      ? values.map((value) =>
          typeof value === 'string' && value !== '' ? resolve(base, value) : value,
        )
      : values.map((value) => withAbsolutePaths(value, base, key.split('.'))),
  ]);
  const oneSeed = options.seed !== undefined && options.seeds === undefined;
  return {
    ...scenario,
    sweep: {
      seeds: oneSeed ? [scenario.seed] : seeds,
      vary: Object.fromEntries(await Promise.all(absolute)),
      baseline,
    },
  };
}

/** Whether a dotted key is an option that its plugin declares to be a path. */
async function isPathOption(scenario: Scenario, key: string, describe: Describe): Promise<boolean> {
  const { workload } = scenario;
  if ('plugin' in workload && key.startsWith('workload.')) {
    const { options } = await describe('Workload', workload.plugin.use);
    return options[key.slice('workload.'.length)]?.path ?? false;
  }
  const option = optionAt(scenario, key);
  if (!option) return false;
  const { options } = await describe(option.kind, option.entries[0].use);
  return options[option.path.join('.')]?.path ?? false;
}

/**
 * Tries the options and the inputs of each point, so that a bad value stops the sweep before it starts.
 * So are those of each seed that has its own files or requests. Returns the plugins as each point has them.
 */
async function checkPoints(
  cells: readonly Cell[],
  executor: Executor,
  traces: WrittenTraces,
  describe: Describe,
  { onWarning, onDates }: JobOptions,
): Promise<Pick<PlanSource, 'plugins' | 'written'>> {
  const plugins: ResolvedPlugin[] = [];
  const warnings = new Set<string>();
  const notes = new Set<string>();
  const checked = new Map<string, Scenario>();
  const asked = new Set<string>();
  const traced: Scenario[] = [];
  for (const [index, { scenario, point }] of cells.entries()) {
    const last = cells[index - 1];
    const isAsLast =
      point === last?.point &&
      !('plugin' in scenario.workload) &&
      inputPaths(scenario).join() === inputPaths(last.scenario).join();
    traced[index] = scenario;
    if (isAsLast) continue;
    const resolved = await resolvePlugins(scenario, describe);
    plugins.push(...resolved.plugins);
    const inputs = JSON.stringify(withoutPlugins(scenario));
    if (!checked.has(inputs)) {
      const found = await traces.check(
        { ...scenario, workload: resolved.scenario.workload },
        resolved.plugins,
      );
      checked.set(inputs, found.scenario);
      for (const warning of found.warnings) warnings.add(warning);
      if (found.dates) notes.add(found.dates);
    }
    traced[index] = { ...scenario, workload: checked.get(inputs)!.workload };
    for (const plugin of resolved.plugins)
      if (asked.size < asked.add(JSON.stringify([inputs, plugin.entry])).size)
        await executor.ask(traced[index], plugin);
  }
  for (const note of notes) onDates?.(note);
  for (const warning of warnings) onWarning?.(warning);
  return { plugins, written: traces.planFor(traced) };
}
