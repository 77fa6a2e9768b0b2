// What changes do to live requests. Every figure is worked by hand, or comes from theory.
import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { map, merge, mergeMap, of } from 'rxjs';
import { bla, definePolicy, embedEach, run, verify, withAdmission } from '../dist/index.js';
import { isFull, near, network, play, readLines, request, root } from './support.js';
import { down, live, overheard, pinnedPair, script, triangle, up } from './world.js';

const example = (name) => join(root, 'scenarios/policies', `${name}.ts`);
const HEURISTICS = [
  'bla',
  'tr-cl',
  'eh-alg',
  'min-cost',
  'min-power',
  'grc-rank:k=10',
  'nrm-rank',
  'rw-rank',
  'random',
  'pl-rank',
  'sa:evaluations=3',
];

const TWO_CUTS = {
  substrate: triangle(),
  requests: [pinnedPair(0, 0, 10, 10, 10)],
  changes: [down(2, [0, 1]), down(6, [2, 1])],
  horizon: 20,
};

test('a request is restored round one cut and dropped at the next', async (t) => {
  const { story, events, result } = await live(t, TWO_CUTS);
  t.deepEqual(story, [
    '0 accepted 0',
    '2 down',
    '2 disrupted 0',
    '2 restored 0',
    '6 down',
    '6 disrupted 0',
    '6 dropped 0',
  ]);
  t.like(events[3], { hosts: [0, 1], paths: [[0, 2, 1]] });
  t.like(result, {
    acceptance: 1,
    revenue: 30,
    cost: 30,
    disruptions: 2,
    restored: 1,
    dropped: 1,
    evicted: 0,
  });
  t.like(result, { availability: 0.6, lostRevenue: 12, netRevenue: 18, migrations: 0 });
  // Two full hosts for 6, with one link for 2, and then two links and an idle host for 4.
  const energy = 600 * 6 + 15 * 2 + (30 + 150) * 4;
  t.like(result, { energy, energyPerRevenue: energy / 18 });
});

for (const policy of [...HEURISTICS, 'ilp', 'd-vine']) {
  test(`${policy} keeps even demands of zero off what is down`, async (t) => {
    const { events } = await live(t, {
      policy,
      substrate: network(
        [10, 10, 10, 10],
        [
          [0, 1, 10],
          [0, 2, 10],
          [2, 1, 10],
          [0, 3, 10],
          [3, 1, 10],
        ],
      ),
      requests: [pinnedPair(0, 0, 9, 0, 0), request(1, 4, 1, [0])],
      changes: [down(1, [0, 1]), down(1, 2), down(3, 0), down(3, 1)],
    });
    t.like(
      events.filter(({ request }) => request !== undefined),
      [
        { type: 'accepted', paths: [[0, 1]] },
        { type: 'disrupted' },
        { type: 'restored', paths: [[0, 3, 1]] },
        { type: 'disrupted' },
        { type: 'dropped' },
        { type: 'accepted', hosts: [3] },
      ],
    );
  });
}

test('a host that is down draws nothing, and needs an up for each down', async (t) => {
  const { story, result } = await live(t, {
    substrate: network([10]),
    requests: [request(0, 5, 1, [1]), request(1, 7, 1, [10])],
    changes: [down(1, 0), down(2, 0), up(4, 0), up(6, 0)],
    power: { nodeOff: 10 },
  });
  t.deepEqual(
    story.filter((line) => /ed /.test(line)),
    ['5 rejected 0', '7 accepted 1', '8 departed 1'],
  );
  t.is(result.energy, 10 * 4 + 300);
});

test('a policy hears of each departure, then of the changes, and is offered the disrupted together', async (t) => {
  const heard = [];
  await live(t, {
    policy: overheard(bla, heard),
    substrate: network([10, 10]),
    requests: [request('a', 0.5, 8, [4]), request('b', 0.5, 8, [4]), request('c', 0.5, 8, [2])],
    changes: [
      down(2.5, 0),
      { type: 'end', time: 2.5, request: 'c' },
      { type: 'end', time: 2.5, request: 'z' },
    ],
    rules: { admission: 'slot' },
  });
  t.like(
    heard.filter(({ time }) => time === 2.5),
    [
      { type: 'departed', cause: 'ended', request: { id: 'c' } },
      { type: 'departed', cause: 'disrupted', request: { id: 'a' }, hosts: [0] },
      { type: 'departed', cause: 'disrupted', request: { id: 'b' } },
      { type: 'changed', changes: { length: 2 } },
      { type: 'offered', requests: [{ id: 'a', disrupted: true }, { id: 'b' }] },
    ],
  );
  t.is(heard.filter(({ type }) => type === 'departed').length, 5);
});

