import { join } from 'node:path';
import test from 'ava';
import { report, run, sweep } from '../../../dist/index.js';
import { cli, readText, request } from '../../../test/support.js';
import { escapeLatex } from '../dist/paper/latex.js';
import { answerIn, handCase } from './support.js';

/** It shares one host, and takes only the first `quota + extra` requests. */
const PICKY = `
  import { definePolicy, embedEach } from 'vnesim';
  export default definePolicy({
    name: 'picky',
    options: { extra: 0 },
    decide: ({ events$, substrate, options, metrics }) => events$.pipe(embedEach((draft) => {
      metrics.count('looks', 0.5);
      if (draft.request.id >= substrate.nodes[0].attributes.quota + options.extra) return draft.reject();
      for (const node of draft.request.nodes) draft.place(node, 0);
      draft.routeAll();
      return draft.accept();
    })),
  });`;

/**
 * Four requests in turn, each earning 5 in one time unit. bla spends 2 × 180 + 15 W on one, which is
 * 75 for a unit of revenue. picky spends 210 W, which is 42, or 44% less.
 */
function contest(quota) {
  const requests = [0, 1, 2, 3].map((id) => request(id, 2 * id, 1, [2, 2], [[0, 1, 1]]));
  const made = handCase({}, { 'requests.jsonl': requests, 'picky.js': PICKY });
  made.scenario.policies = ['bla', join(made.folder, 'picky.js')];
  made.scenario.substrate.nodeAttributes = { quota };
  return made;
}

test('a run opens with who won and by how much, and marks the best', async (t) => {
  const { scenario, out } = contest(3);
  await run({ scenario, out, log: 'none' });
  await report(out);
  t.deepEqual(answerIn(out), [
    'bla accepts the most requests: 100.0%. That is 25.0 percentage points more than picky, the next best.',
    'picky uses the least energy per revenue: 42.0. That is 44.0% less than bla, the next best.',
    'No policy wins on both acceptance and energy: picky accepts 25.0 percentage points fewer than bla.',
    'This is one seed, so there is no interval. Sweep over seeds before you trust a small gap.',
  ]);
  const latex = readText(out, 'tables/comparison.tex');
  t.true(
    latex.includes(
      String.raw`bla & 4 & \textbf{100.0} & \textbf{20} & 1.00 & 150 & 3.13 & 75.0 \\`,
    ),
  );
  t.true(
    latex.includes(
      String.raw`picky & 4 & 75.0 & 15 & \textbf{1.25} & 63 & \textbf{1.75} & \textbf{42.0} \\`,
    ),
  );
  t.regex(latex, /shared a host under picky, but never under bla/);
});

test('a sweep says whether each lead is real, and who wins at the other points', async (t) => {
  const { scenario, out } = contest({ uniformInt: [1, 4] });
  const vary = { 'picky.extra': [0, 4] };
  const { runs } = await sweep({ scenario, out, seeds: '1..2', vary, log: 'none', jobs: 1 });
  await report(out);
  const [a, b] = runs
    .filter(({ policy }) => policy === 'picky')
    .map(({ rejected }) => 25 * rejected);
  t.not(a, b);
  // 12.706 is the tabled t for one degree of freedom.
  const lead = `${((a + b) / 2).toFixed(1)} ± ${((12.706 * Math.abs(a - b)) / 2).toFixed(1)}`;
  const answer = answerIn(out);
  t.is(
    answer[0],
    `bla accepts the most requests: 100.0%. That is ${lead} percentage points more than picky, the next best. The 95% interval over 2 seeds includes zero, so the lead may be chance.`,
  );
  t.regex(answer[1], /44.0 ± 0.0% less than bla.* excludes zero\.$/);
  t.deepEqual(answer.slice(-2), [
    'Over the whole sweep, bla accepts the most requests at all of its 2 points, and picky at 1.',
    'Over the whole sweep, picky uses the least energy per revenue at all of its 2 points.',
  ]);
  const html = readText(out, 'report.html');
  t.deepEqual(html.match(/(?<=<h2>)[^<]+/g).slice(0, 3), [
    'The answer',
    'Against extra of picky',
    'Comparison',
  ]);
  t.regex(html, /class="better" data-heading="Energy per revenue[^>]*>-33.0 ± 0.0</);
  t.regex(html, /<td data-heading="Acceptance \(%\)">-\d/, 'a difference that may be chance');
});

test("the terminal warns of a mixed use of hosts, and shows a plugin's metric", async (t) => {
  const { folder, scenario } = contest(4);
  const cwd = handCase({}, { 'case.json': scenario }).folder;
  const shown = await cli('run case.json --show looks --show migrations,lokos', cwd);
  t.regex(shown.stdout, /revenue +looks +migrations\nbla .* - +0\npicky .* 2 +0\n/);
  t.regex(shown.stdout, /\nNodes of one request shared a host under picky, but never under bla/);
  t.regex(shown.stderr, /no run has a metric "lokos".*Did you mean "looks"/);

  const alike = await cli(
    ['run', 'case.json', '--policy', 'bla:colocate=true', '--policy', join(folder, 'picky.js')],
    cwd,
  );
  t.like(alike, { code: 0 });
  t.notRegex(alike.stdout, /shared a host|looks/);
});

test("users' text is escaped for LaTeX", (t) => {
  t.is(
    escapeLatex(String.raw`[a_b] 5% #1 & $x^2$ {\input} ~<>--`),
    String.raw`{[}a\_b] 5\% \#1 \& \$x\textasciicircum{}2\$ \{\textbackslash{}input\} \textasciitilde{}\textless{}\textgreater{}-{}-`,
  );
  t.is(escapeLatex('Zürich\nČ α±'), String.raw`Z\"{u}rich \v{C} $\alpha$$\pm$`);
  t.is(escapeLatex('中'), String.raw`{\ifdefined\Umathchar 中\else[U+4E2D]\fi}`);
});

test('with a price and carbon, the answer compares those per revenue too', async (t) => {
  const { scenario, out } = contest(3);
  const regions = { all: { price: 1000, carbon: 500 } };
  await run({ scenario: { ...scenario, clock: { unit: '1h' }, regions }, out, log: 'none' });
  await report(out);
  // A unit of revenue takes 42 Wh, at 1 a kWh and 500 g a kWh.
  t.deepEqual(answerIn(out).slice(2, 4), [
    'picky has the lowest bill per revenue: 0.042. That is 44.0% less than bla, the next best.',
    'picky emits the least carbon per revenue: 21.0 g. That is 44.0% less than bla, the next best.',
  ]);
});

test('the answer tells apart two listings of one policy, and the time axis follows the clock', async (t) => {
  for (const [unit, words] of [
    ['1h', 'hours'],
    [60, 'minutes'],
    [900, 'units of 900s'],
  ]) {
    const { scenario, out } = handCase({
      policies: ['eh-alg', 'bla', 'eh-alg:threshold=0.5'],
      clock: { unit, start: '2024-06-03' },
    });
    await run({ scenario, out, log: 'metrics' });
    await report(out);
    t.deepEqual(
      answerIn(out).filter((text) => text.includes('options')),
      [
        'These are one policy with different options: eh-alg has threshold=1; eh-alg-2 has threshold=0.5.',
      ],
    );
    t.true(readText(out, 'figures/power-over-time.svg').includes(`>Time (${words})<`));
    t.regex(readText(out, 'report.html'), /Time 0 is 2024-06-03\./);
  }
});
