// Attributes, several resources and delay, from a scenario's keys to its results.
import { join } from 'node:path';
import test from 'ava';
import {
  checkPolicy,
  ehAlg,
  embedEach,
  generate,
  listPolicies,
  run,
  verify,
  withAdmission,
} from '../dist/index.js';
import {
  cli,
  near,
  network,
  play,
  readJson,
  readLines,
  request,
  root,
  scratch,
  sized,
} from './support.js';

const builtIn = (await listPolicies())
  .map(({ name }) => name)
  .filter((name) => !['external', 'agent'].includes(name));
const example = (name) => join(root, `scenarios/policies/${name}.ts`);
const withDelays = (data, delays) => ({
  ...data,
  links: data.links.map((link, at) => ({ ...link, delay: delays[at] })),
});
const refusal = (message) => ({ name: 'InputError', message });

const MEMORY = {
  substrate: network(
    [
      { cpu: 9, ram: 0.3 },
      { cpu: 9, ram: 0 },
    ],
    [[0, 1, 9]],
  ),
  requests: [0.1, 0.2, 0.001, undefined].map((ram, id) =>
    request(id, id + 1, 99, [{ cpu: 1, ram }]),
  ),
  resources: ['ram'],
};

/** From host 0 to host 2 there is one slow hop, and a quick way round by host 1. */
const DETOUR = {
  substrate: withDelays(
    network(
      [1, 0, 1],
      [
        [0, 2, 9],
        [0, 1, 9],
        [1, 2, 9],
      ],
    ),
    [5, 0.1, 0.2],
  ),
  requests: [
    [0.3, undefined],
    [0.29, undefined],
    [undefined, 0.3],
    [9, 0.29],
  ].map(([ofLink, maxDelay], id) => {
    const { links, ...rest } = request(
      id,
      2 * id,
      1,
      [
        { cpu: 1, hosts: [0] },
        { cpu: 1, hosts: [2] },
      ],
      [[0, 1, 1]],
    );
    return { ...rest, maxDelay, links: [{ ...links[0], maxDelay: ofLink }] };
  }),
  rules: { delay: true },
};

for (const policy of [...builtIn, example('most-free-cpu')]) {
  test.serial(
    `${policy.split(/[/\\]/).at(-1)} counts memory exactly, and goes round a slow link`,
    async (t) => {
      const types = ({ decisions }) => decisions.map(({ type }) => type);
      t.deepEqual(types(await play({ ...MEMORY, policy })), [
        'accepted',
        'accepted',
        'rejected',
        'accepted',
      ]);
      const routed = await play({ ...DETOUR, policy });
      t.deepEqual(
        routed.decisions.map(({ paths }) => paths?.[0]),
        [[0, 1, 2], undefined, [0, 1, 2], undefined],
      );
      near(t, routed.result.meanDelay, 0.3);
    },
  );
}

test('revenue is the mean of the resources unless they are weighed, and each has a utilisation', async (t) => {
  const pair = {
    substrate: network(
      [
        { cpu: 9, ram: 40 },
        { cpu: 9, ram: 40 },
        { cpu: 9, ram: 0 },
      ],
      [
        [0, 2, 9],
        [1, 2, 9],
      ],
    ),
    requests: [
      request(
        0,
        0,
        5,
        [
          { cpu: 2, ram: 10 },
          { cpu: 4, ram: 30 },
        ],
        [[0, 1, 3]],
      ),
    ],
    policy: 'bla',
  };
  const { result, metrics } = await play({ ...pair, resources: ['ram'] });
  t.like(result, { revenue: 23 + 3, cost: 23 + 6, meanRamUtilisation: 0.25 });
  t.is(metrics[0].ramUtilisation, 0.5);
  const weighed = await play({
    ...pair,
    resources: ['ram'],
    revenue: { cpu: 1, ram: 0.1, bandwidth: 2 },
  });
  t.like(weighed.result, { revenue: 10 + 6, cost: 10 + 12 });
  t.like((await play(pair)).result, {
    revenue: 9,
    meanRamUtilisation: undefined,
    meanDelay: undefined,
  });
});

test('the simulation refuses a decision that breaks either rule', async (t) => {
  const insisting = (hosts, paths) => ({
    name: 'p',
    decide: ({ events$ }) =>
      events$.pipe(embedEach(({ request }) => ({ type: 'accept', request, hosts, paths }))),
  });
  t.regex(
    (await play({ ...MEMORY, policy: insisting([1], []) })).failure,
    /host 1 is overfull: it is 0.1 ram short/,
  );
  const slow = insisting([0, 2], [[0, 2]]);
  t.regex(
    (await play({ ...DETOUR, policy: slow })).failure,
    /link 0-1 has a delay of 5, and the limit is 0.3/,
  );
  t.regex(
    (await play({ ...DETOUR, requests: DETOUR.requests.slice(2), policy: slow })).failure,
    /paths together have a delay of 5/,
  );
});

