// Curves, host states and the bill, against figures worked by hand and against SimGrid.
import { join } from 'node:path';
import test from 'ava';
import { filter, map, merge, mergeMap, startWith } from 'rxjs';
import { bla, embedEach, keepOn, run, verify } from '../dist/index.js';
import {
  cli,
  near,
  network,
  play,
  readJson,
  request,
  root,
  sample,
  scratch,
  sized,
  testWithSamples,
} from './support.js';

const POWER = {
  nodeCurve: [100, 180, 200],
  nodeOff: 10,
  boot: { time: 2, power: 120 },
  shutdown: { time: 1, power: 110 },
  idleTimeout: 3,
};
const ONE_HOST = { substrate: network([10]), policy: 'bla', power: POWER, horizon: 20 };

/** Runs a case, and has `verify` reckon it again. */
async function checked(t, settings) {
  const out = scratch();
  const switches = [];
  const observe = ({ switches$ }) =>
    switches$.subscribe(
      ({ time, host, state }) => state && switches.push(`${time} ${host} ${state}`),
    );
  const played = await play({ ...settings, out, observers: [{ name: 'spy', observe }] });
  t.is(played.failure, undefined);
  t.like((await verify(out)).runs, [{ problem: undefined }]);
  return { ...played, switches };
}

test("one request takes a host through every state, as in the manual's example", async (t) => {
  const { result, events, metrics, switches } = await checked(t, {
    ...ONE_HOST,
    requests: [request(0, 1, 5, [5])],
    clock: { unit: 1 },
  });
  t.deepEqual(switches, ['1 0 booting', '3 0 on', '11 0 stopping', '12 0 off']);
  t.like(events, [
    { type: 'accepted', time: 1, start: 3 },
    { type: 'departed', time: 8 },
  ]);
  t.like(result, {
    offEnergy: 90,
    bootEnergy: 240,
    busyEnergy: 900,
    idleEnergy: 300,
    shutdownEnergy: 110,
    energy: 1640,
    boots: 1,
    meanStartDelay: 2,
  });
  near(t, result.kilowattHours, 1640 / 3.6e6);
  // The curve's best rate is 200 W for 10 CPU, and CPU on a booting host is not charged.
  t.deepEqual(
    [1, 2, 7].map((tick) => [metrics[tick].power, metrics[tick].powerBound]),
    [
      [120, 0],
      [180, 100],
      [100, 0],
    ],
  );
});

test('a request joins a boot, ends a wait, or follows a shutdown, which falls due before it', async (t) => {
  const requests = [
    request('a', 0, 1, [1]),
    request('b', 1, 1, [1]),
    request('c', 5, 1, [1]),
    request('d', 9, 1, [1]),
  ];
  const { decisions, switches, result } = await checked(t, { ...ONE_HOST, requests });
  t.deepEqual(
    decisions.map(({ start }) => start),
    [2, 2, undefined, 12],
  );
  t.deepEqual(switches, [
    '0 0 booting',
    '2 0 on',
    '9 0 stopping',
    '10 0 booting',
    '12 0 on',
    '16 0 stopping',
    '17 0 off',
  ]);
  t.like(result, { boots: 2, meanStartDelay: 1.5 });
});

test('a request waits for the slowest host that it needs, crossed ones included', async (t) => {
  const line = {
    substrate: network(
      [{ cpu: 5 }, { cpu: 0, server: 'slow' }, { cpu: 5 }],
      [
        [0, 1, 9],
        [1, 2, 9],
      ],
    ),
    requests: [request(0, 1, 2, [5, 5], [[0, 1, 1]])],
    policy: 'bla',
  };
  const startWith = async (transitNodesOn) => {
    const power = { boot: { time: 1 }, servers: { slow: { boot: { time: 4 } } }, transitNodesOn };
    return (await checked(t, { ...line, power })).decisions[0].start;
  };
  t.deepEqual([await startWith(true), await startWith(false)], [5, 2]);
});

test('the warm-up leaves out boots and energy before it', async (t) => {
  const { result } = await checked(t, {
    ...ONE_HOST,
    requests: [request(0, 1, 5, [5]), request(1, 19, 5, [5])],
    warmup: 2,
  });
  t.like(result, { boots: 1, bootEnergy: 240, offEnergy: 70 });
});

