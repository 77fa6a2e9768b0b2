// Classes, workload plugins, a file for each seed, and the attributes that a scenario names.
import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { defineWorkload, environment, generate, run, sweep, verify } from '../dist/index.js';
import { openResults } from '../packages/report/dist/data/results.js';
import { answerSection } from '../packages/report/dist/sections/answer.js';
import {
  cli,
  filesIn,
  isFull,
  near,
  network,
  readJson,
  readLines,
  readText,
  request,
  same,
  scratch,
  sized,
  testWithProcesses,
} from './support.js';

const SMALL = {
  horizon: 20,
  slot: 10,
  substrate: { generator: 'grid', rows: 2, columns: 2, cpu: 50, bandwidth: 50 },
  policies: ['bla'],
};
const PLAIN = { arrivalRate: 2, lifetime: 2, nodes: 2, cpu: { uniform: [1, 9] }, bandwidth: 1 };

async function requestsOf(workload, settings) {
  const out = scratch();
  await generate({ scenario: { ...SMALL, workload, ...settings }, out });
  return readLines(out, 'requests.jsonl');
}

async function succeed(t, command, cwd) {
  const { code, stdout, stderr } = await cli(command, cwd);
  t.is(code, 0, `${command}\n${stderr}`);
  return stdout;
}

test('two classes on one host are blocked as the Kaufman–Roberts recursion says', async (t) => {
  const capacity = 10;
  const classes = { small: { size: 1, erlangs: 4 }, large: { size: 3, erlangs: 1.5 } };
  // n q(n) = the sum of erlangs × size × q(n - size)
  const q = [1];
  const sum = (values) => values.reduce((a, b) => a + b);
  for (let n = 1; n <= capacity; n++)
    q[n] = sum(Object.values(classes).map((c) => c.erlangs * c.size * (q[n - c.size] ?? 0))) / n;

  const { runs } = await run({
    scenario: {
      substrate: { ...SMALL.substrate, rows: 1, columns: 1, cpu: capacity },
      workload: {
        ...PLAIN,
        count: sized(30_000, 500_000),
        arrivalRate: 4 + 0.75,
        nodes: 1,
        classes: {
          small: { weight: 4, cpu: 1, lifetime: { exponential: 1 } },
          large: { weight: 0.75, cpu: 3, lifetime: 2 },
        },
      },
      groupBy: 'class',
      policies: ['bla'],
    },
  });
  for (const [name, { size }] of Object.entries(classes)) {
    const blocking = sum(q.slice(capacity - size + 1)) / sum(q);
    near(t, 1 - runs[0].groups[name].acceptance, blocking, blocking * sized(0.08, 0.02));
  }
});

test("a change to one class leaves the others' requests as they were", async (t) => {
  const drawn = { uniform: [1, 2] };
  const withClass = (keys) =>
    requestsOf({
      ...PLAIN,
      pinEnds: true,
      attributes: { price: drawn },
      nodeAttributes: { ram: drawn },
      classes: { kept: { attributes: { tier: 1 } }, changed: keys },
    });
  const before = await withClass({});
  const after = await withClass({
    nodes: 5,
    shape: 'chain',
    lifetime: drawn,
    pinEnds: false,
    attributes: { price: 7 },
    nodeAttributes: { ram: 3, gpu: drawn },
  });
  const of = (requests, name) => requests.filter((each) => each.class === name);
  t.deepEqual(of(after, 'kept'), of(before, 'kept'));
  t.true(of(after, 'kept').every(({ tier, price }) => tier === 1 && price < 2));
  t.like(of(after, 'changed')[0], { price: 7, links: { length: 4 } });
});