test('ilp keeps the rules inside its program, where repairing afterwards would reject or cost more', async (t) => {
  const { decisions } = await play({
    // Hosts 0 and 1 draw least, but are too far apart, and host 2 has the memory for only one node.
    substrate: withDelays(
      network(
        [
          { cpu: 9, ram: 1, idle: 1, peak: 1 },
          { cpu: 9, ram: 1, idle: 2, peak: 2 },
          { cpu: 9, ram: 1, idle: 50, peak: 50 },
        ],
        [
          [0, 1, 9],
          [1, 2, 9],
        ],
      ),
      [9, 1],
    ),
    requests: [
      {
        ...request(
          0,
          1,
          1,
          [
            { cpu: 1, ram: 1 },
            { cpu: 1, ram: 1 },
          ],
          [[0, 1, 1]],
        ),
        maxDelay: 2,
      },
    ],
    resources: ['ram'],
    rules: { delay: true },
    policy: 'ilp',
  });
  t.deepEqual(decisions[0].hosts.toSorted(), [1, 2]);
});

test('attributes reach a policy read-only, and their names are only data', async (t) => {
  const odd = JSON.parse('{"__proto__": 4, "constructor": {"deep": [1]}}');
  let seen;
  const decide = ({ events$, substrate }) =>
    events$.pipe(
      embedEach((draft) => {
        const { request } = draft;
        seen = [
          substrate.nodes[0],
          substrate.links[0],
          request,
          request.nodes[0],
          request.links[0],
        ].map(({ attributes }) => attributes);
        return draft.reject(
          `free ${draft.free(0, '__proto__')}, needs ${request.nodes[0].demands[0]}`,
        );
      }),
    );
  const pair = network(
    [
      { cpu: 1, ...odd },
      { cpu: 1, ...odd },
    ],
    [[0, 1, 1]],
  );
  Object.assign(pair.links[0], { kind: 'fibre' });
  const { decisions } = await play({
    substrate: pair,
    requests: [{ id: 0, arrival: 1, lifetime: 1, tier: 'gold', ...pair }],
    resources: ['__proto__'],
    policy: { name: 'p', decide },
  });
  t.is(
    JSON.stringify(seen),
    JSON.stringify([odd, { kind: 'fibre' }, { tier: 'gold' }, odd, { kind: 'fibre' }]),
  );
  t.is(decisions[0].reason, 'free 4, needs 4');
  t.true(seen.every(Object.isFrozen) && Object.isFrozen(seen[0].constructor.deep));
});

async function generated(set, seed) {
  const out = scratch();
  await generate({ set: { horizon: sized(100, 800), ...set }, seed, out });
  return { ...readJson(out, 'substrate.json'), requests: readLines(out, 'requests.jsonl') };
}

test('each attribute has a stream of its own, and a section may have its own seed', async (t) => {
  const ram = {
    'substrate.nodeAttributes.ram': { uniform: [0, 9] },
    'workload.nodeAttributes.ram': { uniform: [0, 9] },
  };
  const [plain, one, two] = await Promise.all([
    generated({}),
    generated(ram),
    generated({
      'substrate.nodeAttributes.zone': { choice: ['a', 'b', 'c'], weights: [3, 1, 0] },
      'workload.nodeAttributes.gpu': { uniform: [0, 9] },
      'workload.pinEnds': true,
      ...ram,
    }),
  ]);
  t.like(one, plain);
  t.like(two, one);
  const share = (zone) => two.nodes.filter((node) => node.zone === zone).length / 100;
  near(t, share('a'), 0.75, 0.13);
  t.is(share('c'), 0);
  t.true(
    two.requests.every(
      ({ nodes }) =>
        nodes[0].hosts[0] !== nodes.at(-1).hosts[0] &&
        nodes.slice(1, -1).every(({ hosts }) => !hosts),
    ),
  );

  const mixed = await generated({ ...ram, 'substrate.seed': 1 }, 2);
  t.deepEqual([mixed.nodes, mixed.links], [one.nodes, one.links]);
  t.notDeepEqual(mixed.requests[0], one.requests[0]);
  t.deepEqual((await generated({ ...ram, 'workload.seed': 1 }, 2)).requests, one.requests);
});

