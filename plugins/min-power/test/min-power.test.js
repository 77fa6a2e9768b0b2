import test from 'ava';
import { run, verify } from '../../../dist/index.js';
import { network, play, request, scratch } from '../../../test/support.js';

const pinned = (id, lifetime, cpu, host) => request(id, 0, lifetime, [{ cpu, hosts: [host] }]);
const last = async (settings) =>
  (await play({ policy: 'min-power', ...settings })).decisions.at(-1);

test('it switches on the host with the fewest watts per CPU', async (t) => {
  const substrate = network([50, 100, { cpu: 120, idle: 400, peak: 900 }]);
  t.like(await last({ substrate, requests: [request(0, 0, 9, [20, 20], [[0, 1, 1]])] }), {
    hosts: [1, 1],
  });
});

test('it joins the host whose guests leave late', async (t) => {
  for (const [lifetimes, host] of [
    [[2, 50], 1],
    [[50, 2], 0],
  ]) {
    const requests = [
      pinned('a', lifetimes[0], 50, 0),
      pinned('b', lifetimes[1], 50, 1),
      request('c', 1, 40, [10]),
    ];
    t.like(await last({ substrate: network([100, 100]), requests }), { hosts: [host] });
  }
});

test('it goes round by links that are on rather than switch on a direct one', async (t) => {
  const substrate = network(
    [10, 10, 10],
    [
      [0, 1, 50],
      [1, 2, 50],
      [0, 2, 50],
    ],
  );
  const on = (...hosts) => hosts.map((host) => ({ cpu: 1, hosts: [host] }));
  const requests = [
    request(0, 0, 99, on(0, 1, 2), [
      [0, 1, 1],
      [1, 2, 1],
    ]),
    request(1, 1, 9, on(0, 2), [[0, 1, 1]]),
  ];
  t.like(await last({ substrate, requests }), { paths: [[0, 1, 2]] });
});

// When the first request leaves at 2, the second and third fit on one host.
const leftAlone = {
  substrate: network([100, 100]),
  requests: [request('a', 0, 2, [70]), request('b', 0, 99, [30]), request('c', 1, 99, [30])],
};

test('with migrate it empties a host that is left nearly idle', async (t) => {
  const { result, metrics } = await play({ ...leftAlone, policy: 'min-power:migrate=true' });
  t.is(result.migrations, 1);
  t.like(metrics.at(-1), { nodesOn: 1, power: 240 });
  t.like((await play({ ...leftAlone, policy: 'min-power' })).metrics.at(-1), {
    nodesOn: 2,
    power: 390,
  });
});

test('it does not move when the charge is more than the saving', async (t) => {
  // The move would save 150 W for 97 time units, and cost 30 × 500.
  const { result } = await play({
    ...leftAlone,
    policy: 'min-power:migrate=true',
    power: { migration: 500 },
  });
  t.is(result.migrations, 0);
});

test('on the paper scenario it accepts no less than eh-alg and draws less, and less again by moving', async (t) => {
  const out = scratch();
  const { runs } = await run({
    scenario: 'paper',
    policies: ['eh-alg', 'min-power', 'min-power:migrate=true'],
    out,
  });
  const [paper, still, moving] = runs;
  t.true(still.accepted >= paper.accepted && moving.accepted >= paper.accepted);
  t.true(moving.energy < still.energy && still.energy < paper.energy);
  t.true(moving.migrations <= moving.accepted);
  t.true((await verify(out)).ok);
});

test('on a fat tree, a request that outgrows a rack takes the next one in its pod', async (t) => {
  const job = run({
    scenario: {
      rules: { colocation: false },
      substrate: { generator: 'fat-tree', k: 8, cpu: 1, bandwidth: 10, switchPower: 100 },
      workload: {
        count: 10,
        interarrival: 2,
        lifetime: 1,
        shape: 'star',
        nodes: 6,
        cpu: 1,
        bandwidth: 1,
      },
      horizon: 30,
      policies: ['min-power'],
    },
  });
  const parts = [];
  job.events$.subscribe(
    ({ type, paths }) => type === 'accepted' && parts.push(new Set(paths.flat()).size),
  );
  await job;
  // A rack has 4 servers, so 6 need two racks' switches and one above them.
  t.deepEqual(parts, Array(10).fill(9));
});