test('an observer hears of one departure for each acceptance', async (t) => {
  const heard = [];
  const observe = ({ events$ }) =>
    events$.subscribe(({ type, cause }) => heard.push(cause ? `${type} ${cause}` : type));
  await live(t, { ...TWO_CUTS, slot: 20, observers: [{ name: 'ear', observe }] });
  t.deepEqual(heard, [
    'arrived',
    'accepted',
    'disrupted',
    'restored',
    'disrupted',
    'dropped',
    'departed dropped',
    'tick',
  ]);
});

for (const [ties, story] of [
  ['departures-first', ['2 departed 0', '2 down', '2 rejected 1']],
  ['arrivals-first', ['2 accepted 1', '2 departed 0', '2 down', '2 disrupted 1', '2 dropped 1']],
]) {
  test(`changes come straight after departures under ${ties}`, async (t) => {
    const requests = [request(0, 0, 2, [1]), request(1, 2, 2, [1])];
    const found = { substrate: network([10]), requests, changes: [down(2, 0)], rules: { ties } };
    t.deepEqual((await live(t, found)).story.slice(1), story);
  });
}

test('a request grows in place while it fits, and is moved or dropped once it does not', async (t) => {
  const resize = (time, cpu) => ({ type: 'resize', time, request: 0, cpu: [cpu] });
  const heard = [];
  const { story, metrics, result } = await live(t, {
    policy: overheard(bla, heard),
    substrate: network([10, 20]),
    requests: [request(0, 0, 8, [4])],
    changes: [resize(1, 10), resize(2, 15), resize(6, 21)],
    power: { migration: 2 },
  });
  t.deepEqual(story.slice(1), [
    '1 resize 0',
    '2 resize 0',
    '2 disrupted 0',
    '2 restored 0',
    '6 resize 0',
    '6 disrupted 0',
    '6 dropped 0',
  ]);
  t.deepEqual(
    metrics.slice(0, 2).map(({ power }) => power),
    [300, 150 + 112.5],
  );
  t.like(result, {
    revenue: 4,
    lostRevenue: 1,
    availability: 0.75,
    migrations: 1,
    migrationEnergy: 30,
  });
  t.deepEqual(
    heard.flatMap(({ type, request }) => (type === 'departed' ? request.cpu : [])),
    [4, 15],
  );
});

test('a resize may name any resource, and leaves the rest as it was', async (t) => {
  const { metrics } = await live(t, {
    substrate: network(
      [0, 1].map(() => ({ cpu: 10, ram: 10 })),
      [[0, 1, 10]],
    ),
    requests: [
      request(
        0,
        0,
        5,
        [
          { cpu: 1, ram: 1 },
          { cpu: 2, ram: 2 },
        ],
        [[0, 1, 3]],
      ),
    ],
    changes: [{ type: 'resize', time: 2, request: 0, ram: [null, 9], bandwidth: 6 }],
    resources: ['ram'],
  });
  t.like(metrics[1], {
    cpuUtilisation: 0.15,
    ramUtilisation: 0.5,
    bandwidthUtilisation: 0.6,
    disruptions: 0,
  });
});

test('a change reaches a request that waits, and an early end is no loss', async (t) => {
  const { story, result } = await live(t, {
    policy: example('patient'),
    substrate: network([10]),
    requests: [request(0, 0, 8, [11]), request(1, 0, 8, [11])],
    changes: [
      { type: 'resize', time: 1, request: 0, cpu: 5 },
      { type: 'end', time: 2, request: 1 },
      { type: 'end', time: 3, request: 0 },
    ],
    rules: { maxWait: 9 },
  });
  t.deepEqual(story.slice(2), ['1 resize 0', '1 accepted 0', '2 end 1', '2 rejected 1', '3 end 0']);
  t.like(result, {
    revenue: 5,
    availability: 1,
    lostRevenue: 0,
    rejections: { ended: 1 },
    energy: 450,
  });
});

for (const [name, maxWait, upAt, last, lost] of [
  ['is restored after the repair', 5, 5, ['5 up', '5 restored 0', '8 departed 0'], 3],
  ['is dropped once it has waited too long', 2, 5, ['4 dropped 0', '5 up'], 6],
  ['departs if its time runs out first', 9, 9, ['8 departed 0', '9 up'], 6],
]) {
  test(`a deferred request ${name}`, async (t) => {
    const { story, result, metrics } = await live(t, {
      policy: example('patient'),
      substrate: network([10]),
      requests: [request(0, 0, 8, [8])],
      changes: [down(2, 0), up(upAt, 0)],
      rules: { maxWait },
    });
    t.deepEqual(story.slice(2), ['2 disrupted 0', '2 deferred 0', ...last]);
    t.like(result, { lostRevenue: lost, availability: 1 - lost / 8 });
    t.like(metrics[2], { live: 0, power: 0 });
  });
}

