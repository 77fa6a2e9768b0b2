import { resolve } from 'node:path';
import { toEntry } from './entries.js';
import { readScenarioFile, type Unchecked } from './file.js';
import { override } from './overrides.js';
import { withAbsolutePaths } from './paths.js';
import { KINDS, mapPluginLists } from './plugin-lists.js';
import type { Scenario, ScenarioSource } from './scenario.js';
import { checkScenario } from './schema.js';

const DEFAULT_POLICIES = ['eh-alg', 'tr-cl', 'bla'];

/** Reads a scenario, applies the overrides and checks the result. It runs no plugin's code. */
export async function loadScenario(source: ScenarioSource): Promise<Scenario> {
  const { settings: written, base, whereIs } = await open(source);
  const listed = withAbsolutePaths(written, base);
  listed.policies ??= DEFAULT_POLICIES;
  const settings: typeof listed = mapPluginLists(listed, (inputs, kind) =>
    inputs.map((input, index) => toEntry(input, base, whereIs([KINDS[kind].list, index]))),
  );

  const overrides = Object.entries({
    'substrate.file': source.substrate,
    'workload.file': source.requests,
    policies: source.policies,
    seed: source.seed,
  })
    .filter(([, value]) => value !== undefined)
    .concat(Object.entries(source.set ?? {}) as []);
  for (const [key, value] of overrides) override(settings, key, value);

  const scenario = checkScenario(withAbsolutePaths(settings, resolve()), (path) => {
    const key = `${path.join('.')}.`;
    const flag = overrides.find(([set]) => key.startsWith(`${set}.`) || set.startsWith(key));
    return flag ? `Setting ${flag[0]}` : whereIs(path);
  });
  if ('plugin' in scenario.workload) {
    const set = overrides.map(([key]) => key.split('.')).filter(([first]) => first === 'workload');
    const overridden = set.map(([, name = 'use']) => name);
    Object.assign(scenario.workload.plugin, {
      base: overridden.includes('use') ? resolve() : base,
      overridden,
    });
  }
  return scenario;
}

function open({ scenario, substrate, requests }: ScenarioSource): Promise<Unchecked> | Unchecked {
  if (typeof scenario === 'string') return readScenarioFile(scenario);
  if (!scenario && (substrate === undefined || requests === undefined))
    return readScenarioFile('paper');
  return {
    settings: { name: 'run', ...scenario },
    base: resolve(),
    whereIs: () => 'In the scenario',
  };
}
