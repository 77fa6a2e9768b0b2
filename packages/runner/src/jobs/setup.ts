import { show } from '@vnesim/model';
import { hasChanged, pathsAmong } from '@vnesim/results';
import {
  declaredOptions,
  digestOf,
  type Inputs,
  loadPlugin,
  optionValues,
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

  async function configure<Kind extends PluginKind>(kind: Kind, entry: PluginEntry, turn: number) {
    const scripts = pathsAmong(Object.values(entry.options)).filter((path) => path.endsWith('.py'));
    await requireUnchanged(scripts.flatMap(pythonFiles), hashes);
    whereabouts.advance();
    whereabouts.enter(turn);
    const plugin = await loadPlugin(kind, entry.use, onRead).catch((error: unknown) => {
      throw changed ?? error;
    });
    whereabouts.leave();
    const who = `${kind} ${show(plugin.name)}`;
    const declared = declaredOptions(who, plugin.options);
    const options = optionValues(who, declared, entry.options, entry.base);
    return { plugin, label: entry.as ?? plugin.name, options };
  }

  const policy = await configure('Policy', plugins.policy, 0);
  const observers = [];
  for (const [index, entry] of plugins.observers.entries())
    observers.push(await configure('Observer', entry, index + 1));
  const randomFor = (name: string): RandomStream => new RandomStream(scenario.seed, name);
  return {
    ...scenario,
    substrate,
    requests,
    policy,
    observers,
    dynamics: [],
    randomFor,
    ownsProcess,
    whereabouts,
  };
}
