// What version 0.2 stored with resources, delay, boots, series and tables must open whole in every later one.
// Never edit or regenerate fixtures/version-0.2.
import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { explain, report, resume, run, status, verify } from '../dist/index.js';
import { readJson, readLines, readText, root, scratch } from './support.js';

/** A copy of the whole study, whose folders name their inputs by paths that are gone. */
function study() {
  const folder = scratch();
  fs.cpSync(join(root, 'test/fixtures/version-0.2'), folder, { recursive: true });
  return (...path) => join(folder, ...path);
}

for (const [scenario, policy, folder] of [
  ['scenario.yaml', 'eh-alg', 'finished'],
  ['table.yaml', 'bla', 'from-a-table'],
]) {
  test(`${scenario} still makes the same requests, decisions and figures`, async (t) => {
    const at = study();
    await run({ scenario: at(scenario), policies: [policy], out: at('again') });
    for (const log of ['events.jsonl', 'metrics.jsonl'])
      t.like(readLines(at('again', policy, log)), readLines(at(folder, policy, log)));
  });
}

for (const folder of ['finished', 'from-a-table', 'swept']) {
  test(`the folder ${folder} still verifies, and is done`, async (t) => {
    const at = study();
    t.like(await verify(at(folder)), { ok: true });
    t.like(await status(at(folder)), { state: 'done' });
  });
}

test('a stored run still explains and reports', async (t) => {
  const at = study();
  const { steps } = await explain(at('finished'), { policy: 'eh-alg', request: 0 });
  t.is(steps[0].type, readLines(at('finished/eh-alg/events.jsonl'))[0].type);
  const { page, warnings } = await report(at('finished'));
  t.deepEqual(warnings, []);
  t.regex(readText(page), /Energy by state.*latitude and longitude.*Solving time/s);
});

test('a checkpoint from the middle of a boot still resumes', async (t) => {
  const at = study();
  const warnings = [];
  const { runs } = await resume(at('interrupted'), { onWarning: (each) => warnings.push(each) });
  t.notRegex(warnings.join(), /starting again/);
  t.like(runs[0], readJson(at('finished/summary.json')).runs[0]);
  t.like(await verify(at('interrupted')), { ok: true });
});

test("min-power's checkpoint still ends in an honest run, though the policy may improve", async (t) => {
  const at = study();
  t.like(await resume(at('interrupted-search')), { status: 'done' });
  t.like(await verify(at('interrupted-search')), { ok: true });
});

for (const [name, what] of Object.entries({
  'kept-on': 'hosts kept on where nothing boots',
  waiting: 'deferred requests that wait',
  billed: 'memory, delay and a bill where nothing boots',
})) {
  test(`a checkpoint with ${what} still resumes to the release's result`, async (t) => {
    const folder = study()('checkpoints', name);
    const [stopped, finished] = [join(folder, 'interrupted'), join(folder, 'finished')];
    const warnings = [];
    const { runs } = await resume(stopped, { onWarning: (each) => warnings.push(each) });
    t.notRegex(warnings.join(), /starting again/);
    t.like(runs, readJson(finished, 'summary.json').runs);
    for (const log of ['events.jsonl', 'metrics.jsonl'])
      t.like(readLines(stopped, runs[0].policy, log), readLines(finished, runs[0].policy, log));
    t.like(await verify(stopped), { ok: true });
  });
}
