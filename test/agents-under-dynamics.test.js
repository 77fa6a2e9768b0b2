// External programs and learning agents, where the world changes or a link takes several paths.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import test from 'ava';
import { agentPolicy, environment } from '../dist/index.js';
import { near, network, readLines, request, root, scratch } from './support.js';
import { down, live, pinnedPair, script, triangle, up } from './world.js';

/** Runs a program that gives these answers in turn, and returns what it heard after `start`. */
async function converse(t, answers, found) {
  const folder = scratch({
    'program.cjs': `
      const answers = ${JSON.stringify(answers)};
      require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
        require('node:fs').appendFileSync(__dirname + '/heard', line + '\\n');
        const { type, request } = JSON.parse(line);
        if (type === 'offer')
          console.log(JSON.stringify({ type: 'accept', request: request.id, ...answers.shift() }));
      });`,
  });
  const policy = {
    use: 'external',
    command: process.execPath,
    script: join(folder, 'program.cjs'),
  };
  const played = await live(t, { substrate: triangle(), policy, ...found });
  return { ...played, heard: readLines(folder, 'heard').slice(1) };
}

const DIRECT = { hosts: [0, 1], paths: [[0, 1]] };
const AROUND = { hosts: [0, 1], paths: [[0, 2, 1]] };
const TWO_CUTS = [down(2, [0, 1]), down(6, [2, 1])];

test('a program is offered a disrupted request with its holdings free, and its books balance', async (t) => {
  const { heard, result } = await converse(t, [DIRECT, AROUND, AROUND], {
    requests: [pinnedPair(1, 0, 10, 10, 10)],
    changes: TWO_CUTS,
    horizon: 20,
  });
  t.like(heard, [
    { type: 'offer', disrupted: undefined, linksDown: undefined },
    { type: 'decided', accepted: true },
    { type: 'departed', time: 2, cause: 'disrupted' },
    {
      type: 'offer',
      disrupted: { ...DIRECT, departure: 10 },
      freeCpu: [10, 10, 10],
      freeBandwidth: [0, 10, 10],
      nodesOn: [false, false, false],
      hostsDown: [],
      linksDown: [0],
    },
    { type: 'decided', accepted: true, cost: 40 },
    { type: 'departed', time: 6, cause: 'disrupted' },
    { type: 'offer', freeBandwidth: [0, 0, 10] },
    { type: 'decided', accepted: false, reason: 'down' },
  ]);
  t.is(heard.length, 8);
  t.like(result, { restored: 1, dropped: 1, lostRevenue: 12 });
});

test('a program that puts a demand of zero on a host that is down hears only a rejection', async (t) => {
  const { heard } = await converse(t, [{ hosts: [2] }, { hosts: [2], paths: [] }], {
    requests: [request(1, 1, 1, [0]), request(2, 2, 1, [0])],
    changes: [down(0, 2)],
  });
  const refused = { type: 'decided', accepted: false, reason: 'down' };
  t.like(heard, [{ hostsDown: [2], linksDown: [1, 2] }, refused, { type: 'offer' }, refused]);
  t.is(heard.length, 4);
});

test('an offer has use beside what can still be booked', async (t) => {
  const { heard } = await converse(t, [{ hosts: [0] }, { hosts: [0] }], {
    requests: [request(1, 0, 9, [8]), request(2, 2, 9, [7])],
    changes: [{ type: 'usage', time: 1, request: 1, cpu: 0.25 }],
    rules: { overbooking: 1.5 },
  });
  t.like(heard[2], { freeCpu: [7, 15, 15], usedCpu: [2, 0, 0] });
});

test('a program may split a link, and hears its flows back', async (t) => {
  const flows = [
    { link: 0, path: [0, 1], bandwidth: 9 },
    { link: 0, path: [0, 2, 1], bandwidth: 6 },
  ];
  const { heard } = await converse(t, [{ ...DIRECT, flows }], {
    requests: [pinnedPair(1, 0, 20, 1, 15)],
    rules: { splitting: true },
  });
  t.like(heard[0].request.links, [{ splittable: true, protected: undefined }]);
  t.like(heard[1], { accepted: true, flows, cost: 2 + 9 + 2 * 6 });
});

