import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import fc from 'fast-check';
import {
  caseCount,
  cli,
  cliPath,
  filesIn,
  readJson,
  readText,
  root,
  scratch,
  start,
  startCli,
  until,
} from './support.js';

const example = (name) => readText(root, `scenarios/policies/${name}.ts`);
const PLUGINS = Object.fromEntries(
  ['patient', 'first-fit', 'round-robin', 'peak-power', 'warm-pool'].map((name) => [
    `${name}.ts`,
    example(name),
  ]),
);

// An observer that burns a little real time at each tick, so that there is time to interrupt a short run.
const brake = `import { existsSync } from 'node:fs';
  const cell = new Int32Array(new SharedArrayBuffer(4));
  export default { name: 'brake', resumable: true, observe: ({ metrics$ }) =>
    metrics$.subscribe(() => existsSync('slow') && Atomics.wait(cell, 0, 0, 10)) };`;

const scenario = (policies) => ({
  horizon: 400,
  slot: 1,
  warmup: 50,
  batches: 5,
  substrate: { generator: 'waxman', nodes: 12, links: 25, cpu: 60, bandwidth: 60 },
  workload: {
    arrivalRate: 2,
    lifetime: { uniformInt: [1, 20] },
    nodes: { uniformInt: [2, 8] },
    cpu: { uniform: [0, 12] },
    bandwidth: { uniform: [0, 12] },
  },
  rules: { admission: 'slot', maxWait: 5 },
  policies,
  observers: ['./peak-power.ts', './brake.js'],
});

// Boots are long and stays short, so that some host is booting at most checkpoints.
function wholeModel(policies) {
  const { substrate, workload, rules, ...rest } = scenario(policies);
  return {
    ...rest,
    resources: ['ram'],
    rules: { ...rules, delay: true },
    substrate: {
      ...substrate,
      delay: { uniform: [1, 5] },
      nodeAttributes: { ram: 50, region: { choice: ['a', 'b'] } },
    },
    workload: {
      ...workload,
      arrivalRate: 0.3,
      lifetime: { uniform: [1, 5] },
      attributes: { maxDelay: { uniform: [5, 40] } },
      nodeAttributes: { ram: { uniform: [0, 20] } },
    },
    power: { nodeCurve: 'dell-r740', boot: { time: 8 }, shutdown: { time: 2 }, idleTimeout: 0.5 },
    clock: { unit: '1h' },
    regions: {
      a: {
        price: [
          [0, 5],
          [130, -2],
        ],
      },
      b: { price: 3 },
    },
  };
}

/** A folder in which `command` has been run unbroken into `whole`, and is now slow. */
async function prepare(command, policies, files = {}) {
  const cwd = scratch({
    ...PLUGINS,
    'brake.js': brake,
    's.json': scenario(policies),
    'whole-model.json': wholeModel(policies),
    ...files,
  });
  const { code, stderr } = await cli(`${command} --out whole`, cwd);
  if (code !== 0) throw new Error(stderr);
  fs.writeFileSync(join(cwd, 'slow'), '');
  return cwd;
}

const logCount = (cwd) =>
  fs.existsSync(join(cwd, 'out'))
    ? fs.readdirSync(join(cwd, 'out'), { recursive: true }).filter((name) => /jsonl/.test(name))
        .length
    : 0;

/** Starts a command, and signals it a while after it has begun to log. */
async function interrupt(command, cwd, signal, delay, begun = () => logCount(cwd) > 0) {
  const running = (signal === 'SIGINT' ? cli : startCli)(`${command} --checkpoint-every 0.03`, cwd);
  await until(() => running.child.exitCode !== null || (holdsLock(cwd, running.child) && begun()));
  await sleep(delay);
  running.child.kill(signal);
  return running;
}

function holdsLock(cwd, { pid }) {
  try {
    return fs.readdirSync(join(cwd, 'out/lock')).some((name) => name.startsWith(`${pid}_`));
  } catch {
    return false;
  }
}

async function assertFinishes(t, cwd) {
  fs.rmSync(join(cwd, 'slow'), { force: true });
  const { code, stderr } = await cli('resume out', cwd);
  t.is(code, 0, stderr);
  t.deepEqual(filesIn(cwd, 'out'), filesIn(cwd, 'whole'));
  return stderr;
}

const hasCheckpoint = (cwd, label) => () =>
  fs.existsSync(join(cwd, 'out', label, 'checkpoint.bin'));

const CASES = {
  'a policy that holds requests': ['run s.json', ['./patient.ts']],
  'a policy with state, with gzip': ['run s.json --gzip', ['./round-robin.ts']],
  'a policy that draws random numbers and migrates': [
    'run s.json --metrics-every 7',
    ['min-power:migrate=true'],
  ],
  'a run with boots, prices and drawn attributes': [
    'run whole-model.json',
    ['./warm-pool.ts', 'bla'],
  ],
  "a sweep of a user's plugin": [
    'sweep s.json --seeds 1..2 --log events --set horizon=200 --jobs 2',
    ['./round-robin.ts', 'eh-alg'],
  ],
};

