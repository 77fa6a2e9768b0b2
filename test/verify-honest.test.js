import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { verify } from '../dist/index.js';
import { openStored } from '../packages/results/dist/index.js';
import { openInputs } from '../packages/scenario/dist/index.js';
import { caseSeeds, randomJob, stored } from './random-scenario.js';
import { network, play, readLines, request, scratch } from './support.js';

const complaints = ({ runs, problems = [] }) => [
  ...problems,
  ...runs.flatMap(({ problem, warning }) => problem ?? warning ?? []),
];

const close = (a, b) => Math.abs(a - b) <= 1e-8 * Math.max(Math.abs(a), Math.abs(b));

/** What must hold of any run, whatever reckons it: the laws that apply, each with whether it does. */
function lawsOf({ clock, regions = {} }, run) {
  const states = ['off', 'boot', 'idle', 'busy', 'shutdown'].map((state) => run[`${state}Energy`]);
  const [price, ...others] = new Set(Object.values(regions).map((region) => region.price));
  const hours = { '1h': 1, '15min': 0.25, 1: 1 / 3600 }[clock?.unit];
  const laws = {
    states:
      'boots' in run
        ? close(
            states.reduce((a, b) => a + b),
            run.nodeEnergy,
          )
        : undefined,
    price:
      typeof price === 'number' && others.length === 0
        ? close(run.electricityCost, (price * run.energy * hours) / 1e6)
        : undefined,
  };
  return Object.entries(laws).filter(([, holds]) => holds !== undefined);
}

/** Each host's watts are rounded to a unit, which is less than 1e-13 of the most that all can draw. */
function boundsAbovePower(out, unit) {
  return readdirSync(out, { recursive: true })
    .filter((file) => file.endsWith('metrics.jsonl'))
    .flatMap((file) => readLines(out, file))
    .filter(
      ({ powerBound, nodePower, nodesOn }) => powerBound > nodePower * (1 + 1e-9) + nodesOn * unit,
    );
}

async function wattUnit(out) {
  const { substrate } = await openInputs((await openStored(out, {})).tasks.at(-1).scenario);
  const watts = [
    ...substrate.nodes.flatMap(({ curve }) => curve),
    ...substrate.links.map(({ peak }) => peak),
  ];
  return 1e-13 * watts.reduce((a, b) => a + b, 1000 * substrate.nodes.length);
}

const FEATURES = [
  'migrations',
  'meanWait',
  'batchMeans',
  'custom',
  'meanRamUtilisation',
  'meanDelay',
  'meanStartDelay',
  'idleEnergy',
  'shutdownEnergy',
  'carbon',
];

test('every honest run of a random scenario verifies, and keeps the laws of energy', async (t) => {
  const found = [];
  const reached = new Set();
  for (const seed of caseSeeds(30, 60)) {
    t.timeout(60_000);
    const job = randomJob(seed);
    const { out, summary } = await stored(job);
    const faults = complaints(await verify(out));
    if (boundsAbovePower(out, await wattUnit(out)).length > 0)
      faults.push('the bound is above the power');
    if (summary.aggregates) reached.add('sweep');
    for (const run of summary.runs) {
      for (const [law, holds] of lawsOf(job.scenario, run)) {
        reached.add(law);
        if (!holds) faults.push(`${run.policy} breaks the law of ${law}`);
      }
      for (const name of FEATURES) if (run[name]) reached.add(name);
      if (run.rejections.expired) reached.add('expiry');
      if (run.electricityCost < 0) reached.add('a negative bill');
      if (run.policy === 'keeper' && run.boots && run.migrations) reached.add('keepOn');
    }
    found.push(...faults.map((text) => `seed ${seed}: ${text}`));
  }
  t.deepEqual(found, []);
  t.deepEqual(
    [...reached].sort(),
    [...FEATURES, 'a negative bill', 'expiry', 'keepOn', 'price', 'states', 'sweep'].sort(),
  );
});

test('nodes that are on and draw nothing verify', async (t) => {
  const { out } = await stored({
    scenario: 'small',
    policies: ['bla'],
    set: {
      'power.nodeIdle': 0,
      'workload.cpu': { uniformInt: [0, 3] },
      'workload.nodes': 2,
      'workload.lifetime': 3,
      horizon: 500,
    },
  });
  t.deepEqual(complaints(await verify(out)), []);
});

test('demands that round to the unit of a far larger link or node verify', async (t) => {
  const out = scratch();
  const { result } = await play({
    substrate: network(
      [1, 0.002, 1e10],
      [
        [0, 1, 0.001],
        [1, 2, 1e10],
      ],
    ),
    requests: [request(0, 1, 5, [1, 0.00123], [[0, 1, 0.00064]])],
    policy: 'bla',
    out,
  });
  t.is(result.accepted, 1);
  t.deepEqual(complaints(await verify(out)), []);
});

test('a policy may itself reject a waiting request as expired, at a tick', async (t) => {
  const folder = scratch({
    'hasty.ts': `import { definePolicy } from 'vnesim';
      import { mergeMap } from 'rxjs';
      export default definePolicy({ name: 'hasty', decide: ({ events$, draft, waiting }) =>
        events$.pipe(mergeMap((event) => event.type === 'offered'
          ? event.requests.map((each) => draft(each).defer())
          : waiting().map((each) => draft(each).reject('expired')))) });`,
  });
  const out = scratch();
  const { decisions } = await play({
    substrate: network([1]),
    requests: [request(0, 1.5, 1, [1])],
    policy: join(folder, 'hasty.ts'),
    rules: { maxWait: 5 },
    out,
  });
  t.like(decisions, [{ time: 2, reason: 'expired' }]);
  t.deepEqual(complaints(await verify(out)), []);
});