test('a first path gets its standby, or is rejected for want of one', async (t) => {
  const standby = { link: 0, path: [0, 2, 1], bandwidth: 4, standby: true };
  const { heard } = await converse(t, [DIRECT, { ...DIRECT, flows: [standby] }, DIRECT], {
    substrate: network(
      [9, 9, 9],
      [
        [0, 1, 20],
        [1, 2, 10],
        [0, 2, 10],
      ],
    ),
    requests: [1, 2, 3].map((id) => pinnedPair(id, id, 20, 1, 4)),
    rules: { protection: true },
  });
  const accepted = { flows: [{ link: 0, path: [0, 1], bandwidth: 4 }, standby], cost: 2 + 3 * 4 };
  t.like(heard[0].request.links, [{ protected: true }]);
  t.like(
    [heard[1], heard[3], heard[5]],
    [accepted, accepted, { accepted: false, reason: 'no-path' }],
  );
  t.is(heard.length, 6);
});

(spawnSync('python3', ['--version']).status === 0 ? test : test.skip)(
  'the Python example restores a request whose host has failed',
  async (t) => {
    const { events } = await live(t, {
      substrate: triangle([6, 8, 10]),
      requests: [request(1, 0, 9, [5])],
      changes: [down(1, 0)],
      policy: { use: 'external', script: join(root, 'scenarios/policies/best_fit.py') },
    });
    t.like(events.at(-2), { type: 'restored', hosts: [1] });
  },
);

async function open(t, { substrate = triangle(), requests, changes, scenario, ...options }) {
  const folder = scratch({
    'substrate.json': substrate,
    'requests.jsonl': requests,
    'changes.jsonl': changes ?? [],
  });
  const env = await environment({
    scenario: {
      substrate: { file: join(folder, 'substrate.json') },
      workload: { file: join(folder, 'requests.jsonl') },
      horizon: 20,
      dynamics: changes && [{ use: 'replay', file: join(folder, 'changes.jsonl') }],
      ...scenario,
    },
    ...options,
  });
  t.teardown(() => env.close());
  return env;
}

const firstAllowed = ({ action_mask }) => action_mask.indexOf(1);

async function playOut(env) {
  const steps = [await env.reset({ seed: 1 })];
  while (!steps.at(-1).terminated)
    steps.push(await env.step(firstAllowed(steps.at(-1).observation)));
  return steps.filter(({ info }) => info.decided);
}

function column(env, { observation }, table, name) {
  const { columns } = env.layout[table];
  const cells = observation[table].filter((_, at) => columns[at % columns.length] === name);
  return Array.from(cells, (cell) => Number(cell.toFixed(6)));
}

for (const [reward, expected] of Object.entries({
  acceptance: [1, 0, 0],
  'revenue-to-cost': [1, 0, -0.4],
  'revenue-less-energy': [30, 0, -12],
})) {
  test(`under ${reward}, a restoration earns nothing and a drop costs what it loses`, async (t) => {
    const requests = [pinnedPair(1, 0, 10, 10, 10)];
    const env = await open(t, { requests, changes: TWO_CUTS, reward, energyPrice: 0 });
    for (const steps of [await playOut(env), await playOut(env)]) {
      t.deepEqual(
        steps.map((step) => step.reward),
        expected,
      );
      t.like(
        steps.map(({ info }) => info),
        [
          { accepted: true, restored: undefined },
          { accepted: false, restored: true, revenue: 0, lostRevenue: 0 },
          { restored: false, lostRevenue: 12, summary: { lostRevenue: 12 } },
        ],
      );
    }
  });
}

test('with failures, boots and timed moves, the steps add up to the summary, and the trained policy agrees', async (t) => {
  const found = {
    substrate: triangle([20, 20, 20]),
    requests: Array.from({ length: 12 }, (_, id) => request(id, id, 7, [3, 4], [[0, 1, 2]])),
  };
  const settings = {
    horizon: 30,
    rules: { colocation: false },
    power: { boot: { time: 1, power: 100 } },
    migration: { time: 0.75 },
    dynamics: [{ use: 'failures', hosts: { uptime: { exponential: 5 }, repair: 2 } }],
  };
  const steps = await playOut(await open(t, { ...found, scenario: settings }));
  const { summary } = steps.at(-1).info;
  t.true(summary.restored > 0 && summary.dropped > 0);
  for (const name of ['revenue', 'lostRevenue'])
    near(
      t,
      steps.reduce((sum, { info }) => sum + (info[name] ?? 0), 0),
      summary[name],
    );
  const policy = agentPolicy({ name: 'first', act: firstAllowed });
  const { result } = await live(t, { ...found, ...settings, seed: 1, policy });
  t.like(result, { energy: summary.energy, lostRevenue: summary.lostRevenue });
});

