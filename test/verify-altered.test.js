import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import test from 'ava';
import { verify } from '../dist/index.js';
import { caseSeeds, dice, randomJob, stored } from './random-scenario.js';
import {
  network,
  parseLines,
  play,
  readJson,
  readText,
  request,
  root,
  scratch,
} from './support.js';

/** What docs/outputs.md names as unchecked, by file and by the path of a figure in it. */
const UNCHECKED = {
  'summary.json': /^timing|^formatVersion/,
  'manifest.json': /^(vnesim|plugins|formatVersion|log|gzip)/,
  'metrics.jsonl': /^\d+\.custom/,
  'events.jsonl': /^\d+\.(hosts?|paths|reason|until)/,
};

function leavesOf(value, path = []) {
  if (typeof value !== 'object' || value === null) return [path];
  return Object.entries(value).flatMap(([key, each]) => leavesOf(each, [...path, key]));
}

/** Changes a number in its sixth digit, unless it is so small that it may be rounding around zero. */
function alter(tree, path) {
  const holder = path.slice(0, -1).reduce((branch, key) => branch[key], tree);
  const value = holder[path.at(-1)];
  const nudged = Number.isInteger(value) && value < 1e9 ? value + 1 : value * 1.00001;
  const isEstimate = /^(mean|low|high|autocorrelation)$/.test(path.at(-1));
  const size = Math.max(1, Math.abs(holder.mean), Math.abs(holder.high), Math.abs(holder.low));
  if (typeof value === 'string') holder[path.at(-1)] = `${value}x`;
  else if (isEstimate) holder[path.at(-1)] = value + 3 * size;
  else holder[path.at(-1)] = value === null ? 1 : nudged;
}

/** Returns the new text and what was changed in it, or nothing if the file has no figure. */
function altered(name, text, { pick }) {
  if (/csv|yaml/.test(name)) {
    const { index } = pick([
      ...text.matchAll(name.endsWith('csv') ? /\d/g : /(?<=^(seed|horizon|slot): )\d/gm),
    ]);
    return [
      `${text.slice(0, index)}${(Number(text[index]) % 9) + 1}${text.slice(index + 1)}`,
      index,
    ];
  }
  const tree = name.endsWith('jsonl') ? parseLines(text) : JSON.parse(text);
  const path = pick(leavesOf(tree).filter((each) => !UNCHECKED[name]?.test(each.join('.'))));
  if (!path) return [];
  alter(tree, path);
  return [asText(name, tree), path.join('.')];
}

const asText = (name, tree) =>
  name.endsWith('jsonl')
    ? tree.map((line) => `${JSON.stringify(line)}\n`).join('')
    : JSON.stringify(tree);

/** Makes each result.json agree with the files around it, so that only the replay can object. */
function coverUp(out, files) {
  for (const file of files.filter((each) => basename(each) === 'result.json')) {
    const result = readJson(out, file);
    for (const log of Object.keys(result.logs))
      result.logs[log] = fs.statSync(join(out, file, '..', log)).size;
    const keyOf = ({ policy, seed, point }) => JSON.stringify([policy, seed, point]);
    const run = readJson(out, 'summary.json').runs.find(
      (each) => keyOf(each) === keyOf(result.outcome.run),
    );
    result.outcome.run = { ...result.outcome.run, ...run, custom: result.outcome.run.custom };
    fs.writeFileSync(join(out, file), JSON.stringify(result));
  }
}

