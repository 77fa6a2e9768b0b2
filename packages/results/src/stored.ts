import { existsSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { InputError } from '@vnesim/model';
import {
  cellsOf,
  loadScenario,
  mapInputPaths,
  mapPluginLists,
  type Scenario,
  type ScenarioSource,
  seededPath,
  type Task,
  tasksOf,
} from '@vnesim/scenario';
import { fingerprint } from './files.js';
import { type Manifest, readManifest } from './manifest.js';
import { followMoves } from './moved.js';
import { type StoredReading, storedReading } from './readings/readings.js';
import { tracesIn, withTracesIn } from './workloads.js';

/** Where the input files are now, if they have moved since the run. */
export type MovedInputs = Pick<ScenarioSource, 'substrate' | 'requests'>;

export interface Stored extends Omit<StoredReading, 'cells'> {
  /** With its files where they are now. */
  manifest: Manifest;
  /** As it was recorded. */
  scenario: Scenario;
  /** The runs that the folder is meant to hold, with their files where they are now. */
  tasks: Task[];
}

/** Opens a folder of results. It runs no plugin's code. */
export async function openStored(
  folder: string,
  { substrate, requests }: MovedInputs = {},
): Promise<Stored> {
  const manifest = readManifest(folder);
  const scenario = await loadScenario({ scenario: join(folder, 'scenario.yaml') });
  const recorded = Object.keys(manifest.inputs);
  const isLiteral = (path: string): boolean =>
    recorded.some((each) => `${each}${sep}`.startsWith(path + sep));
  const given = new Map<string, string>();
  for (const [section, path] of [
    [scenario.substrate, substrate],
    [scenario.workload, requests],
  ] as const) {
    if (path === undefined || !('file' in section)) continue;
    for (const seed of section.seed === undefined
      ? (scenario.sweep?.seeds ?? [scenario.seed])
      : [section.seed])
      given.set(seededPath(section.file, seed, isLiteral), seededPath(resolve(path), seed));
  }
  const moved = await followMoves(folder, { ...manifest.inputs, ...manifest.plugins });
  const whereIs = (path: string): string => given.get(path) ?? moved(path);
  const rekeyed = (hashes: Record<string, string>): Record<string, string> =>
    Object.fromEntries(Object.entries(hashes).map(([path, hash]) => [whereIs(path), hash]));

  const found = (await cellsOf(scenario, isLiteral)).map((cell) => ({
    ...cell,
    scenario: withPaths(cell.scenario, whereIs),
  }));
  const { cells, ...reading } = await storedReading(
    withTracesIn(folder, found, manifest),
    manifest,
  );
  return {
    ...reading,
    manifest: {
      ...manifest,
      inputs: { ...rekeyed(manifest.inputs), ...tracesIn(folder, manifest) },
      plugins: rekeyed(manifest.plugins),
    },
    scenario,
    tasks: tasksOf(cells, manifest.shard),
  };
}

function withPaths(scenario: Scenario, whereIs: (path: string) => string): Scenario {
  const mend = <Group extends object>(group: Group): Group =>
    Object.fromEntries(
      Object.entries(group).map(([key, value]) => [
        key,
        typeof value === 'string' && key !== 'as' ? whereIs(value) : value,
      ]),
    ) as Group;
  return mapPluginLists(mapInputPaths(scenario, whereIs), (entries) =>
    entries.map((entry) => ({ ...mend(entry), options: mend(entry.options) })),
  );
}

export function requireEvents(folder: string, { log }: Manifest): void {
  if (log !== 'events')
    throw new InputError(`${folder} has no events to replay. Run it again with --log events.`);
}

/** Says which of the files is no longer as it was, if any. */
export async function changedFile(hashes: Record<string, string>): Promise<string | undefined> {
  for (const [path, hash] of Object.entries(hashes)) {
    if (!existsSync(path)) {
      return `${path} is gone. Put it back, or put an unchanged copy beside the results. A substrate or trace can also be given with --substrate or --requests.`;
    }
    if ((await fingerprint(path)) !== hash) return hasChanged(path);
  }
  return undefined;
}

export const hasChanged = (path: string): string =>
  `${path} has changed since the run began. Put it back as it was, or start a new run.`;
