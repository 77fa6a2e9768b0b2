// The dynamics `usage`, and the policies `thr-mmt` and `consolidate`.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { run, verify } from '../dist/index.js';
import { kwhOf, planetLab } from './planetlab.js';
import {
  cli,
  filesIn,
  isFull,
  near,
  network,
  request,
  sample,
  scratch,
  sized,
  testWithProcesses,
  testWithSamples,
} from './support.js';
import { down, live } from './world.js';

const POLICIES = ['thr-mmt', 'consolidate'];
const use = (time, request, cpu) => ({ type: 'usage', time, request, cpu });
const ofType = (events, wanted) => events.filter(({ type }) => type === wanted);
const samplesIn = (events) =>
  ofType(events, 'usage').map(({ time, request, cpu }) => [time, request, cpu]);
const movesIn = (events) =>
  ofType(events, 'migrated').map(({ time, request, hosts }) => [time, request, ...hosts]);

function table(text, options, name = 'use.csv') {
  const file = join(scratch(), name);
  fs.writeFileSync(file, text);
  return [{ use: 'usage', file, step: 2, ...options }];
}

const PAIR = {
  substrate: network([10, 10]),
  requests: [request(0, 1, 8, [10]), request(1, 2, 3, [10])],
};

test('a table of use runs from each start, passes over repeats, and holds its last sample', async (t) => {
  const dynamics = table(gzipSync('0,7,7,50\n1,20,40,60\n'), { scale: 0.01 }, 'use.csv.gz');
  const { events, result } = await live(t, { ...PAIR, dynamics });
  t.deepEqual(samplesIn(events), [
    [1, 0, 0.07],
    [2, 1, 0.2],
    [4, 1, 0.4],
    [5, 0, 0.5],
  ]);
  near(t, result.energy, 150 * (11 + 4 * 0.07 + 4 * 0.5 + 2 * 0.2 + 0.4));
});

test('a table of use may have titles and short rows, and waits for a boot', async (t) => {
  const dynamics = table('id,0,2\n0,0.123456,0.5\n1,0.2525,\n');
  const { events } = await live(t, { ...PAIR, dynamics, power: { boot: { time: 3, power: 1 } } });
  t.deepEqual(samplesIn(events), [
    [1, 0, 0.123456],
    [2, 1, 0.2525],
    [6, 0, 0.5],
  ]);
});

test('a cycle of use is the same whenever a request is accepted, and has its mean and noise', async (t) => {
  const cycle = { use: 'usage', mean: 0.4, swing: 0.5, period: 4, peak: 1 };
  const plain = await live(t, { ...PAIR, dynamics: [{ ...cycle, noise: 0 }] });
  const first = ({ events }) => samplesIn(events).filter(([, id]) => id === 0);
  t.deepEqual(first(plain).slice(0, 4), [
    [1, 0, 0.6],
    [2, 0, 0.4],
    [3, 0, 0.2],
    [4, 0, 0.4],
  ]);

  const noisy = (arrival) =>
    live(t, {
      ...PAIR,
      requests: [request(0, arrival, 10, [1])],
      dynamics: [{ ...cycle, swing: 0, noise: 0.1, step: 1 / 64 }],
    });
  const [early, late] = [first(await noisy(0)), first(await noisy(9))];
  t.deepEqual(late.slice(1, 50), early.filter(([time]) => time > 9).slice(0, 49));
  // Four standard errors.
  near(t, early.reduce((sum, [, , cpu]) => sum + cpu, 0) / early.length, 0.4, 0.016);
  near(
    t,
    Math.sqrt(early.reduce((sum, [, , cpu]) => sum + (cpu - 0.4) ** 2, 0) / early.length),
    0.1,
    0.012,
  );
});

const BAD_USE = {
  'a share above 1': ['0,50\n1,150', { scale: 0.01 }, /line 2: sample 1 is 150.*lower scale/],
  percentages: ['0,1,24', {}, /line 1: sample 2 is 24.*set scale to 0.01/],
  'a row for no request': ['0,1\n7,1', {}, /line 2: no request has the id 7.*take the row out/],
  'a ragged table': ['0,1,1\n1,1', {}, /line 2: it has 1 samples, and line 1 has 2\. Make/],
  'a second row': ['0,1\n0,1', {}, /line 2: line 1 is for request 0 too/],
  'a gap': ['0,1,,1', {}, /line 1: sample 2 is empty/],
  'a unit': ['0,24%', {}, /line 1: sample 1 is "24%"/],
  'no step': ['0,1', { step: 0 }, /needs a "step"/],
};
const refusalOf = (settings) =>
  cli(
    'run s.json',
    scratch({
      's.json': {
        substrate: { file: 'n.json' },
        workload: { file: 'r.csv' },
        horizon: 10,
        policies: ['bla'],
        ...settings,
      },
      'n.json': PAIR.substrate,
      'r.csv': 'id,arrival,lifetime,cpu,ram,tier\n0,0,5,1,30,web\n1,0,5,1,20,db\n',
    }),
  );

