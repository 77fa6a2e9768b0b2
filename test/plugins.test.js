import { join } from 'node:path';
import test from 'ava';
import { checkPolicy, embedEach, verify } from '../dist/index.js';
import {
  cli,
  network,
  play,
  readJson,
  readLines,
  readText,
  request,
  root,
  scratch,
  startCli,
} from './support.js';

const example = (name) => join(root, `scenarios/policies/${name}.ts`);
const story = ({ events }) =>
  events.map(({ type, request, time, reason }) => [request, type, time, reason].join(' ').trim());
const scaffold = readText(example('most-free-cpu'));
const RUN = 'run --set horizon=300 --out out --policy';

function edited(from, to) {
  if (!scaffold.includes(from)) throw new Error(`The scaffold has no ${from}`);
  return scaffold.replace(from, to);
}

test("a slot's requests can be decided together, highest revenue first", async (t) => {
  const requests = [
    request('poor', 0.1, 99, [6]),
    request('rich', 0.2, 99, [7]),
    request('small', 0.3, 99, [3]),
  ];
  const played = await play({
    substrate: network([10]),
    requests,
    policy: example('richest-first'),
    rules: { admission: 'slot' },
  });
  t.deepEqual(story(played), ['rich accepted 1', 'poor rejected 1 no-room', 'small accepted 1']);
});

test('a held request is retried after departures, up to maxWait or the horizon', async (t) => {
  const out = scratch();
  const requests = [
    request('a', 0, 4, [10]),
    request('b', 0.5, 1, [10]),
    request('c', 1, 99, [10]),
    request('d', 9, 1, [10]),
  ];
  const played = await play({
    substrate: network([10]),
    requests,
    policy: example('patient'),
    rules: { maxWait: 3 },
    out,
  });
  t.deepEqual(story(played), [
    'a accepted 0',
    'b deferred 0.5',
    'c deferred 1',
    'b rejected 3.5 expired',
    'a departed 4',
    'c accepted 4',
    'd deferred 9',
    'd rejected 10 expired',
  ]);
  t.is(played.result.meanWait, 1.5);
  t.true((await verify(out)).ok);
});

test('a policy keeps state and counts, and an observer adds a gauge', async (t) => {
  const requests = [request(0, 1, 2, [5, 5]), request(1, 2, 2, [5, 5])];
  const { decisions, metrics, result } = await play({
    substrate: network([10, 10, 10]),
    requests,
    policy: example('round-robin'),
    observers: [example('peak-power')],
  });
  t.like(decisions, [{ hosts: [0, 1] }, { hosts: [2, 0] }]);
  t.deepEqual(metrics[0].custom, { peakPower: 450 });
  t.deepEqual(result.custom, { peakPower: 750, laps: 1 });
});

test('an asynchronous policy sees each of its own decisions before the next', async (t) => {
  const requests = [
    request('a', 0.1, 99, [6]),
    request('b', 0.2, 99, [6]),
    request('c', 0.3, 99, [4]),
  ];
  const played = await play({
    substrate: network([10]),
    requests,
    policy: example('unhurried'),
    rules: { admission: 'slot' },
  });
  t.deepEqual(story(played), ['a accepted 1', 'b rejected 1 no-room', 'c accepted 1']);
});

test('TypeScript, JavaScript, CommonJS and installed packages all load, with no node_modules of ours', async (t) => {
  const body = (name) =>
    `{ name: '${name}', decide: ({ events$ }) => events$.pipe(tap(() => console.log('chatter')), embedEach((draft) => draft.reject())) }`;
  const imports = "import { embedEach } from 'vnesim'; import { tap } from 'rxjs/operators';";
  const cwd = scratch({
    'a.ts': scaffold,
    'b.mjs': `${imports} export default ${body('b')};`,
    'c.cjs': `const { embedEach } = require('vnesim'); const { tap } = require('rxjs'); module.exports = ${body('c')};`,
    'node_modules/their-policy/package.json': {
      name: 'their-policy',
      type: 'module',
      exports: './main.js',
    },
    'node_modules/their-policy/main.js': "export { default } from './policy.js';",
    'node_modules/their-policy/policy.js': `${imports} export default ${body('d')};`,
  });
  const { stdout } = await cli(
    'run --set horizon=3 --json --policy a.ts:onBonus=5 --policy ./b.mjs --policy ./c.cjs --policy their-policy',
    cwd,
  );
  t.deepEqual(
    JSON.parse(stdout).runs.map(({ policy }) => policy),
    ['most-free-cpu', 'b', 'c', 'd'],
  );
});

test('a failing policy costs only its own run, and its logs so far stay valid', async (t) => {
  const cwd = scratch({
    'p.ts': edited('// Your idea', "if (draft.request.id === 5) throw new Error('oops'); //"),
  });
  const { code, stdout, stderr } = await cli(`${RUN} ./p.ts --policy bla`, cwd);
  t.is(code, 1);
  t.regex(stderr, /Policy "most-free-cpu" failed on request 5 at time \d+: oops \(p.ts:\d+\)\./);
  t.regex(stdout, /\nbla /);
  t.is(
    readLines(cwd, 'out/most-free-cpu/events.jsonl').filter(({ type }) => type === 'accepted')
      .length,
    5,
  );
  t.like(readJson(cwd, 'out/summary.json'), {
    status: 'failed',
    runs: [{ policy: 'bla' }],
    failures: [{ policy: 'most-free-cpu' }],
  });
});

