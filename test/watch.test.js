import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { report, run, status } from '../dist/index.js';
import { parseVary } from '../packages/cli/dist/shell/vary.js';
import {
  cli,
  filesIn,
  near,
  network,
  parseLines,
  readJson,
  readLines,
  readText,
  request,
  same,
  scratch,
  startCli,
  testWithProcesses,
  until,
} from './support.js';
import { heldCase } from './watching.js';

async function held(cwd, command) {
  const running = startCli(`${command} --jobs 1 --out out`, cwd);
  const out = join(cwd, 'out');
  await until(async () => {
    const latest =
      fs.existsSync(join(out, 'manifest.json')) && (await status(out)).policies[0].latest;
    return latest?.time > 50 && latest.rate !== null;
  });
  return { running, out };
}

for (const logs of ['--log events', '--log none', '--gzip']) {
  test.serial(
    `watch follows a run with ${logs} until it is killed, and then to its end`,
    async (t) => {
      const { cwd, release } = heldCase();
      const { running, out } = await held(cwd, `run case.json ${logs}`);
      const { state, process, policies } = await status(out);
      t.like({ state, process }, { state: 'running', process: { pid: running.child.pid } });
      t.like(policies[0].latest, { state: 'running', acceptance: 21 / 41, power: 225 });
      const { code, stdout } = await cli('watch out', cwd);
      t.is(code, 0);
      t.regex(
        stdout,
        /^held is running .*\nbla +running +[\d.,]+ +[\d.,]+ +51.2% +225.*\nrandom +waiting/s,
      );
      t.notRegex(stdout, /[^\P{Cc}\n]/u);

      running.child.kill('SIGKILL');
      await running;
      const before = filesIn(out);
      t.regex(
        (await cli('watch out', cwd)).stdout,
        /^held has stopped. Go on with: vnesim resume out\n/,
      );
      t.deepEqual(filesIn(out), before, 'it only reads');

      release();
      t.like(await cli('resume out', cwd), { code: 0 });
      const done = JSON.parse((await cli('watch out --json', cwd)).stdout);
      t.like(done, { state: 'done', fraction: 1 });
      t.like(done.policies[1], {
        runs: { all: 1, done: 1 },
        latest: { state: 'done', time: 10_000 },
      });
      // Twenty requests each add 15 W for half a time unit.
      near(t, done.policies[1].latest.power, 225 + 150 / 10_000);
      if (logs !== '--log none')
        t.like(done.policies[1].latest.curve.at(-1), { time: 10_000, power: 225 });
    },
  );
}

test.serial(
  'a sweep is watched, and reported without advice to resume, while it runs',
  async (t) => {
    const { cwd, release } = heldCase();
    const { running, out } = await held(cwd, 'sweep case.json --seeds 1..2');
    t.regex((await cli('watch out', cwd)).stdout, /\nbla +0 of 2 .* 225 /);
    const early = await report(out);
    t.regex(early.warnings[0], /^Still running, with 4 of 4 runs to finish/);
    t.notRegex(readText(early.page), /resume/);
    t.regex(readText(out, 'figures/power-over-time.svg'), />bla \(so far\)</);

    release();
    t.like(await running, { code: 0 });
    t.notRegex(readText(early.page), /Still running/);
    t.regex((await cli('watch out', cwd)).stdout, /^held is done.*\nrandom +2 of 2 /s);
  },
);

test.serial('a holder on another machine counts as running only while it gives news', async (t) => {
  const out = scratch();
  await run({ scenario: 'small', policies: ['bla'], out });
  const lock = join(out, 'lock/7_1_1_elsewhere');
  fs.mkdirSync(join(out, 'lock'));
  fs.writeFileSync(lock, '');
  t.like(await status(out), { state: 'running', process: { pid: 7, host: 'elsewhere' } });
  fs.utimesSync(lock, 0, 0);
  t.like(await status(out), { state: 'done' });
});

