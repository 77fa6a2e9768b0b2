// What a folder's runs are: the content of scenario.yaml and manifest.json.
import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { EDITION } from '@vnesim/formats';
import {
  type Cell,
  FORMAT_VERSION,
  inputPaths,
  isFile,
  mapPluginLists,
  type PluginEntry,
  pythonFiles,
  type ResolvedPlugin,
  type Scenario,
  type Task,
  tasksOf,
  toInput,
  version,
} from '@vnesim/scenario';
import { stringify } from 'yaml';
import { fingerprint, isWithin } from './files.js';
import { type LogSettings, type Manifest, sortedByKey } from './manifest.js';
import { mayRestrictHosts } from './readings/edition.js';
import { digestReadings } from './readings/readings.js';
import { withTracesIn } from './workloads.js';

export interface Plan {
  yaml: string;
  manifest: Omit<Manifest, 'scenario'>;
  tasks: Task[];
  /** What the command reads, and so may neither replace nor remove. */
  inputs: string[];
  /** The folder that holds the traces of a workload plugin, to be copied. */
  tracesFrom?: string;
}

export interface PlanSource extends LogSettings {
  scenario: Scenario;
  /** The file that the scenario came from, if any. */
  file?: string;
  cells: readonly Cell[];
  plugins: readonly ResolvedPlugin[];
  shard?: Manifest['shard'];
  /** The hashes of the inputs, if they have been taken already. */
  inputs?: Manifest['inputs'];
  /** Where a workload plugin's traces are for now, and the hash of each cell's. */
  written?: { folder: string; traces: (string | null)[] };
}

export async function makePlan(folder: string, source: PlanSource): Promise<Plan> {
  const { scenario, file, cells, plugins, shard, log, gzip, metricsEvery, written } = source;
  const inputs = source.inputs ?? (await hashInputs(cells.map((cell) => cell.scenario)));
  // A folder around the results changes as they are written.
  const options = plugins.flatMap(optionFiles).filter((path) => !isWithin(folder, path));
  const pluginFiles = sortedByKey({ ...(await fingerprints(options)), ...codeOf(plugins) });
  const ofRuns = plugins
    .filter(({ kind }) => kind !== 'Workload')
    .flatMap((plugin) => [...Object.keys(plugin.facts.files), ...optionFiles(plugin)])
    .map((path) => pluginFiles[path]);
  const madeBy = Object.values(pluginFiles)
    .filter((hash) => !ofRuns.includes(hash))
    .sort();
  const workloads = written && { traces: written.traces, madeBy };
  return {
    yaml: scenarioYaml(scenario),
    manifest: {
      formatVersion: FORMAT_VERSION,
      vnesim: version(),
      kind: scenario.sweep ? 'sweep' : 'run',
      shard,
      log,
      gzip,
      metricsEvery,
      inputs,
      plugins: pluginFiles,
      workloads,
      readings: await digestReadings(cells),
      edition:
        Object.keys(inputs).length > 0 || cells.some((cell) => mayRestrictHosts(cell.scenario))
          ? EDITION
          : undefined,
    },
    tasks: tasksOf(withTracesIn(folder, cells, { workloads, gzip }), shard),
    tracesFrom: written?.folder,
    inputs: [...Object.keys({ ...inputs, ...pluginFiles }), ...(file === undefined ? [] : [file])],
  };
}

/** The files and folders that the scenarios' inputs are read from. */
export function inputsOf(scenarios: readonly Partial<Scenario>[]): string[] {
  return pathsAmong(scenarios.flatMap(inputPaths));
}

export function hashInputs(scenarios: readonly Scenario[]): Promise<Manifest['inputs']> {
  return fingerprints(inputsOf(scenarios));
}

/** The hashes of the plugins' own files, as they were loaded. */
export function codeOf(plugins: readonly ResolvedPlugin[]): Record<string, string> {
  return Object.fromEntries(plugins.flatMap(({ facts }) => Object.entries(facts.files)));
}

/** What a plugin's options name, with all that a Python script among them imports. */
function optionFiles({ entry, facts }: ResolvedPlugin): string[] {
  const values = Object.entries(entry.options).flatMap(([name, value]) =>
    facts.options[name].path || (typeof value === 'string' && isFile(value)) ? value : [],
  );
  return pathsAmong(values).flatMap((path) => (path.endsWith('.py') ? pythonFiles(path) : path));
}

export function scenarioYaml(scenario: Scenario): string {
  // A plugin that was passed as an object has no path to record.
  const byName = (entry: PluginEntry): PluginEntry =>
    typeof entry.use === 'string' ? entry : { ...entry, use: `${entry.use.name} (an object)` };
  const { workload } = scenario;
  const input = toInput({
    ...mapPluginLists(scenario, (entries) => entries.map(byName)),
    workload: 'plugin' in workload ? { ...workload, plugin: byName(workload.plugin) } : workload,
  });
  return stringify({ formatVersion: FORMAT_VERSION, ...input }, { aliasDuplicateObjects: false });
}

/** In a checked scenario every path is absolute. */
export function pathsAmong(values: readonly unknown[]): string[] {
  return [...new Set(values)].filter(
    (value): value is string => typeof value === 'string' && isAbsolute(value) && existsSync(value),
  );
}

async function fingerprints(paths: readonly string[]): Promise<Record<string, string>> {
  const hashes: Record<string, string> = {};
  for (const path of paths) hashes[path] ??= await fingerprint(path);
  return hashes;
}
