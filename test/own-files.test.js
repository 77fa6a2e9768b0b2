// vnesim replaces and removes only what it wrote.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import test from 'ava';
import { generate, merge, report, run, sweep, verify } from '../dist/index.js';
import {
  cli,
  cliPath,
  filesIn,
  network,
  readJson,
  readText,
  request,
  root,
  scratch,
  start,
} from './support.js';

const SHORT = { set: { horizon: 5 }, policies: ['bla'] };
const refusal = (message) => ({ name: 'InputError', message });

function put(folder, ...names) {
  for (const name of names) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), 'mine');
  }
  return names;
}
const mine = (folder) =>
  Object.entries(filesIn(folder)).flatMap(([name, text]) => (text === 'mine' ? name : []));

test("--force removes a sweep and its report, and leaves the user's files among them", async (t) => {
  const out = scratch();
  await sweep({ ...SHORT, seeds: [1, 2], out });
  await report(out);
  const names = put(
    out,
    'figures/mine.svg',
    'runs/notes.txt',
    'runs/point-1/seed-1/bla/events.jsonl',
    'runs/point-9/seed-1/bla/result.json',
    'other/metrics.jsonl',
    'summary.json.tmp',
  );
  await run({ ...SHORT, log: 'none', out, force: true });
  t.deepEqual(
    Object.keys(filesIn(out)),
    [...names, 'bla/result.json', 'manifest.json', 'scenario.yaml', 'summary.json'].sort(),
  );
  t.deepEqual(mine(out), names.sort());
});

test("--force knows the files of the release's folders too", async (t) => {
  const out = scratch();
  fs.cpSync(join(root, 'test/fixtures/format-1/finished'), out, { recursive: true });
  const names = put(out, 'min-power/notes.txt', 'results.csv', 'report.html');
  await run({ ...SHORT, out, force: true });
  t.deepEqual(mine(out), names.sort());
  t.deepEqual(fs.readdirSync(join(out, 'min-power')), ['notes.txt']);
});

test('--out . --force keeps earlier runs and the inputs', async (t) => {
  const cwd = scratch({ 'runs/s.json': network([9]), 'figures/r.jsonl': [request(0, 1, 1, [1])] });
  const command = 'run --substrate runs/s.json --requests figures/r.jsonl --policy bla';
  await cli(command, cwd);
  const before = filesIn(cwd, 'runs');
  for (let again = 0; again < 2; again++)
    t.like(await cli(`${command} --out . --force`, cwd), { code: 0 });
  t.deepEqual(filesIn(cwd, 'runs'), before);
  t.true((await verify(cwd)).ok);
});

test('a name that would clash with a file of the user is refused, and nothing goes', async (t) => {
  const stranger = scratch({ 'manifest.json': { name: 'an extension' }, 'figures/a.png': 'mine' });
  const [ours, edited] = [scratch(), scratch()];
  for (const out of [ours, edited]) await run({ ...SHORT, out });
  put(ours, 'results.csv');
  fs.appendFileSync(join(edited, 'scenario.yaml'), '# my note\n');
  for (const [out, name] of [
    [stranger, 'manifest.json'],
    [ours, 'results.csv'],
    [edited, 'scenario.yaml'],
    [scratch({ runs: 'mine' }), 'runs'],
  ]) {
    const before = filesIn(out);
    await t.throwsAsync(
      sweep({ ...SHORT, out, force: true }),
      refusal(RegExp(`${name} is not as vnesim wrote it`)),
    );
    t.deepEqual(filesIn(out), before);
  }
});

test('--force runs a saved scenario again in its own folder, but never changes it', async (t) => {
  const out = scratch();
  await run({ ...SHORT, out });
  const before = filesIn(out);
  const again = { scenario: join(out, 'scenario.yaml'), out, force: true };
  await run(again);
  await t.throwsAsync(run({ ...again, seed: 2 }), refusal(/scenario.yaml is an input/));
  t.deepEqual(filesIn(out), before);
});