testWithProcesses(
  "a sweep streams each run's lines with its seed and point, for any number of jobs",
  async (t) => {
    const cwd = scratch();
    const command =
      'sweep small --policy bla --policy eh-alg --seeds 1..2 --vary eh-alg.threshold=0.8..1:0.2 --stream';
    const { stdout } = await cli(`${command} --jobs 2 --out a`, cwd);
    t.is((await cli(`${command} --jobs 1 --out b`, cwd)).stdout, stdout);
    const lines = parseLines(stdout);
    const { runs, timing } = readJson(cwd, 'a/summary.json');
    t.is(runs.length, 8);
    for (const [index, { policy, seed, point }] of runs.entries()) {
      const own = lines.filter(
        (line) =>
          `${[line.policy, line.seed]}` === `${[policy, seed]}` &&
          line.point['eh-alg.threshold'] === point['eh-alg.threshold'],
      );
      const log = readLines(
        cwd,
        `a/runs/point-${index < 4 ? 1 : 2}/seed-${seed}/${policy}/metrics.jsonl`,
      );
      t.deepEqual(
        own,
        log.map((line) => ({ ...line, seed, point })),
      );
      t.like(timing.solving[index], { policy, seed, point, requests: runs[index].arrived });
    }
  },
);

test.serial(
  'resume streams the rest of the lines, and keeps the count of solving times',
  async (t) => {
    const { cwd, release } = heldCase();
    const { running, out } = await held(cwd, 'run case.json');
    running.child.kill('SIGINT');
    await running;
    const stopped = readJson(out, 'summary.json').partial[0].horizon;
    release();
    const lines = parseLines((await cli('resume out --stream', cwd)).stdout);
    const logs = ['bla', 'random'].flatMap((policy) => readLines(out, policy, 'metrics.jsonl'));
    same(t, lines, logs.slice(-lines.length));
    t.true([0, 1].includes(lines[0].time - stopped));
    t.like(readJson(out, 'summary.json').timing.solving, [{ requests: 41 }, { requests: 41 }]);
  },
);

test('solving time goes to the size of request that took it', async (t) => {
  const folder = scratch({
    's.json': network([10]),
    'r.jsonl': [request(0, 1, 1, [1]), request(1, 2, 1, [1, 1]), request(2, 3, 1, [1])],
    'slow.js': `import { embedEach } from 'vnesim';
      export default { name: 'slow', decide: ({ events$ }) => events$.pipe(embedEach(async (draft) => {
        if (draft.request.nodes.length === 2) await new Promise((resolve) => setTimeout(resolve, 300));
        return draft.reject();
      })) };`,
  });
  await cli('run --substrate s.json --requests r.jsonl --policy ./slow.js --out out', folder);
  const [{ bySize, longest }] = readJson(folder, 'out/summary.json').timing.solving;
  t.like(bySize, [
    { nodes: 1, requests: 2 },
    { nodes: 2, requests: 1 },
  ]);
  t.true(bySize[1].mean >= 0.29 && longest >= bySize[1].mean);
});

test('--vary takes ranges, with exact decimals', (t) => {
  const values = (text) => parseVary([`k=${text}`]).k;
  t.deepEqual(values('1..3,10'), [1, 2, 3, 10]);
  t.deepEqual(values('0.1..0.35:0.1'), [0.1, 0.2, 0.3]);
  t.deepEqual(values('-10..10:10'), [-10, 0, 10]);
  t.deepEqual(values('../a.gml,{uniform: [0, 9]}'), ['../a.gml', { uniform: [0, 9] }]);
  for (const [text, message] of [
    ['0.5..1', /give the step too/],
    ['5..1', /goes upwards/],
    ['1..5:0', /step above 0/],
    ['1..5..2', /write a range as/],
    ['1..1000000', /over 10000 values/],
  ])
    t.throws(() => values(text), { name: 'InputError', message });
});