test("a class's name stays text, and --set and --vary reach its keys", async (t) => {
  const names = ['1', '007', '1.10', 'true', '__proto__', 'a.b', 'x,y', 'poisson', 'pareto'];
  const cwd = scratch({
    'odd.yaml': [
      ...Object.entries({ ...SMALL, groupBy: 'class' }).map(
        ([k, v]) => `${k}: ${JSON.stringify(v)}`,
      ),
      'workload:',
      ...['arrivalRate: 9', 'lifetime: 0.1', 'nodes: 1', 'cpu: 1', 'bandwidth: 0', 'classes:'].map(
        (line) => `  ${line}`,
      ),
      ...names.map((name) => `    ${name}: {}`),
    ].join('\n'),
  });
  const set = names.map((name, index) => `--set workload.classes.${name}.cpu=${index}`).join(' ');
  await succeed(t, `generate odd.yaml ${set} --out made`, cwd);
  const made = readLines(cwd, 'made/requests.jsonl');
  t.true(made.every((each) => names[each.nodes[0].cpu] === each.class));

  await succeed(t, 'run odd.yaml --requests made/requests.jsonl --out again', cwd);
  const { groups } = readJson(cwd, 'again/summary.json').runs[0];
  t.deepEqual(Object.keys(groups).sort(), names.toSorted());

  await succeed(
    t,
    'sweep odd.yaml --vary workload.classes.a.b.cpu=1,99 --log events --out swept',
    cwd,
  );
  const { runs } = readJson(cwd, 'swept/summary.json');
  t.deepEqual(
    runs.map((each) => each.groups['a.b'].acceptance),
    [1, 0],
  );
  for (const name of names)
    t.true(readText(cwd, 'swept/results.csv').includes(`groups.${name}.arrived`));
  await succeed(t, 'verify swept', cwd);
  t.regex(
    (await cli('run odd.yaml --set workload.classes.poison.cpu=1', cwd)).stderr,
    /no class is named "poison"/,
  );
});

const BURSTS = `import { defineWorkload } from 'vnesim';
import { CPU } from './cpu.js';
export default defineWorkload({
  name: 'bursts',
  options: { size: 1 },
  *requests({ options, random, substrate }) {
    for (let arrival = 1; ; arrival++)
      for (let made = 0; made < options.size; made++)
        yield { arrival, lifetime: random.float(), nodes: [{ cpu: CPU, hosts: [substrate.nodes[3].id] }], kind: '1.0' };
  },
});`;
const withPlugin = (files) =>
  scratch({
    'study/mine.yaml': JSON.stringify({
      ...SMALL,
      groupBy: 'kind',
      workload: { use: './bursts.js', size: 2 },
    }),
    'study/bursts.js': BURSTS,
    'study/cpu.js': 'export const CPU = 3;',
    ...files,
  });

test("a folder keeps a workload plugin's requests, and needs the plugin no more", async (t) => {
  const cwd = withPlugin();
  const study = 'sweep study/mine.yaml --seeds 1..2 --vary workload.size=1,3 --log events --gzip';
  t.notRegex(await succeed(t, `${study} --out whole`, cwd), /share one trace/);
  const { runs } = readJson(cwd, 'whole/summary.json');
  t.deepEqual(
    runs.map(({ groups }) => groups['1.0'].revenue),
    [60, 60, 180, 180],
  );
  t.not(runs[0].energy, runs[1].energy);
  t.is(Object.keys(readJson(cwd, 'whole/manifest.json').plugins).length, 2);
  await succeed(t, `${study} --out whole --force`, cwd);
  const whole = filesIn(cwd, 'whole');
  for (const share of [1, 2]) await succeed(t, `${study} --shard ${share}/2 --out ${share}`, cwd);

  fs.rmSync(join(cwd, 'study'), { recursive: true });
  await succeed(t, 'merge 1 2 --out merged', cwd);
  same(t, filesIn(cwd, 'merged'), whole);
  fs.renameSync(join(cwd, 'whole'), join(cwd, 'moved'));
  fs.rmSync(join(cwd, 'moved/runs/point-2'), { recursive: true });
  await succeed(t, 'resume moved', cwd);
  same(t, filesIn(cwd, 'moved'), whole);
  await succeed(t, 'verify moved', cwd);
  const [trace] = fs.readdirSync(join(cwd, 'moved/workloads'));
  fs.appendFileSync(join(cwd, 'moved/workloads', trace), '\n');
  t.regex((await verify(join(cwd, 'moved'))).runs[0].problem, /has changed/);
});

test('generate, check-policy and the learning environment take a workload plugin', async (t) => {
  const cwd = withPlugin();
  await succeed(t, 'generate study/mine.yaml --set workload.attributes.price=2 --out made', cwd);
  const made = readLines(cwd, 'made/requests.jsonl');
  t.like(made, { length: 40, 39: { id: 39, arrival: 20, price: 2, nodes: [{ hosts: [3] }] } });
  await succeed(t, 'check-policy bla study/mine.yaml --cases 1', cwd);
  const env = await environment({ scenario: join(cwd, 'study/mine.yaml') });
  await env.reset();
  t.like((await env.step(3)).info, { accepted: true, revenue: 3 });
  env.close();
});

