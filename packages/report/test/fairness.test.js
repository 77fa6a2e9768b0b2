// Comparisons that could mislead: rare counts, failed seeds, negative bills, small figures and uneven runs.
import { join } from 'node:path';
import test from 'ava';
import { definePolicy, embedEach, run, sweep, verify } from '../../../dist/index.js';
import { readText, scratch } from '../../../test/support.js';
import { checkAggregates } from '../../audit/dist/verify/aggregates.js';
import { comparisonText } from '../../cli/dist/shell/tables.js';
import { aggregate, resultsCsv } from '../../results/dist/statistics/index.js';
import { figure, interval } from '../dist/data/format.js';
import { openResults } from '../dist/data/results.js';
import { comparisonTables, markAt, relativeTables } from '../dist/data/tables.js';
import { readTimeline } from '../dist/data/timeline.js';
import * as latex from '../dist/paper/latex.js';
import * as pdf from '../dist/paper/pdf.js';
import { answerSection } from '../dist/sections/answer.js';
import { customSection } from '../dist/sections/named.js';

const USUAL = {
  point: {},
  horizon: 10,
  warmup: 0,
  arrived: 10,
  accepted: 10,
  acceptance: 1,
  revenue: 100,
  meanPower: 200,
  energyPerRevenue: 20,
  rejections: {},
};

/** The summary of a sweep, from each policy's figures by seed. A gap is a run that failed. */
function summaryOf(figures) {
  const policies = Object.keys(figures);
  const runs = policies.flatMap((policy) =>
    figures[policy].flatMap((own, seed) => (own ? { ...USUAL, policy, seed, ...own } : [])),
  );
  const [baseline] = policies;
  return { runs, partial: [], baseline, aggregates: aggregate(runs, policies, baseline) };
}

function answerOf(figures) {
  const summary = summaryOf(figures);
  const { aggregates } = summary;
  const focus = {
    point: {},
    aggregates,
    runs: summary.runs.map((own) => ({ run: own, task: { scenario: { policies: [] } } })),
  };
  return answerSection({ summary, aggregates, focus, policies: Object.keys(figures) }).blocks[0]
    .texts;
}

const cellsOf = ({ rows }, title) => rows.slice(1).map((row) => row[rows[0].indexOf(title)]);
const marksOf = (table, title) =>
  table.rows.slice(1).map((_, row) => markAt(table, row, table.rows[0].indexOf(title)));
const each = (name, values) =>
  values.map((value) => (value === undefined ? value : { [name]: value }));

test('a count that a seed never added to is 0, and a gauge that it never set is unknown', async (t) => {
  let [begun, watched] = [0, 0];
  const refusing = (name, onStart) =>
    definePolicy({
      name,
      decide: ({ events$, metrics }) => {
        const isFirstRun = name === 'counting' && begun++ === 0;
        if (isFirstRun) onStart(metrics);
        return events$.pipe(embedEach((draft) => draft.reject()));
      },
    });
  const counting = refusing('counting', ({ count, gauge, mean }) => {
    count('own', 6);
    gauge('level', 6);
    mean('usual', 6);
  });
  const observer = {
    name: 'rare',
    observe: ({ metrics }) => {
      if (watched++ === 0) metrics.sum('seen', 9);
    },
  };
  const runs = [];
  for (const seed of [1, 2, 3]) {
    const set = { seed, horizon: 2, observers: [observer] };
    const policies = [counting, refusing('other')];
    runs.push(...(await run({ scenario: 'small', set, policies })).runs);
  }
  const aggregates = aggregate(runs, ['counting', 'other'], 'counting');
  t.notThrows(() =>
    checkAggregates({
      runs: runs.map((own) => ({ ...own, point: {} })),
      aggregates,
      baseline: 'counting',
    }),
  );
  const means = aggregates.map(({ metrics }) =>
    ['seen', 'own', 'level', 'usual'].map((name) => metrics[`custom.${name}`]?.mean),
  );
  t.deepEqual(means, [
    [3, 2, 6, 6],
    [0, undefined, undefined, undefined],
  ]);
  t.like(aggregates[1].difference['custom.seen'], { n: 3, mean: -3 });
  t.deepEqual(
    resultsCsv(
      runs.map((own) => ({ ...own, rejections: {} })),
      [],
    )
      .trim()
      .split('\n')
      .slice(0, 4)
      .map((row) => row.split(',').slice(-4).join()),
    ['custom.seen,custom.own,custom.level,custom.usual', '9,6,6,6', '0,,,', '0,0,,'],
  );
});