test('a wrong table of use is refused before the run, with its line and the remedy', async (t) => {
  for (const [name, [text, options, message]] of Object.entries(BAD_USE)) {
    const { code, stderr } = await refusalOf({ dynamics: table(text, options) });
    t.is(code, 2, name);
    t.regex(stderr, message);
  }
});

test('the size of a move must be a number that the nodes have', async (t) => {
  const withSize = (size) => refusalOf({ migration: { size, rate: 1 } });
  t.like(await withSize('ram'), { code: 0 });
  for (const [size, message] of [
    ['rom', /migration\.size is "rom", but no node/],
    ['tier', /"tier" must be a number/],
  ]) {
    const { code, stderr } = await withSize(size);
    t.is(code, 2);
    t.regex(stderr, message);
  }
});

test('thr-mmt sheds the quickest node to the host that adds least power', async (t) => {
  const vm = (id, cpu, ram, hosts) => request(id, 0, 10, [{ cpu, ram, hosts }]);
  const { events } = await live(t, {
    policy: 'thr-mmt',
    substrate: network([10, 10, 20]),
    requests: [
      vm(0, 4, 9, [0, 1]),
      vm(1, 3, 5),
      vm(2, 4, 7, [0, 1]),
      vm(3, 1, 1, [1]),
      vm(4, 1, 1, [2]),
    ],
    dynamics: table('0,0.25,1', { step: 1.5 }),
    rules: { overbooking: 2 },
    migration: { size: 'ram', rate: 10 },
    slot: 2,
    horizon: 3,
  });
  // The first three share host 0, which has 11 of 10 in use at time 2, and 8 without request 1.
  // The big host's watts rise half as fast as the other's.
  t.deepEqual(movesIn(events), [[2, 1, 2]]);
});

const SPREAD = {
  substrate: network([10, 10]),
  requests: [request(0, 0, 10, [7]), request(1, 0, 10, [7])],
  rules: { overbooking: 2 },
};

for (const policy of POLICIES) {
  test(`${policy} empties a host when use falls, and wakes it when use rises`, async (t) => {
    const changes = [use(1, 0, 0.25), use(1, 1, 0.25), use(6, 0, 1), use(6, 1, 1)];
    const found = {
      ...SPREAD,
      changes,
      policy: policy.replace('consolidate', '$&:memory=1,margin=0'),
    };
    const { result } = await live(t, { ...found, migration: { time: 0.5 } });
    t.like(result, { migrations: 2, acceptance: 1 });
    // It is overloaded for one move. The second host is on until 1.5, and from 6.
    near(t, result.overload, 0.5 / (10 + 1.5 + 4));

    // An instant move must wait for a host to boot. The first boot ends at 1.
    const booted = await live(t, { ...found, power: { boot: { time: 1, power: 1 } } });
    t.deepEqual(
      movesIn(booted.events).map(([time]) => time),
      [1, 7],
    );
  });

  test(`${policy} empties no host in part, when memory is short`, async (t) => {
    const vm = (id, ram, hosts) => request(id, 0, 10, [{ cpu: 1, ram, hosts }]);
    const substrate = network([10, 10]);
    for (const host of substrate.nodes) host.ram = 10;
    const requests = [
      vm(0, 6, [0]),
      request(1, 0, 1, [{ cpu: 1, ram: 4, hosts: [0] }]),
      vm(2, 3),
      vm(3, 3),
    ];
    const found = { policy, substrate, resources: ['ram'] };
    t.is((await live(t, { ...found, requests })).result.migrations, 0);
    t.is((await live(t, { ...found, requests: requests.with(3, vm(3, 1)) })).result.migrations, 2);
  });

  test(`${policy} does not overbook where it knows of no use, and survives a failure`, async (t) => {
    const { result, story } = await live(t, {
      ...SPREAD,
      policy,
      substrate: network([10, 10, 10]),
      changes: [down(3, 0)],
    });
    t.like(result, { overload: 0, restored: 1, migrations: 0, energy: 2 * 10 * 255 });
    t.true(story.includes('3 restored 0'));
    const linked = [0, 1].map((id) => request(id, 0, 10, [6, 6], [[0, 1, 1]]));
    const crowded = {
      ...SPREAD,
      policy,
      substrate: network([10, 10], [[0, 1, 5]]),
      requests: linked,
    };
    t.like((await live(t, crowded)).result, { accepted: 1, overload: 0 });
  });
}