test('a policy sees states, and what waking would cost', async (t) => {
  const seen = [];
  const decide = ({ events$, substrate }) =>
    events$.pipe(
      embedEach((draft) => {
        const [node] = draft.request.nodes;
        const before = [
          substrate.stateOf(0),
          draft.isOn(0),
          draft.energyToWake(0),
          draft.powerToPlace(node, 0),
        ];
        draft.place(node, 0);
        seen.push([...before, draft.addedPower, draft.start, draft.energyToWake(0)]);
        return draft.accept();
      }),
    );
  const requests = [0, 1, 4, 8.5].map((time, id) => request(id, time, 1, [5]));
  await checked(t, { ...ONE_HOST, requests, policy: { name: 'p', decide } });
  t.deepEqual(seen, [
    ['off', false, 240, 170, 170, 2, 0],
    ['booting', true, 0, 20, 20, 2, 0],
    ['on', true, 0, 80, 80, 4, 0],
    ['stopping', false, 240, 170, 170, 11, 0],
  ]);
});

const keeping = (...wishes) => ({
  name: 'p',
  decide: (context) =>
    bla.decide({ ...context, options: { colocate: false } }).pipe(startWith(...wishes)),
});

test('keepOn boots a host ahead of a request, is logged, and can only lengthen its time', async (t) => {
  const { events, switches, result } = await checked(t, {
    ...ONE_HOST,
    requests: [request(0, 4, 1, [5])],
    policy: keeping(keepOn(0, 10), keepOn(0, 1)),
  });
  t.like(events, [
    { type: 'keepOn', time: 0, host: 0, until: 10 },
    { until: 1 },
    { type: 'accepted', start: undefined },
    { time: 5 },
  ]);
  t.deepEqual(switches, ['0 0 booting', '2 0 on', '13 0 stopping', '14 0 off']);
  t.like(result, { meanStartDelay: 0, idleEnergy: 1000 });
});

test('keepOn works where switching is free, and is checked', async (t) => {
  const plain = { substrate: network([10]), requests: [] };
  const { result } = await checked(t, { ...plain, policy: keeping(keepOn(0, 4)) });
  t.like(result, { energy: 600, boots: undefined });
  t.is((await checked(t, { ...plain, policy: keeping(keepOn(0, Infinity)) })).result.energy, 1500);
  t.regex(
    (await play({ ...plain, policy: keeping(keepOn(3, 4)) })).failure,
    /keepOn needs a host from 0 to 0 and a time, not 3 and 4/,
  );
});

test('a move may add only hosts that are on, and the draft offers no others', async (t) => {
  const offered = [];
  const mover = (wake) => ({
    name: 'p',
    decide: (context) =>
      merge(
        keeping(...wake).decide(context),
        context.events$.pipe(
          filter(({ type, time }) => type === 'tick' && time === 4),
          mergeMap(() => context.leases()),
          map(({ request }) => {
            const draft = context.draft(request);
            offered.push(draft.hostsFor(request.nodes[0]));
            draft.place(request.nodes[0], 1);
            return draft.accept();
          }),
        ),
      ),
  });
  const two = { ...ONE_HOST, substrate: network([10, 10]), requests: [request(0, 0, 9, [5])] };
  t.regex(
    (await play({ ...two, policy: mover([]) })).failure,
    /may add only hosts that are on, and host 1 is off/,
  );
  const { switches } = await checked(t, { ...two, policy: mover([keepOn(1, 4)]) });
  t.true(switches.includes('7 0 stopping') && switches.includes('14 1 stopping'));
  t.deepEqual(offered, [[0], [0, 1]]);
});

test('the bill integrates each region, with half of a link at each end', async (t) => {
  const { result } = await checked(t, {
    substrate: network(
      [
        { cpu: 1, region: 'east' },
        { cpu: 1, region: 'west' },
      ],
      [[0, 1, 4]],
    ),
    requests: [request(0, 1, 4, [1, 1], [[0, 1, 1]])],
    policy: 'bla',
    batches: 2,
    clock: { unit: '30min' },
    power: { nodeIdle: 0, nodePeak: 980, link: 20, linkPeak: 100 },
    regions: {
      east: {
        price: [
          [0, 100],
          [2, -20],
        ],
        carbon: 500,
      },
      west: {
        price: 50,
        carbon: [
          [0, 0],
          [4.5, 80],
        ],
      },
    },
  });
  // Each region draws 1 kW from 1 to 5, which is half a kWh in each time unit.
  near(t, result.kilowattHours, 4);
  near(t, result.electricityCost, (0.5 * (100 - 3 * 20 + 4 * 50)) / 1000);
  near(t, result.carbon, (0.5 * (4 * 500 + 0.5 * 80)) / 1000);
  near(t, result.batchMeans.carbonPerTime.mean, result.carbon / 10);
});