test('a wait for a boot is time not served, and a repaired host is off', async (t) => {
  const { events, result } = await live(t, {
    substrate: network([10, 10]),
    requests: [request(0, 0, 6, [6])],
    changes: [down(3, 0), up(4, 0)],
    power: { boot: { time: 2 }, idleTimeout: 50 },
  });
  t.like(events.slice(3), [
    { type: 'restored', hosts: [1], start: 5 },
    { type: 'up' },
    { type: 'departed', time: 8 },
  ]);
  t.like(result, { lostRevenue: 2, boots: 2, idleEnergy: 2 * 150 });
  near(t, result.availability, 4 / 6);
});

test('a loss runs past the horizon, and an endless request loses everything', async (t) => {
  const { result } = await live(t, {
    substrate: network([10]),
    requests: [request(0, 0, 40, [4]), request(1, 0, 1e308, [3])],
    changes: [down(5, 0)],
  });
  t.like(result, { availability: 0.5, lostRevenue: 3.5 + 3, netRevenue: 0.5 });
});

for (const policy of ['min-cost', 'min-power']) {
  test(`${policy} leaves what still works where it is`, async (t) => {
    const all = Array.from({ length: 7 }, (_, a) =>
      Array.from({ length: a }, (_, b) => [a, b, 50]),
    );
    const found = {
      policy,
      substrate: network(Array(7).fill(10), all.flat()),
      requests: [
        request(
          0,
          0,
          9,
          [6, 6, 6, 6],
          [
            [0, 1, 5],
            [1, 2, 5],
            [2, 3, 5],
          ],
        ),
      ],
    };
    const [before] = (await play(found)).events;
    const changes = [down(1, before.paths[0].slice(0, 2)), down(2, before.hosts[3])];
    const [cut, lost] = (await live(t, { ...found, changes })).events.filter(
      ({ type }) => type === 'restored',
    );
    t.deepEqual([cut.hosts, cut.paths.slice(1)], [before.hosts, before.paths.slice(1)]);
    t.deepEqual(
      [lost.hosts.slice(0, 3), lost.paths[1]],
      [before.hosts.slice(0, 3), before.paths[1]],
    );
  });
}

test('a rule of admission does not judge a disrupted request again', async (t) => {
  const policy = withAdmission(bla, { name: 'early', refuse: (_, { now }) => now() > 1 && 'late' });
  t.is((await live(t, { ...TWO_CUTS, policy })).result.restored, 1);
});

test('a policy that never asks what is free is refused what is down, and told so', async (t) => {
  const heard = [];
  const blind = definePolicy({
    name: 'blind',
    decide: ({ events$ }) =>
      events$.pipe(
        embedEach(({ request }) => ({ type: 'accept', request, hosts: [0], paths: [] })),
      ),
  });
  const { decisions } = await live(t, {
    policy: overheard(blind, heard),
    substrate: network([10]),
    requests: [request(0, 2, 1, [0])],
    changes: [down(1, 0)],
  });
  t.like(decisions, [{ type: 'rejected', reason: 'down' }]);
  t.like(
    heard.filter(({ type }) => type === 'departed'),
    [{ cause: 'refused', hosts: [0] }],
  );
});

const CHEAP_THEN_DEAR = {
  policy: example('preempt'),
  substrate: network([10]),
  requests: [request(0, 0, 8, [2]), request(1, 6, 2, [10]), request(2, 7, 2, [2])],
};

test('a dear request evicts a cheap one, and not the other way round', async (t) => {
  const { story, result } = await live(t, { ...CHEAP_THEN_DEAR, rules: { eviction: true } });
  t.deepEqual(story, [
    '0 accepted 0',
    '6 evicted 0',
    '6 accepted 1',
    '7 rejected 2',
    '8 departed 1',
  ]);
  t.like(result, {
    evicted: 1,
    disruptions: 0,
    lostRevenue: 0.5,
    netRevenue: 11.5,
    availability: 0.8,
  });
});

test('eviction needs its rule, and a plain run has none of the new figures', async (t) => {
  await t.throwsAsync(play(CHEAP_THEN_DEAR), { message: /Set rules.eviction to true/ });
  const evictOn =
    ({ draft, leases }) =>
    (event) =>
      event.type === 'tick' && event.time === 6 ? [draft(leases()[0].request).evict()] : [];
  const policy = {
    name: 'lawless',
    decide: (context) =>
      merge(bla.decide(context), context.events$.pipe(mergeMap(evictOn(context)))),
  };
  t.regex(
    (await play({ ...CHEAP_THEN_DEAR, policy })).failure,
    /at time 6: it evicted a request.*Set rules.eviction/,
  );
  t.false('availability' in (await play({ ...CHEAP_THEN_DEAR, policy: 'bla' })).result);
});

