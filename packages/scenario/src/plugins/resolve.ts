import { InputError, show } from '@vnesim/model';
import { LASTING_KEYS } from '../settings/input-schema.js';
import { uniqueLabels } from '../settings/labels.js';
import { mapPluginLists, type PluginKind, pluginsIn } from '../settings/plugin-lists.js';
import type { PluginEntry, Scenario } from '../settings/scenario.js';
import type { Describe, PluginFacts } from './describe.js';
import { locate } from './load.js';
import { optionValues } from './options.js';

export interface ResolvedPlugin {
  kind: PluginKind;
  /** With `use` a built-in's name or an absolute path, a label, and a value for every option. */
  entry: PluginEntry & { as: string };
  facts: PluginFacts;
}

/** Finds a plugin and checks its options. @param describe says where the plugin's code is run */
export async function resolvePlugin(
  kind: PluginKind,
  entry: PluginEntry,
  describe: Describe,
): Promise<ResolvedPlugin> {
  const use = await locate(kind, entry);
  const facts = await describe(kind, use);
  const { base, as = facts.name } = entry;
  const who = `${kind} ${show(facts.name)}`;
  const taken =
    kind === 'Workload' && ['file', ...LASTING_KEYS.workload].find((key) => key in facts.options);
  if (taken)
    throw new InputError(
      `${who}: an option cannot be named "${taken}", which scenarios use. Rename it.`,
    );
  const options = optionValues(who, facts.options, entry);
  return { kind, entry: { use, as, options, base }, facts };
}

/** The scenario with each plugin found, each option given and each label unique, and those plugins. */
export async function resolvePlugins(
  scenario: Scenario,
  describe: Describe,
): Promise<{ scenario: Scenario; plugins: ResolvedPlugin[] }> {
  // All at once, but the first in the list that is wrong is the one reported.
  const pending = pluginsIn(scenario).map(({ kind, entry }) =>
    resolvePlugin(kind, entry, describe),
  );
  for (const each of pending) each.catch(() => {});
  const plugins: ResolvedPlugin[] = [];
  for (const each of pending) plugins.push(await each);

  const labelled = mapPluginLists(scenario, (_, kind): PluginEntry[] => {
    const entries = plugins.filter((each) => each.kind === kind).map(({ entry }) => entry);
    const labels = uniqueLabels(entries.map(({ as }) => as));
    return entries.map((entry, index) => ({ ...entry, as: labels[index] }));
  });
  const own = await resolveWorkload(labelled, describe);
  return { scenario: own.scenario, plugins: [...plugins, ...own.plugins] };
}

/** The same for the workload alone, if it is a plugin. */
export async function resolveWorkload(
  scenario: Scenario,
  describe: Describe,
): Promise<{ scenario: Scenario; plugins: ResolvedPlugin[] }> {
  const { workload } = scenario;
  if (!('plugin' in workload)) return { scenario, plugins: [] };
  const found = await resolvePlugin('Workload', workload.plugin, describe);
  return {
    scenario: { ...scenario, workload: { ...workload, plugin: found.entry } },
    plugins: [found],
  };
}
