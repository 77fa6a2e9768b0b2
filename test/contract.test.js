import { join } from 'node:path';
import test from 'ava';
import fc from 'fast-check';
import { checkPolicy, listPolicies, verify } from '../dist/index.js';
import { caseCount, isFull, network, play, request, root, scratch } from './support.js';

const builtIn = (await listPolicies())
  .map(({ name }) => name)
  .filter((name) => !['external', 'agent'].includes(name))
  // Some of the cases take the exact solver seconds.
  .filter((name) => isFull || name !== 'ilp');
const variants = [
  'eh-alg:priority=as-printed,threshold=0.8',
  'tr-cl:colocate=true',
  'bla:colocate=true',
  'min-power:migrate=true',
  'min-cost:k=3',
  'min-cost:together=true,effort=2',
];
const examples = [
  'least-delay',
  'most-free-cpu',
  'richest-first',
  'patient',
  'round-robin',
  'unhurried',
];

for (const policy of [...builtIn, ...variants, ...examples]) {
  test.serial(`${policy} keeps the contract`, async (t) => {
    const use = examples.includes(policy) ? join(root, `scenarios/policies/${policy}.ts`) : policy;
    const options = { cases: policy === 'ilp' ? 1 : caseCount(1, 4) };
    const { failure, passed } = await checkPolicy(use, options);
    t.is(failure?.message, undefined);
    t.true(passed[0].accepted > 0);
  });
}

const amount = (max) => fc.nat(10 * max).map((tenths) => tenths / 10);
const graph = (size, max) =>
  fc.tuple(
    fc.array(amount(max), { minLength: size, maxLength: size }),
    fc.uniqueArray(
      fc.tuple(fc.nat(size - 1), fc.nat(size - 1), amount(max)).filter(([a, b]) => a < b),
      { selector: ([a, b]) => `${a}-${b}`, maxLength: (size * (size - 1)) / 2 },
    ),
  );
const cases = fc.record({
  substrate: graph(5, 20).map((parts) => network(...parts)),
  requests: fc
    .array(fc.tuple(amount(3), graph(3, 9)), { minLength: 4, maxLength: 10 })
    .map((list) => list.map(([lifetime, parts], id) => request(id, id / 2, lifetime, ...parts))),
  policy: fc.constantFrom('eh-alg', 'tr-cl', 'bla'),
  rules: fc.record({ colocation: fc.boolean(), admission: fc.constantFrom('immediate', 'slot') }),
});
const forRandomRuns = (claim) =>
  fc.assert(fc.asyncProperty(cases, claim), { seed: 1, numRuns: caseCount(8, 40) });

test.serial(
  'capacity is never exceeded, and a drained network equals the initial one',
  async (t) => {
    await forRandomRuns(async (setting) => {
      const out = scratch();
      const seen = [];
      const observe = ({ events$, substrate }) =>
        events$.subscribe(() =>
          seen.push([
            ...substrate.hosts.map((host) => substrate.freeCpu(host)),
            ...substrate.links.map(({ index }) => substrate.freeBandwidth(index)),
          ]),
        );
      const { metrics } = await play({ ...setting, out, observers: [{ name: 'free', observe }] });
      const { nodes, links } = setting.substrate;
      t.true(seen.flat().every((free) => free >= 0));
      t.deepEqual(seen.at(-1), [
        ...nodes.map(({ cpu }) => cpu),
        ...links.map(({ bandwidth }) => bandwidth),
      ]);
      t.like(metrics.at(-1), { power: 0, nodesOn: 0, linksOn: 0, live: 0 });
      t.like((await verify(out)).runs, [{ problem: undefined }]);
    });
  },
);

test.serial(
  'a rejection leaves no trace: without the rejected requests, the rest go just the same',
  async (t) => {
    await forRandomRuns(async (setting) => {
      const all = await play(setting);
      const kept = all.events.filter(({ type }) => type !== 'rejected');
      const fewer = await play({
        ...setting,
        requests: setting.requests.filter(({ id }) => kept.some((event) => event.request === id)),
      });
      t.deepEqual(fewer.events, kept);
      t.is(fewer.result.energy, all.result.energy);
    });
  },
);
