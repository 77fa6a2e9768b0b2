import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, show } from '@vnesim/model';
import { FORMAT_VERSION } from '@vnesim/scenario';
import { readJson, writeJson } from './files.js';

export interface LogSettings {
  /**
   * Which logs to write. `events` writes both, and is the default for a run. A sweep's is
   * `metrics`.
   */
  log: 'events' | 'metrics' | 'none';
  /** Whether to compress the logs. */
  gzip: boolean;
  /** Log the metrics of every nth tick, and of the last. */
  metricsEvery: number;
}

/** How a folder of results was made. It is written first, and marks the folder as vnesim's. */
export interface Manifest extends LogSettings {
  formatVersion: number;
  /** The version that began it. */
  vnesim: string;
  kind: 'run' | 'sweep';
  /** For a part of a sweep: which share it is, and of how many. */
  shard?: [number, number];
  /** The SHA-256 of scenario.yaml. */
  scenario: string;
  /** The SHA-256 of each input file, by path. */
  inputs: Record<string, string>;
  /** The same for each plugin file. */
  plugins: Record<string, string>;
  /** For a workload plugin: the SHA-256 of each cell's trace, and of the files in `plugins` that only it uses. */
  workloads?: { traces: (string | null)[]; madeBy: string[] };
  /** A digest of each network that was read from a file. */
  readings?: string[];
  /** Of the rules that its files are read and its pinned nodes placed by, if it has any. Edition 1 was not recorded. */
  edition?: number;
}

/** Other programs have files of this name too. */
export function isManifest(path: string): boolean {
  try {
    const { vnesim, kind, formatVersion } = readJson(path) as Partial<Manifest>;
    return typeof vnesim === 'string' && kind !== undefined && formatVersion !== undefined;
  } catch {
    return false;
  }
}

/** Adds a file that a plugin first asked for while it ran. The list stays in order, so that its bytes repeat. */
export function recordPluginFile(folder: string, path: string, hash: string): void {
  const manifest = readManifest(folder);
  const plugins = sortedByKey({ ...manifest.plugins, [path]: hash });
  writeJson(join(folder, 'manifest.json'), { ...manifest, plugins });
}

export function sortedByKey(hashes: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(hashes).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function readManifest(folder: string): Manifest {
  const path = join(folder, 'manifest.json');
  if (existsSync(path)) return readVersioned<Manifest>(path);
  throw new InputError(
    `${folder} holds no results: it has no manifest.json. Give the folder that --out named.`,
  );
}

export function readVersioned<Content extends { formatVersion: number }>(path: string): Content {
  const content = readJson(path) as Content | null;
  if (content?.formatVersion === FORMAT_VERSION) return content;
  throw new InputError(
    `${path} has format version ${show(content?.formatVersion)}, and this vnesim reads ${FORMAT_VERSION}. A higher one needs a newer vnesim.`,
  );
}
