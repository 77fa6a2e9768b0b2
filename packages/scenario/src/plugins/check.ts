import { type Id, InputError, Ledger, messageOf, show } from '@vnesim/model';
import { Workbench } from '@vnesim/policy';
import type { Configured } from '@vnesim/simulation';
import type { Inputs } from '../inputs/inputs.js';
import type { PluginKind, PluginKinds } from '../settings/plugin-lists.js';

/** Lets a plugin refuse a scenario before any run. Whatever it throws is the user's to mend. */
export async function askPlugin(
  kind: PluginKind,
  { plugin, label, options }: Configured<PluginKinds[PluginKind]>,
  { substrate, scenario, requests }: Pick<Inputs, 'substrate' | 'scenario' | 'requests'>,
): Promise<void> {
  if (!plugin.checkScenario) return;
  const rules = Object.freeze({ ...scenario.rules });
  const { view } = new Workbench(new Ledger(substrate), rules);
  const { workload, horizon } = scenario;
  const end = 'file' in workload || ('count' in workload && workload.count) ? Infinity : horizon;
  async function* requestIds(): AsyncGenerator<Id> {
    for await (const batch of requests())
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