test('every new key at its default changes no decision and no figure', async (t) => {
  const defaults = {
    nodeCurve: [150, 300],
    nodeOff: 0,
    boot: { time: 0 },
    shutdown: { time: 0 },
    idleTimeout: 0,
    linkPeak: 15,
    servers: {},
  };
  const outcomeWith = async (power) => {
    const job = run({
      set: { horizon: sized(30, 150), power },
      policies: ['eh-alg', 'tr-cl', 'bla', 'grc-rank'],
    });
    const lines = [];
    merge(job.events$, job.metrics$).subscribe((line) => lines.push(line));
    return { runs: (await job).runs, lines };
  };
  t.like(await outcomeWith(defaults), await outcomeWith({}));
});

test('the warm pool starts requests sooner than eh-alg, and idles more', async (t) => {
  const set = { horizon: 60, power: { boot: { time: 0.5 } }, 'rules.admission': 'immediate' };
  const {
    runs: [cold, warm],
  } = await run({ set, policies: ['eh-alg', join(root, 'scenarios/policies/warm-pool.ts')] });
  t.true(warm.meanStartDelay < cold.meanStartDelay / 2 && warm.idleEnergy > cold.idleEnergy);
});

const BAD = {
  'power.nodeCurve=[100]': /Setting power.nodeCurve: .* two or more/,
  'power.nodeCurve=[100,-1]': /power.nodeCurve.1 must be a number that is 0 or more/,
  'power.nodeCurve=dell-r704': /Did you mean "dell-r740"/,
  'substrate.nodeAttributes.server=old':
    /node 0 has the server "old", which is not in power.servers/,
  'regions.de.price=80': /regions needs clock.unit/,
  'clock.unit=1h regions={a:{price:1},b:{price:2}} substrate.nodeAttributes.region=c':
    /the region "c", which is not in regions. Add it there. .*a, b/,
  'clock.unit=1h regions={a:{price:1},b:{price:2}}':
    /100 of 100 nodes have no "region".*nodeAttributes.region/,
  'clock.unit=1h regions={a:{price:1},b:{carbon:2}}':
    /has no (price|carbon), and another region has/,
  'clock.unit=1h regions.a.price=[[3,1]]': /must begin with a step at time 0/,
  'clock.unit=soon': /clock.unit must be a number of seconds/,
};

test('bad settings are refused with their place and a remedy', async (t) => {
  for (const [settings, message] of Object.entries(BAD)) {
    const { code, stderr } = await cli([
      'run',
      ...settings.split(' ').flatMap((each) => ['--set', each]),
    ]);
    t.regex(stderr, message);
    t.is(code, 2);
  }
});

for (const name of ['1-off-and-boot', '2-idle-timeout']) {
  testWithSamples(`${name} gives SimGrid's joules`, async (t) => {
    const { story, input, expected } = readJson(sample(`energy/simgrid/${name}.json`));
    for (const { id, watts } of input.hosts) {
      const jobs = story.jobs.filter(({ host }) => host === id);
      const { result } = await checked(t, {
        substrate: network([1]),
        requests: jobs.map(({ arrival, lifetime, utilisation }, id) =>
          request(id, arrival, lifetime, [utilisation]),
        ),
        policy: 'bla',
        horizon: input.horizon,
        slot: 100,
        power: {
          nodeCurve: [watts.idle, watts.full],
          nodeOff: watts.off,
          boot: { time: story.bootTime, power: watts.boot },
          shutdown: { time: story.shutdownTime, power: watts.shutdown },
          idleTimeout: story.idleTimeout,
        },
      });
      const { joules, byState } = expected.hosts[id];
      near(t, result.energy, joules);
      for (const state of ['off', 'boot', 'idle', 'busy', 'shutdown'])
        near(t, result[`${state}Energy`], byState[state] ?? 0);
    }
  });
}

testWithSamples("links whose power follows their load give SimGrid's joules", async (t) => {
  const { input, expected } = readJson(sample('energy/simgrid/3-link-load.json'));
  for (const { id, watts, schedule } of input.links) {
    const requests = schedule.flatMap(([time, state, load], step) =>
      state === 'on'
        ? request(
            step,
            time,
            (schedule[step + 1]?.[0] ?? input.horizon) - time,
            [0, 0],
            [[0, 1, load]],
          )
        : [],
    );
    const power = { link: watts.idle, linkPeak: watts.full };
    const { result } = await checked(t, {
      substrate: network([1, 1], [[0, 1, 1]]),
      requests,
      policy: 'bla',
      horizon: input.horizon,
      power,
    });
    near(t, result.linkEnergy, expected.links[id].joulesWhileOn);
  }
});