test('one altered figure in any stored file is noticed', async (t) => {
  const missed = [];
  const tried = new Set();
  // Only a sweep has every kind of file.
  let aSweep = 1;
  while (!randomJob(aSweep).scenario.sweep) aSweep++;
  for (const seed of new Set([...caseSeeds(5, 20), aSweep])) {
    t.timeout(60_000);
    const { out } = await stored({ ...randomJob(seed), gzip: false });
    t.true((await verify(out)).ok);
    const draw = dice(seed, 'alteration');
    const files = fs
      .readdirSync(out, { recursive: true })
      .filter((file) => /\.(jsonl?|csv|yaml)$/.test(file))
      .sort();
    const originals = new Map(files.map((file) => [file, readText(out, file)]));
    for (const name of new Set(files.map((file) => basename(file)))) {
      const file = draw.pick(files.filter((each) => basename(each) === name));
      const [text, what] = altered(name, originals.get(file), draw);
      if (text === undefined) continue;
      fs.writeFileSync(join(out, file), text);
      if (name !== 'result.json') coverUp(out, files);
      if ((await verify(out)).ok) missed.push(`seed ${seed}: ${file}: ${what}`);
      tried.add(name);
      for (const [each, original] of originals) fs.writeFileSync(join(out, each), original);
    }
  }
  t.deepEqual(missed, []);
  t.is(tried.size, 7);
});

const swept = stored({
  scenario: 'small',
  policies: ['bla', 'random'],
  set: { horizon: 40, slot: 4, batches: 4 },
  seeds: [1, 2],
  log: 'events',
});

const EDITS = {
  'an invented run': [
    ({ runs }) => runs.push({ ...runs[0], seed: 9 }),
    /not one of the scenario's/,
  ],
  'a repeated run': [({ runs }) => runs.push(runs[0]), /listed twice/],
  'an invented failure': [
    ({ runs, failures }) =>
      failures.push({ policy: 'bla', seed: 1, point: runs[0].point, message: 'x' }),
    /listed twice/,
  ],
  'an invented interruption': [({ runs, partial }) => partial.push(runs[0]), /listed twice/],
  'a wrong status': [(summary) => (summary.status = 'failed'), /"status" is "failed"/],
  'another baseline': [(summary) => (summary.baseline = 'random'), /"baseline" is "random"/],
  'a dropped aggregate': [({ aggregates }) => aggregates.pop(), /"random" .* is missing/],
  'a repeated aggregate': [({ aggregates }) => aggregates.push(aggregates[0]), /listed twice/],
  'a changed aggregate': [
    ({ aggregates }) => aggregates[1].difference.energy.high++,
    /difference.energy.high/,
  ],
  'an invented aggregate figure': [
    ({ aggregates }) => (aggregates[0].metrics.joy = {}),
    /no "metrics.joy"/,
  ],
  'a changed batch mean': [
    ({ runs }) => (runs[0].batchMeans.acceptance.low = -7),
    /but the events give/,
  ],
  'dropped batch means': [({ runs }) => delete runs[0].batchMeans, /batchMeans.acceptance.n/],
  'an invented custom figure': [({ runs }) => (runs[0].custom = { joy: 1 }), /custom/],
};

for (const [name, [edit, problem]] of Object.entries(EDITS)) {
  test(`verify catches ${name} in the summary`, async (t) => {
    const out = scratch();
    fs.cpSync((await swept).out, out, { recursive: true });
    const summary = readJson(out, 'summary.json');
    edit(summary);
    fs.writeFileSync(join(out, 'summary.json'), JSON.stringify(summary));
    const { ok, runs, problems } = await verify(out);
    t.false(ok);
    t.regex([...problems, ...runs.map((run) => run.problem)].join('\n'), problem);
  });
}

for (const [when, time] of Object.entries({ 'between events': 3, 'to another arrival': 2 })) {
  test(`verify catches an expiry moved ${when}`, async (t) => {
    const out = scratch();
    await play({
      substrate: network([1]),
      requests: [request(0, 1, 1, [5]), request(1, 2, 20, [1])],
      policy: join(root, 'scenarios/policies/patient.ts'),
      rules: { maxWait: 3 },
      slot: 10,
      out,
    });
    const log = join(out, 'patient/events.jsonl');
    fs.writeFileSync(log, readText(log).replace('"time":4', `"time":${time}`));
    t.regex((await verify(out)).runs[0].problem, new RegExp(`expires at 4, not at ${time}`));
  });
}
