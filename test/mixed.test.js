// Prices of a request's own, groups, and the whole bill. Every figure is worked by hand, or comes from theory.
import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { bla, verify } from '../dist/index.js';
import { isFull, near, network, play, readText, request } from './support.js';
import { down, live, pinnedPair, triangle } from './world.js';

const priced = (id, extra) => ({ ...pinnedPair(id, id, 0.5, 1, 2), ...extra });

test('a factor multiplies revenue, a given revenue replaces it, and cost stays', async (t) => {
  const found = { substrate: triangle(), requests: [priced(0, { price: 3, fee: 100 }), priced(1)] };
  for (const [revenue, total] of [
    [{ factor: 'price' }, 12 + 4],
    [{ given: 'fee' }, 100 + 4],
    [{ factor: 'price', given: 'fee', bandwidth: 1 }, 300 + 4],
  ])
    t.like((await live(t, { ...found, revenue })).result, { revenue: total, cost: 8 });
});

test('a resource that is named factor keeps its weight', async (t) => {
  const { result } = await live(t, {
    substrate: network([{ cpu: 10, factor: 10 }]),
    requests: [request(0, 0, 1, [{ cpu: 2, factor: 3 }])],
    resources: ['factor'],
    revenue: { cpu: 1, factor: 10 },
  });
  t.is(result.revenue, 32);
});

const CLASSES = {
  substrate: network([10]),
  requests: [
    { ...request(0, 0, 8, [4]), tier: 'gold' },
    { ...request(1, 1, 2, [2]), tier: '007' },
    { ...request(2, 2, 2, [9]), tier: 'gold' },
    request(3, 4, 1, [1]),
  ],
  groupBy: 'tier',
};

test('each group has its own figures, in the summary and in the stream', async (t) => {
  const { result, metrics, out } = await live(t, CLASSES);
  t.deepEqual(result.groups, {
    '(none)': { arrived: 1, accepted: 1, acceptance: 1, revenue: 1 },
    '007': { arrived: 1, accepted: 1, acceptance: 1, revenue: 2 },
    gold: { arrived: 2, accepted: 1, acceptance: 0.5, revenue: 4 },
  });
  t.like(metrics[0].groups, { gold: { arrived: 1 }, '(none)': undefined });
  const log = join(out, 'bla/metrics.jsonl');
  fs.writeFileSync(log, readText(log).replace('"gold":{"arrived":2', '"gold":{"arrived":3'));
  t.regex((await verify(out)).runs[0].problem, /"groups.gold.arrived" is 3, but the events give 2/);
});

test('groups share out the losses', async (t) => {
  const { groups } = (await live(t, { ...CLASSES, changes: [down(6, 0)] })).result;
  t.like(groups.gold, { dropped: 1, availability: 0.75, lostRevenue: 1, netRevenue: 3 });
  t.like(groups['007'], { dropped: 0, availability: 1, netRevenue: 2 });
});

test('too many groups are refused', async (t) => {
  const requests = Array.from({ length: 101 }, (_, id) => ({
    ...request(id, 0, 1, [0]),
    tier: id,
  }));
  await t.throwsAsync(play({ ...CLASSES, requests, policy: bla }), {
    name: 'InputError',
    message: /"tier" has more than 100 values/,
  });
});

// Two hosts at half load draw 225 W each, and their link 15 W, for ten hours.
const TWO_SITES = {
  substrate: network(
    ['north', 'south'].map((region) => ({ cpu: 10, region })),
    [[0, 1, 10]],
  ),
  requests: [pinnedPair(0, 0, 10, 5, 1)],
  clock: { unit: '1h' },
  power: { pue: 1.2 },
  regions: { north: { price: 100, carbon: 50 }, south: { price: 200, carbon: 400, pue: 2 } },
};

test('PUE raises kWh, the bill and carbon in each region, and leaves energy alone', async (t) => {
  const { result } = await live(t, TWO_SITES);
  const [north, south] = [2.325 * 1.2, 2.325 * 2];
  t.is(result.energy, 4650);
  near(t, result.kilowattHours, north + south);
  near(t, result.electricityCost, 0.1 * north + 0.2 * south);
  near(t, result.regions.north.kilowattHours, north);
  near(t, result.regions.south.electricityCost, 0.2 * south);
  near(t, result.regions.south.carbon, 0.4 * south);
  near(t, (await live(t, { ...TWO_SITES, regions: undefined })).result.kilowattHours, 4.65 * 1.2);
});

test('a resource draws watts for each unit in use', async (t) => {
  const { result } = await live(t, {
    substrate: network([{ cpu: 10, gpu: 4 }]),
    requests: [request(0, 0, 4, [{ cpu: 5, gpu: 3 }])],
    resources: ['gpu'],
    power: { resources: { gpu: 300 } },
  });
  t.is(result.energy, 4 * (225 + 900));
});

test('min-power prices PUE, and the watts of a GPU by its region', async (t) => {
  // The southern host draws less by itself, and is cooled worse.
  const hosts = [
    { region: 'north', idle: 150, peak: 300 },
    { region: 'south', idle: 50, peak: 100 },
  ];
  const hostFor = async (gpu, pue) => {
    const { decisions } = await live(t, {
      ...TWO_SITES,
      policy: 'min-power',
      substrate: network(
        hosts.map((host) => ({ cpu: 10, gpu: 4, ...host })),
        [[0, 1, 10]],
      ),
      requests: [request(0, 0, 4, [{ cpu: 5, gpu }])],
      resources: ['gpu'],
      power: { resources: { gpu: 300 } },
      regions: { north: { pue: 1 }, south: { pue } },
    });
    return decisions[0].hosts[0];
  };
  t.deepEqual([await hostFor(0, 1.5), await hostFor(4, 1.5), await hostFor(0, 4)], [1, 0, 0]);
});

for (const policy of ['bla', 'eh-alg', 'min-cost', 'min-power', 'ilp']) {
  test(`${policy} counts processing delay toward the limit`, async (t) => {
    const substrate = {
      ...triangle(),
      links: triangle().links.map((link) => ({ ...link, delay: 0.1 })),
    };
    const chain = (id, maxDelay) => {
      const pair = pinnedPair(id, id, 0.5, 1, 1);
      return {
        ...pair,
        nodes: pair.nodes.map((node) => ({ ...node, processingDelay: 0.1 })),
        maxDelay,
      };
    };
    const lone = { ...request(3, 3, 1, [{ cpu: 1, processingDelay: 2 }]), maxDelay: 1 };
    const found = {
      policy,
      substrate,
      requests: [chain(0, 0.3), chain(1, 0.29), chain(2, 0.1), lone],
    };
    const { decisions, result } = await live(t, {
      ...found,
      rules: { delay: true, processingDelay: true },
    });
    t.deepEqual(
      decisions.map(({ type }) => type === 'accepted'),
      [true, false, false, false],
    );
    near(t, result.meanRequestDelay, 0.3);
    t.is((await live(t, { ...found, rules: { delay: true } })).result.accepted, 4);
  });
}

test('min-cost turns away the cheap sooner than the dear on a crowded network', async (t) => {
  const { result } = await play({
    substrate: network([40]),
    requests: Array.from({ length: isFull ? 6000 : 1500 }, (_, id) => ({
      ...request(id, id / 2, 3 + (id % 7), [4]),
      price: id % 2 === 0 ? 1 : 20,
    })),
    horizon: undefined,
    slot: 1000,
    revenue: { factor: 'price' },
    groupBy: 'price',
    policy: 'min-cost',
  });
  t.true(result.groups[20].acceptance > result.groups[1].acceptance + 0.2);
});
