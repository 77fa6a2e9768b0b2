// Several paths for a link, against exhaustive search, the max-flow min-cut theorem and probability.
import test from 'ava';
import { mergeMap } from 'rxjs';
import { bla, embedEach, run } from '../dist/index.js';
import { caseSeeds, dice } from './random-scenario.js';
import { isFull, near, network, play, request } from './support.js';
import { down, live, overheard, pinnedPair, triangle, up } from './world.js';

/** A policy that puts pinned nodes on their hosts, and then does something to the draft. */
const pinning = (finish) => ({
  name: 'own',
  decide: ({ events$ }) =>
    events$.pipe(
      embedEach((draft) => {
        for (const node of draft.request.nodes) draft.place(node, node.allowedHosts[0]);
        return finish(draft, draft.request.links[0]) ?? draft.accept();
      }),
    ),
});

function randomGraph(seed, most) {
  const { int, chance } = dice(seed, 'graph');
  const size = int(4, 8);
  const links = [];
  for (let a = 0; a < size; a++)
    for (let b = 0; b < a; b++) if (chance(0.45)) links.push([a, b, int(1, most)]);
  return { size, links };
}

/** A lone link between each pair of hosts in turn, with each of some bandwidths. */
async function everyPair({ size, links }, bandwidths, rules, policy = bla) {
  const cases = [];
  for (let from = 0; from < size; from++)
    for (let to = 0; to < from; to++)
      for (const bandwidth of bandwidths) cases.push({ from, to, bandwidth });
  const requests = cases.map(({ from, to, bandwidth }, id) =>
    request(
      id,
      id,
      0.5,
      [from, to].map((host) => ({ cpu: 0, hosts: [host] })),
      [[0, 1, bandwidth]],
    ),
  );
  const found = {
    substrate: network(Array(size).fill(1), links),
    requests,
    rules,
    horizon: cases.length,
    slot: cases.length,
  };
  const { decisions, metrics } = await play({ ...found, policy });
  return {
    cases: cases.map((each, id) => ({ ...each, ...decisions[id] })),
    drained: metrics.at(-1),
  };
}

test('a lone split link is accepted exactly when every cut could carry it', async (t) => {
  let splits = 0;
  for (const seed of caseSeeds(6, 200)) {
    const graph = randomGraph(seed, 5);
    const { cases, drained } = await everyPair(
      graph,
      [3, 5.1, 8],
      { splitting: true },
      [bla, 'min-cost:caution=0', 'd-vine'][seed % 3],
    );
    for (const { from, to, bandwidth, type, flows } of cases) {
      let least = Infinity;
      for (let side = 0; side < 2 ** graph.size; side++) {
        const has = (host) => (side >> host) & 1;
        const cut = graph.links.reduce(
          (sum, [a, b, room]) => sum + (has(a) === has(b) ? 0 : room),
          0,
        );
        if (has(from) && !has(to)) least = Math.min(least, cut);
      }
      t.is(type === 'accepted', least >= bandwidth, `seed ${seed}: ${from}-${to} at ${bandwidth}`);
      if (flows)
        near(
          t,
          flows.reduce((sum, flow) => sum + flow.bandwidth, 0),
          bandwidth,
        );
      if (flows) splits++;
    }
    t.like(drained, { bandwidthUtilisation: 0, power: 0 });
  }
  t.true(splits > 20);
});

function fewestHopsOfPair({ links }, from, to, bandwidth) {
  const walks = (host, seen, used) =>
    host === to
      ? [used]
      : links.flatMap(([a, b, room], link) => {
          const next = a === host ? b : b === host ? a : -1;
          return next < 0 || room < bandwidth || seen.includes(next)
            ? []
            : walks(next, [...seen, next], [...used, link]);
        });
  const all = walks(from, [from], []);
  let least = Infinity;
  for (const one of all)
    for (const other of all)
      if (one.length + other.length < least && !one.some((link) => other.includes(link)))
        least = one.length + other.length;
  return least;
}

