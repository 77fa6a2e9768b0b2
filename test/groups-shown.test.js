// How the terminal, the report and explain show groups, regions and prices. Every figure is worked by hand.
import { join } from 'node:path';
import test from 'ava';
import { explain, sweep, verify } from '../dist/index.js';
import { renderSvg } from '../packages/report/dist/charts/render.js';
import { openResults } from '../packages/report/dist/data/results.js';
import { breakdownTables, comparisonTables } from '../packages/report/dist/data/tables.js';
import { readTimeline } from '../packages/report/dist/data/timeline.js';
import { tableHtml } from '../packages/report/dist/page/table.js';
import { latexOf } from '../packages/report/dist/paper/latex.js';
import { groupSection, regionSection } from '../packages/report/dist/sections/breakdowns.js';
import { comparisonSection, timeSection } from '../packages/report/dist/sections/comparison.js';
import { textsIn } from '../packages/report/test/support.js';
import { cli, near, network, readText, request, scratch } from './support.js';
import { down, live, pinnedPair, triangle } from './world.js';

const tiered = (tier, ...rest) => ({ ...request(...rest), tier });
const marksIn = ({ chart }) => chart.data.values.map(({ panel, mean }) => [panel, mean]);
const named = (blocks, name) => blocks.find((block) => block.name === name);
const textOf = ({ blocks }) => blocks.map(({ text = '' }) => text).join(' ');

/** The host turns away the second gold request. */
const TIERS = {
  substrate: network([10]),
  requests: [
    tiered('gold', 0, 0, 8, [4]),
    tiered('a.b', 1, 1, 2, [2]),
    tiered('gold', 2, 2, 2, [9]),
  ],
  groupBy: 'tier',
};

/** A folder with a case's inputs, and a scenario that names them. */
function written({ substrate, requests, ...settings }) {
  const folder = scratch({ 'substrate.json': substrate, 'requests.jsonl': requests });
  const scenario = {
    substrate: { file: join(folder, 'substrate.json') },
    workload: { file: join(folder, 'requests.jsonl') },
    horizon: 10,
    policies: ['bla'],
    ...settings,
  };
  return { scenario, out: join(folder, 'out') };
}

test('the report has a row and a panel for each group, with its losses', async (t) => {
  const { out } = await live(t, { ...TIERS, changes: [down(6, 0)] });
  const { title, blocks } = groupSection(await openResults(out, {}));
  t.is(title, 'By tier');
  t.deepEqual(named(blocks, 'groups').rows, [
    ['tier', 'policy', 'requests', 'acceptance (%)', 'availability (%)', 'revenue', 'net revenue'],
    ['a.b', 'bla', '1', '100.0', '100.00', '2', '2'],
    ['gold', 'bla', '2', '50.0', '75.00', '4', '3'],
  ]);
  for (const [name, first, second] of [
    ['acceptance', 100, 50],
    ['availability', 100, 75],
    ['revenue', 2, 4],
    ['netRevenue', 2, 3],
  ])
    t.deepEqual(marksIn(named(blocks, `groups-${name}`)).flat(), [0, first, 1, second]);
});

test('a sweep draws the groups over its key, and invents no figure that a point lacks', async (t) => {
  const vary = { 'rules.eviction': [false, true] };
  const { scenario, out } = written({ ...TIERS, sweep: { seeds: [1], vary } });
  await sweep({ scenario, out, jobs: 1, log: 'events' });
  t.like(await verify(out), { ok: true, problems: [] });
  const { blocks } = groupSection(await openResults(out, {}));
  t.deepEqual(
    named(blocks, 'groups').rows.map((row) => row.at(-1)),
    ['net revenue', '-', '-', '2', '4'],
  );
  const curve = named(blocks, 'groups-acceptance-by-rules.eviction');
  t.deepEqual(marksIn(curve).flat(), [0, 100, 0, 100, 1, 50, 1, 50]);
});

test('policies are ranked within a group, by means with intervals', (t) => {
  const aggregates = Object.entries({ a: [0.5, 0.2], b: [0.4, 0.3] }).map(([policy, means]) => ({
    policy,
    point: {},
    runs: 2,
    metrics: Object.fromEntries(
      means.map((mean, at) => [
        `groups.${10 - at}.acceptance`,
        { n: 2, mean, low: mean - 0.01, high: mean + 0.01 },
      ]),
    ),
  }));
  const [{ rows, marks }] = breakdownTables({ aggregates, runs: [] }, 'groups', 'group');
  t.deepEqual(
    marks.map(([, mark], at) => [...rows[at + 1].toSpliced(2, 1), mark]),
    [
      ['9', 'a', '20.0 ± 1.0', undefined],
      ['9', 'b', '30.0 ± 1.0', 'best'],
      ['10', 'a', '50.0 ± 1.0', 'best'],
      ['10', 'b', '40.0 ± 1.0', undefined],
    ],
  );
});