const MISTAKES = {
  'a wrong export': [
    edited('export default', 'export const policy ='),
    '',
    2,
    /no default export \(it exports policy\). Write: export default definePolicy/,
  ],
  'a syntax error': [edited('=> {', '=> {{'), '', 2, /Cannot load .*p.ts: .*p.ts:\d+/],
  'a wrong option type': [
    scaffold,
    ':onBonus=high',
    2,
    /option "onBonus" must be a number that is 0 or more, not "high"/,
  ],
  'a wrongly declared option': [
    edited('default: 0', "default: '0'"),
    '',
    2,
    /default of option "onBonus" must be a number/,
  ],
  'an overfull host': [
    edited('draft.place(node, host)', 'draft.place(node, 0)'),
    '',
    1,
    /host 0 is overfull.*draft.hostsFor\(node\)/,
  ],
  'a path with a gap': [
    edited(
      'return draft.routeAll',
      'for (const link of draft.request.links) draft.setPath(link, [draft.hostOf(link.source), draft.hostOf(link.target)]);\nreturn draft.routeAll',
    ),
    '',
    1,
    /has a gap: no link joins host \d+ and host \d+. List every host on the way/,
  ],
  'a forgotten return': [
    edited('return draft.routeAll', 'draft.routeAll'),
    '',
    1,
    /returned nothing. End every branch with `return draft.accept\(\)`/,
  ],
  'an answer that never comes': [
    edited('// Your idea', 'return new Promise(() => {}); //'),
    '',
    1,
    /on request 0 .*never answered. Every request .* needs draft.accept\(\)/,
  ],
  'a throw from a timer': [
    edited('// Your idea', "setTimeout(() => { throw new Error('late'); }); //"),
    '',
    1,
    /Policy "most-free-cpu" failed.*: late/,
  ],
};

for (const [name, [source, options, code, message]] of Object.entries(MISTAKES)) {
  test(`${name} gets a message that says what to change`, async (t) => {
    // Only a process of its own shows what is left undone, or thrown at nobody.
    const command = /never comes|timer/.test(name) ? startCli : cli;
    const result = await command(`${RUN} ./p.ts${options}`, scratch({ 'p.ts': source }));
    t.regex(result.stderr, message);
    t.notRegex(result.stderr, /^\s+at /m);
    t.is(result.code, code);
  });
}

test('new-policy keeps an existing file, and stays in its folder', async (t) => {
  const cwd = scratch({ 'here/mine.ts': 'mine' });
  const codes = await Promise.all(
    ['mine', '../up', 'other'].map(
      async (name) => (await cli(`new-policy ${name} --out here`, cwd)).code,
    ),
  );
  t.deepEqual(codes, [2, 2, 0]);
  t.is(readText(cwd, 'here/mine.ts'), 'mine');
  t.regex(readText(cwd, 'here/other.ts'), /name: 'other'/);
});

test('check-policy shrinks a failure, and saves a scenario that reproduces it', async (t) => {
  const cwd = scratch({
    'p.ts': edited(
      'draft.hostsFor(node)',
      'draft.substrate.hosts.filter((host) => draft.freeCpu(host) >= node.cpu)',
    ),
  });
  const { code, stdout } = await cli('check-policy ./p.ts --out case --json', cwd);
  const { failure } = JSON.parse(stdout);
  t.is(code, 1);
  t.regex(failure.message, /rules.colocation is false/);
  t.deepEqual(
    [failure.substrate.nodes.length, failure.requests.length, failure.requests[0].nodes.length],
    [1, 1, 2],
  );
  const rerun = await cli('run case/scenario.yaml', cwd);
  t.is(rerun.code, 1);
  t.true(rerun.stderr.includes(failure.message));
});

const rejecting = (makeReason, more) => ({
  name: 'p',
  decide(context) {
    const reason = makeReason(context);
    return context.events$.pipe(embedEach((draft) => draft.reject(`${reason(draft)}`)));
  },
  ...more,
});
const counter =
  (count = 0) =>
  () =>
    count++;

const BREACHES = {
  'draws from Math.random': [rejecting(() => Math.random), /same seed differ/],
  'hides state from checkpoints': [
    rejecting(() => counter(), { resumable: true }),
    /resumed from a checkpoint differs/,
  ],
  'keeps a function in its state': [
    rejecting(() => () => 'x', { resumable: true, state: () => ({ next: counter() }) }),
    /holds a function/,
  ],
  'cannot take a demand of zero': [
    rejecting(
      () =>
        ({ request }) =>
          1n / BigInt(Math.ceil(request.cpu)),
    ),
    /Division by zero/,
  ],
  'expects a connected substrate': [
    rejecting(() => (draft) => Array(Math.max(...draft.hopsFrom(0))).length),
    /Invalid array length/,
  ],
};

for (const [name, [policy, message]] of Object.entries(BREACHES)) {
  test(`checkPolicy catches a policy that ${name}`, async (t) => {
    t.regex((await checkPolicy(policy, { cases: 3 })).failure.message, message);
  });
}

test('plugins are told the warm-up, and have sums and means that leave it out', async (t) => {
  const observe = ({ events$, metrics, warmup, horizon }) =>
    events$.subscribe(({ type, request }) => {
      if (type !== 'accepted') return;
      metrics.gauge('span', horizon - warmup);
      metrics.count('all');
      metrics.sum('decidedLate');
      metrics.sum('cpu', request.cpu, request);
      metrics.mean('meanCpu', request.cpu, request);
    });
  // The second arrives within the warm-up, and is decided at the tick after it.
  const arrivals = [1, 2.2, 3.5, 4.5];
  const { result } = await play({
    substrate: network([99]),
    requests: arrivals.map((time, id) => request(id, time, 1, [2 ** id])),
    policy: 'bla',
    warmup: 2.5,
    rules: { admission: 'slot' },
    observers: [{ name: 'o', observe }],
  });
  t.deepEqual(result.custom, { span: 7.5, all: 4, decidedLate: 3, cpu: 12, meanCpu: 6 });
  t.is(result.revenue, 12);
});
