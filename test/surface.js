import { readFileSync } from 'node:fs';
import { embedEach, environment, listPolicies, run } from '../dist/index.js';
import { program } from '../packages/cli/dist/program.js';
import { checkScenario } from '../packages/scenario/dist/settings/schema.js';

function membersOf(object) {
  const names = [];
  for (let at = object; at !== Object.prototype; at = Object.getPrototypeOf(at))
    names.push(...Object.getOwnPropertyNames(at));
  // `refresh` is protected.
  return [...new Set(names)].filter((name) => !['constructor', 'refresh'].includes(name)).sort();
}

/** The keys that the schema asks a scenario for, as it checks some that have every kind of section. */
function scenarioKeys() {
  const keys = new Set();
  const watched = (group, path) =>
    new Proxy(group, {
      get(_, key) {
        if (typeof key !== 'string' || key in Object.prototype) return group[key];
        keys.add(path + key);
        return group[key]?.constructor === Object
          ? watched(group[key], `${path}${key}.`)
          : group[key];
      },
    });
  const stages = () => ({ boot: {}, shutdown: {} });
  const generators = ['waxman', 'random', 'grid', 'fat-tree', 'transit-stub'];
  for (const scenario of [
    { rules: {}, clock: {}, sweep: {}, power: { ...stages(), servers: { NAME: stages() } } },
    { regions: { NAME: { price: {}, carbon: {} } } },
    { substrate: { file: '' }, workload: { file: '' } },
    { workload: { cycle: {}, cpu: { pareto: {}, lognormal: {} } } },
    { workload: { attributes: { NAME: { choice: [] } } } },
    ...generators.map((generator) => ({ substrate: { generator } })),
  ]) {
    try {
      checkScenario(watched(scenario, ''), String);
    } catch (error) {
      if (error.name !== 'InputError') throw error;
    }
  }
  return [...keys].sort((a, b) => a.localeCompare(b));
}

/** The names that users' programs can depend on. */
export async function surface() {
  const given = {};
  const decide = (context) =>
    context.events$.pipe(
      embedEach((draft) => {
        Object.assign(given, {
          context,
          substrate: context.substrate,
          draft,
          request: draft.request,
        });
        return draft.reject();
      }),
    );
  const observers = [{ name: 'eye', observe: (context) => void (given.observer = context) }];
  const job = run({ set: { horizon: 5, observers }, policies: [{ name: 'spy', decide }] });
  job.metrics$.subscribe((metrics) => (given.metrics = metrics));
  given.summary = await job;
  given.run = given.summary.runs[0];
  given.environment = await environment({ scenario: 'small' });
  given.environment.close();

  const declarations = readFileSync(
    new URL('../dist/types/cli/index.d.ts', import.meta.url),
    'utf8',
  );
  const lists = Array.from(declarations.matchAll(/export (?:type )?\{(.*?)\}/gs), ([, list]) =>
    list.replaceAll('type ', '').match(/\w+/g),
  );
  return {
    exports: lists.flat().sort(),
    ...Object.fromEntries(Object.entries(given).map(([name, object]) => [name, membersOf(object)])),
    scenario: scenarioKeys(),
    commands: Object.fromEntries(
      program.commands.map((command) => [
        command.name(),
        command.options.map(({ long }) => long).sort(),
      ]),
    ),
    policies: Object.fromEntries(
      (await listPolicies()).map(({ name, options }) => [name, Object.keys(options)]),
    ),
  };
}

/** A surface as one sorted list, with entries such as `commands run --seed`. */
export function namesIn(group, prefix = '') {
  const names = Array.isArray(group)
    ? group.map((name) => prefix + name)
    : Object.entries(group).flatMap(([name, part]) => [
        prefix + name,
        ...namesIn(part, `${prefix}${name} `),
      ]);
  return names.sort();
}