test('a group’s name stays text in every output', async (t) => {
  const names = [1, '007', '', '<b>&', '=1,"2"', '\\x_$%', '__proto__', 'a\n\u001bc', true];
  const { scenario, out } = written({
    ...TIERS,
    requests: names.map((name, id) => tiered(name, id, id, 1, [1])),
    batches: 2,
  });
  const folder = scratch({ 'case.json': { ...scenario, sweep: { seeds: [1] } } });
  const { stdout } = await cli(
    ['sweep', 'case.json', '--out', out, '--jobs', '1', '--log', 'events'],
    folder,
  );
  const lines = stdout.split('By group')[1].split('\n');
  t.deepEqual(
    lines.slice(2, 2 + names.length).map((line) => line.split(/ +bla/)[0]),
    names.map(String).with(7, 'a\\u000a\\u001bc'),
  );
  t.like(await verify(out), { ok: true, problems: [] });
  t.true(readText(join(out, 'results.csv')).includes(',"groups.=1,""2"".acceptance",'));
  const [table, figure] = groupSection(await openResults(out, {})).blocks;
  t.true(latexOf(table).includes('\\textbackslash{}x\\_\\$\\% & bla'));
  for (const markup of [tableHtml(table, []), await renderSvg(figure.chart, '')])
    for (const name of ['007', '<b>&', '=1,"2"', '\\x_$%', '__proto__', 'true'])
      t.true(textsIn(markup).includes(name), name);
});

for (const admission of ['immediate', 'slot']) {
  test(`batches give a group’s acceptance an interval, under ${admission} admission`, async (t) => {
    // In the first batch 1 of 2 are accepted, and in the second 2 of 2.
    const requests = [1, 99, 1, 1].map((cpu, id) =>
      tiered('gold', id, [1, 2, 5.5, 6][id], 1, [cpu]),
    );
    const { result } = await live(t, {
      ...TIERS,
      requests,
      batches: 2,
      slot: 10,
      rules: { admission },
    });
    if (admission === 'immediate')
      near(
        t,
        result.batchMeans['groups.gold.acceptance'].high,
        0.75 + 0.25 * Math.tan(0.475 * Math.PI),
        1e-6,
      );
    const [, { rows }] = comparisonTables({ runs: [result], partial: [] });
    t.is(rows[0].at(-1), 'gold: acceptance (%)');
    t.regex(rows[1].at(-1), /^75\.00 ± /);
  });
}

test('the report gives the bill by region, and says that it includes a PUE', async (t) => {
  // Each region has 225 W of host and 7.5 W of link, for ten hours.
  const { out } = await live(t, {
    substrate: network(
      ['north', 'south'].map((region) => ({ cpu: 10, region })),
      [[0, 1, 10]],
    ),
    requests: [pinnedPair(0, 0, 10, 5, 1)],
    clock: { unit: '1h' },
    power: { pue: 1.2 },
    regions: { north: { price: 1000 }, south: { price: 2000, pue: 4 } },
  });
  const results = await openResults(out, {});
  const section = regionSection(results);
  t.deepEqual(named(section.blocks, 'regions').rows.slice(1), [
    ['north', 'bla', '2.8', '2.79'],
    ['south', 'bla', '9.3', '18.60'],
  ]);
  near(t, marksIn(named(section.blocks, 'regions-electricityCost'))[1][1], 18.6);
  for (const each of [section, comparisonSection(results)])
    t.regex(textOf(each), /PUE of 1.2 to 4,/);
  t.deepEqual(groupSection(results).blocks, []);
});

test('explain counts processing delay, and it and the report tell of a request’s own price', async (t) => {
  const chain = (id, maxDelay) => {
    const { nodes, ...pair } = pinnedPair(id, id, 0.5, 1, 2);
    return {
      ...pair,
      nodes: nodes.map((node) => ({ ...node, processingDelay: 2 })),
      maxDelay,
      price: 3,
    };
  };
  const { out } = await live(t, {
    substrate: { ...triangle(), links: triangle().links.map((link) => ({ ...link, delay: 1 })) },
    requests: [chain(0, 5), chain(1, 4.5)],
    rules: { delay: true, processingDelay: true },
    revenue: { factor: 'price' },
  });
  const { stdout } = await cli(['explain', out, '--request', '0']);
  t.regex(stdout, /Its revenue, if accepted: 12\./);
  t.regex(stdout, /Delay in all: 5, of which 4 is processing \(limit: 5\)/);
  t.deepEqual((await explain(out, { request: 1 })).steps[0].shortages, [
    'It allows a delay of 4.5 in all, its nodes take 4 to process, and its paths would have taken at least 1.',
  ]);
  const results = await openResults(out, {});
  t.regex(results.metrics.find(({ name }) => name === 'revenue').unit, /own prices/);
  t.regex(textOf(comparisonSection(results)), /multiplied by its attribute “price”/);
});

test('the report says when time 0 is, where a trace’s dates set the clock', async (t) => {
  const folder = scratch({
    'jobs.csv': 'id,start,end,cpu\n1,2024-06-03 08:30,2024-06-03 09:15,1\n',
    'net.json': network([10]),
    'case.json': {
      substrate: { file: 'net.json' },
      workload: { file: 'jobs.csv' },
      clock: { unit: '1h' },
      horizon: 2,
      slot: 1,
      policies: ['bla'],
    },
  });
  await cli('run case.json --out out', folder);
  const results = await openResults(join(folder, 'out'), {});
  t.regex(textOf(timeSection(results, await readTimeline(results))), /Time 0 is 2024-06-03.08:30/);
});