const BUSY = {
  horizon: 60,
  slot: 1,
  substrate: {
    generator: 'waxman',
    nodes: 12,
    links: 30,
    cpu: 30,
    bandwidth: 40,
    nodeAttributes: { ram: 40 },
  },
  workload: {
    arrivalRate: 0.6,
    lifetime: { exponential: 30 },
    nodes: { uniformInt: [1, 4] },
    cpu: { uniform: [2, 14] },
    bandwidth: { uniform: [0, 5] },
    nodeAttributes: { ram: { uniformInt: [1, 6] } },
  },
  resources: ['ram'],
  rules: { overbooking: 4 },
  power: { boot: { time: 0.5, power: 100 }, link: 1 },
  dynamics: [
    { use: 'usage', period: 20, swing: 0.9, mean: 0.4 },
    {
      use: 'failures',
      hosts: { uptime: { exponential: 100 }, repair: 5 },
      links: { uptime: { exponential: 200 }, repair: 5 },
    },
  ],
  policies: POLICIES,
};

test('both policies move requests with links, among boots, failures and every rule', async (t) => {
  const rules = [
    {},
    { colocation: false, protection: true },
    { admission: 'slot', splitting: true },
  ];
  for (let seed = 0; seed < sized(3, 18); seed++) {
    const out = scratch();
    const migration = seed % 2 ? undefined : { size: 'ram', rate: 8 };
    const scenario = { ...BUSY, seed, migration, rules: { ...BUSY.rules, ...rules[seed % 3] } };
    const { runs, failures } = await run({ scenario, out });
    t.deepEqual(failures, []);
    for (const { migrations, restored } of runs) t.true(migrations > 0 && restored > 0);
    for (const { problem } of (await verify(out)).runs) t.is(problem, undefined);
  }
});

/** Kills its process once a checkpoint has been saved after time 20. */
const KILLER = `import { existsSync, rmSync } from 'node:fs';
  const saved = 'out/consolidate/checkpoint.bin';
  export default { name: 'killer', resumable: true, observe: ({ metrics$ }) =>
    metrics$.subscribe(({ time }) => {
      if (time < 20 || !existsSync('kill')) return;
      if (time === 20) rmSync(saved, { force: true });
      if (existsSync(saved)) process.kill(process.pid, 'SIGKILL');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30);
    }) };`;

testWithProcesses('use and its consolidation resume to the same bytes', async (t) => {
  const scenario = {
    ...BUSY,
    migration: { time: 1.5 },
    policies: ['consolidate'],
    observers: ['./killer.js'],
  };
  const cwd = scratch({ 's.json': scenario, 'killer.js': KILLER });
  t.like(await cli('run s.json --out whole', cwd), { code: 0 });
  fs.writeFileSync(join(cwd, 'kill'), '');
  t.regex((await cli('run s.json --checkpoint-every 0.01 --out out', cwd)).stderr, /was killed/);
  fs.rmSync(join(cwd, 'kill'));
  t.notRegex((await cli('resume out', cwd)).stderr, /starting again/);
  t.deepEqual(filesIn(cwd, 'out'), filesIn(cwd, 'whole'));
});

test("a user's package or label named consolidate is still theirs", async (t) => {
  const { substrate, workload } = BUSY;
  const cwd = scratch({
    's.json': {
      substrate,
      workload,
      horizon: 10,
      policies: [{ use: 'eh-alg', as: 'consolidate' }],
    },
  });
  t.like(await cli('run s.json --set consolidate.threshold=0.9', cwd), { code: 0 });
  const folder = join(cwd, 'node_modules/consolidate');
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(
    join(folder, 'index.js'),
    `const { embedEach } = require('vnesim');
    module.exports = { name: 'mine', decide: ({ events$ }) => events$.pipe(embedEach((draft) => draft.reject())) };`,
  );
  const { stdout } = await cli('run s.json --policy consolidate --json', cwd);
  t.like(JSON.parse(stdout).runs, [{ policy: 'mine', accepted: 0 }]);
});

async function planetLabDay(t, policy, variant) {
  const out = scratch();
  const scenario = { ...planetLab(sample('planetlab'), scratch(), variant), policies: [policy] };
  const [result] = (await run({ scenario, out })).runs;
  t.is((await verify(out)).runs[0].problem, undefined);
  t.is(result.acceptance, 1);
  return result;
}

testWithSamples("PlanetLab's first machines, pinned, draw what their samples say", async (t) => {
  // Both are on one G5, at 24% and 23% of 2,500 MIPS, and then at 34% and 55%.
  const alter = (traces) => traces.slice(0, 2).map((trace) => trace.slice(0, 2));
  const { energy } = await planetLabDay(t, 'bla', { pinned: true, alter });
  near(t, energy, 300 * (101 + 4 * (1175 / 532 - 2) + 110 + 6 * (2225 / 532 - 4)));
});

if (isFull) {
  testWithSamples('the PlanetLab day, pinned as under DVFS, takes 936.191615 kWh', async (t) => {
    near(t, kwhOf(await planetLabDay(t, 'bla', { pinned: true })), 936.191615, 1e-6);
  });

  testWithSamples(
    'consolidate takes that day with little energy, few moves and little overload',
    async (t) => {
      const day = await planetLabDay(t, 'consolidate');
      t.true(kwhOf(day) <= 160 && day.migrations <= 1500 && day.overload <= 0.001);
    },
  );
}
