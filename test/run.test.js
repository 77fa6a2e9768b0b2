import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { firstValueFrom, toArray } from 'rxjs';
import { InputError, run } from '../dist/index.js';
import {
  cli,
  cliPath,
  filesIn,
  near,
  network,
  parseLines,
  readJson,
  readLines,
  readText,
  request,
  sample,
  scratch,
  start,
  startCli,
  testWithSamples,
  until,
} from './support.js';

const SHORT = '--set horizon=30';
const ENDLESS = 'run --set horizon=1e8 --policy bla --out out';

test('run prints a table, and writes a new folder under runs/', async (t) => {
  const cwd = scratch();
  const { code, stdout } = await cli(`run paper ${SHORT}`, cwd);
  t.is(code, 0);
  t.regex(stdout, /acceptance.*power \(W\).*energy\/revenue\neh-alg .*\ntr-cl .*\nbla /);
  const [folder] = fs.readdirSync(join(cwd, 'runs'));
  t.is(readLines(cwd, 'runs', folder, 'bla/metrics.jsonl').length, 30);
});

test('the same seed gives the same bytes, and so does the saved scenario', async (t) => {
  const cwd = scratch();
  const { stdout } = await cli(`run ${SHORT} --seed 7 --out a --json`, cwd);
  await Promise.all([
    cli('run a/scenario.yaml --out b', cwd),
    cli(`run ${SHORT} --seed 8 --out c`, cwd),
  ]);
  t.is(stdout, readText(cwd, 'a/summary.json'));
  t.deepEqual(filesIn(cwd, 'b'), filesIn(cwd, 'a'));
  t.not(readText(cwd, 'c/bla/events.jsonl'), readText(cwd, 'a/bla/events.jsonl'));
});

test('generate writes the inputs that run uses', async (t) => {
  const cwd = scratch();
  await Promise.all([
    cli(`generate paper ${SHORT} --out in`, cwd),
    cli(`run paper ${SHORT} --out a`, cwd),
  ]);
  await cli(
    `run paper ${SHORT} --substrate in/substrate.json --requests in/requests.jsonl --out b`,
    cwd,
  );
  t.is(readText(cwd, 'b/eh-alg/events.jsonl'), readText(cwd, 'a/eh-alg/events.jsonl'));
  t.like(await cli(`generate paper --out in`, cwd), { code: 2 });
});

test('two files need no scenario, and the logs use their ids', async (t) => {
  const cwd = scratch({
    's.json': {
      nodes: [
        { id: 'x "y"', cpu: 9 },
        { id: 40, cpu: 9 },
      ],
      links: [{ source: 40, target: 'x "y"', bandwidth: 5 }],
    },
    'r.jsonl': [
      {
        id: 'r1',
        arrival: 50,
        lifetime: 1,
        nodes: [
          { id: 'u', cpu: 1 },
          { id: 'v', cpu: 2 },
        ],
        links: [{ source: 'u', target: 'v', bandwidth: 1 }],
      },
    ],
  });
  await cli('run --substrate s.json --requests r.jsonl --out out', cwd);
  t.deepEqual(readLines(cwd, 'out/bla/events.jsonl'), [
    { type: 'accepted', time: 50, request: 'r1', hosts: [40, 'x "y"'], paths: [[40, 'x "y"']] },
  ]);
  t.like(readJson(cwd, 'out/summary.json'), {
    formatVersion: 1,
    runs: [{ policy: 'eh-alg', horizon: 50 }],
  });
  t.is(readLines(cwd, 'out/bla/metrics.jsonl').length, 500);
});

test('earlier results are replaced only with --force, which spares other files', async (t) => {
  const cwd = scratch({ 'out/notes.txt': 'mine', 'theirs/scenario.yaml': 'mine' });
  await cli(`run ${SHORT} --out out`, cwd);
  const before = filesIn(cwd, 'out');
  t.regex(
    (await cli(`run ${SHORT} --seed 2 --out out`, cwd)).stderr,
    /already holds results.*--force/,
  );
  t.deepEqual(filesIn(cwd, 'out'), before);
  await cli(`run ${SHORT} --out out --force --policy bla --log metrics`, cwd);
  t.deepEqual(Object.keys(filesIn(cwd, 'out')), [
    'bla/metrics.jsonl',
    'bla/result.json',
    'manifest.json',
    'notes.txt',
    'scenario.yaml',
    'summary.json',
  ]);
  t.like(await cli(`run ${SHORT} --out theirs --force`, cwd), { code: 2 });
  t.is(readText(cwd, 'theirs/scenario.yaml'), 'mine');
});

test('--stream sends the metrics lines, and nothing else, to standard output', async (t) => {
  const cwd = scratch();
  const { stdout } = await cli(
    `run ${SHORT} --policy bla --stream --metrics-every 7 --out out`,
    cwd,
  );
  t.is(stdout, readText(cwd, 'out/bla/metrics.jsonl'));
  t.deepEqual(
    parseLines(stdout).map(({ time }) => time),
    [7, 14, 21, 28, 30],
  );
});

