// A node that allows only a few hosts keeps its room, in whatever order a policy places the nodes.
import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { resume, run, verify } from '../dist/index.js';
import { cli, network, play, readLines, request, root, scratch } from './support.js';

const BASELINES = ['bla', 'tr-cl', 'eh-alg', 'grc-rank', 'nrm-rank', 'rw-rank', 'random'];
const ring = (cpus) =>
  network(
    cpus,
    cpus.map((_, host) => [host, (host + 1) % cpus.length, 100]),
  );
const chain = (nodes) =>
  request(
    0,
    0,
    1,
    nodes,
    nodes.slice(1).map((_, node) => [node, node + 1, 1]),
  );

// In each, the free node is the largest and comes first, and host 0 is the first and the roomiest.
const CASES = {
  'the only host of a pinned node': [[10, 9, 9], [6, { cpu: 1, hosts: [0] }], false],
  'the CPU that a pinned node needs': [[10, 9, 9], [6, { cpu: 5, hosts: [0] }], true],
  'the CPU of two nodes on one host': [
    [10, 9, 9],
    [5, { cpu: 6, hosts: [0, 1] }, { cpu: 6, hosts: [0, 1] }],
    true,
  ],
  'one of three hosts that three nodes share': [
    [10, 9, 9, 8],
    [6, ...[1, 2, 3].map(() => ({ cpu: 1, hosts: [0, 1, 2] }))],
    false,
  ],
  'the last choice with room': [[10, 0, 9], [6, { cpu: 1, hosts: [0, 1] }], false],
};

for (const [name, [cpus, nodes, colocation]] of Object.entries(CASES)) {
  test(`a free node leaves ${name}`, async (t) => {
    for (const policy of BASELINES) {
      const found = { substrate: ring(cpus), requests: [chain(nodes)], rules: { colocation } };
      const { decisions } = await play({ ...found, policy });
      t.like(decisions, [{ type: 'accepted' }], policy);
    }
  });
}

test('a policy that never shares a host leaves a pinned one even where sharing is allowed', async (t) => {
  const found = { substrate: ring([10, 9, 9]), requests: [chain([6, { cpu: 1, hosts: [0] }])] };
  for (const policy of ['bla', 'tr-cl', 'nrm-rank', 'd-vine'])
    t.like((await play({ ...found, policy })).decisions, [{ type: 'accepted' }], policy);
  t.like((await play({ ...found, policy: 'bla:colocate=true' })).decisions, [{ hosts: [0, 0] }]);
  t.like((await play({ ...found, policy: 'bla', rules: { reserveHosts: false } })).decisions, [
    { reason: 'no-host' },
  ]);
});

test('a free node leaves the memory that a pinned node needs', async (t) => {
  const { decisions } = await play({
    substrate: ring([0, 1, 2].map(() => ({ cpu: 10, ram: 4 }))),
    requests: [
      chain([
        { cpu: 2, ram: 3 },
        { cpu: 1, ram: 3, hosts: [0] },
      ]),
    ],
    resources: ['ram'],
    policy: 'bla:colocate=true',
  });
  t.like(decisions, [{ hosts: [1, 0] }]);
});

test('on an empty network every baseline accepts every pinned chain, and explain shows the pins', async (t) => {
  const out = scratch();
  const { runs } = await run({
    scenario: 'service-chains',
    set: {
      rules: { colocation: false },
      'workload.arrivalRate': 0.01,
      horizon: 8000,
      'workload.lifetime': 1,
    },
    policies: BASELINES,
    out,
  });
  t.deepEqual(
    runs.map(({ acceptance }) => acceptance),
    BASELINES.map(() => 1),
  );
  const [{ hosts }] = readLines(out, 'bla/events.jsonl');
  const { stdout } = await cli(['explain', out, '--policy', 'bla', '--request', '0']);
  t.true(stdout.includes(`Node 0 is pinned to host ${hosts[0]}.`), stdout);
});

test('a folder of version 0.2.0 ends as it began, with the rejections of that version', async (t) => {
  const folder = scratch();
  fs.cpSync(join(root, 'test/fixtures/version-0.2/pinned'), folder, { recursive: true });
  const stored = readLines(folder, 'bla/events.jsonl');
  t.true(stored.some(({ reason }) => reason === 'no-host'));
  fs.rmSync(join(folder, 'bla'), { recursive: true });
  await resume(folder);
  t.deepEqual(readLines(folder, 'bla/events.jsonl'), stored);
  t.like(await verify(folder), { ok: true });
});
