// How dynamics plugins are loaded and configured, and what the built-in ones emit.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { EMPTY, map, startWith } from 'rxjs';
import { InputError, run, sweep } from '../dist/index.js';
import {
  cli,
  filesIn,
  near,
  network,
  play,
  readJson,
  readLines,
  readText,
  request,
  scratch,
  testWithProcesses,
} from './support.js';

const RING = {
  nodes: [
    { id: 'a', cpu: 10, rack: 1 },
    { id: 'b', cpu: 10, rack: 1 },
    { id: 7, cpu: 10, rack: 2 },
    { id: 'd-1', cpu: 10 },
  ],
  links: network(
    [],
    [
      ['a', 'b', 10],
      ['b', 7, 10],
      [7, 'd-1', 10],
      ['d-1', 'a', 10],
    ],
  ).links,
};
const SMALL = {
  horizon: 200,
  substrate: { generator: 'grid', rows: 3, columns: 3, cpu: 50, bandwidth: 50 },
  workload: { arrivalRate: 0.3, lifetime: 30, nodes: 3, cpu: 10, bandwidth: 5 },
  policies: ['bla'],
};
const RANDOM = { uptime: { exponential: 40 }, repair: { exponential: 5 } };

const isOutage = ({ type }) => type === 'down' || type === 'up';
const outagesIn = (...path) => readLines(...path, 'events.jsonl').filter(isOutage);

async function outagesOf(dynamics, settings) {
  const requests = [request(1, 0, 1, [1])];
  const { events, failure } = await play({
    substrate: RING,
    requests,
    policy: 'bla',
    dynamics,
    ...settings,
  });
  if (failure) throw new Error(failure);
  return events
    .filter(isOutage)
    .map(({ time, type, host, link }) => `${time} ${type} ${host ?? link}`);
}

const replayOf = (content) => [
  { use: 'replay', file: join(scratch({ changes: content }), 'changes') },
];

test('every policy meets the same failures, and another seed meets others', async (t) => {
  const out = join(scratch(), 'out');
  const policies = ['bla', 'random', 'min-cost'];
  const scenario = {
    ...SMALL,
    policies,
    dynamics: [{ use: 'failures', hosts: RANDOM, links: RANDOM }],
  };
  const { failures } = await sweep({ scenario, seeds: [1, 2], out, log: 'events' });
  t.deepEqual(failures, []);
  const met = (seed, policy) => outagesIn(out, 'runs/point-1', `seed-${seed}`, policy);
  t.true(met(1, 'bla').length > 100);
  for (const policy of policies) t.deepEqual(met(1, policy), met(1, 'bla'));
  t.notDeepEqual(met(2, 'bla'), met(1, 'bla'));
});

test("a part's failures do not depend on the other parts", async (t) => {
  const ofB = async (substrate, more) =>
    (
      await outagesOf([{ use: 'failures', hosts: RANDOM, ...more }], { substrate, horizon: 500 })
    ).filter((line) => line.endsWith(' b'));
  const alone = await ofB({ nodes: [RING.nodes[1]], links: [] });
  t.true(alone.length > 5);
  t.deepEqual(await ofB(RING, { links: RANDOM }), alone);
});

test('a part alternates between its uptime and its repair', async (t) => {
  const lines = await outagesOf([{ use: 'failures', links: { uptime: 3, repair: 1 } }]);
  t.deepEqual(
    lines.filter((line) => line.endsWith('a,b')),
    ['3 down a,b', '4 up a,b', '7 down a,b', '8 up a,b'],
  );
  t.is(lines.length, 16);
});

test('parts that share a value fail together, and the rest apart', async (t) => {
  const lines = await outagesOf([{ use: 'failures', hosts: { ...RANDOM, by: 'rack' } }], {
    horizon: 500,
  });
  const [a, b, c, d] = RING.nodes.map(({ id }) =>
    lines.filter((line) => line.endsWith(` ${id}`)).map((line) => parseFloat(line)),
  );
  t.true([a, c, d].every(({ length }) => length > 5));
  t.deepEqual(a, b);
  t.is(new Set([...a, ...c, ...d]).size, a.length + c.length + d.length);
});