test('a curve is the mean of every seed, up to the end of the shortest', async (t) => {
  const folder = scratch({
    'late.js': `export default { name: 'late', observe: ({ events$, metrics }) => events$.subscribe(
      ({ type, request }) => type === 'arrived' && request.id === 2 && metrics.count('third')) };`,
  });
  const scenario = {
    substrate: { generator: 'grid', rows: 2, columns: 2, cpu: 9, bandwidth: 9 },
    workload: { count: 4, arrivalRate: 1, nodes: 2, lifetime: 1, cpu: 1, bandwidth: 1 },
    policies: ['bla'],
    observers: [join(folder, 'late.js')],
  };
  const out = join(folder, 'out');
  const { runs } = await sweep({ scenario, seeds: '1..2', out, log: 'events', jobs: 1 });
  t.like(await verify(out), { ok: true });
  const results = await openResults(out, {});
  const timeline = await readTimeline(results);
  t.true(timeline.policies[0].every((lines) => lines.length === 2));
  const [short, long] = runs.map(({ horizon }) => horizon).sort((a, b) => a - b);
  t.true(timeline.policies[0].flat().every(({ time }) => time <= short + long / 250));
  const curve = customSection(results, timeline).blocks.at(-1).chart.data.values;
  t.is(curve[0].mean, 0);
  t.true(curve.some(({ mean }) => mean === 0.5));
  t.regex(readText(out, 'summary.json'), /"third": "observer"/);
});

test('a reason that a policy never gave is 0, and has a difference', (t) => {
  const { aggregates } = summaryOf({ a: each('rejections', [{ x: 4 }, {}]), b: [{}, {}] });
  t.like(aggregates[1], {
    metrics: { 'rejections.x': { n: 2, mean: 0 } },
    difference: { 'rejections.x': { mean: -2 } },
  });
});

test('a policy that fails on the hard seeds is ranked on those that all finished', (t) => {
  const figures = {
    frail: each('acceptance', [0.9, 0.8]),
    sound: each('acceptance', [1, 0.9, 0.2]),
  };
  t.deepEqual(answerOf(figures).slice(0, 2), [
    'Of 3 seeds, frail finished 2. The policies are ranked on the 2 seeds that all finished, which may be the easy ones.',
    'sound accepts the most requests: 95.0%. That is 10.0 ± 0.0 percentage points more than frail, the next best. The 95% interval over 2 seeds excludes zero.',
  ]);
  const [means] = comparisonTables(summaryOf(figures));
  t.deepEqual(marksOf(means, 'acceptance (%)'), [undefined, undefined]);
  t.regex(means.notes.join(), /did not finish the same seeds/);

  const [first, ...rest] = answerOf({ a: [{}], b: [undefined, { acceptance: 0.5 }] });
  t.regex(first, /no winner/);
  t.notRegex(rest.join(), /most|least/);
});

test('a policy does not win by earning nothing on the costly seeds', (t) => {
  const figures = {
    idle: each('energyPerRevenue', [12, null]),
    busy: each('energyPerRevenue', [9, 51]),
  };
  t.regex(answerOf(figures)[1], /^busy uses the least energy per revenue: 9.0. That is 25.0% less/);
  t.deepEqual(marksOf(comparisonTables(summaryOf(figures))[0], 'energy/revenue'), [
    undefined,
    undefined,
  ]);
});

test('a bill that is zero or below has a lead in money, and no percentage', (t) => {
  for (const bills of [
    [-10, -30],
    [0, 20],
    [1, 20],
  ]) {
    const figures = {
      dear: each('electricityCost', bills),
      cheap: each(
        'electricityCost',
        bills.map((bill) => bill - 5),
      ),
    };
    t.is(
      answerOf(figures)[2].replace(/: \S+/, ''),
      'cheap has the lowest bill per revenue That is 0.050 ± 0.000 less than dear, the next best. The 95% interval over 2 seeds excludes zero. Over a whole run, its bill differs by -5.00 ± 0.00 (currency of the prices).',
    );
    const summary = summaryOf(figures);
    t.like(summary.aggregates[1].relativeDifference.electricityCost, { n: 0, mean: null });
    const [shares] = relativeTables(summary);
    t.deepEqual(cellsOf(shares, 'bill'), ['-']);
    t.regex(shares.notes.join(), /no percentage/);
  }
});

