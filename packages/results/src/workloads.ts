// The traces that a workload plugin wrote. A folder keeps them, so that nothing later need run the plugin.
import { copyFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Cell, Scenario } from '@vnesim/scenario';
import { makeFolder, writing } from './files.js';
import type { Manifest } from './manifest.js';

interface Settings extends Pick<Manifest, 'gzip'> {
  workloads?: { traces: readonly (string | null)[] };
}

/** It is named by its content, so cells that have the same requests share it. */
export const tracePath = (folder: string, hash: string, gzip: boolean): string =>
  resolve(folder, 'workloads', `${hash.slice(0, 16)}.jsonl${gzip ? '.gz' : ''}`);

/** The hash of each, by its path. */
export function tracesIn(folder: string, { workloads, gzip }: Settings): Record<string, string> {
  const hashes = workloads?.traces.filter((hash) => hash !== null) ?? [];
  return Object.fromEntries(hashes.map((hash) => [tracePath(folder, hash, gzip), hash]));
}

/** The scenario with a trace in place of its workload plugin. */
export function withTrace(scenario: Scenario, file: string): Scenario {
  if (!('plugin' in scenario.workload)) return scenario;
  const { plugin: _, ...extras } = scenario.workload;
  return { ...scenario, workload: { file, ...extras } };
}

export function withTracesIn(
  folder: string,
  cells: readonly Cell[],
  { workloads, gzip }: Settings,
): Cell[] {
  return cells.map((cell, index) => {
    const hash = workloads?.traces[index];
    return hash
      ? { ...cell, scenario: withTrace(cell.scenario, tracePath(folder, hash, gzip)) }
      : cell;
  });
}

export function copyTraces(from: string, to: string, settings: Settings): void {
  for (const [path, hash] of Object.entries(tracesIn(to, settings))) {
    makeFolder(dirname(path));
    writing(path, () => copyFileSync(tracePath(from, hash, settings.gzip), path));
  }
}