test('delay from distance is the great circle at 200 km a millisecond', async (t) => {
  const places = [
    [0, 0],
    [0, 90],
    [60, 90],
  ].map(([latitude, longitude]) => ({ cpu: 1, latitude, longitude }));
  const file = join(
    scratch({
      's.json': network(
        [...places, { cpu: 1, label: 'Atlantis' }],
        [
          [0, 1, 1],
          [1, 2, 1],
          [2, 3, 1],
        ],
      ),
    }),
    's.json',
  );
  const set = { 'substrate.file': file, 'substrate.delay': 'distance' };
  await t.throwsAsync(
    generated(set),
    refusal(/1 of 4 nodes have no latitude and longitude: 3 \(Atlantis\).*linkAttributes.delay/),
  );
  const { links } = await generated({ ...set, 'substrate.linkAttributes.delay': 7 });
  const quarter = (Math.PI / 2) * 6371;
  [quarter / 200, (2 * quarter) / 3 / 200, 7].forEach((delay, at) =>
    near(t, links[at].delay, delay),
  );
});

test('inputs that have more than the scenario asks for get one warning', async (t) => {
  const cwd = scratch({ 's.json': withDelays(MEMORY.substrate, [1]), 'r.jsonl': MEMORY.requests });
  const { stderr } = await cli('run --substrate s.json --requests r.jsonl --policy bla', cwd);
  t.is(stderr.match(/warning/g).length, 1);
  t.regex(stderr, /--set 'resources=\[ram\]' --set rules.delay=true/);
});

test('bad attributes are refused with their place and a remedy', async (t) => {
  const refuses = (settings, message) =>
    t.throwsAsync(play({ policy: 'bla', ...settings }), refusal(message));
  await refuses(
    { ...MEMORY, resources: ['gpu'] },
    /substrate.json: resources lists gpu, but 2 of 2 nodes have no "gpu".*substrate.nodeAttributes.gpu/,
  );
  await refuses(
    { ...MEMORY, substrate: network([{ cpu: 1, ram: 'lots' }]) },
    /node 0's "ram" must be a number that is 0 or more, not "lots"/,
  );
  await refuses(
    { ...MEMORY, requests: [MEMORY.requests[0], request(1, 2, 1, [{ cpu: 1, ram: -1 }])] },
    /requests.jsonl, line 2: node 0's "ram" must be/,
  );
  await refuses(
    { ...DETOUR, substrate: withDelays(DETOUR.substrate, [1, -1, 1]) },
    /link 0-1's "delay" must be a number that is 0 or more, not -1/,
  );
  await refuses(
    { ...DETOUR, substrate: withDelays(DETOUR.substrate, []) },
    /3 of 3 links have no delay.*substrate.delay=distance/,
  );
  await refuses(
    { ...DETOUR, requests: [{ ...DETOUR.requests[0], maxDelay: 'soon' }] },
    /line 1: "maxDelay" must be a number/,
  );
  await refuses(
    { ...MEMORY, revenue: { rma: 1 } },
    /revenue.rma is not one of the scenario's resources. Did you mean "ram"/,
  );
  await t.throwsAsync(
    generated({ resources: ['ram'], 'workload.nodeAttributes.ram': 'big' }),
    refusal(/workload.nodeAttributes.ram must be a number/),
  );
});

test('a built-in policy can be put behind an admission rule', async (t) => {
  const requests = ['gold', 'bronze', 'gold'].map((tier, id) => ({
    ...request(id, 0.5, 9, [1]),
    tier,
  }));
  const policy = join(
    scratch({
      'p.ts': `import { minCost, withAdmission } from 'vnesim';
        export default withAdmission(minCost, { name: 'p', refuse: ({ attributes }) => attributes.tier !== 'gold' && 'not-gold' });`,
    }),
    'p.ts',
  );
  for (const admission of ['slot', 'immediate']) {
    const { result } = await play({
      substrate: network([9]),
      requests,
      rules: { admission },
      policy: `${policy}:effort=3`,
    });
    t.like(result, { accepted: 2, rejections: { 'not-gold': 1 } });
  }
  const open = withAdmission(ehAlg, { name: 'open', refuse: () => undefined });
  const { runs } = await run({ set: { horizon: 50 }, policies: ['eh-alg', open] });
  t.deepEqual({ ...runs[1], policy: 'eh-alg' }, runs[0]);
});

