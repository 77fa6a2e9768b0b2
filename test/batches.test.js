import { join } from 'node:path';
import test from 'ava';
import { definePolicy, embedTogether, run, verify } from '../dist/index.js';
import { cli, network, play, request, scratch } from './support.js';
import { down, live, pinnedPair, triangle } from './world.js';

const together = { use: 'min-cost', together: true };
const slots = { admission: 'slot' };
/** One at a time, the first shuts out both of the others. */
const KNAPSACK = {
  substrate: network([10]),
  requests: [6, 5, 5].map((cpu, id) => request(id, 0, 100, [cpu])),
  rules: slots,
};

test("a plan's drafts see each other, and any can be undone", async (t) => {
  const free = [];
  function swap(plan) {
    const put = (draft) => draft.place(draft.request.nodes[0], 0);
    const [six, five, other] = plan.drafts;
    put(six);
    free.push(
      five.freeCpu(0),
      five.substrate.freeCpu(0),
      five.hostsFor(five.request.nodes[0]).length,
    );
    six.undo();
    put(five);
    put(other);
    free.push(six.freeCpu(0));
    return plan.decide('no-room');
  }
  const decide = ({ events$ }) => events$.pipe(embedTogether(swap, (draft) => draft.reject()));
  const { story, result } = await live(t, {
    ...KNAPSACK,
    policy: definePolicy({ name: 'swap', decide }),
  });
  t.deepEqual(free, [4, 10, 0, 0]);
  t.deepEqual(story, ['1 rejected 0', '1 accepted 1', '1 accepted 2']);
  t.deepEqual(result.rejections, { 'no-room': 1 });
});

test('min-cost leaves out a request to make room for two', async (t) => {
  t.is((await play({ ...KNAPSACK, policy: 'min-cost' })).result.revenue, 6);
  t.is((await live(t, { ...KNAPSACK, policy: together })).result.revenue, 10);
});

test('min-cost fills links exactly, and a seed repeats', async (t) => {
  // The only way to take all: 7 on its own link, 4 and 4 on the link of 8, and 6 and 3 on that of 9.
  const batch = {
    substrate: network(
      [99, 99, 99],
      [
        [0, 1, 9],
        [1, 2, 8],
        [0, 2, 7],
      ],
    ),
    requests: [3, 4, 4, 6, 7].map((bandwidth, id) =>
      request(id, 0, 100, [1, 1], [[0, 1, bandwidth]]),
    ),
    rules: { ...slots, colocation: false },
    policy: together,
  };
  const { result, events } = await live(t, batch);
  t.like(result, { accepted: 5, cost: 34 });
  t.deepEqual((await play(batch)).events, events);
});

test('disrupted requests are answered one at a time', async (t) => {
  const { result } = await live(t, {
    substrate: triangle(),
    requests: [0, 1].map((id) => pinnedPair(id, 0, 100, 5, 5)),
    changes: [down(2, [0, 1])],
    rules: slots,
    policy: together,
  });
  t.like(result, { restored: 2, dropped: 0 });
});

const machines = [6, 5, 5].map((cpu, id) => ({ id, nodes: [{ cpu }] }));
const OFFLINE = {
  'lines with no times': { 'a.jsonl': machines },
  'lines with times': {
    'a.jsonl': machines.map((each) => ({ ...each, arrival: 50 - each.id, lifetime: 0.1 })),
  },
  'a table with no times': { 'a.csv': 'id,cpu\n0,6\n1,5\n2,5\n' },
  'a table with times': { 'a.csv': 'arrival,lifetime,cpu\n7,0.1,6\n8,0.1,5\n9,0.1,5\n' },
};

for (const [title, files] of Object.entries(OFFLINE)) {
  test(`an offline workload is one batch at time 0, from ${title}`, async (t) => {
    const folder = scratch({
      ...files,
      'hosts.json': network([{ cpu: 10, idle: 100, peak: 200 }]),
    });
    const out = join(folder, 'out');
    const scenario = {
      substrate: { file: join(folder, 'hosts.json') },
      workload: { file: join(folder, Object.keys(files)[0]), offline: true },
      policies: ['bla', together],
    };
    // A host that is 60% or wholly in use, for the whole of one time unit.
    t.like((await run({ scenario, out })).runs, [
      { arrived: 3, revenue: 6, energy: 160, meanWait: 0 },
      { arrived: 3, revenue: 10, energy: 200, meanWait: 0 },
    ]);
    t.true((await verify(out)).ok);
  });
}

test('a generated batch needs a count, and no times', async (t) => {
  const scenario = {
    substrate: { generator: 'grid', rows: 1, columns: 2, cpu: 10, bandwidth: 1 },
    workload: { offline: true, nodes: 1, cpu: 3, bandwidth: 0 },
    policies: ['bla'],
  };
  const cwd = scratch({ 'batch.json': scenario });
  t.regex((await cli('run batch.json', cwd)).stderr, /workload.offline needs workload.count/);
  const { stdout } = await cli('run batch.json --set workload.count=9 --json', cwd);
  t.like(JSON.parse(stdout).runs, [{ arrived: 9, accepted: 6, horizon: 1 }]);
});