test('a change that answers an event is applied before time moves on', async (t) => {
  const change = ({ events$ }) =>
    events$.pipe(
      map(({ type, time, request }) =>
        type === 'accepted'
          ? { type: 'end', time, request: request.id }
          : { type: 'wake', time: 99 },
      ),
    );
  const found = {
    substrate: network([10]),
    requests: [request(0, 1, 5, [10]), request(1, 1, 5, [10])],
  };
  const { story } = await live(t, { ...found, dynamics: [{ name: 'fickle', change }] });
  t.deepEqual(story, ['1 accepted 0', '1 end 0', '1 accepted 1', '1 end 1']);
});

for (const [change, message] of [
  [down(1, 7), /7 is not a host. Give a position from 0 to 2/],
  [down(1, [0, 0]), /no link joins the hosts with the ids 0 and 0/],
  [up(1, [1, 2]), /brought the link between host 1 and host 2 up, which is not down/],
  [
    { type: 'resize', time: 1, request: 0, cpu: [-1, 1] },
    /"cpu" must list demands that are 0 or more/,
  ],
  [
    { type: 'resize', time: 1, request: 0, cpu: [1] },
    /a figure for each node of request 0, which has 2/,
  ],
  [{ type: 'resize', time: 1, request: 0, ram: 1 }, /"resize" takes no "ram"/],
  [{ type: 'donw', time: 1, host: 0 }, /"donw" is not a type of change.*down/],
]) {
  test(`a plugin's run fails on ${JSON.stringify(change)}`, async (t) => {
    const { failure } = await play({
      substrate: TWO_CUTS.substrate,
      requests: TWO_CUTS.requests,
      policy: 'bla',
      dynamics: [script(change)],
    });
    t.regex(failure, /^Dynamics "script" under policy "bla" failed at time/);
    t.regex(failure, message);
  });
}

test('a change in the past fails the run', async (t) => {
  const change = ({ events$ }) => events$.pipe(map(() => down(0.5, 0)));
  const found = { substrate: triangle(), requests: [request(0, 1, 1, [1])], policy: 'bla' };
  const { failure } = await play({ ...found, dynamics: [{ name: 'late', change }] });
  t.regex(failure, /at time 1: "down" has the time 0.5, which is not now or later/);
  const vague = { name: 'vague', change: () => of({ type: 'down', host: 0 }) };
  t.regex(
    (await play({ ...found, dynamics: [vague] })).failure,
    /a change needs a "type" and a "time"/,
  );
});

test('verify refuses a log that hides or invents a disruption', async (t) => {
  const { out } = await live(t, { ...TWO_CUTS, slot: 20 });
  const honest = readLines(out, 'bla/events.jsonl');
  for (const [lines, problem] of [
    [honest.toSpliced(2, 2), /request 0 had to be logged as disrupted at 2/],
    [honest.toSpliced(1, 1), /nothing at 2 disrupted request 0/],
    [honest.toSpliced(3, 1), /had to be restored, dropped or deferred at 2/],
    [honest.with(3, { ...honest[3], paths: [[0, 1]] }), /link 0-1 is down/],
    [honest.with(1, { ...honest[1], type: 'up' }), /link 0-1 is not down/],
    [
      honest.toSpliced(1, 0, { type: 'evicted', time: 0, request: 0 }),
      /rules.eviction is not true/,
    ],
  ]) {
    fs.writeFileSync(
      join(out, 'bla/events.jsonl'),
      lines.map((line) => `${JSON.stringify(line)}\n`).join(''),
    );
    t.regex((await verify(out)).runs[0].problem, problem);
  }
});

// A link is up for 100 / (100 + 10) of the time, and its uptime has no memory.
test('one failing link admits 10/11 of the requests, and drops 1 − e^−0.2 of those', async (t) => {
  const horizon = isFull ? 4e6 : 2e5;
  const { runs } = await run({
    scenario: {
      horizon,
      slot: horizon,
      substrate: { generator: 'grid', rows: 1, columns: 2, cpu: 1e3, bandwidth: 1e3 },
      workload: {
        arrivalRate: 0.05,
        lifetime: 20,
        nodes: 2,
        linkProbability: 1,
        cpu: 1,
        bandwidth: 1,
      },
      dynamics: [
        { use: 'failures', links: { uptime: { exponential: 100 }, repair: { exponential: 10 } } },
      ],
      policies: [bla],
    },
  });
  const [{ acceptance, dropped, accepted }] = runs;
  // About four standard errors, which fall as the root of the horizon.
  const scale = Math.sqrt(2e5 / horizon);
  near(t, acceptance, 10 / 11, 0.015 * scale);
  near(t, dropped / accepted, 1 - Math.exp(-0.2), 0.02 * scale);
});