for (const [index, [name, [command, policies]]] of Object.entries(CASES).entries()) {
  test(`killed again and again at random moments, ${name} ends with the same bytes`, async (t) => {
    const cwd = await prepare(command, policies);
    const [first, ...later] = fc.sample(fc.noBias(fc.nat(450)), {
      seed: index,
      numRuns: caseCount(2, 3),
    });
    t.like(await interrupt(`${command} --out out`, cwd, 'SIGKILL', first), { signal: 'SIGKILL' });
    for (const delay of later) await interrupt('resume out', cwd, 'SIGKILL', delay);
    t.notRegex(await assertFinishes(t, cwd), /starting again/);
  });
}

test('a run that is killed during a boot ends with the same bytes', async (t) => {
  // Lingers at each boot after time 100 until a checkpoint falls due there, and then kills the run.
  const killer = `import * as fs from 'node:fs';
    const cell = new Int32Array(new SharedArrayBuffer(4));
    const writtenAt = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
    export default { name: 'brake', resumable: true, observe: ({ metrics$ }) =>
      metrics$.subscribe(({ time, nodesBooting }) => {
        const lingered = fs.existsSync('lingered') && Number(fs.readFileSync('lingered', 'utf8'));
        if (!fs.existsSync('slow')) lingered && fs.appendFileSync('resumed', time + '\\n');
        else if (time === lingered + 1 && writtenAt('out/bla/checkpoint.bin') > writtenAt('lingered') + 500)
          for (const pid of [process.ppid, process.pid]) process.kill(pid, 'SIGKILL');
        else if (time > 100 && nodesBooting > 0) {
          fs.writeFileSync('lingered', String(time));
          Atomics.wait(cell, 0, 0, 1000);
        }
      }) };`;
  const cwd = await prepare('run whole-model.json', ['bla'], { 'brake.js': killer });
  t.like(await startCli('run whole-model.json --out out --checkpoint-every 0.5', cwd), {
    signal: 'SIGKILL',
  });
  await assertFinishes(t, cwd);
  t.is(parseInt(readText(cwd, 'resumed')), Number(readText(cwd, 'lingered')) + 1);
});

test('Ctrl-C and SIGTERM print the results so far, and resume goes on from there', async (t) => {
  const cwd = await prepare('run s.json', ['bla', 'eh-alg']);
  const stopped = await interrupt(
    'run s.json --out out',
    cwd,
    'SIGINT',
    0,
    hasCheckpoint(cwd, 'bla'),
  );
  t.is(stopped.code, 130);
  t.regex(stopped.stdout, /bla \(up to time \d+\)/);
  t.regex(stopped.stderr, /Go on with: vnesim resume out/);
  t.like(readJson(cwd, 'out/summary.json'), {
    status: 'interrupted',
    runs: [],
    partial: [{ policy: 'bla' }],
  });
  t.like(await interrupt('resume out', cwd, 'SIGTERM', 100), { code: 130 });

  // A mark in what the checkpoint covers shows that it is kept, and not made again.
  for (const folder of ['out', 'whole'])
    fs.writeFileSync(join(cwd, folder, 'bla/metrics.jsonl'), '[', { flag: 'r+' });
  await assertFinishes(t, cwd);
});

test('resume brings an earlier report up to date', async (t) => {
  const cwd = await prepare('generate s.json', ['bla']);
  await interrupt('run s.json --out out', cwd, 'SIGINT', 100);
  await cli('report out', cwd);
  t.regex(readText(cwd, 'out/report.html'), /Interrupted/);
  fs.rmSync(join(cwd, 'slow'));
  await cli('resume out', cwd);
  t.notRegex(readText(cwd, 'out/report.html'), /Interrupted/);
});

test('a full disk stops the run with whole lines, and resume finishes it', async (t) => {
  const cwd = await prepare('run s.json', ['bla']);
  const script = `ulimit -f 100; trap '' XFSZ; exec "$0" "$1" run s.json --out out --checkpoint-every 0.03`;
  const { code, stderr } = await start('bash', ['-c', script, process.execPath, cliPath], { cwd });
  t.is(code, 1);
  t.regex(stderr, /^error: Cannot write out\/bla\/.*vnesim resume out\n$/);
  t.true(readText(cwd, 'out/bla/metrics.jsonl').endsWith('}\n'));
  await assertFinishes(t, cwd);
});

test('a policy that cannot save its state starts again, with a notice', async (t) => {
  const cwd = await prepare('run s.json', ['./p.ts'], {
    'p.ts': example('round-robin').replace('resumable: true,', ''),
  });
  await interrupt('run s.json --out out', cwd, 'SIGINT', 200);
  t.regex(
    await assertFinishes(t, cwd),
    /starting again from time 0, because "round-robin" cannot save its state/,
  );
});

