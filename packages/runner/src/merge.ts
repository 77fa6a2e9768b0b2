import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { groupBy, InputError, sum } from '@vnesim/model';
import {
  atPoint,
  changedFile,
  copyRun,
  digestsIfUnchanged,
  inNewFolder,
  type Manifest,
  type Outcome,
  outputFolder,
  readManifest,
  readResult,
  readSummary,
  sortedByKey,
  storedSolvingTimes,
  type SweepSummary,
  taskFolder,
  withTracesIn,
} from '@vnesim/results';
import {
  cellsOf,
  loadScenario,
  type Scenario,
  seededPath,
  tasksOf,
  toInput,
} from '@vnesim/scenario';
import { gather } from './finish.js';
import type { OutputOptions } from './options.js';

/** Where to put the whole sweep. Here `out` is required. */
export type MergeOptions = Required<Pick<OutputOptions, 'out'>> & Pick<OutputOptions, 'force'>;

interface Shard {
  folder: string;
  manifest: Manifest;
  scenario: Scenario;
}

/**
 * Puts the shards of a sweep together, as the folder that the whole sweep would have made.
 *
 * @example
 * ```ts
 * import { merge, sweep } from 'vnesim';
 *
 * const study = { scenario: 'paper', seeds: '1..2', set: { horizon: 5 } };
 * await sweep({ ...study, shard: [1, 2], out: 'first' });
 * await sweep({ ...study, shard: [2, 2], out: 'second' });
 * console.log((await merge(['first', 'second'], { out: 'whole' })).runs.length); // 6
 * ```
 */
export async function merge(
  folders: readonly string[],
  options: MergeOptions,
): Promise<SweepSummary> {
  const shards = await openShards(folders);
  const [{ scenario, folder: first }] = shards;
  const cells = await cellsOf(scenario);
  const found = new Map<string, { from: string; outcome: Outcome }>();
  for (const { folder, manifest } of shards) {
    const solvingOf = storedSolvingTimes(folder);
    for (const task of tasksOf(cells, manifest.shard)) {
      const from = taskFolder(folder, task);
      const outcome = readResult(from, manifest);
      if (!outcome) throw new InputError(`${folder} is not finished. Run: vnesim resume ${folder}`);
      if (outcome.status === 'done') outcome.solving = solvingOf(outcome.run);
      // A point may name a file, which each shard knows by its own path.
      found.set(taskFolder('', task), { from, outcome: atPoint(outcome, task.point) });
    }
  }
  const seconds = sum(folders.map((folder) => readSummary(folder).timing.seconds));

  const manifest = wholeManifest(shards);
  const yaml = readFileSync(join(first, 'scenario.yaml'), 'utf8');
  const inputs = [...folders, ...Object.keys({ ...manifest.inputs, ...manifest.plugins })];
  const plan = {
    yaml,
    manifest,
    tasks: tasksOf(withTracesIn(first, cells, manifest)),
    inputs,
    tracesFrom: first,
  };
  const out = outputFolder(options.out, scenario.name, [
    ...folders,
    ...Object.keys(manifest.inputs),
  ]);
  return inNewFolder(out, plan, options.force, () => {
    const outcomes = plan.tasks.map((task) => {
      const { from, outcome } = found.get(taskFolder('', task))!;
      copyRun(from, taskFolder(out, task), manifest, outcome);
      return outcome;
    });
    return gather(scenario, plan.tasks, outcomes, seconds, out);
  });
}

/** In order, if these are all the shards of one sweep. */
async function openShards(folders: readonly string[]): Promise<Shard[]> {
  const shards = new Map<number, Shard>();
  let first: Shard | undefined;
  for (const folder of folders) {
    const manifest = readManifest(folder);
    if (!manifest.shard)
      throw new InputError(`${folder} is not a shard. Give the folders that sweep --shard wrote.`);
    const path = join(folder, 'scenario.yaml');
    const changed = await changedFile({ [path]: manifest.scenario });
    if (changed) throw new InputError(changed);
    const shard = { folder, manifest, scenario: await loadScenario({ scenario: path }) };
    manifest.readings ??= await digestsIfUnchanged(await cellsOf(shard.scenario));
    first ??= shard;
    if (manifest.edition !== first.manifest.edition)
      throw new InputError(
        `${folder} and ${first.folder} were made by versions of vnesim that read files by different rules. Run the older shard again.`,
      );
    const other = [...shards.values()].find((each) => !areAlike(shard, each));
    if (other) {
      throw new InputError(
        `${folder} and ${other.folder} differ in their settings, inputs or plugins. Give the shards of one sweep.`,
      );
    }
    const twin = shards.get(manifest.shard[0]);
    if (twin) {
      throw new InputError(
        `${folder} and ${twin.folder} are both shard ${manifest.shard.join('/')}. Give each once.`,
      );
    }
    shards.set(manifest.shard[0], shard);
  }
  if (!first)
    throw new InputError('There is nothing to merge. Give the folders that sweep --shard wrote.');
  const [, shares] = first.manifest.shard as [number, number];
  return Array.from({ length: shares }, (_, index) => {
    const shard = shards.get(index + 1);
    if (shard) return shard;
    throw new InputError(
      `Shard ${index + 1}/${shares} is missing. Give the folder of every shard.`,
    );
  });
}

/** Files count by their content, wherever they lay. */
function areAlike(a: Shard, b: Shard): boolean {
  const essence = ({ manifest, scenario }: Shard): string => {
    const { inputs, plugins, scenario: _, shard, readings, ...settings } = manifest;
    const hashes = new Map(Object.entries({ ...inputs, ...plugins }));
    const seeds = [
      ...(scenario.sweep?.seeds ?? []),
      scenario.substrate.seed ?? [],
      scenario.workload.seed ?? [],
    ].flat();
    const bySeed = (path: string): string[] =>
      seeds.flatMap((seed) => hashes.get(seededPath(path, seed, () => false)) ?? []);
    const byContent = (_: string, value: unknown): unknown =>
      hashes.get(value as string) ??
      (typeof value === 'string' && value.includes('{seed}') && bySeed(value).length > 0
        ? bySeed(value)
        : value);
    return JSON.stringify([settings, readings, shard?.[1], toInput(scenario)], byContent);
  };
  // A plugin may import a file in the runs of one shard only.
  const [ours, theirs] = [a, b].map(({ manifest }) => hashesByName(manifest));
  const agrees = ([name, hashes]: [string, string[]]): boolean => {
    const [fewer, more] = [hashes, theirs.get(name) ?? []].sort((x, y) => x.length - y.length);
    return fewer.every((hash) => more.includes(hash));
  };
  return essence(a) === essence(b) && [...ours].every(agrees);
}

function hashesByName({ plugins }: Manifest): Map<string, string[]> {
  const paths = Object.keys(plugins);
  return groupBy(Object.values(plugins), (_, index) => basename(paths[index]));
}

/** It has the paths of the first shard, and any plugin file that only another one met. */
function wholeManifest(shards: readonly Shard[]): Omit<Manifest, 'scenario'> {
  const { shard: _, scenario: __, ...whole } = shards[0].manifest;
  const plugins = { ...whole.plugins };
  for (const [path, hash] of shards.flatMap(({ manifest }) => Object.entries(manifest.plugins)))
    if (!Object.values(plugins).includes(hash)) plugins[path] = hash;
  return { ...whole, plugins: sortedByKey(plugins) };
}
