import test from 'ava';
import fc from 'fast-check';
import { near, network, play, request } from '../../../test/support.js';
import { pathAlong } from '../dist/solution.js';
import { leastPower, powerOf } from './exhaustive.js';
import { HOSTS, listOf, PAIRS, tinyRequest, tinySubstrate } from './tiny-cases.js';

for (const colocation of [true, false]) {
  for (const transitNodesOn of [true, false]) {
    const title = `colocation ${colocation} and transitNodesOn ${transitNodesOn}`;
    test(`it matches exhaustive search, with ${title}`, async (t) => {
      const verdicts = new Set();
      const cases = fc.tuple(tinySubstrate, listOf(tinyRequest, 4));
      for (const [substrate, shapes] of fc.sample(cases, { seed: 1, numRuns: 12 })) {
        const requests = shapes.map((shape, id) => request(id, id, 100, ...shape));
        const settings = { rules: { colocation }, power: { transitNodesOn } };
        const { decisions, failure } = await play({
          substrate,
          requests,
          policy: 'ilp',
          ...settings,
        });
        t.is(failure, undefined);
        const embedded = [];
        for (const request of requests) {
          const { type, reason, hosts, paths } = decisions[request.id];
          const least = leastPower(substrate, embedded, request, { colocation, transitNodesOn });
          verdicts.add(type);
          t.is(reason, least === Infinity ? 'infeasible' : undefined);
          if (type === 'rejected') continue;
          embedded.push({ request, hosts, paths });
          near(t, powerOf(substrate, embedded, transitNodesOn), least);
        }
      }
      t.is(verdicts.size, 2);
    });
  }
}

const on = (host, cpu = 0) => ({ cpu, hosts: [host] });
const ring = network(
  [10, 10, 10, 10, 10],
  [
    [0, 1, 9],
    [1, 2, 9],
    [0, 3, 9],
    [3, 4, 9],
    [4, 2, 9],
  ],
);

test('it goes the long way over what is on, rather than wake a node', async (t) => {
  const { decisions, result } = await play({
    substrate: ring,
    requests: [
      request(
        0,
        0,
        99,
        [on(0), on(3), on(4), on(2)],
        [
          [0, 1, 1],
          [1, 2, 1],
          [2, 3, 1],
        ],
      ),
      request(1, 1, 99, [on(0), on(2)], [[0, 1, 1]]),
    ],
    policy: 'ilp',
  });
  t.deepEqual(decisions[1].paths, [[0, 3, 4, 2]]);
  t.deepEqual(result.custom, { notProvenOptimal: 0 });
});

test('where power is no reason for a detour, it takes none', async (t) => {
  const links = PAIRS.map((pair) => [...pair, 1]);
  const { decisions } = await play({
    substrate: network(
      [1, 1, 1, 1],
      PAIRS.map((pair) => [...pair, 50]),
    ),
    requests: [0, 1].map((id) =>
      request(
        id,
        id,
        99,
        HOSTS.map((host) => on(host)),
        links,
      ),
    ),
    policy: 'ilp',
    power: { link: 0 },
  });
  t.deepEqual(
    decisions.map(({ paths }) => paths),
    [PAIRS, PAIRS],
  );
});

test('linked nodes may share a host whose links could not carry them', async (t) => {
  const requests = [request(0, 0, 1, [0.1, 0.2], [[0, 1, 50]])];
  const { decisions } = await play({ substrate: network([0.3]), requests, policy: 'ilp' });
  t.deepEqual(decisions[0].paths, [[0]]);
});

test("a host or link is not overfilled by less than the solver's tolerance", async (t) => {
  const [half, more] = [0.5, 0.5 + 1e-10];
  const { decisions, failure } = await play({
    substrate: network(
      [1, 0.6, 0],
      [
        [0, 1, 1],
        [0, 2, 1],
        [2, 1, 1],
      ],
    ),
    requests: [
      request(0, 0, 0.5, [half, more]),
      request(
        1,
        1,
        0.5,
        [on(0), on(1)],
        [
          [0, 1, half],
          [0, 1, more],
        ],
      ),
      request(2, 2, 0.5, [on(0, half), on(0, more)]),
    ],
    policy: 'ilp',
  });
  t.is(failure, undefined);
  t.deepEqual(
    decisions[0].hosts.toSorted((a, b) => a - b),
    [0, 1],
  );
  t.deepEqual(
    decisions[1].paths.toSorted((a, b) => a.length - b.length),
    [
      [0, 1],
      [0, 2, 1],
    ],
  );
  t.is(decisions[2].reason, 'infeasible');
});

test('running out of time is not called infeasible, and is counted', async (t) => {
  const { decisions, result } = await play({
    substrate: ring,
    requests: [
      request(
        0,
        0,
        1,
        [6, 7, 8],
        [
          [0, 1, 5],
          [1, 2, 4],
          [0, 2, 3],
        ],
      ),
      request(1, 1, 1, [11]),
    ],
    policy: { use: 'ilp', timeLimit: 0 },
  });
  t.deepEqual(
    decisions.map(({ reason }) => reason),
    ['out-of-time', 'infeasible'],
  );
  t.deepEqual(result.custom, { notProvenOptimal: 1 });
});

test('cycles are left out of a flow, whether on the path or apart from it', (t) => {
  const hops = [
    [0, 1],
    [1, 5],
    [5, 6],
    [6, 1],
    [1, 2],
    [7, 8],
    [8, 7],
    [2, 9],
    [9, 2],
  ];
  t.deepEqual(
    pathAlong(
      hops.map(([from, to]) => ({ from, to })),
      0,
      2,
    ),
    [0, 1, 2],
  );
});