test('--stream into head ends quietly', async (t) => {
  const script = `set -o pipefail; "$0" "$1" ${ENDLESS} --stream | head -n 2`;
  const { code, stdout, stderr } = await start('bash', ['-c', script, process.execPath, cliPath], {
    cwd: scratch(),
  });
  t.deepEqual([code, stderr, parseLines(stdout).length], [0, '', 2]);
});

test('a reader that stalls holds the run back', async (t) => {
  const cwd = scratch();
  const running = startCli(`${ENDLESS} --stream --log metrics`, cwd);
  running.child.stdout.pause();
  const sizes = [];
  await until(() => {
    sizes.push(fs.statSync(join(cwd, 'out/bla/metrics.jsonl'), { throwIfNoEntry: false })?.size);
    return sizes.at(-1) > 0 && sizes.at(-1) === sizes.at(-50);
  });
  running.child.stdout.destroy();
  t.like(await running, { code: 0 });
  t.true(sizes.at(-1) < 5e6);
});

test('the logs of a slow policy can be followed while it runs', async (t) => {
  const cwd = scratch({
    'slow.js': `import { embedEach } from 'vnesim';
      const slowly = (draft) => new Promise((resolve) => setTimeout(resolve, 100, draft.reject()));
      export default { name: 'slow', decide: ({ events$ }) => events$.pipe(embedEach(slowly)) };`,
  });
  const running = startCli('run --policy ./slow.js --out out', cwd);
  await until(
    () =>
      fs.existsSync(join(cwd, 'out/slow/events.jsonl')) &&
      readText(cwd, 'out/slow/events.jsonl') !== '',
  );
  t.true(readLines(cwd, 'out/slow/events.jsonl').length < 100);
  running.child.kill('SIGINT');
  t.like(await running, { code: 130 });
});

test('the library streams the same lines as the logs', async (t) => {
  const out = scratch();
  const job = run({ scenario: 'paper', set: { horizon: 30 }, policies: ['tr-cl'], out });
  const [events, metrics, summary] = await Promise.all([
    firstValueFrom(job.events$.pipe(toArray())),
    firstValueFrom(job.metrics$.pipe(toArray())),
    job,
  ]);
  t.deepEqual(
    events,
    readLines(out, 'tr-cl/events.jsonl').map((line) => ({ ...line, policy: 'tr-cl' })),
  );
  t.deepEqual(metrics, readLines(out, 'tr-cl/metrics.jsonl'));
  t.deepEqual(summary, readJson(out, 'summary.json'));
});

test("the library rejects on bad input, and with a subscriber's exception", async (t) => {
  await t.throwsAsync(run({ set: { seed: -1 } }), { instanceOf: InputError });
  const job = run('paper');
  job.metrics$.subscribe(() => {
    throw new Error('mine');
  });
  await t.throwsAsync(job, { message: 'mine' });
});

test('a label cannot lead a file out of the folder', async (t) => {
  const cwd = scratch({ 's.json': network([1]), 'r.jsonl': [request(0, 1, 1, [1])] });
  await cli('run --substrate s.json --requests r.jsonl --policy bla:as=../up --out deep/out', cwd);
  t.deepEqual(fs.readdirSync(join(cwd, 'deep')), ['out']);
  t.like(await cli('verify deep/out', cwd), { code: 0 });
});

testWithSamples(
  "the paper scenario on embed's substrate lands near an independent prototype",
  async (t) => {
    const cwd = scratch();
    const substrate = sample('formats/embed/sub.txt');
    await cli(
      [
        'sweep',
        'paper',
        '--substrate',
        substrate,
        ...'--seeds 1..5 --log events --out out'.split(' '),
      ],
      cwd,
    );
    const [eh, tr] = readJson(cwd, 'out/summary.json').aggregates.map(({ metrics }) => metrics);
    near(t, eh.acceptance.mean, 0.999, 0.005);
    near(t, eh.meanPower.mean, 21_900, 1100);
    near(t, eh.powerOverBound.mean, 1.31, 0.03);
    near(t, tr.acceptance.mean, 0.856, 0.04);
    near(t, tr.powerOverBound.mean, 1.86, 0.08);
    t.like(await cli('verify out', cwd), { code: 0 });
  },
);

testWithSamples("the three policies run and verify on Virne's WX100 case", async (t) => {
  const cwd = scratch();
  const files = [
    '--substrate',
    sample('virne/wx100-seed0/substrate.json'),
    '--requests',
    sample('virne/wx100-seed0/requests.jsonl'),
  ];
  await cli(['run', ...files, '--out', 'out'], cwd);
  t.deepEqual(
    readJson(cwd, 'out/summary.json').runs.map(({ arrived }) => arrived),
    [1000, 1000, 1000],
  );
  t.like(await cli('verify out', cwd), { code: 0 });
});
