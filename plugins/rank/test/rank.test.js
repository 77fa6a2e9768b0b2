import test from 'ava';
import { definePolicy, embedEach, twoStage } from '../../../dist/index.js';
import { near, network, play, request } from '../../../test/support.js';
import { globalResourceCapacity, nodeResources, randomWalk } from '../dist/rankings.js';

const resources = (cpu, links) => ({ cpu, links: network(cpu, links).links });
const allNear = (t, actual, expected, within) => {
  t.is(actual.length, expected.length);
  expected.forEach((value, i) => near(t, actual[i], value, within));
};
const decide = (policy, substrate, ...shape) =>
  play({ substrate, requests: [request(0, 0, 1, ...shape)], policy });

const line = resources(
  [2, 3, 5],
  [
    [0, 1, 10],
    [1, 2, 30],
  ],
);

test('NRM is CPU times the bandwidth around', (t) => {
  t.deepEqual(nodeResources(line), [20, 120, 150]);
});

test('GRC settles at the solution of its equations', (t) => {
  // The ends pass all to the middle: m = 0.15 × 0.3 + 0.85 (1 - m). It returns a quarter and the rest.
  const middle = 0.895 / 1.85;
  const expected = [0.15 * 0.2 + 0.85 * middle * 0.25, middle, 0.15 * 0.5 + 0.85 * middle * 0.75];
  allNear(t, globalResourceCapacity(line), expected, 1e-5);
});

test('the random walk settles at the solution of its equations', (t) => {
  // As for GRC, with the NRM scores 20, 120 and 150 for both the jumps and the steps.
  const middle = (0.15 * (120 / 290) + 0.85) / 1.85;
  const end = (score) => 0.15 * (score / 290) + 0.85 * middle * (score / 170);
  allNear(t, randomWalk(line), [end(20), middle, end(150)], 1e-4);
});

test('in GRC a node with no bandwidth passes nothing on', (t) => {
  allNear(t, globalResourceCapacity(resources([1, 3], [[0, 1, 0]])), [0.15 / 4, 0.45 / 4]);
});

test('on a large ring of equal nodes, all ranks are equal', (t) => {
  const cpu = Array(5000).fill(1);
  const ring = resources(
    cpu,
    cpu.map((_, node) => [node, (node + 1) % cpu.length, 1]),
  );
  const ranks = globalResourceCapacity(ring);
  allNear(t, [ranks.length, Math.min(...ranks), Math.max(...ranks)], [5000, 1 / 5000, 1 / 5000]);
});

// By NRM the hosts score 100, 1000, 600 and 600.
const square = network(
  [5, 50, 30, 30],
  [
    [0, 1, 10],
    [1, 2, 10],
    [2, 3, 10],
    [3, 0, 10],
  ],
);

test('the best node takes the best host, and equal hosts go in order', async (t) => {
  const { decisions } = await decide(
    'nrm-rank',
    square,
    [1, 9, 4],
    [
      [0, 1, 1],
      [1, 2, 1],
    ],
  );
  t.deepEqual(decisions[0].hosts, [3, 1, 2]);
});

test('under GRC, a request with no CPU keeps its nodes in order', async (t) => {
  const { decisions } = await decide(
    'grc-rank',
    square,
    [0, 0, 0],
    [
      [0, 2, 1],
      [1, 2, 1],
    ],
  );
  // Host 1 has the most CPU, and host 2 has more than host 3 does on either side of it.
  t.deepEqual(decisions[0].hosts, [1, 2, 3]);
});

test('k limits the paths that are tried, and 0 does not', async (t) => {
  const ends = [0, 1].map((host) => ({ cpu: 1, hosts: [host] }));
  const outcome = async (k) => {
    const { decisions } = await decide({ use: 'nrm-rank', k }, square, ends, [
      [0, 1, 6],
      [0, 1, 6],
    ]);
    return decisions[0].reason ?? decisions[0].paths;
  };
  t.is(await outcome(1), 'no-path');
  for (const k of [0, 2, 10])
    t.deepEqual(await outcome(k), [
      [0, 1],
      [0, 3, 2, 1],
    ]);
});

const rankedBy = (ranking) =>
  definePolicy({
    name: 'mine',
    decide: ({ events$, substrate }) => events$.pipe(embedEach(twoStage(substrate, ranking))),
  });

test('a ranking of your own sees demands, and what is free', async (t) => {
  const seen = [];
  const leastFirst = (network) => {
    seen.push(structuredClone(network));
    return network.cpu.map((cpu) => -cpu);
  };
  const { decisions } = await play({
    substrate: network([20, 10], [[0, 1, 9]]),
    requests: [request(0, 0, 9, [7, 2], [[0, 1, 4]]), request(1, 1, 9, [9])],
    policy: rankedBy(leastFirst),
  });
  t.deepEqual(
    decisions.map(({ hosts }) => hosts),
    [[0, 1], [0]],
  );
  t.deepEqual(seen[0], resources([7, 2], [[0, 1, 4]]));
  t.deepEqual(seen[3], resources([13, 8], [[0, 1, 5]]));
});

test('a ranking that leaves nodes out fails the run', async (t) => {
  const { failure } = await decide(
    rankedBy(() => [1]),
    square,
    [1, 1],
  );
  t.regex(failure, /a score for each of the 2 nodes, not \[1\]/);
});

const row = (middle) =>
  network(
    [50, 20, 10, 45],
    [
      [0, 1, 10],
      [1, 2, middle],
      [2, 3, 10],
    ],
  );
const pairOn = async (policy, substrate) =>
  (await decide(policy, substrate, [2, 1], [[0, 1, 1]])).decisions[0].hosts;

test('PL divides what a host has free by its distance', async (t) => {
  // The hosts score 500, 400, 200 and 450. From the first, the others score 400, 100 and 150.
  t.deepEqual(await pairOn('pl-rank', row(10)), [0, 1]);
});

test('NEA starts at the best linked host, and goes on by the width of the way', async (t) => {
  // From host 1, host 0 scores 1 × 12 / 2, and host 2 scores 2 × 12 / 2 or, by a link of 1, 2 × 3 / 2.
  t.deepEqual(await pairOn('nea-rank', row(10)), [1, 2]);
  t.deepEqual(await pairOn('nea-rank', row(1)), [1, 0]);
});
