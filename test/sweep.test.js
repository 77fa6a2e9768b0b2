import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { run } from '../dist/index.js';
import {
  cli,
  filesIn,
  readJson,
  readText,
  root,
  scratch,
  startCli,
  testWithProcesses,
} from './support.js';

const SWEEP =
  'sweep --set horizon=20 --seeds 1..3 --vary power.link=0,30 --policy bla --policy ./p.ts';
// It counts in a variable of its module, which would show if one run could reach another.
const plugin = `let seen = 0;\n${readText(root, 'scenarios/policies/most-free-cpu.ts').replace('// Your idea', "if (++seen % 5 === 0) return draft.reject('fifth'); //")}`;

test('results depend on neither the jobs nor the shards, and each equals a plain run', async (t) => {
  const cwd = scratch({ 'p.ts': plugin });
  await Promise.all(
    [
      '--jobs 1 --out one',
      '--jobs 3 --out three',
      '--shard 1/2 --out s1',
      '--shard 2/2 --out s2',
    ].map((flags) => (flags.includes('three') ? startCli : cli)(`${SWEEP} ${flags}`, cwd)),
  );
  t.deepEqual(filesIn(cwd, 'three'), filesIn(cwd, 'one'));
  t.regex((await cli('merge s2 --out merged', cwd)).stderr, /Shard 1\/2 is missing/);
  await cli('merge s2 s1 --out merged', cwd);
  t.deepEqual(filesIn(cwd, 'merged'), filesIn(cwd, 'one'));

  const { runs, aggregates } = readJson(cwd, 'one/summary.json');
  const order = [0, 30].flatMap((link) =>
    [1, 2, 3].flatMap((seed) => [`${link} ${seed} bla`, `${link} ${seed} most-free-cpu`]),
  );
  t.deepEqual(
    runs.map(({ point, seed, policy }) => `${point['power.link']} ${seed} ${policy}`),
    order,
  );
  t.is(readText(cwd, 'one/results.csv').trim().split('\n').length, 13);
  t.like(aggregates[1], {
    policy: 'most-free-cpu',
    runs: 3,
    metrics: { linkEnergy: { mean: 0 } },
    difference: { arrived: { mean: 0 } },
  });
  const plain = await run({ seed: 3, set: { horizon: 20, 'power.link': 30 }, policies: ['bla'] });
  t.deepEqual(runs[10], { ...plain.runs[0], point: { 'power.link': 30 } });
});

test("a scenario's sweep section can vary a policy's option, a distribution and a file", async (t) => {
  const cwd = scratch({
    'in/one.json': { nodes: [{ id: 0, cpu: 10 }], links: [] },
    'in/two.json': { nodes: [{ id: 0, cpu: 20 }], links: [] },
    'in/s.yaml': `
substrate: { file: one.json }
workload: { interarrival: 1, count: 30, lifetime: 99, nodes: 1, cpu: 1, bandwidth: 0 }
policies: [{ use: eh-alg, as: mine }]
sweep:
  seeds: 4
  vary:
    substrate.file: [one.json, two.json]
    mine.threshold: [0.5, 1]
`,
  });
  const accepted = async (flags) =>
    JSON.parse((await cli(['sweep', 'in/s.yaml', '--json', ...flags], cwd)).stdout).runs.map(
      (each) => each.accepted,
    );
  t.deepEqual(await accepted([]), [5, 10, 10, 20]);
  t.deepEqual(await accepted(['--vary', 'workload.cpu=2,{uniformInt: [5, 5]}']), [5, 2]);
});

testWithProcesses(
  'a run that fails, even by ending its thread, loses no other; resume runs only what is missing',
  async (t) => {
    const cwd = scratch({
      'p.js': `import { appendFileSync, existsSync } from 'node:fs';
      import { embedEach } from 'vnesim';
      export default { name: 'p', options: { fate: 'live' }, decide({ events$, options: { fate } }) {
        appendFileSync('begun', fate + ' ');
        if (fate === 'throw' && !existsSync('mended')) throw new Error('oops');
        if (fate === 'exit' && !existsSync('mended')) process.exit(9);
        return events$.pipe(embedEach((draft) => draft.reject()));
      } };`,
    });
    const first = await cli(
      'sweep --set horizon=5 --policy ./p.js --vary p.fate=throw,exit,live --jobs 1 --out out',
      cwd,
    );
    t.is(first.code, 1);
    t.regex(
      first.stderr,
      /p.fate=throw: Policy "p" failed at time 0: oops.*\n.*p.fate=exit: .*code: 9/,
    );
    t.like(readJson(cwd, 'out/summary.json'), {
      status: 'failed',
      runs: [{ point: { 'p.fate': 'live' } }],
    });

    fs.writeFileSync(join(cwd, 'mended'), '');
    t.like(await cli('resume out --jobs 1', cwd), { code: 0 });
    t.is(readText(cwd, 'begun'), 'throw exit live throw exit ');
    t.is(readJson(cwd, 'out/summary.json').runs.length, 3);

    const finished = readText(cwd, 'out/summary.json');
    t.like(await cli('resume out --json', cwd), { code: 0, stdout: finished });
  },
);

test("varying one policy's option runs the others once", async (t) => {
  const cwd = scratch({
    'p.ts': `import { appendFileSync } from 'node:fs';\n${plugin.replace('// Your idea', '//').replace('let seen = 0;', 'let seen = 0; const begin = () => appendFileSync("begun", "p");').replace('++seen % 5', '(seen++ || begin(), seen) % 5')}`,
  });
  const command =
    'sweep --set horizon=20 --seeds 1..2 --vary eh-alg.threshold=0.5,0.8,1 --policy eh-alg --policy ./p.ts --log events --out out';
  await cli(command, cwd);
  t.is(readText(cwd, 'begun'), 'pp');
  t.is(readJson(cwd, 'out/summary.json').runs.length, 12);
  t.like(await cli('verify out', cwd), { code: 0 });

  const whole = filesIn(cwd, 'out');
  fs.rmSync(join(cwd, 'out/runs/point-1'), { recursive: true });
  await cli('resume out', cwd);
  t.is(readText(cwd, 'begun'), 'pp');
  t.deepEqual(filesIn(cwd, 'out'), whole);
});

test('shards merge when the same files lay at different paths, and not when they differ', async (t) => {
  const files = (cpu, helper) => ({
    'one.json': { nodes: [{ id: 0, cpu: 10 }], links: [] },
    'two.json': { nodes: [{ id: 0, cpu }], links: [] },
    'p.ts': `import './helper.ts';\n${plugin}`,
    'helper.ts': helper,
  });
  const [here, there, otherInput, otherCode] = [
    files(20, ''),
    files(20, ''),
    files(21, ''),
    files(20, '//'),
  ].map(scratch);
  const command =
    'sweep --set horizon=9 --vary substrate.file=one.json,two.json --policy ./p.ts --policy bla';
  await Promise.all([
    cli(`${command} --out whole`, here),
    cli(`${command} --shard 1/2 --out shard`, here),
    ...[there, otherInput, otherCode].map((cwd) => cli(`${command} --shard 2/2 --out shard`, cwd)),
  ]);
  const mergeWith = (other) =>
    cli(['merge', join(other, 'shard'), 'shard', '--out', 'merged'], here);
  for (const other of [otherInput, otherCode])
    t.regex((await mergeWith(other)).stderr, /differ in their/);
  await mergeWith(there);
  t.deepEqual(filesIn(here, 'merged'), filesIn(here, 'whole'));
});