const CHANGES = [
  { time: 1.5, type: 'down', host: 7 },
  { time: 2, type: 'down', link: ['d-1', 'a'] },
  { time: 3, type: 'up', host: '7' },
  { time: 4, type: 'up', link: ['a', 'd-1'] },
];
const TABLE = 'time,type,host,link\n1.5,down,7,\n2,down,,"[d-1, a]"\n3,up,7,\n4,up,,[a d-1]\n';
const SPELLINGS = {
  'JSON lines': CHANGES,
  'a table': TABLE,
  'a zipped table': gzipSync(TABLE),
  'UTF-16': Buffer.from(`\uFEFF${TABLE}`, 'utf16le'),
  "a spreadsheet's table":
    'Outages\r\nTime;Type;Host;Link\r\n1,5;Down;7;\r\n2;Down;;(d-1, a)\r\n;;;\r\n3;Up;7;\r\n4;Up;;(a, d-1)',
  "pandas' table": `,time,type,host,link\n0,1.5,down,7.0,\n1,2.0,down,,"['d-1', 'a']"\n2,3.0,up,7.0,\n3,4.0,up,,"['a', 'd-1']"\n`,
};
for (const [name, content] of Object.entries(SPELLINGS)) {
  test(`replay plays ${name}`, async (t) => {
    t.deepEqual(await outagesOf(replayOf(content)), [
      '1.5 down 7',
      '2 down d-1,a',
      '3 up 7',
      '4 up a,d-1',
    ]);
  });
}

test('replay resizes and ends requests', async (t) => {
  const { events } = await play({
    substrate: RING,
    requests: [request(1, 0, 9, [1, 1], [[0, 1, 1]])],
    policy: 'bla',
    dynamics: replayOf('time,type,request,cpu,bandwidth\n2,resize,1,"[3,null]",2\n5,end,1,,\n'),
  });
  t.deepEqual(
    events.filter(({ type }) => type === 'resize' || type === 'end'),
    [
      { time: 2, type: 'resize', request: 1, cpu: [3, null], bandwidth: 2 },
      { time: 5, type: 'end', request: 1 },
    ],
  );
});

test('replay plays a file that is longer than it reads ahead, in order', async (t) => {
  const changes = Array.from({ length: 1300 }, (_, at) => ({
    time: Math.floor(at / 150),
    type: at % 2 ? 'up' : 'down',
    host: at % 4 < 2 ? 'a' : 'b',
  }));
  t.deepEqual(
    await outagesOf(replayOf(changes)),
    changes.map((change) => Object.values(change).join(' ')),
  );
});

const down = { time: 1, type: 'down', host: 'a' };
const BAD_FILES = {
  'an unknown host': [[down, { ...down, host: 0 }], /line 2: no host has the id 0\. Use the ids/],
  'an unknown link': ['time,type,link\n1,down,a-7\n', /line 2: no link joins .*"a" and 7/],
  'an up with no down': [
    [down, { ...down, type: 'up' }, { ...down, type: 'up' }],
    /line 3: "a" is not down\. Give each "up"/,
  ],
  'times out of order': [
    [down, { ...down, time: 0.5 }],
    /line 2: its time, 0.5, .* Sort the lines/,
  ],
  'a negative time': [[{ ...down, time: -1 }], /line 1: the time .* 0 or more, not -1/],
  'a negative demand': [
    [{ time: 99, type: 'resize', request: 1, cpu: [-1] }],
    /line 1: "cpu" must list demands that are 0 or more/,
  ],
  'a stray key': [
    [{ time: 1, type: 'down', hots: 'a' }],
    /line 1: .* no "hots"\. Did you mean "host"/,
  ],
  'broken JSON': [`${JSON.stringify(down)}\n\n{"time":`, /line 3: not valid JSON/],
  'an empty file': ['\n', /the file is empty/],
  'an empty cell': ['time,type,host\n,down,a\n', /line 2: a change needs a "type" and a "time"/],
  'no titles': ['1,down,a\n2,up,a\n', /no line gives the titles .* time, type, host/],
  'a short row': ['time,type,host\n1,down,a\n2,up\n3,up,a\n', /line 3: it has 2 cells/],
};
for (const [name, [content, message]] of Object.entries(BAD_FILES)) {
  test(`replay refuses ${name} before the run`, async (t) => {
    await t.throwsAsync(outagesOf(replayOf(content)), { instanceOf: InputError, message });
  });
}

