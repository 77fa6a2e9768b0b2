// verify, explain and the report on a case with memory, delay, boots and a price, worked by hand.
import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { explain, report, run, verify } from '../dist/index.js';
import { loadsIn, readFigure, tableRows } from '../packages/report/test/support.js';
import { cli, network, readLines, readText, request, scratch } from './support.js';

const on = (host, cpu = 5) => ({ cpu, hosts: [host] });
const ends = (id, arrival, lifetime = 2) =>
  request(id, arrival, lifetime, [on(0), on(2)], [[0, 1, 1]]);

/** Three hosts in a line, each with 8 of memory, and links with a delay of 2. Every node needs 5 of memory. */
async function line(requests, { workload = {}, ...settings } = {}) {
  const folder = scratch({
    'substrate.json': network(
      [10, 10, 10],
      [
        [0, 1, 10],
        [1, 2, 10],
      ],
    ),
    'requests.jsonl': requests,
  });
  const out = scratch();
  await run({
    out,
    scenario: {
      horizon: 10,
      slot: 1,
      resources: ['ram'],
      rules: { delay: true },
      clock: { unit: '1h' },
      regions: {
        home: {
          price: [
            [0, 100],
            [4, -50],
          ],
        },
      },
      power: {
        nodeIdle: 100,
        nodePeak: 200,
        link: 10,
        nodeOff: 5,
        boot: { time: 1, power: 300 },
        shutdown: { time: 1, power: 50 },
        idleTimeout: 2,
      },
      substrate: { file: join(folder, 'substrate.json'), delay: 2, nodeAttributes: { ram: 8 } },
      workload: { file: join(folder, 'requests.jsonl'), nodeAttributes: { ram: 5 }, ...workload },
      policies: ['bla'],
      ...settings,
    },
  });
  return out;
}

// The hosts boot from 1 to 2, are busy until 4 and idle until 6, and have shut down by 7.
const worked = line([ends(0, 1), request(1, 3, 1, [on(0, 1)])], {
  workload: { attributes: { tier: 'gold' }, linkAttributes: { maxDelay: 4 } },
});

async function copy() {
  const out = scratch();
  fs.cpSync(await worked, out, { recursive: true });
  return out;
}

const ALTERATIONS = {
  'an early start': ['events', ([first]) => (first.start = 1.5), /starts at 2, not at 1.5/],
  'a missing start': ['events', ([first]) => delete first.start, /starts at 2, not at 1/],
  'too much memory on a host': [
    'events',
    (lines) => Object.assign(lines[1], { type: 'accepted', hosts: [0], paths: [] }),
    /the ram of host 0 holds 10, over its capacity of 8/,
  ],
  'a host kept on when the policy could not act': [
    'events',
    (lines) => lines.push({ type: 'keepOn', time: 8.5, host: 0, until: 9 }),
    /nothing happened at 8.5/,
  ],
  'a host kept on at no cost': [
    'events',
    (lines) => lines.push({ type: 'keepOn', time: 8, host: 0, until: 9 }),
    /"power" is 15, but the events give 310/,
  ],
  'a wrong bill': [
    'metrics',
    (lines) => (lines[3].electricityCost = 1),
    /"electricityCost" is 1, but/,
  ],
  'a figure with no cause': ['metrics', ([first]) => (first.carbon = 0), /no such figure/],
};

for (const [name, [log, alter, problem]] of Object.entries(ALTERATIONS)) {
  test(`verify catches ${name}`, async (t) => {
    const out = await copy();
    const path = join(out, 'bla', `${log}.jsonl`);
    const lines = readLines(path);
    alter(lines);
    fs.writeFileSync(path, lines.map((each) => `${JSON.stringify(each)}\n`).join(''));
    t.regex((await verify(out)).runs[0].problem, problem);
  });
}

for (const [key, problem] of [
  ['linkAttributes', /link 0-1 has a delay of 4, over its limit of 3/],
  ['attributes', /a delay of 4 in all, over its limit of 3/],
]) {
  test(`verify catches a path beyond the limit in workload.${key}`, async (t) => {
    const out = await line([ends(0, 1)], { workload: { [key]: { maxDelay: 3 } } });
    const [accepted] = readText(await worked, 'bla/events.jsonl').split('\n');
    fs.writeFileSync(join(out, 'bla/events.jsonl'), `${accepted}\n`);
    t.regex((await verify(out)).runs[0].problem, problem);
  });
}