// The shortest path from 0 to 3 is 0-1-2-3, which leaves no second one.
const TRAP = {
  size: 8,
  links: [
    [0, 1],
    [1, 2],
    [2, 3],
    [1, 4],
    [4, 5],
    [5, 3],
    [0, 6],
    [6, 7],
    [7, 2],
  ].map((ends) => [...ends, 2]),
};

test('a protected link gets the fewest hops that exhaustive search finds', async (t) => {
  t.is(fewestHopsOfPair(TRAP, 0, 3, 1), 8);
  for (const graph of [TRAP, ...caseSeeds(6, 200).map((seed) => randomGraph(seed, 3))]) {
    for (const { from, to, bandwidth, flows } of (
      await everyPair(graph, [0, 2], { protection: true })
    ).cases) {
      const hops = flows ? flows[0].path.length + flows[1].path.length - 2 : Infinity;
      t.is(hops, fewestHopsOfPair(graph, from, to, bandwidth), JSON.stringify({ graph, from, to }));
    }
  }
});

test('the search behind min-cost and min-power gets out of the trap too', async (t) => {
  for (const policy of ['min-cost:caution=0', 'min-power:caution=0']) {
    const { cases } = await everyPair(TRAP, [1], { protection: true }, policy);
    t.deepEqual(
      cases.map(({ flows }) => flows[0].path.length + flows[1].path.length - 2),
      cases.map(({ from, to }) => fewestHopsOfPair(TRAP, from, to, 1)),
    );
  }
});

// Link 0-2 has two ways round the ring, and link 0-1 has only what the first leaves of them.
test('d-vine and r-vine route all links together, where one after the other fails', async (t) => {
  const pins = [0, 1, 2].map((host) => ({ cpu: 1, hosts: [host] }));
  const found = {
    substrate: network(
      [5, 5, 5, 5, 5],
      [
        [0, 1, 4],
        [1, 2, 1],
        [0, 3, 1],
        [3, 4, 1],
        [4, 2, 1],
      ],
    ),
    requests: [
      request(0, 0, 1, pins, [
        [0, 2, 1],
        [0, 1, 4],
      ]),
    ],
    rules: { splitting: true },
  };
  t.like((await live(t, found)).decisions, [{ reason: 'no-path' }]);
  for (const policy of ['d-vine', 'r-vine'])
    t.like((await live(t, { ...found, policy })).decisions, [
      {
        paths: [
          [0, 3, 4, 2],
          [0, 1],
        ],
      },
    ]);
});

test('ilp says beforehand that it cannot honour either rule', async (t) => {
  for (const rule of ['splitting', 'protection']) {
    const message = new RegExp(`cannot honour rules.${rule}`);
    const found = {
      substrate: triangle(),
      requests: [pinnedPair(0, 0, 1, 1, 1)],
      rules: { [rule]: true },
    };
    await t.throwsAsync(play({ ...found, policy: 'ilp' }), { name: 'InputError', message });
  }
});

// Four demands of 1 must each take two of the six links. Okamura and Seymour showed that no cut is short.
test('K(2,3) cannot carry a unit between each pair that is not adjacent', async (t) => {
  const links = [0, 1].flatMap((a) => [2, 3, 4].map((b) => [a, b]));
  const demands = [
    [0, 1],
    [2, 3],
    [3, 4],
    [2, 4],
  ];
  const found = (room) => ({
    substrate: network(
      [1, 1, 1, 1, 1],
      links.map((ends) => [...ends, room]),
    ),
    requests: [
      request(
        0,
        0,
        1,
        [0, 1, 2, 3, 4].map((host) => ({ cpu: 0, hosts: [host] })),
        demands.map((ends) => [...ends, 1]),
      ),
    ],
    rules: { splitting: true },
  });
  t.like((await live(t, found(1))).decisions, [{ reason: 'no-path' }]);
  t.like((await live(t, { ...found(1), policy: 'd-vine' })).decisions, [{ type: 'rejected' }]);
  t.like((await live(t, found(2))).decisions, [{ type: 'accepted' }]);
});