const failing = (links) => ({ use: 'failures', links });
const declaring = (options) => ({ name: 'mine', options, change: () => EMPTY });
const BAD_PLUGINS = {
  'a misspelt name': ['failure', /no dynamics plugin named "failure"\. Did you mean "failures"/],
  'a policy': [{ name: 'p', decide: () => EMPTY }, /is a policy, not a dynamics plugin/],
  'replay with no file': ['replay', /Give it a "file"/],
  'failures of nothing': ['failures', /nothing would fail/],
  'no repair': [failing({ uptime: 5 }), /Set links\.repair/],
  'an unknown attribute': [failing({ ...RANDOM, by: 'duct' }), /none of the links has .*"duct"/],
  'a number for a group': [failing(5), /"links" must be a group of keys \(uptime, repair, by\)/],
  'a stray key in a group': [failing({ repiar: 1 }), /"links" has no option "repiar"\. Did you/],
  'a negative time': [
    failing({ repair: -1 }),
    /"links\.repair" must be a number that is 0 or more/,
  ],
  'a bad mean': [
    failing({ repair: { exponential: 0 } }),
    /"links\.repair": exponential must be a number above 0/,
  ],
  'an unknown distribution': [
    failing({ repair: { exponental: 1 } }),
    /exponental is not a known key\. Did you mean "exponential"/,
  ],
  'an undeclared distribution': [
    declaring({ gap: { default: { exponential: 1 } } }),
    /needs distribution: true/,
  ],
  'a file in a group': [
    declaring({ a: { group: { b: { default: '', path: true } } } }),
    /"a\.b" is a file or a command/,
  ],
};
for (const [name, [plugin, message]] of Object.entries(BAD_PLUGINS)) {
  test(`dynamics refuse ${name}`, async (t) => {
    await t.throwsAsync(outagesOf([plugin]), { instanceOf: InputError, message });
  });
}

test('a plugin of any kind can refuse a scenario, at any point of a sweep', async (t) => {
  const picky = (method) => `import { EMPTY } from 'rxjs';
    export default { name: 'picky', options: { most: 9 }, ${method}: () => EMPTY,
      checkScenario({ options, rules, substrate }) {
        if (substrate.hosts.length > options.most) throw new Error('too many, and ' + rules.ties);
      } };`;
  for (const [list, method] of Object.entries({
    policies: 'decide',
    observers: 'observe',
    dynamics: 'change',
  })) {
    const cwd = scratch({
      's.json': { ...SMALL, [list]: ['./picky.js'] },
      'picky.js': picky(method),
    });
    for (const command of ['run s.json --set picky.most=8', 'sweep s.json --vary picky.most=9,8']) {
      const { code, stderr } = await cli(`${command} --out out`, cwd);
      t.is(code, 2);
      t.regex(stderr, /"picky": too many, and departures-first\./);
      t.false(fs.existsSync(join(cwd, 'out')));
    }
  }
});

/** Plugins of each kind with the same options, and what each was given. */
async function optionsSet(set, [policy, observer, dynamics]) {
  const seen = {};
  const options = {
    size: 1,
    gaps: { group: { first: { default: 2, distribution: true }, on: true } },
  };
  const plugin = (name, method) => ({
    name,
    options,
    [method]: (context) => ((seen[method] = context.options), EMPTY),
  });
  const scenario = {
    ...SMALL,
    horizon: 0,
    policies: [plugin(policy, 'decide')],
    observers: [plugin(observer, 'observe')],
    dynamics: [plugin(dynamics, 'change')],
  };
  await run({ scenario, set });
  return [seen.decide, seen.observe, seen.change];
}

test('options are set by label, within groups and distributions', async (t) => {
  const set = {
    'p.v2.gaps.on': false,
    'o.gaps.first': '4',
    'd.gaps.first.uniform': [1, 2],
    'd.gaps.first.exponential': 3,
  };
  t.deepEqual(await optionsSet(set, ['p.v2', 'o', 'd']), [
    { size: 1, gaps: { first: 2, on: false } },
    { size: 1, gaps: { first: 4, on: true } },
    { size: 1, gaps: { first: { exponential: 3 }, on: true } },
  ]);
});

test("a policy's label wins, and the others are reached through their lists", async (t) => {
  const sizes = async (...given) => (await optionsSet(...given)).map(({ size }) => size);
  const all = { 'x.size': 2, 'observers.x.size': 3, 'dynamics.x.size': 4 };
  t.deepEqual(await sizes(all, ['x', 'x', 'x']), [2, 3, 4]);
  t.deepEqual(await sizes({ '*.size': 2 }, ['x', 'y', 'z']), [2, 1, 1]);
  t.deepEqual(
    await sizes({ 'dynamics.size': 2, 'dynamics.x.size': 4 }, ['dynamics', 'y', 'x']),
    [2, 1, 4],
  );
});