test('results may not go into a folder of requests', async (t) => {
  const cwd = scratch({ 'requests.jsonl': [request(0, 1, 1, [1])] });
  fs.symlinkSync(cwd, `${cwd}-link`);
  for (const command of [
    'run --out .',
    'run',
    `sweep --out ${cwd}-link/deep`,
    'generate --out new',
  ]) {
    const { code, stderr } = await cli(`${command} --requests .`, cwd);
    t.is(code, 2);
    t.regex(stderr, /would change the input/);
    t.deepEqual(fs.readdirSync(cwd), ['requests.jsonl']);
  }
});

test("a report removes its own stale figures, and replaces none of the user's", async (t) => {
  const out = scratch();
  await run({ ...SHORT, out });
  const { figures } = await report(out);
  const names = put(out, 'figures/mine.svg');
  fs.rmSync(join(out, 'bla/events.jsonl'));
  const fewer = await report(out);
  t.true(fewer.figures.length < figures.length);
  t.is(fs.readdirSync(join(out, 'figures')).length, 2 * fewer.figures.length + 1);
  t.deepEqual(mine(out), names);

  for (const file of [fewer.figures[0], fewer.page]) {
    fs.writeFileSync(file, 'retouched');
    await t.throwsAsync(report(out), refusal(/is not as vnesim wrote it/));
    t.is(readText(file), 'retouched');
    fs.rmSync(file);
  }
});

test('a report that kept no list of its files is known by its page', async (t) => {
  const svg = '<svg>old</svg>';
  const out = scratch();
  await run({ ...SHORT, out });
  put(out, 'figures/mine.svg');
  fs.writeFileSync(join(out, 'figures/old.svg'), `${svg}\n`);
  fs.writeFileSync(
    join(out, 'report.html'),
    `<!doctype html>\n<title>paper · vnesim</title>\n<style></style><figure>${svg}<figcaption><a href="figures/old.svg"></a></figcaption></figure>`,
  );
  await run({ ...SHORT, out, force: true });
  t.deepEqual(fs.readdirSync(join(out, 'figures')), ['mine.svg']);
  t.false(fs.existsSync(join(out, 'report.html')));
});

test('merge never writes over a shard', async (t) => {
  const shards = [scratch(), scratch()];
  for (const [index, out] of shards.entries())
    await sweep({ ...SHORT, seeds: [1, 2], shard: [index + 1, 2], out });
  const before = filesIn(shards[0]);
  await t.throwsAsync(
    merge(shards, { out: shards[0], force: true }),
    refusal(/would change the input/),
  );
  t.deepEqual(filesIn(shards[0]), before);
});

test('generate leaves no stale GraphML, and replaces neither a stranger nor an input', async (t) => {
  const out = scratch();
  await generate({ ...SHORT, out, graphml: true });
  await generate({ ...SHORT, out, seed: 2, force: true });
  t.deepEqual(fs.readdirSync(out), ['requests.jsonl', 'substrate.json']);
  put(out, 'substrate.graphml');
  await generate({ ...SHORT, out, seed: 3, force: true });
  t.deepEqual(mine(out), ['substrate.graphml']);
  await t.throwsAsync(
    generate({ ...SHORT, substrate: join(out, 'substrate.json'), out, force: true }),
    refusal(/substrate.json is an input/),
  );
});

test("check-policy does not save a case over the user's scenario", async (t) => {
  const cwd = scratch({
    'scenario.yaml': 'mine',
    'p.js': "export default { name: 'p', decide() {} };",
  });
  t.like(await cli('check-policy ./p.js --out . --force', cwd), { code: 2 });
  t.is(readText(cwd, 'scenario.yaml'), 'mine');
});

test('when the first write fails, the advice works', async (t) => {
  const cwd = scratch();
  const command = 'run --set horizon=5 --out out';
  const script = `ulimit -f 0; trap '' XFSZ; exec "$0" "$1" ${command}`;
  const { code, stderr } = await start('bash', ['-c', script, process.execPath, cliPath], { cwd });
  t.is(code, 1);
  t.regex(stderr, /Cannot write out.*Then give the same command again/);
  t.like(await cli(command, cwd), { code: 0 });
  t.is(readJson(cwd, 'out/summary.json').status, 'done');
});
