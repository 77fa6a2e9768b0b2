import type { DataFile } from '@vnesim/policy';
import { hasChanged, pathsAmong } from '@vnesim/results';
import {
  configurePlugin,
  digestOf,
  type Inputs,
  type PluginEntry,
  type PluginKind,
  pythonFiles,
} from '@vnesim/scenario';
import type { Setup } from '@vnesim/simulation';
import { RandomStream } from '@vnesim/workload';
import type { Channel } from './job.js';
import { requireUnchanged } from './prepare.js';

/** A run's plugins, once they have been found. */
export interface RunPlugins {
  policy: PluginEntry;
  observers: readonly PluginEntry[];
  dynamics?: readonly PluginEntry[];
  /** What their files must still hash to, by path. */
  hashes?: Record<string, string>;
}

/** Loads the plugins afresh, for one run. */
export async function makeSetup(
  { scenario, substrate, requests }: Omit<Inputs, 'substrateData'>,
  plugins: RunPlugins,
  channel: Channel,
): Promise<Setup> {
  const { whereabouts, ownsProcess } = channel;
  const { hashes = {} } = plugins;
  let changed: Error | undefined;
  const onRead = (file: string, bytes: Uint8Array): void => {
    const hash = digestOf(bytes);
    if (!(file in hashes)) channel.send({ file, hash });
    else if (hashes[file] !== hash) throw (changed = new Error(hasChanged(file)));
  };

  let turn = 0;
  async function configure<Kind extends PluginKind>(kind: Kind, entry: PluginEntry) {
    const scripts = pathsAmong(Object.values(entry.options)).filter((path) => path.endsWith('.py'));
    await requireUnchanged(scripts.flatMap(pythonFiles), hashes);
    whereabouts.advance();
    whereabouts.enter(turn++);
    const configured = await configurePlugin(kind, entry, onRead).catch((error: unknown) => {
      throw changed ?? error;
    });
    whereabouts.leave();
    const dataFiles = Object.values(configured.options).map((value) => (value as DataFile)?.path);
    await requireUnchanged(pathsAmong(dataFiles), hashes);
    return configured;
  }

  // In the order of `pluginsOf`.
  const policy = await configure('Policy', plugins.policy);
  const observers = [];
  for (const entry of plugins.observers) observers.push(await configure('Observer', entry));
  const dynamics = [];
  for (const entry of plugins.dynamics ?? []) dynamics.push(await configure('Dynamics', entry));
  const randomFor = (name: string): RandomStream => new RandomStream(scenario.seed, name);
  return {
    ...scenario,
    substrate,
    requests,
    policy,
    observers,
    dynamics,
    randomFor,
    ownsProcess,
    whereabouts,
  };
}
