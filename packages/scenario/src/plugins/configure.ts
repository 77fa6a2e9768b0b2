import { loadTables } from '@vnesim/formats';
import { show } from '@vnesim/model';
import type { DataFile } from '@vnesim/policy';
import type { Configured } from '@vnesim/simulation';
import { uniqueLabels } from '../settings/labels.js';
import type { PluginKind, PluginKinds } from '../settings/plugin-lists.js';
import type { PluginEntry, Scenario } from '../settings/scenario.js';
import type { OnRead } from './import-file.js';
import { loadPlugin, locate } from './load.js';
import { declaredOptions, optionValues } from './options.js';

/** Loads a plugin afresh, for one run, with a value for each option. @param entry once located */
export async function configurePlugin<Kind extends PluginKind>(
  kind: Kind,
  entry: PluginEntry,
  onRead?: OnRead,
): Promise<Configured<PluginKinds[Kind]>> {
  const plugin = await loadPlugin(kind, entry.use, onRead);
  const who = `${kind} ${show(plugin.name)}`;
  const declared = declaredOptions(who, plugin.options);
  const options = optionValues(who, declared, entry);
  for (const [name, { data }] of Object.entries(declared))
    if (data) options[name] = options[name] ? dataFile(options[name] as string) : undefined;
  return { plugin, label: entry.as ?? plugin.name, options };
}

function dataFile(path: string): DataFile {
  return {
    path,
    async *rows(columns) {
      yield* (await loadTables()).readRecords(path, columns);
    },
  };
}

/** Finds and loads a scenario's dynamics in this process, under the labels that `run` gives them. */
export async function configureDynamics({
  dynamics = [],
}: Pick<Scenario, 'dynamics'>): Promise<Configured<PluginKinds['Dynamics']>[]> {
  const all = [];
  for (const entry of dynamics)
    all.push(await configurePlugin('Dynamics', { ...entry, use: await locate('Dynamics', entry) }));
  const labels = uniqueLabels(all.map(({ label }) => label));
  return all.map((each, index) => ({ ...each, label: labels[index] }));
}