test('a damaged checkpoint is named, and the run starts again', async (t) => {
  const cwd = await prepare('run s.json', ['bla']);
  await interrupt('run s.json --out out', cwd, 'SIGINT', 0, hasCheckpoint(cwd, 'bla'));
  const bytes = fs.readFileSync(join(cwd, 'out/bla/checkpoint.bin'));
  bytes[200] ^= 1;
  fs.writeFileSync(join(cwd, 'out/bla/checkpoint.bin'), bytes);
  t.regex(await assertFinishes(t, cwd), /checkpoint.bin is damaged/);
});

test('a changed trace, plugin, helper file or scenario is refused by name', async (t) => {
  const cwd = await prepare('generate s.json', ['./patient.ts']);
  await interrupt('run s.json --requests whole/requests.jsonl --out out', cwd, 'SIGINT', 100);
  for (const file of ['whole/requests.jsonl', 'patient.ts', 'first-fit.ts', 'out/scenario.yaml']) {
    const text = readText(cwd, file);
    fs.appendFileSync(join(cwd, file), '\n');
    const { code, stderr } = await cli('resume out', cwd);
    t.is(code, 2);
    t.true(stderr.includes(`${file} has changed`));
    fs.writeFileSync(join(cwd, file), text);
  }
  fs.rmSync(join(cwd, 'slow'));
  await cli('resume out', cwd);
  t.like(await cli('verify out', cwd), { code: 0 });
});

test('a sweep that was moved with its inputs and plugins goes on, and verifies', async (t) => {
  const cwd = await prepare('generate s.json', ['./patient.ts', 'bla']);
  const command = 'sweep s.json --seeds 1..2 --jobs 1 --log events --requests whole/requests.jsonl';
  t.like(await interrupt(`${command} --out out`, cwd, 'SIGINT', 100), { code: 130 });
  fs.rmSync(join(cwd, 'slow'));
  await cli(`${command} --out unbroken`, cwd);
  const moved = join(scratch(), 'deeper');
  fs.renameSync(cwd, moved);

  const helper = readText(moved, 'first-fit.ts');
  fs.appendFileSync(join(moved, 'first-fit.ts'), '\n');
  t.regex((await cli(['resume', join(moved, 'out')])).stderr, /deeper.first-fit.ts has changed/);
  fs.writeFileSync(join(moved, 'first-fit.ts'), helper);

  t.like(await cli(['resume', join(moved, 'out')]), { code: 0 });
  t.deepEqual(filesIn(moved, 'out'), filesIn(moved, 'unbroken'));
  t.like(await cli(['verify', join(moved, 'out')]), { code: 0 });
});

test('varied Python scripts are recorded by their whole paths, with what they import', async (t) => {
  const script = readText(root, 'scenarios/policies/best_fit.py');
  const cwd = scratch({
    'a.py': `import os, near as alias\n${script}`,
    'b.py': `from tools.rank import (\n  first,\n)\n${script}`,
    'near.py': '',
    'unused.py': '',
    'tools/__init__.py': '',
    'tools/rank.py': 'from . import deep\nfirst = 1\n',
    'tools/deep.py': '',
  });
  const vary = '--policy external --vary external.script=a.py,b.py';
  t.like(await cli(`sweep paper --set horizon=3 ${vary} --jobs 1 --out out`, cwd), { code: 0 });
  t.deepEqual(
    Object.keys(readJson(cwd, 'out/manifest.json').plugins).sort(),
    ['a', 'b', 'near', 'tools/__init__', 'tools/deep', 'tools/rank'].map((name) =>
      join(cwd, `${name}.py`),
    ),
  );
});

test('two processes cannot write one folder', async (t) => {
  const cwd = scratch();
  const running = startCli('run --set horizon=1e8 --log none --out out', cwd);
  await until(() => fs.existsSync(join(cwd, 'out/manifest.json')));
  running.child.kill('SIGSTOP');
  const others = [await cli('resume out', cwd), await cli('run --out out --force', cwd)];
  running.child.kill('SIGKILL');
  for (const { code, stderr } of others)
    t.deepEqual([code, stderr.includes(`in use by process ${running.child.pid}`)], [2, true]);
});

test('views of one buffer in a state are still one after a resume', async (t) => {
  const cwd = await prepare('run s.json', ['./p.js'], {
    'p.js': `import { embedEach } from 'vnesim';
      export default {
        name: 'p',
        resumable: true,
        state() {
          const whole = new Int32Array(4);
          return { whole, end: whole.subarray(3) };
        },
        decide: ({ events$, state, metrics }) => events$.pipe(embedEach((draft) => {
          metrics.mean('seen', state.end[0]++);
          return draft.reject('r' + (state.whole[3] % 3));
        })),
      };`,
  });
  await interrupt('run s.json --out out', cwd, 'SIGINT', 900, hasCheckpoint(cwd, 'p'));
  t.notRegex(await assertFinishes(t, cwd), /starting again/);
});
