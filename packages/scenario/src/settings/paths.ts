// The one place that knows which keys of a scenario name input files.
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isRecord } from '@vnesim/model';
import type { Scenario } from './scenario.js';

/** `*` is any name. */
const PATH_KEYS = [
  'substrate.file',
  'substrate.nodeTable',
  'workload.file',
  'regions.*.price.file',
  'regions.*.carbon.file',
].map((key) => key.split('.'));

/**
 * A copy of a scenario, checked or not, with every input's path changed.
 * @param at the keys that lead to the settings, if they are only a part of a scenario
 */
export function mapInputPaths<Settings>(
  settings: Settings,
  change: (path: string) => string,
  at: readonly string[] = [],
): Settings {
  const key = PATH_KEYS.find((parts) =>
    at.every((name, depth) => parts[depth] === name || parts[depth] === '*'),
  );
  if (!key) return settings;
  if (key.length === at.length)
    return typeof settings === 'string' && settings ? (change(settings) as Settings) : settings;
  if (!isRecord(settings)) return settings;
  return Object.fromEntries(
    Object.entries(settings).map(([name, value]) => [
      name,
      mapInputPaths(value, change, [...at, name]),
    ]),
  ) as Settings;
}

/** The files and folders that a scenario's inputs are read from, each once. */
export function inputPaths(scenario: object): string[] {
  const paths = new Set<string>();
  mapInputPaths(scenario, (path) => (paths.add(path), path));
  return [...paths];
}

export function withAbsolutePaths<Settings>(
  settings: Settings,
  base: string,
  at?: readonly string[],
): Settings {
  const absolute = (path: string): string => resolve(base, path);
  if (at?.join('.') === 'workload.use' && typeof settings === 'string' && settings.startsWith('.'))
    return absolute(settings) as Settings;
  return mapInputPaths(settings, absolute, at);
}

/** Whether a file or a folder really has that name. */
export type IsLiteral = (path: string) => boolean;

export function seededPath(path: string, seed: number, isLiteral: IsLiteral = existsSync): string {
  if (!path.includes('{seed}') || isLiteral(path)) return path;
  const name = basename(path).replaceAll('{seed}', String(seed));
  return join(seededPath(dirname(path), seed, isLiteral), name);
}

/** The scenario with its seed in place of `{seed}` in the paths of its substrate and its trace. */
export function withSeededPaths(scenario: Scenario, isLiteral?: IsLiteral): Scenario {
  const seeded = <Key extends 'substrate' | 'workload'>(key: Key): Scenario[Key] => {
    const { seed = scenario.seed } = scenario[key];
    return mapInputPaths(scenario[key], (path) => seededPath(path, seed, isLiteral), [key]);
  };
  return { ...scenario, substrate: seeded('substrate'), workload: seeded('workload') };
}
