// Programs written against a release, and files stored with one, must go on working.
// Record a new name in fixtures/surface-added.json. Never edit or regenerate fixtures/format-1.
import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import * as library from '../dist/index.js';
import { readJson, readLines, readText, root, scratch } from './support.js';
import { namesIn, surface } from './surface.js';

function stored(name) {
  const folder = scratch();
  fs.cpSync(join(root, 'test/fixtures/format-1', name), folder, { recursive: true });
  return folder;
}

const current = await surface();
const recorded = (file) => namesIn(readJson(root, 'test/fixtures', file));
const without = (names, others) => names.filter((name) => !others.includes(name));

for (const release of ['format-1', 'version-0.2']) {
  test(`every public name of ${release} is still there`, (t) => {
    t.deepEqual(without(recorded(`${release}/surface.json`), namesIn(current)), []);
  });
}

test('the names added since the last release are as recorded', (t) => {
  const released = recorded('version-0.2/surface.json');
  t.deepEqual(
    without(namesIn(current), released),
    without(recorded('surface-added.json'), released),
  );
});

test('the API reference names every export, and all that a policy is given', (t) => {
  const { exports, context, substrate, draft } = current;
  const reference = readText(root, 'docs/api.md');
  t.deepEqual(
    [...exports, ...context, ...substrate, ...draft].filter(
      (name) => !['`', '(', ':'].some((next) => reference.includes(`\`${name}${next}`)),
    ),
    [],
  );
});

test('a stored scenario still makes the same requests and decisions', async (t) => {
  const out = scratch();
  await library.run({ scenario: join(stored('.'), 'scenario.yaml'), policies: ['bla'], out });
  t.like(readLines(out, 'bla/events.jsonl'), readLines(stored('finished'), 'bla/events.jsonl'));
});

test('a stored run still verifies, explains and reports', async (t) => {
  const folder = stored('finished');
  t.like(await library.verify(folder), {
    ok: true,
    runs: [{ policy: 'bla' }, { policy: 'min-power' }],
  });
  t.is((await library.explain(folder, { policy: 'bla', request: 0 })).steps[0].type, 'accepted');
  t.regex(readText((await library.report(folder)).page), /min-power/);
});

test('a stored checkpoint still resumes', async (t) => {
  const folder = stored('interrupted');
  const warnings = [];
  const { runs } = await library.resume(folder, { onWarning: (warning) => warnings.push(warning) });
  t.notRegex(warnings.join(), /starting again/);
  // The stored intervals of the two ratios are around means of ratios, which was wrong.
  const { batchMeans, ...figures } = readJson(stored('finished'), 'summary.json').runs[0];
  const { meanPower, revenuePerTime } = batchMeans;
  t.like(runs[0], { ...figures, batchMeans: { meanPower, revenuePerTime } });
  t.true((await library.verify(folder)).ok);
});

test("the library's types need nothing that a user may lack", (t) => {
  const types = join(root, 'dist/types');
  const files = fs.readdirSync(types, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const needs = files.flatMap((name) => {
    const code = readText(types, name).replace(/\/\*.*?\*\//gs, '');
    return code.match(/(?<=from ['"]|import\(['"])[^.'"][^'"]*|\bBuffer\b|\bNodeJS\b/g) ?? [];
  });
  t.deepEqual([...new Set(needs)].sort(), ['ngraph.graph', 'rxjs']);
});