test('verify catches a move to a host that would have to boot', async (t) => {
  const out = await line([request(0, 1, 5, [5])]);
  const [accepted, departed] = readText(out, 'bla/events.jsonl').split('\n');
  const hosts = [(JSON.parse(accepted).hosts[0] + 1) % 3];
  const move = JSON.stringify({ type: 'migrated', time: 3, request: 0, hosts, paths: [] });
  fs.writeFileSync(join(out, 'bla/events.jsonl'), `${accepted}\n${move}\n${departed}\n`);
  t.regex((await verify(out)).runs[0].problem, /a move cannot wait for host \d, which is off/);
});

test('explain shows attributes, resources, delays and boots', async (t) => {
  const { stdout } = await cli(['explain', await worked, '--request', '0']);
  t.regex(stdout, /Attributes of the request: tier "gold"/);
  t.regex(stdout, /ram +was free +capacity\n +0 +0 +5 +10 +10 +5 +8 +8\n/);
  t.regex(stdout, /delay +limit\n +0-1 +0 > 1 > 2 +1 +10 +4 +4\n/);
  t.regex(stdout, /Started at time 2, after the boot of host 0, host 2, host 1\./);
  t.regex(stdout, /Departed at time 4\./);
});

const shortagesOf = async (out, id) =>
  (await explain(await out, { request: id })).steps[0].shortages;

test('explain names the resource that was short', async (t) => {
  t.deepEqual(await shortagesOf(worked, 1), [
    'Node 0 needs 5 ram, and the most that any host that it allows had free was 3.',
  ]);
});

test('explain names a link whose limit no path could meet', async (t) => {
  const out = line([request(0, 1, 2, [5, 5], [[0, 1, 1]])], {
    workload: { linkAttributes: { maxDelay: 1 } },
  });
  t.deepEqual(await shortagesOf(out, 0), [
    'Link 0-1 allows a delay of 1, and the quickest path with room for it took 2.',
  ]);
});

test('explain sees that the pinned ends of a chain are too far apart', async (t) => {
  const chain = request(
    0,
    1,
    2,
    [on(0, 1), 1, on(2, 1)],
    [
      [0, 1, 1],
      [1, 2, 1],
    ],
  );
  const out = line([chain], {
    workload: { nodeAttributes: { ram: 1 }, attributes: { maxDelay: 3 } },
  });
  t.deepEqual(await shortagesOf(out, 0), [
    'It allows a delay of 3 in all, and its paths would have taken at least 4.',
  ]);
});

test('the report gives the energy of each state, and draws the added figures', async (t) => {
  const out = await copy();
  const { page, figures } = await report(out);
  // In Wh: 2 × 400 busy, 2 × 300 idle, 900 to boot, 150 to stop, 4 × 15 off and 3 × 20 for links.
  const rows = tableRows(readText(page));
  t.deepEqual(
    rows[rows.findIndex((row) => row[1] === 'Busy') + 1].slice(1).map(Number),
    [0.8, 0.6, 0.9, 0.15, 0.06, 0.06, 2.57],
  );
  for (const name of [
    'energy-by-state',
    'mean-delay',
    'mean-ram-utilisation',
    'electricity-cost-over-time',
  ])
    t.true(figures.includes(join(out, 'figures', `${name}.svg`)), name);
  t.false(figures.some((path) => path.includes('carbon')));
});

test('the report draws hosts that idle, boot or stop as such', async (t) => {
  const stays = [
    [0, 0.5],
    [1, 0.5],
    [3.5, 0.1],
  ];
  const requests = stays.map(([arrival, lifetime], id) => request(id, arrival, lifetime, [on(id)]));
  const out = await line(requests, { horizon: 4, slot: 4 });
  await report(out);
  const svg = readFigure(out, 'substrate');
  t.deepEqual(loadsIn(svg, 'hosts'), ['stopping', 'idle', 'booting']);
});
