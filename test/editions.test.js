// Version 0.2.0 misread the files in fixtures/edition-1, and its folders keep that reading.
// Never edit or regenerate them.
import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { explain, merge, report, resume, run, verify } from '../dist/index.js';
import { readJson, readLines, root, scratch } from './support.js';

const FIXTURES = join(root, 'test/fixtures/edition-1');

function copyOf(name) {
  const folder = scratch();
  fs.cpSync(join(FIXTURES, name), folder, { recursive: true });
  return (...path) => join(folder, ...path);
}

for (const name of fs.readdirSync(FIXTURES)) {
  test(`the folder of ${name} verifies, explains and resumes as it was read`, async (t) => {
    const at = copyOf(name);
    const [stored] = readJson(at('out/summary.json')).runs;
    const events = readLines(at('out', stored.policy, 'events.jsonl'));
    t.like(await verify(at('out')), { ok: true });
    // The old reading of a log may have lost every request.
    for (const { request, time } of events.slice(0, 1))
      t.is((await explain(at('out'), { policy: stored.policy, request })).steps[0].time, time);

    fs.rmSync(at('out', stored.policy), { recursive: true });
    t.like((await resume(at('out'))).runs[0], stored);
    t.like(readLines(at('out', stored.policy, 'events.jsonl')), events);

    const anew = await run({ scenario: at('s.yaml') }).catch((error) => error);
    const differs = ([key, value]) => typeof value === 'number' && anew.runs[0][key] !== value;
    t.true(anew.name === 'InputError' || Object.entries(stored).some(differs));
  });
}

test('a report opens a folder whose files a new run would refuse', async (t) => {
  t.deepEqual((await report(copyOf('far-series')('out'))).warnings, []);
});

test('a scenario can ask for the old reading, as the jobs of a resumed sweep do', async (t) => {
  const at = copyOf('dated-trace');
  const { runs } = await run({ scenario: at('s.yaml'), set: { 'workload.edition': 1 } });
  t.like(runs[0], readJson(at('out/summary.json')).runs[0]);
});

test('shards of two editions are not merged, and a later edition is not replayed', async (t) => {
  const marked = (changes) => {
    const out = copyOf('dated-trace')('out');
    const manifest = { ...readJson(out, 'manifest.json'), ...changes };
    fs.writeFileSync(join(out, 'manifest.json'), JSON.stringify(manifest));
    return out;
  };
  const out = scratch();
  await run({ scenario: copyOf('dated-trace')('s.yaml'), out });
  const { edition } = readJson(out, 'manifest.json');
  const shards = [marked({ shard: [1, 2] }), marked({ shard: [2, 2], edition })];
  await t.throwsAsync(merge(shards, { out: scratch() }), { message: /by different rules/ });
  t.regex(JSON.stringify(await verify(marked({ edition: edition + 1 }))), /newer vnesim/);
});
