import { InputError, Ledger, messageOf, type Rules, show, type Substrate } from '@vnesim/model';
import { Workbench } from '@vnesim/policy';
import type { Configured } from '@vnesim/simulation';
import type { PluginKind, PluginKinds } from '../settings/plugin-lists.js';

/** Lets a plugin refuse a scenario before any run. Whatever it throws is the user's to mend. */
export async function askPlugin(
  kind: PluginKind,
  { plugin, label, options }: Configured<PluginKinds[PluginKind]>,
  { substrate, scenario }: { substrate: Substrate; scenario: { rules: Rules } },
): Promise<void> {
  if (!plugin.checkScenario) return;
  const rules = Object.freeze({ ...scenario.rules });
  const { view } = new Workbench(new Ledger(substrate), rules);
  try {
    await plugin.checkScenario({ options: options as never, rules, substrate: view });
  } catch (error) {
    const why = messageOf(error).replace(/(?<![.?])$/, '.');
    throw new InputError(`${kind} ${show(label)}: ${why}`, { cause: error });
  }
}