const WIDE = {
  substrate: triangle(),
  requests: [pinnedPair(0, 0, 8, 1, 14)],
  rules: { splitting: true },
};

test('a split link pays for every path, needs them all, and shrinks in proportion', async (t) => {
  const changes = [{ type: 'resize', time: 1, request: 0, bandwidth: 7 }, down(2, [0, 2])];
  const { events, result, metrics } = await live(t, { ...WIDE, changes });
  t.like(events[0], {
    paths: [[0, 1]],
    flows: [
      { link: 0, path: [0, 1], bandwidth: 10 },
      { link: 0, path: [0, 2, 1], bandwidth: 4 },
    ],
  });
  t.like(metrics[0], { bandwidthUtilisation: (5 + 2 * 2) / 30, linksOn: 3, nodesOn: 3 });
  t.like(events[4], { type: 'restored', paths: [[0, 1]], flows: undefined });
  t.like(result, { revenue: 16, cost: 2 + 10 + 4 * 2 });
});

test('a request or a link can be exempt from either rule', async (t) => {
  const [pair] = WIDE.requests;
  const whole = await live(t, { ...WIDE, requests: [{ ...pair, splittable: false }] });
  t.like(whole.decisions, [{ reason: 'no-path' }]);
  const links = [{ ...pair.links[0], protected: false }];
  const split = await live(t, {
    ...WIDE,
    requests: [{ ...pair, links }],
    rules: { splitting: true, protection: true },
  });
  t.like(split.decisions[0].flows, [{ bandwidth: 10 }, { bandwidth: 4, standby: undefined }]);
});

const GUARDED = {
  substrate: triangle(),
  requests: [pinnedPair(0, 0, 8, 1, 4)],
  rules: { protection: true },
};

test('a protected link works while either path does, and a broken one stays booked', async (t) => {
  const changes = [down(1, [0, 1]), up(2, [0, 1]), down(3, 2), down(5, [0, 1])];
  const { story, metrics, result } = await live(t, { ...GUARDED, changes });
  t.deepEqual(story.slice(1), [
    '1 down',
    '2 up',
    '3 down',
    '5 down',
    '5 disrupted 0',
    '5 dropped 0',
  ]);
  t.deepEqual(
    metrics.slice(0, 3).map(({ power }) => power),
    [330 + 150 + 30, 330 + 150 + 45, 330 + 15],
  );
  t.like(metrics[2], { bandwidthUtilisation: 0.4, nodesOn: 2, linksOn: 1 });
  t.like(result, { revenue: 6, cost: 2 + 4 * 3 });
});

test("a link's delay is that of its slowest path", async (t) => {
  const substrate = {
    ...triangle(),
    links: triangle().links.map((link) => ({ ...link, delay: 2 })),
  };
  const within = (maxDelay) =>
    live(t, {
      substrate,
      requests: [{ ...GUARDED.requests[0], maxDelay }],
      rules: { protection: true, delay: true },
    });
  t.like((await within(4)).result, { accepted: 1, meanDelay: 4 });
  t.like((await within(3)).result, { accepted: 0 });
});

test('accepting adds the standby to a path of a policy’s own, or rejects', async (t) => {
  const heard = [];
  const policy = (path) =>
    overheard(
      pinning((draft, link) => draft.setPath(link, path)),
      heard,
    );
  const { decisions } = await live(t, { ...GUARDED, policy: policy([0, 2, 1]) });
  t.like(decisions[0].flows, [{ path: [0, 2, 1] }, { path: [0, 1], bandwidth: 4, standby: true }]);
  const requests = [
    request(
      0,
      0,
      1,
      [0, 3].map((host) => ({ cpu: 0, hosts: [host] })),
      [[0, 1, 1]],
    ),
  ];
  const trap = { ...GUARDED, substrate: network(Array(8).fill(1), TRAP.links), requests };
  t.like((await live(t, { ...trap, policy: policy([0, 1, 2, 3]) })).decisions, [
    { reason: 'no-path' },
  ]);
  t.deepEqual(
    heard.filter(({ type }) => type === 'departed').map(({ cause }) => cause),
    [undefined, 'refused'],
  );
});

