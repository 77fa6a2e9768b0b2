import test from 'ava';
import { definePolicy, embedEach, scorePlacements } from '../../../dist/index.js';
import { network, play, request } from '../../../test/support.js';

const SEARCHES = ['pso', 'ga', 'sa', 'aco', 'mcts'];

const row = (cpus) =>
  network(
    cpus,
    cpus.slice(1).map((_, host) => [host, host + 1, 10]),
  );
const pair = request(0, 0, 5, [4, 2], [[0, 1, 3]]);

test('a placement scores its cost or its watts, and the best is kept', async (t) => {
  const scored = {};
  const policy = definePolicy({
    name: 'scoring',
    decide: ({ events$ }) =>
      events$.pipe(
        embedEach((draft) => {
          const tries = ['power', 'cost'].map((objective) => {
            const scores = scorePlacements(draft, { objective });
            scored[objective] = [
              [0, 2],
              [1, 0],
              [2, 0],
              [1, 1],
              [3, 0],
            ].map((hosts) => scores.score(hosts));
            return scores;
          });
          return tries[1].decide();
        }),
      ),
  });
  const hosts = [10, 10, 10, 3].map((cpu) => ({ cpu, idle: 100, peak: 200 }));
  const power = { link: 5, transitNodesOn: true };
  const { decisions } = await play({ substrate: row(hosts), requests: [pair], policy, power });
  // The fourth shares a host, and the last has too little CPU.
  t.deepEqual(scored, {
    cost: [12, 9, 12, Infinity, Infinity],
    power: [370, 265, 370, Infinity, Infinity],
  });
  t.deepEqual(decisions[0].hosts, [1, 0]);
});

for (const use of SEARCHES) {
  test(`${use} finds the cheapest hosts, or the thriftiest`, async (t) => {
    // Only hosts 0 and 1 are neighbours, and they draw the most.
    const hosts = [500, 500, 0, 10, 0, 10].map((watts) => ({
      cpu: watts && 10,
      idle: watts,
      peak: watts,
    }));
    const found = [];
    for (const objective of ['cost', 'power']) {
      const { decisions } = await play({
        substrate: row(hosts),
        requests: [pair],
        policy: { use, objective },
      });
      found.push(decisions[0].hosts.toSorted((a, b) => a - b));
    }
    t.deepEqual(found, [
      [0, 1],
      [3, 5],
    ]);
  });

  test(`${use} keeps to the k shortest paths`, async (t) => {
    const substrate = network(
      [10, 10, 0],
      [
        [0, 1, 1],
        [0, 2, 10],
        [2, 1, 10],
      ],
    );
    const reasons = [];
    for (const k of [1, 2])
      reasons.push(
        (await play({ substrate, requests: [pair], policy: { use, k, evaluations: 3 } }))
          .decisions[0].reason,
      );
    t.deepEqual(reasons, ['no-path', undefined]);
  });
}