test('a package named as a built-in dynamics plugin still loads as an observer', async (t) => {
  const cwd = scratch({
    's.json': {
      ...SMALL,
      observers: ['failures'],
      dynamics: [failing({ uptime: 150, repair: 99 })],
    },
    'node_modules/failures/package.json': { name: 'failures', type: 'module', main: 'index.js' },
    'node_modules/failures/index.js': `export default { name: 'failures',
      observe: ({ changes$, metrics }) => changes$.subscribe(() => metrics.count('seen')) };`,
  });
  const { stdout } = await cli('run s.json --json', cwd);
  t.is(JSON.parse(stdout).runs[0].custom.seen, 12);
});

test('a sweep varies a distribution and a file, and a scenario without dynamics stores none', async (t) => {
  const cwd = scratch({
    'in/s.json': { ...SMALL, dynamics: [failing({ uptime: 100, repair: 1 }), 'replay'] },
    'a.csv': 'time,type,host\n1,down,4\n',
    'b.csv': 'time,type,host\n2,down,5\n',
    'plain.json': SMALL,
  });
  const vary = '--vary failures.links.repair=10,20 --vary replay.file=a.csv,b.csv';
  t.like(await cli(`sweep in/s.json ${vary} --log events --out out`, cwd), { code: 0 });
  const ends = [1, 4].map((point) => {
    const lines = outagesIn(cwd, `out/runs/point-${point}/seed-1/bla`);
    return [lines[0].host, lines.at(-1).time];
  });
  t.deepEqual(ends, [
    [4, 110],
    [5, 120],
  ]);
  t.like(await cli('verify out', cwd), { code: 0 });
  t.like(await cli('run in/s.json --set replay.file=a.csv', cwd), { code: 0 });
  await cli('run plain.json --out plain', cwd);
  t.notRegex(readText(cwd, 'plain/scenario.yaml'), /dynamics|eviction/);
});

test('a file of changes is hashed, and is found again when it moves with the results', async (t) => {
  const home = scratch({
    'old/s.json': { ...SMALL, dynamics: ['replay:file=a.csv'] },
    'old/a.csv': 'time,type,host\n1,down,4\n',
  });
  await cli('run s.json --out out', join(home, 'old'));
  const cwd = join(home, 'new');
  fs.renameSync(join(home, 'old'), cwd);
  fs.rmSync(join(cwd, 'out/bla'), { recursive: true });
  t.like(await cli('resume out', cwd), { code: 0 });
  t.deepEqual(outagesIn(cwd, 'out/bla'), [{ time: 1, type: 'down', host: 4 }]);
  fs.appendFileSync(join(cwd, 'a.csv'), '2,up,4\n');
  t.like(await cli('resume out', cwd), { code: 2 });
});

test('a data file without titles gives its cells, and a stream draws from a distribution', async (t) => {
  const rows = [];
  let mean = 0;
  const use = {
    name: 'reader',
    options: { file: { default: '', data: true } },
    async change({ options, random }) {
      for await (const { line, cells } of options.file.rows()) rows.push([line, ...cells]);
      for (let draw = 0; draw < 10_000; draw++) mean += random.draw({ exponential: 20 }) / 10_000;
      return EMPTY;
    },
  };
  await outagesOf([{ use, file: replayOf('# use\nvm1;0,5;1\n\nvm2;;0,25;3\nvm3;1;2\n')[0].file }]);
  t.deepEqual(rows, [
    [2, 'vm1', 0.5, 1],
    [4, 'vm2', null, 0.25, 3],
    [5, 'vm3', 1, 2],
  ]);
  // Four standard errors.
  near(t, mean, 20, 0.8);
});

test('new-dynamics writes a plugin that runs', async (t) => {
  const cwd = scratch({ 's.json': { ...SMALL, horizon: 50 } });
  t.regex((await cli('new-dynamics storm', cwd)).stdout, /--set 'dynamics=\["\.\/storm\.ts"\]'/);
  await cli('run s.json --set dynamics=["./storm.ts"] --set storm.length=3 --out out', cwd);
  t.deepEqual(
    outagesIn(cwd, 'out/bla').map(({ time, type, host }) => `${time} ${type} ${host}`),
    ['20 down 0', '23 up 0', '40 down 1', '43 up 1'],
  );
});