test('the energy of a step follows a move that ends between events', async (t) => {
  const env = await open(t, {
    requests: [request(1, 0, 30, [5])],
    changes: [{ type: 'resize', time: 1, request: 1, cpu: 20 }],
    substrate: triangle([10, 20, 10]),
    scenario: { slot: 20, migration: { time: 2 }, power: { nodeIdle: 100, nodePeak: 100 } },
  });
  const steps = await playOut(env);
  t.deepEqual(
    steps.map(({ info }) => info.energy),
    [100, 2 * 200 + 17 * 100],
  );
});

test('dynamics leave the shapes alone, and the mask forbids what is down', async (t) => {
  const requests = [request(1, 1, 9, [0])];
  const env = await open(t, { requests, changes: [down(0, 0), up(2, 0)] });
  t.deepEqual(env.layout, (await open(t, { requests })).layout);
  t.deepEqual([...(await env.reset()).observation.action_mask], [0, 1, 1, 1]);
});

test('the dynamic columns show failures, the old place and use, under overbooking', async (t) => {
  const env = await open(t, {
    requests: [request(1, 0, 9, [16]), request(2, 0, 8, [4])],
    scenario: {
      rules: { overbooking: 2 },
      dynamics: [script({ type: 'usage', time: 1, request: 1, cpu: 0.25 }, down(2, 1))],
    },
    columns: 'dynamic',
  });
  await env.reset();
  await env.step(0);
  const step = await env.step(1);
  const ofHosts = (name) => column(env, step, 'hosts', name);
  t.deepEqual(ofHosts('free_cpu'), [0.2, 0, 1]);
  t.deepEqual(column(env, step, 'node', 'cpu'), [0.2]);
  t.deepEqual(ofHosts('utilisation'), [0.4, 0, 0]);
  t.deepEqual(ofHosts('utilisation_with'), [0.444444, 1, 0.285714]);
  t.deepEqual(
    [ofHosts('is_down'), ofHosts('was_here')],
    [
      [0, 1, 0],
      [0, 1, 0],
    ],
  );
  t.deepEqual(column(env, step, 'links', 'is_down'), [1, 1, 0]);
  t.deepEqual(column(env, step, 'request', 'is_disrupted'), [1]);
  // It has 6 left, and the mean lifetime is 8.5.
  t.deepEqual(column(env, step, 'request', 'lifetime'), [0.413793]);
});

test('a bad file of changes is refused as the environment opens', async (t) => {
  await t.throwsAsync(open(t, { requests: [request(1, 0, 9, [1])], changes: [up(1, 0)] }), {
    message: /line 1: 0 is not down/,
  });
});

/** A triangle, with host 3 on a single link to host 2. */
const KITE = network(
  [9, 9, 9, 9],
  [
    [0, 1, 10],
    [1, 2, 10],
    [0, 2, 10],
    [2, 3, 20],
  ],
);

for (const [rule, bandwidth, mask, allowed, free] of [
  ['splitting', 15, 'quick', [0, 1, 1, 1, 1], [0, 0.25, 0.25, 1]],
  ['splitting', 15, 'exact', [0, 1, 1, 1, 1], [0, 0.25, 0.25, 1]],
  ['splitting', 21, 'quick', [0, 0, 0, 0, 1]],
  ['protection', 4, 'exact', [0, 1, 1, 0, 1], [0.3, 0.3, 0.3, 1]],
]) {
  test(`the ${mask} mask and the observation follow ${rule} of ${bandwidth}`, async (t) => {
    const env = await open(t, {
      substrate: KITE,
      requests: [request(1, 0, 9, [1, 1, 1], [[0, 1, bandwidth]])],
      scenario: { rules: { [rule]: true, colocation: false } },
      mask,
    });
    await env.reset();
    t.deepEqual([...(await env.step(0)).observation.action_mask], allowed);
    if (!free) return;
    const step = await env.step(1);
    t.deepEqual(column(env, step, 'links', 'free_bandwidth'), free);
    t.deepEqual(column(env, step, 'hosts', 'is_on'), [1, 1, 1, 0]);
    t.is((await env.step(3)).info.flows.length, 2);
  });
}