const [DIRECT, ROUND] = [
  [0, 1],
  [0, 2, 1],
];

test('shares that are thirds are made to add up', async (t) => {
  const flows = [
    { path: ROUND, bandwidth: 14 / 3 },
    { path: DIRECT, bandwidth: 28 / 3 },
  ];
  const { decisions } = await live(t, {
    ...WIDE,
    policy: pinning((draft, link) => draft.setFlows(link, flows)),
  });
  t.like(decisions, [{ paths: [DIRECT] }]);
});

for (const [found, flows, message] of [
  [
    WIDE,
    [
      [DIRECT, 9],
      [ROUND, 4],
    ],
    /link 0-1 demands 14 bandwidth, and its flows add up to 13/,
  ],
  [
    { ...WIDE, rules: {} },
    [
      [DIRECT, 10],
      [ROUND, 4],
    ],
    /link 0-1 is split, which only rules.splitting allows/,
  ],
  [
    WIDE,
    [
      [DIRECT, 10],
      [[0, 2], 4],
    ],
    /link 0-1 has a flow whose path must run from/,
  ],
  [
    GUARDED,
    [
      [DIRECT, 4],
      [DIRECT, 4, true],
    ],
    /link 0-1 has a standby that shares the link between host 0 and host 1/,
  ],
  [
    GUARDED,
    [
      [DIRECT, 4],
      [ROUND, 1, true],
    ],
    /link 0-1 needs its whole bandwidth of 4/,
  ],
  [
    GUARDED,
    [
      [DIRECT, 2],
      [ROUND, 2],
    ],
    /link 0-1 is split/,
  ],
  [
    { ...GUARDED, rules: {} },
    [
      [DIRECT, 4],
      [ROUND, 4, true],
    ],
    /link 0-1 has a standby, and needs none/,
  ],
]) {
  test(`bad flows fail the run: ${message.source}`, async (t) => {
    const own = flows.map(([path, bandwidth, standby]) => ({ path, bandwidth, standby }));
    t.regex(
      (await play({ ...found, policy: pinning((draft, link) => draft.setFlows(link, own)) }))
        .failure,
      message,
    );
  });
}

// On a triangle that is repaired only after the request has left, it is dropped if both the direct link and one of
// the other two fail within its life: (1 − e^−x)(1 − e^−2x), where x is the lifetime over the mean uptime.
test('a protected link is dropped as often as theory says', async (t) => {
  const count = isFull ? 100_000 : 3000;
  const change = ({ events$, substrate, randomFor }) =>
    events$.pipe(
      mergeMap(({ type, time, request }) =>
        (type === 'accepted' ? substrate.links : []).flatMap(({ index, source, target }) => [
          down(time + Math.min(1.5, -2 * Math.log1p(-randomFor(request.id, index).float())), [
            source,
            target,
          ]),
          up(time + 1.75, [source, target]),
        ]),
      ),
    );
  const { runs } = await run({
    scenario: {
      slot: 1e9,
      substrate: { generator: 'random', nodes: 3, links: 3, cpu: 1, bandwidth: 1 },
      workload: {
        count,
        interarrival: 2,
        lifetime: 1,
        nodes: 2,
        linkProbability: 1,
        cpu: 1,
        bandwidth: 1,
      },
      rules: { protection: true },
      dynamics: [{ name: 'wear', change }],
      policies: [bla],
    },
  });
  const share = (1 - Math.exp(-0.5)) * (1 - Math.exp(-1));
  t.is(runs[0].accepted, count);
  near(t, runs[0].dropped / count, share, 4 * Math.sqrt((share * (1 - share)) / count));
});