test('new-workload writes a plugin that runs', async (t) => {
  const cwd = scratch();
  t.regex(await succeed(t, 'new-workload crowds', cwd), /--set workload.use=\.\/crowds\.ts/);
  await succeed(
    t,
    'run small --set workload.use=./crowds.ts --policy bla --set horizon=20 --out o',
    cwd,
  );
  await succeed(t, 'explain o --request 0', cwd);
});

const runYielding = (requests, settings) =>
  run({
    scenario: {
      ...SMALL,
      workload: { use: defineWorkload({ name: 'mine', requests }) },
      ...settings,
    },
  });
const at = (arrival) => ({ arrival, lifetime: 1, cpu: 1 });

test('every policy meets the same requests, even from a plugin that does not repeat', async (t) => {
  const { runs } = await runYielding(
    async function* () {
      yield { ...at(1), fee: Math.random() };
    },
    { horizon: undefined, revenue: { given: 'fee' }, policies: ['bla', 'eh-alg'] },
  );
  t.true(runs[0].revenue < 1 && runs[0].revenue === runs[1].revenue);
  t.is((await runYielding(() => [])).runs[0].arrived, 0);
});

test('a faulty workload plugin is refused before any run', async (t) => {
  const stepping = (step) =>
    function* () {
      for (let time = 0; ; time += step) yield at(time);
    };
  for (const [requests, message, settings] of [
    [
      () => [at(2), at(1)],
      /"mine" for seed 1, at its request number 2: .* earlier than the one before/,
    ],
    [() => [{ ...at(1), lifetime: NaN }], /number 1: "lifetime" must be a number/],
    [() => 7, /nothing to iterate over/],
    [() => [].missing(), /"mine" for seed 1 failed at time 0: .*missing is not a function/],
    [stepping(0), /more than 100000 requests arrive at time 0/],
    ...(isFull
      ? [
          [
            stepping(1),
            /has not ended after 1000000 requests. Give the scenario a horizon/,
            { horizon: undefined },
          ],
          [stepping(1e-12), /would pass the limit/],
        ]
      : []),
  ])
    await t.throwsAsync(runYielding(requests, settings), { name: 'InputError', message });
});

testWithProcesses('a workload plugin that hangs is timed out', async (t) => {
  const cwd = withPlugin({
    'study/bursts.js':
      "export default { name: 'stuck', options: { size: 1 }, requests() { for (;;); } };",
  });
  const { code, stderr } = await cli(
    'run study/mine.yaml --set answerTimeout=0.1 --set onTimeout=fail',
    cwd,
  );
  t.is(code, 2);
  t.regex(stderr, /Workload "stuck" failed at time 0: it gave no answer/);
});

test('{seed} gives each seed its files, unless a file has that very name', async (t) => {
  const one = (cpu) => [request(0, 1, 1, [cpu])];
  const cwd = scratch({
    'in/net-1.json': network([10]),
    'in/net-2.json': network([1]),
    'in/trace-1.jsonl': one(3),
    'in/trace-2.jsonl': one(4),
    'in/real-{seed}.jsonl': one(1),
    'in/real-1.jsonl': one(9),
  });
  const study = (trace, out, seeds = '1..2') =>
    `sweep --substrate in/net-{seed}.json --requests in/${trace}-{seed}.jsonl --policy bla --set slot=1 --seeds ${seeds} --log events --out ${out}`;
  const revenues = (out) => readJson(cwd, out, 'summary.json').runs.map(({ revenue }) => revenue);
  t.notRegex(await succeed(t, study('trace', 'own'), cwd), /share one trace/);
  t.deepEqual(revenues('own'), [3, 0]);
  t.regex(await succeed(t, study('real', 'real'), cwd), /share one trace/);
  t.deepEqual(revenues('real'), [1, 1]);
  t.like(await cli(study('trace', 'lacking', '1..3'), cwd), { code: 2 });

  await succeed(t, `${study('trace', 'first')} --shard 1/2`, cwd);
  fs.writeFileSync(join(cwd, 'in/trace-2.jsonl'), JSON.stringify(one(1)[0]));
  await succeed(t, `${study('trace', 'second')} --shard 2/2`, cwd);
  t.regex(
    (await cli('merge first second --out both', cwd)).stderr,
    /differ in their settings, inputs/,
  );

  fs.renameSync(join(cwd, 'in'), join(cwd, 'real/in'));
  await succeed(t, 'verify real', cwd);
});