test('verify takes the percentages of earlier versions, and no others', (t) => {
  const summary = summaryOf({
    a: each('electricityCost', [-10]),
    b: each('electricityCost', [-15]),
  });
  const { relativeDifference } = summary.aggregates[1];
  const check = (estimate) => () => {
    relativeDifference.electricityCost = { low: null, high: null, ...estimate };
    checkAggregates(summary);
  };
  t.notThrows(check({ n: 0, mean: null }));
  t.notThrows(check({ n: 1, mean: 0.5 }));
  t.throws(check({ n: 1, mean: -0.5 }), { message: /relativeDifference.electricityCost/ });
});

test('small figures get the digits that tell them apart', (t) => {
  const summary = summaryOf({
    a: [{ kilowattHours: 0.00392, meanPower: 0.5 }],
    b: [{ kilowattHours: 0.0106, meanPower: 0.25 }],
  });
  const [means, differences] = comparisonTables(summary);
  for (const table of [means, comparisonTables({ runs: summary.runs, partial: [] })[0]]) {
    t.deepEqual(cellsOf(table, 'energy (kWh)'), ['0.0039', '0.0106']);
    t.deepEqual(cellsOf(table, 'power (W)'), ['0.500', '0.250']);
  }
  t.deepEqual(cellsOf(differences, 'energy (kWh)'), ['+0.0067']);
  t.is(interval({ mean: 0.02, high: 0.03 }, { decimals: 1 }), '0.020 ± 0.010');
  t.deepEqual(
    [0.004, 0, -1e-13].map((value) => figure(value, 1)),
    ['0.0040', '0.0', '0.0'],
  );
});

test('a low power or bill is not marked if it may come of rejecting', (t) => {
  const marks = (acceptance) => {
    const frugal = { acceptance, meanPower: 100, electricityCost: 1, energyPerRevenue: 10 };
    const usual = { electricityCost: 2 };
    const [means, differences] = comparisonTables(
      summaryOf({ a: [usual, usual], b: [frugal, frugal] }),
    );
    return ['power (W)', 'bill', 'energy/revenue'].map((title) =>
      [...marksOf(means, title), ...marksOf(differences, title)].join(),
    );
  };
  t.deepEqual(marks(0.5), [',,', ',,', ',best,better']);
  t.deepEqual(marks(0.995), Array(3).fill(',best,better'));
});

test('a note says when the runs differ in length', (t) => {
  const text = (horizons) =>
    comparisonText(summaryOf({ a: each('horizon', horizons) }), [], Infinity);
  t.regex(text([40, 10]), /The runs differ in length, from 10 to 40 time units/);
  t.notRegex(text([10, 10]), /length/);
});

test("a label's control characters reach neither a title nor a note", (t) => {
  const summary = summaryOf({
    'a\u001b[2J\n\u202e': [{ colocates: true }],
    b: [{ colocates: false }],
  });
  const text = comparisonText(summary, [], Infinity);
  t.true(text.includes(String.raw`shared a host under a\u001b[2J\u000a\u202e, but`));
  t.true(text.includes(String.raw`Difference from a\u001b[2J\u000a\u202e, seed`));
});

test('LaTeX gets Greek capitals, signs and indices, and what it lacks is known', (t) => {
  t.is(
    latex.escapeLatex('Δ≤Ω CO₂ m² Α µ →'),
    String.raw`$\Delta$$\leq$$\Omega$ CO$_2$ m$^2$ A $\mu$ $\rightarrow$`,
  );
  t.deepEqual(latex.lackedByLatex({ rows: [['é Δ', '中 ж 中']] }), ['中', 'ж']);
});

test('a PDF has the version that transparency needs, and what its font lacks is known', async (t) => {
  const svg = '<svg width="9" height="9"><title>語</title><text x="1">ж Δ 中</text></svg>';
  t.is((await pdf.pdfOf(svg)).toString('latin1', 0, 8), '%PDF-1.4');
  t.deepEqual(pdf.lackedByFont(svg), ['中']);
});
