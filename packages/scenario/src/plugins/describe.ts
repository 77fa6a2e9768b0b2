import { readFileSync } from 'node:fs';
import { show } from '@vnesim/model';
import { digestOf } from '../files/disk.js';
import type { PluginKind } from '../settings/plugin-lists.js';
import type { PluginEntry } from '../settings/scenario.js';
import { loadPlugin } from './load.js';
import { type Declared, declaredOptions } from './options.js';

/** All that a command needs to know of a plugin without running it. It is plain data. */
export interface PluginFacts {
  name: string;
  options: Record<string, Declared>;
  checksScenario: boolean;
  /** The SHA-256 of each of its own files, by path. */
  files: Record<string, string>;
}

export type Describe = (kind: PluginKind, use: PluginEntry['use']) => Promise<PluginFacts>;

/** Loads the plugin in this process. */
export const describePlugin: Describe = async (kind, use) => {
  const files = new Map<string, string>();
  const plugin = await loadPlugin(kind, use, (file, bytes) => files.set(file, digestOf(bytes)));
  // A file that it imports only when it needs it counts too.
  for (const file of files.keys()) {
    const { filesNamedIn } = await import('./import-file.js');
    for (const named of filesNamedIn(file))
      if (!files.has(named)) files.set(named, digestOf(readFileSync(named)));
  }
  const options = declaredOptions(`${kind} ${show(plugin.name)}`, plugin.options);
  return {
    name: plugin.name,
    options: JSON.parse(JSON.stringify(options, finiteOnly)) as typeof options,
    checksScenario: typeof plugin.checkScenario === 'function',
    files: Object.fromEntries(files),
  };
};

/** An infinite bound is no bound, and JSON would make it null. */
const finiteOnly = (_: string, value: unknown): unknown =>
  value === Infinity || value === -Infinity ? undefined : value;