test("check-policy makes cases with the new rules, and from a scenario's own attributes", async (t) => {
  const blind = (place) => ({
    name: 'p',
    decide: ({ events$ }) =>
      events$.pipe(embedEach((draft) => (place(draft) ? draft.accept() : draft.reject()))),
  });
  const routesAlone = blind(
    (draft) =>
      draft.request.nodes.every(
        (node) =>
          draft.firstHostFor(node) !== undefined &&
          !draft.place(node, draft.hostsFor(node).at(-(node.index % 2))),
      ) &&
      draft.request.links.every((link) => {
        const path = draft.findPath(
          draft.hostOf(link.source),
          draft.hostOf(link.target),
          link.bandwidth,
        );
        return path && !draft.setPath(link, path);
      }),
  );
  t.like((await checkPolicy(routesAlone, { cases: 5 })).failure, { kind: 'limits on delay' });

  const needsTier = blind(({ request }) => request.attributes.tier.length < 0);
  t.false((await checkPolicy(needsTier, { cases: 1 })).ok);
  t.true((await checkPolicy(needsTier, { cases: 1, scenario: 'service-chains' })).ok);
  const cwd = scratch({
    'p.js':
      "export default { name: 'p', decide: ({ substrate }) => { throw new Error('ram ' + (substrate.free(0, 'ram') > 0)); } };",
  });
  const { stderr } = await cli('check-policy ./p.js memory-and-gpus --out case', cwd);
  t.regex(stderr, /FAILED the start of the scenario: .*ram true/);
  t.regex((await cli('run case/scenario.yaml', cwd)).stderr, /ram true/);
});

test('an external program is sent the attributes, the resources and the limits', async (t) => {
  const folder = scratch({
    'echo.cjs': `let start;
      require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
        const message = JSON.parse(line);
        if (message.type === 'start') start = message;
        if (message.type !== 'offer') return;
        const reason = JSON.stringify({ start, ...message });
        const keepOn = [{ host: 1, until: 5 }];
        console.log(JSON.stringify({ type: 'reject', request: message.request.id, reason, keepOn }));
      });`,
  });
  const { events } = await play({
    ...MEMORY,
    substrate: withDelays(MEMORY.substrate, [2]),
    requests: [{ ...MEMORY.requests[0], maxDelay: 3, tier: 'gold' }],
    rules: { delay: true },
    power: { boot: { time: 2 } },
    clock: { unit: 60 },
    regions: { only: { price: 80 } },
    policy: { use: 'external', command: process.execPath, script: join(folder, 'echo.cjs') },
  });
  t.like(events[0], { type: 'keepOn', host: 1, until: 5 });
  t.like(JSON.parse(events[1].reason), {
    start: {
      rules: { delay: true },
      substrate: {
        resources: ['ram'],
        nodes: [{ capacities: [0.3], boot: { time: 2 } }, { capacities: [0] }],
        links: [{ delay: 2 }],
        regions: ['only'],
        secondsPerUnit: 60,
      },
    },
    request: { maxDelay: 3, attributes: { tier: 'gold' }, nodes: [{ demands: [0.1] }] },
    free: [[0.3], [0]],
    states: ['off', 'off'],
    readyAt: [3, 3],
    regions: [{ price: 80 }],
  });
});

for (const [scenario, own] of Object.entries({
  'memory-and-gpus': 'spare-the-gpus',
  'service-chains': 'along-the-way',
})) {
  test.serial(`every built-in policy runs and verifies on ${scenario}`, async (t) => {
    const solvers = ['ilp', 'd-vine', 'r-vine'];
    for (const [policies, horizon] of [
      [[...builtIn.filter((name) => !solvers.includes(name)), example(own)], sized(15, 100)],
      [['ilp:timeLimit=2', 'd-vine', 'r-vine'], 2],
    ]) {
      const out = scratch();
      const { status, runs } = await run({ scenario, policies, set: { horizon, warmup: 0 }, out });
      t.is(status, 'done');
      t.true(runs.every(({ arrived }) => arrived > 0) && (await verify(out)).ok);
    }
  });
}

test('a resource and a region are found in a table however it spells them', async (t) => {
  const cwd = scratch({
    'links.csv': 'source,target,bandwidth\na,b,10\n',
    'hosts.csv': 'id,CPU,RAM (GB),Region\na,10,1,east\nb,10,8,west\n',
    'vms.csv': 'arrival,lifetime,cpu,Ram\n1,5,2,4\n',
  });
  const warnings = [];
  const job = run({
    onWarning: (warning) => warnings.push(warning),
    scenario: {
      resources: ['ram'],
      clock: { unit: '1h' },
      regions: { east: { price: 1 }, west: { price: 1e6 } },
      horizon: 2,
      substrate: { file: join(cwd, 'links.csv'), nodeTable: join(cwd, 'hosts.csv') },
      workload: { file: join(cwd, 'vms.csv') },
      policies: ['bla'],
    },
  });
  // Only b has the memory. It draws 150 + 150 × 2/10 W for an hour, at 1 a watt-hour.
  near(t, (await job).runs[0].electricityCost, 180);
  t.notRegex(warnings.join(), /ram/i);
});

test('a limit that is drawn under another name is pointed out', async (t) => {
  const settings = '--set horizon=2 --set workload.linkAttributes.max_delay=1';
  t.regex(
    (await cli(`run service-chains --policy bla ${settings}`)).stderr,
    /workload.linkAttributes.max_delay binds nobody.*call it maxDelay/,
  );
});