for (const name of ['failures', 'timetable']) {
  test(`the bundled scenario ${name} disrupts requests, and verifies`, async (t) => {
    const cwd = scratch();
    await cli(`run ${name} --policy bla --set horizon=100 --out out`, cwd);
    t.true(readJson(cwd, 'out/summary.json').runs[0].disruptions > 0);
    t.like(await cli('verify out', cwd), { code: 0 });
  });
}

// From time 55 it slows the run until there is a new checkpoint, and then kills it.
const KILLER = `import { existsSync, rmSync } from 'node:fs';
  const [cell, saved] = [new Int32Array(new SharedArrayBuffer(4)), 'out/bla/checkpoint.bin'];
  export default { name: 'killer', resumable: true, observe: ({ metrics$ }) =>
    metrics$.subscribe(({ time }) => {
      if (time < 55 || time > 150 || !existsSync('kill')) return;
      if (time === 55) rmSync(saved, { force: true });
      if (existsSync(saved)) process.kill(process.pid, 'SIGKILL');
      Atomics.wait(cell, 0, 0, 30);
    }) };`;

testWithProcesses('a run that is killed during outages resumes to the same bytes', async (t) => {
  const flicker = Array.from(
    { length: 1600 },
    (_, at) => `${at / 8},${at % 2 ? 'up' : 'down'},${at === 400 || at === 1281 ? 4 : 0}`,
  );
  // Hosts 4 and 8 are down from about 50 to 160.
  flicker[401] = '50.125,down,8';
  flicker[1280] = '160,up,8';
  const cwd = scratch({
    's.json': {
      ...SMALL,
      slot: 0.25,
      observers: ['./killer.js'],
      dynamics: [failing({ uptime: { uniform: [20, 90] }, repair: 130 }), 'replay:file=a.csv'],
    },
    'a.csv': ['time,type,host', ...flicker].join('\n'),
    'killer.js': KILLER,
  });
  t.like(await cli('run s.json --out whole', cwd), { code: 0 });
  t.true(outagesIn(cwd, 'whole/bla').some(({ link, time }) => link && time > 20 && time < 55));
  fs.writeFileSync(join(cwd, 'kill'), '');
  const killed = await cli('run s.json --checkpoint-every 0.01 --out out', cwd);
  t.regex(killed.stderr, /its process was killed/);
  fs.rmSync(join(cwd, 'kill'));
  t.true(fs.existsSync(join(cwd, 'out/bla/checkpoint.bin')));
  const { code, stderr } = await cli('resume out', cwd);
  t.is(code, 0);
  t.notRegex(stderr, /starting again/);
  t.deepEqual(filesIn(cwd, 'out'), filesIn(cwd, 'whole'));
});

const TROUBLE = {
  'never returns': ['for (;;);', /gave no answer for 0.2 s/],
  'never ends its pause': ['pauseUntil(new Promise(() => {}));', /its pause went on for 0.2 s/],
  'ends its process': ['process.exit(3);', /exit/],
};
for (const [name, [body, message]] of Object.entries(TROUBLE)) {
  testWithProcesses(`a dynamics plugin that ${name} is stopped and named`, async (t) => {
    const cwd = scratch({
      's.json': { ...SMALL, answerTimeout: 0.2, onTimeout: 'fail', dynamics: ['./stuck.js'] },
      'stuck.js': `import { of } from 'rxjs';
        export default { name: 'stuck', change({ wakes$, pauseUntil }) {
          wakes$.subscribe(() => { ${body} });
          return of({ type: 'wake', time: 5 });
        } };`,
    });
    const { failures } = await run({ scenario: join(cwd, 's.json') });
    t.regex(failures[0].message, /^Dynamics "stuck" under policy "bla".* at time 5/);
    t.regex(failures[0].message, message);
  });
}

test('a plugin that wakes itself without end at one time is stopped and named', async (t) => {
  const wake = { type: 'wake', time: 5 };
  const loop = {
    name: 'loop',
    change: ({ wakes$ }) =>
      wakes$.pipe(
        map(() => wake),
        startWith(wake),
      ),
  };
  await t.throwsAsync(outagesOf([loop]), {
    message: /^Dynamics "loop".* while simulated time stood still/,
  });
});
