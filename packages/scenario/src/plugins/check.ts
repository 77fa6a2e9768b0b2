import { type Id, InputError, Ledger, messageOf, show } from '@vnesim/model';
import { Workbench } from '@vnesim/policy';
import type { Configured, Setup } from '@vnesim/simulation';
import type { PluginKind, PluginKinds } from '../settings/plugin-lists.js';
import type { Scenario } from '../settings/scenario.js';

/** Lets a plugin refuse a scenario before any run. Whatever it throws is the user's to mend. */
export async function askPlugin(
  kind: PluginKind,
  { plugin, label, options }: Configured<PluginKinds[PluginKind]>,
  {
    substrate,
    scenario,
    requests,
  }: Pick<Setup, 'substrate' | 'requests'> & { scenario: Scenario & { horizon: number } },
): Promise<void> {
  if (!plugin.checkScenario) return;
  const rules = Object.freeze({ ...scenario.rules });
  const { view } = new Workbench(new Ledger(substrate), rules);
  const { workload, horizon } = scenario;
  const end = 'file' in workload || ('count' in workload && workload.count) ? Infinity : horizon;
  async function* requestIds(): AsyncGenerator<Id> {
    for await (const batch of requests(0))
      for (const { id, arrival } of batch) {
        if (arrival > end) return;
        yield id;
      }
  }
  try {
    await plugin.checkScenario({ options: options as never, rules, substrate: view, requestIds });
  } catch (error) {
    const why = messageOf(error).replace(/(?<![.?])$/, '.');
    throw new InputError(`${kind} ${show(label)}: ${why}`, { cause: error });
  }
}