test("a table's price and group belong to the request", async (t) => {
  const cwd = scratch({
    'vms.csv': 'id,arrival,lifetime,cpu,Price,tier,rack\n1,0,1,2,3,1.10,a\n2,1,1,2,,1.1,b\n',
  });
  const made = await requestsOf(
    { file: join(cwd, 'vms.csv') },
    { revenue: { factor: 'price' }, groupBy: 'tier' },
  );
  t.like(made, [
    { price: 3, tier: '1.10' },
    { price: undefined, tier: '1.1' },
  ]);
  t.deepEqual(made[0].nodes, [{ id: 0, cpu: 2, rack: 'a' }]);
});

test('bad classes, prices, groups and processing delays are refused before any run', async (t) => {
  const traced = (...extras) => {
    const requests = extras.map((extra, id) => ({ ...request(id, 0, 1, [1]), ...extra }));
    return { file: join(scratch({ 't.jsonl': requests }), 't.jsonl') };
  };
  const factor = { revenue: { factor: 'price' } };
  const processing = {
    substrate: { ...SMALL.substrate, delay: 1 },
    rules: { delay: true, processingDelay: true },
  };
  const tiers = (length) => Array.from({ length }, (_, tier) => ({ tier }));
  const { cpu: _, ...noCpu } = PLAIN;
  for (const [workload, settings, message] of [
    [
      { ...PLAIN, classes: { a: { weight: 0 } } },
      {},
      /workload.classes must have weights whose sum/,
    ],
    [{ ...noCpu, classes: { a: { cpu: 1 }, b: {} } }, {}, /workload.classes.b.cpu is missing/],
    [
      { ...PLAIN, classes: { a: { attributes: { price: 'dear' } } } },
      factor,
      /classes.a.attributes.price must be a number/,
    ],
    [traced({ price: 1 }, { price: 'dear' }), factor, /line 2: the price "price" must be a number/],
    [traced({ price: -1 }), { revenue: { given: 'price' } }, /line 1: .* not -1/],
    [traced({ prize: 1 }), factor, /revenue.factor names "price", but no request has .*prize/],
    [PLAIN, { groupBy: 'class' }, /groupBy names "class", but no request has/],
    [traced(...tiers(101)), { groupBy: 'tier' }, /line 101: groupBy.* more than 100 values/],
    [
      { ...PLAIN, attributes: { tier: { uniformInt: [0, 100] } } },
      { groupBy: 'tier' },
      /more than 100 values/,
    ],
    [
      traced({ nodes: [{ cpu: 1, processingDelay: 'slow' }] }),
      processing,
      /line 1: node 0's "processingDelay" must be/,
    ],
    [PLAIN, processing, /no node has a "processingDelay"/],
  ])
    await t.throwsAsync(requestsOf(workload, settings), { name: 'InputError', message });
  t.is((await requestsOf(traced(...tiers(100)), { groupBy: 'tier' })).length, 100);
});

test('the keys groupBy and migration capture no label of a policy', async (t) => {
  const out = scratch();
  const labels = ['groupBy', 'migration'];
  await run({
    scenario: { ...SMALL, workload: PLAIN, policies: labels.map((as) => ({ use: 'eh-alg', as })) },
    set: Object.fromEntries(labels.map((label) => [`${label}.threshold`, 0.75])),
    out,
  });
  t.is(readText(out, 'scenario.yaml').match(/threshold: 0.75/g).length, 2);
});

test('among the bundled slices, the policy that pre-empts earns most', async (t) => {
  const out = scratch();
  const set = { horizon: sized(300, 1000), warmup: 100, slot: 100 };
  const { aggregates } = await sweep({ scenario: 'slices', seeds: [1], set, log: 'events', out });
  const [best] = aggregates.toSorted(
    (a, b) => b.metrics.netRevenue.mean - a.metrics.netRevenue.mean,
  );
  t.is(best.policy, 'preempt');
  t.true((await verify(out)).ok);
  t.regex(answerSection(await openResults(out, {})).blocks[0].texts[0], /^preempt earns the most/);
});
