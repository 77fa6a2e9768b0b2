import { Components } from '@vnesim/model';
import test from 'ava';
import fc from 'fast-check';
import { near } from '../../../test/support.js';
import {
  arrivalTimes,
  fatTree,
  generateRequests,
  grid,
  meanOf,
  RandomStream,
  sampler,
  transitStub,
  waxman,
  withExtras,
} from '../dist/index.js';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const workload = {
  interarrival: { exponential: 1 },
  lifetime: { exponential: 5 },
  nodes: { uniformInt: [1, 6] },
  shape: 'random',
  linkProbability: 0.5,
  cpu: { uniform: [0, 1] },
  bandwidth: 1,
};

function degrees({ size, links }) {
  const counts = Array(size).fill(0);
  for (const { source, target } of links) for (const end of [source, target]) counts[end]++;
  return counts;
}

function assertSimpleAndConnected(t, { size, links }) {
  const parts = new Components(size);
  for (const { source, target } of links) parts.join(source, target);
  t.is(parts.count, 1);
  t.true(links.every(({ source, target }) => source < target && target < size));
  t.is(new Set(links.map(({ source, target }) => `${source}-${target}`)).size, links.length);
}

const DISTRIBUTIONS = [
  [{ uniform: [2, 8] }, 5, 3],
  [{ uniformInt: [2, 4] }, 3, 2 / 3],
  [{ exponential: 4 }, 4, 16],
  [{ poisson: 25 }, 25, 25],
  [{ poisson: 1200 }, 1200, 1200],
  [{ pareto: { mean: 9, shape: 9 } }, 9, 81 / (9 * 7)],
  [{ lognormal: { mean: 3, sigma: 0.5 } }, 3, 9 * (Math.exp(0.25) - 1)],
];

for (const [distribution, expected, variance] of DISTRIBUTIONS) {
  test(`${JSON.stringify(distribution)} has the mean and variance of theory`, (t) => {
    const [draw, random] = [sampler(distribution), new RandomStream(1, 'test')];
    const values = Array.from({ length: 50_000 }, () => draw(random));
    t.is(meanOf(distribution), expected);
    near(t, mean(values), expected, 4 * Math.sqrt(variance / values.length));
    near(t, mean(values.map((value) => (value - expected) ** 2)), variance, 0.08 * variance);
  });
}

test('the first draws of neighbouring seeds are spread evenly', (t) => {
  near(
    t,
    mean(Array.from({ length: 2000 }, (_, seed) => new RandomStream(seed, 'a').float())),
    0.5,
    0.026,
  );
});

test('a Waxman graph is connected with exactly its links, from a tree to a complete graph', (t) => {
  const property = fc.property(
    fc.integer({ min: 1, max: 14 }),
    fc.nat(100),
    fc.nat(),
    (nodes, fill, seed) => {
      const links = nodes - 1 + Math.round((((nodes - 1) * (nodes - 2)) / 2) * (fill / 100));
      const pairs = waxman({ nodes, links, locality: 0.2 }, new RandomStream(seed, 'links'));
      t.is(pairs.length, links);
      assertSimpleAndConnected(t, { size: nodes, links: pairs });
    },
  );
  fc.assert(property, { seed: 1 });
});

test('a Waxman graph favours near pairs, and so has more triangles than a random one', (t) => {
  const triangles = (locality) => {
    const links = waxman({ nodes: 100, links: 570, locality }, new RandomStream(1, 'links'));
    const has = new Set(links.map(({ source, target }) => `${source}-${target}`));
    return links.flatMap((a) =>
      links.filter((b) => a.target === b.source && has.has(`${a.source}-${b.target}`)),
    ).length;
  };
  // 100 choose 3, times the cube of 570 / 4950.
  near(t, triangles(Infinity), 247, 50);
  t.true(triangles(0.1) > 400);
});

test('a fat tree of 4-port switches has 16 servers and 20 switches, with every port used', (t) => {
  t.deepEqual(degrees(fatTree(4)), [...Array(16).fill(1), ...Array(20).fill(4)]);
  assertSimpleAndConnected(t, fatTree(6));
});

test('a grid has its corners and edges, and a torus has neither', (t) => {
  t.deepEqual(degrees(grid(2, 3, false)), [2, 3, 2, 2, 3, 2]);
  t.deepEqual(degrees(grid(3, 4, true)), Array(12).fill(4));
  assertSimpleAndConnected(t, grid(2, 3, true));
});

test('a transit-stub graph hangs each stub from its transit node by one link', (t) => {
  const graph = transitStub(
    { transitDomains: 2, transitNodes: 3, stubDomains: 2, stubNodes: 4, linkProbability: 0.5 },
    new RandomStream(1, 'links'),
  );
  t.is(graph.size, 6 + 12 * 4);
  t.deepEqual(
    graph.links
      .filter(({ source, target }) => source < 6 && target >= 6)
      .map(({ source }) => source),
    [0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5],
  );
  assertSimpleAndConnected(t, graph);
});

const generate = (keys, ...rest) => generateRequests(keys, new Map([[undefined, keys]]), ...rest);

test('requests of every shape are connected, even with no chance of a link', (t) => {
  const ofShape = (shape, more) =>
    [...generate({ ...workload, count: 30, shape, ...more }, 1)].map(({ nodes, links }) => ({
      size: nodes.length,
      links,
    }));
  for (const graph of [
    ...ofShape('random'),
    ...ofShape('tree'),
    ...ofShape('random', { linkProbability: 0 }),
  ])
    assertSimpleAndConnected(t, graph);
  t.deepEqual(degrees(ofShape('star', { nodes: 4 })[0]), [3, 1, 1, 1]);
  t.deepEqual(degrees(ofShape('chain', { nodes: 4 })[0]), [1, 2, 2, 1]);
  t.true(ofShape('tree').every(({ size, links }) => links.length === size - 1));
});

test('a daily cycle keeps the mean rate, and puts 1/2 + amplitude/π of it in the busy half', (t) => {
  const times = [
    ...arrivalTimes(
      { ...workload, count: 48_000, cycle: { period: 24, amplitude: 0.8, peak: 6 } },
      1,
    ),
  ];
  near(t, times.at(-1), 48_000, 900);
  near(t, mean(times.map((time) => Number(time % 24 < 12))), 0.5 + 0.8 / Math.PI, 0.008);
});

test('skipping ahead gives the same requests of several classes, with the same attributes', async (t) => {
  const keys = { ...workload, weight: 1, attributes: { price: { uniform: [0, 1] } } };
  const classes = new Map(['a', 'b'].map((name) => [name, keys]));
  async function* source(skip) {
    yield generateRequests({ ...workload, count: 4200 }, classes, 1, skip);
  }
  const from = async (skip) => {
    for await (const batch of withExtras(source, classes, 1, [])(skip)) return [...batch];
  };
  t.deepEqual(await from(4150), (await from(0)).slice(4150));
});

test('skipping ahead gives the same requests, and a new rate changes only their times', (t) => {
  const all = [...generate({ ...workload, count: 4200 }, 1)];
  t.deepEqual([...generate({ ...workload, count: 4200 }, 1, 4150)], all.slice(4150));
  const [faster] = generate({ ...workload, interarrival: { exponential: 0.5 } }, 1);
  t.deepEqual(faster, { ...all[0], arrival: all[0].arrival / 2 });
});
