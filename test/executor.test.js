// No plugin can hang or crash a command. These tests use real processes and real signals.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { merge } from 'rxjs';
import { checkPolicy, embedEach, run } from '../dist/index.js';
import {
  cli,
  cliPath,
  filesIn,
  isFull,
  network,
  play,
  readJson,
  readText,
  request,
  root,
  scratch,
  sized,
  start,
  startCli,
  testWithProcesses as test,
  until,
} from './support.js';

const INPUTS = {
  's.json': network([10, 10]),
  'r.jsonl': ['a', 'b', 'c', 'd'].map((id, index) => request(id, index + 1, 1, [1])),
};
const FILES = '--substrate s.json --requests r.jsonl --set horizon=6 --set slot=1';

/** A policy that does something when it is offered request c, at time 3. */
const policyThat = (deed) => `
  import { spawn } from 'node:child_process';
  import * as fs from 'node:fs';
  import { embedEach } from 'vnesim';
  export default { name: 'p', decide: ({ events$ }) => events$.pipe(embedEach((draft) => {
    if (draft.request.id === 'c') { fs.writeFileSync('pid', String(process.pid)); ${deed} }
    return draft.reject();
  })) };`;
// A loop that sleeps holds its thread just as one that spins does, and costs no time of the CPU.
const TURN = isFull ? ';' : 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);';
const LOOP = `for (;;) ${TURN}`;
const busyFor = (milliseconds) =>
  `for (const end = Date.now() + ${milliseconds}; Date.now() < end; ) ${TURN}`;
const folderWith = (deed, files) => scratch({ ...INPUTS, 'p.js': policyThat(deed), ...files });

async function pidIn(cwd, name = 'pid') {
  await until(() => fs.existsSync(join(cwd, name)) && readText(cwd, name) !== '');
  return Number(readText(cwd, name));
}

/** A process that nobody has collected yet is dead too. */
function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return !fs.existsSync('/proc/self') || !/\) Z /.test(readText(`/proc/${pid}/stat`));
  } catch {
    return false;
  }
}

for (const command of ['run', 'sweep']) {
  test(`${command} names a policy that loops, and one Ctrl-C ends it`, async (t) => {
    const cwd = folderWith(LOOP);
    const running = startCli(
      `${command} ${FILES} --set answerTimeout=0.3 --policy bla --policy ./p.js --jobs 1 --out out`,
      cwd,
    );
    await until(() =>
      /Policy "p" has been working on request "c" at time 3 for over 0.3 s/.test(
        running.output.stderr,
      ),
    );
    running.child.kill('SIGINT');
    const { code, stderr } = await running;
    t.is(code, 130);
    t.regex(stderr, /Policy "p" was still working on request "c" at time 3, and had to be killed/);
    t.like(readJson(cwd, 'out/summary.json'), { status: 'interrupted', runs: [{ policy: 'bla' }] });
    t.false(isAlive(await pidIn(cwd)));
  });

  test(`with onTimeout=fail, ${command} fails a policy that loops and goes on`, async (t) => {
    const cwd = folderWith(LOOP);
    const { code } = await cli(
      `${command} ${FILES} --set answerTimeout=2 --set onTimeout=fail --policy ./p.js --policy bla --jobs 1 --out out`,
      cwd,
    );
    const { runs, failures } = readJson(cwd, 'out/summary.json');
    t.is(code, 1);
    t.like(runs, [{ policy: 'bla', accepted: 4 }]);
    t.regex(
      failures[0].message,
      /^Policy "p" failed on request "c" at time 3: it gave no answer for 2 s/,
    );
  });
}

test('a slow synchronous policy is named, and still finishes', async (t) => {
  const cwd = folderWith(busyFor(3000));
  const { code, stderr } = await cli(
    `run ${FILES} --set answerTimeout=0.1 --policy ./p.js --out out`,
    cwd,
  );
  t.is(code, 0);
  t.regex(stderr, /warning: Policy "p" has been working on request "c" at time 3/);
  t.like(readJson(cwd, 'out/summary.json').runs, [{ rejected: 4 }]);
});

test('an observer that loops is named, and not the policy', async (t) => {
  const cwd = scratch({
    ...INPUTS,
    'o.js': `export default { name: 'o', observe: ({ events$ }) => events$.subscribe((event) => { while (event.request?.id === 'b') ${TURN} }) };`,
  });
  const { stderr } = await cli(
    `run ${FILES} --set answerTimeout=2 --set onTimeout=fail --set observers=[./o.js] --policy bla`,
    cwd,
  );
  t.regex(
    stderr,
    /error: Observer "o" of policy "bla" failed on request "b" at time 2: it gave no answer/,
  );
});

test('check-policy fails a policy that loops', async (t) => {
  // Each smaller case that loops costs a process, so in a quick run only the first few do.
  const cwd = scratch({
    'p.js': `import * as fs from 'node:fs';
      import { embedEach } from 'vnesim';
      export default { name: 'p', decide: ({ events$ }) => events$.pipe(embedEach((draft) => {
        fs.appendFileSync('tries', '.');
        if (${!isFull} && fs.statSync('tries').size > 2) return draft.reject();
        ${LOOP}
      })) };`,
  });
  const { code, stderr } = await cli('check-policy ./p.js --answer-timeout 0.1 --out case', cwd);
  t.is(code, 1);
  t.regex(
    stderr,
    /FAILED ordinary requests: Policy "p" failed on request \d+ at time [\d.]+: it gave no answer for 0.1 s/,
  );
});

test('checkPolicy fails a policy object that is too slow', async (t) => {
  const cell = new Int32Array(new SharedArrayBuffer(4));
  let calls = 0;
  const slowOnce = (draft) => (++calls === 1 && Atomics.wait(cell, 0, 0, 1400), draft.reject());
  const policy = { name: 'p', decide: ({ events$ }) => events$.pipe(embedEach(slowOnce)) };
  const { failure } = await checkPolicy(policy, { cases: 1, answerTimeout: 1 });
  t.regex(failure.message, /on request 0 .*no answer for 1 s/);
});

const BUSY_CHILD = `spawn(process.execPath, ['-e', "fs.writeFileSync('child', String(process.pid)); setInterval(() => {}, 99)"]);`;

for (const [name, [signals, expected]] of Object.entries({
  'a second Ctrl-C': [['SIGINT', 'SIGTERM'], { code: 130 }],
  'kill -9': [['SIGKILL'], { signal: 'SIGKILL' }],
})) {
  test(`${name} leaves neither a looping policy nor its child`, async (t) => {
    const cwd = folderWith(BUSY_CHILD + LOOP);
    const running = startCli(`sweep ${FILES} --policy ./p.js`, cwd);
    const pids = [await pidIn(cwd), await pidIn(cwd, 'child')];
    for (const signal of signals) running.child.kill(signal);
    const ended = await running;
    t.like(ended, expected);
    t.notRegex(ended.stderr, /Interrupted/);
    await until(() => !pids.some(isAlive));
  });
}

test('a second signal ends an external program that is busy', async (t) => {
  const cwd = scratch({
    ...INPUTS,
    'busy.cjs':
      "require('fs').writeFileSync('pid', String(process.pid)); setInterval(() => {}, 99);",
  });
  const running = startCli(
    [
      ...`sweep ${FILES} --policy`.split(' '),
      `external:script=busy.cjs,command=${process.execPath}`,
    ],
    cwd,
  );
  const pid = await pidIn(cwd);
  for (const signal of ['SIGINT', 'SIGTERM']) running.child.kill(signal);
  t.like(await running, { code: 130 });
  await until(() => !isAlive(pid));
});

test('Ctrl-C ends a plugin that loops as it loads', async (t) => {
  const cwd = scratch({
    'p.js': `require('fs').writeFileSync('pid', String(process.pid)); ${LOOP}`,
  });
  const running = startCli('run --policy ./p.js', cwd);
  const pid = await pidIn(cwd);
  running.child.kill('SIGINT');
  t.like(await running, { code: 130 });
  await until(() => !isAlive(pid));
});

const DEATHS = {
  'exhausts memory': ['const all = []; for (;;) all.push(Math.random());', /ran out of memory/],
  aborts: ['process.abort();', /aborted its process/],
  'is killed': ["process.kill(process.pid, 'SIGKILL');", /its process was killed/],
  exits: ['process.reallyExit(7);', /exited with code 7/],
};

for (const [name, [deed, message]] of Object.entries(DEATHS)) {
  test(`a plugin that ${name} fails its own runs and no other, in resume too`, async (t) => {
    const cwd = folderWith(deed);
    for (const command of [
      `sweep ${FILES} --seeds 1..2 --policy ./p.js --policy bla --out out`,
      'resume out',
    ]) {
      const args = [`--max-old-space-size=${sized(40, 100)}`, cliPath, ...command.split(' ')];
      const { code, stderr } = await start(process.execPath, args, { cwd });
      const { runs, failures } = readJson(cwd, 'out/summary.json');
      t.is(code, 1);
      t.like(runs, [
        { policy: 'bla', seed: 1 },
        { policy: 'bla', seed: 2 },
      ]);
      t.like(failures, [
        { policy: 'p', seed: 1 },
        { policy: 'p', seed: 2 },
      ]);
      t.regex(failures[1].message, message);
      t.notRegex(stderr, /node::|v8::/);
    }
  });
}

test('a plugin that dies as it loads is bad input', async (t) => {
  for (const [source, message] of [
    ['process.abort();', /p.mjs failed: it aborted/],
    ['await new Promise(() => {});', /p.mjs failed: it waited for something that can never happen/],
  ]) {
    const { code, stderr } = await cli('run --policy ./p.mjs', scratch({ 'p.mjs': source }));
    t.is(code, 2);
    t.regex(stderr, message);
  }
});

test('what a plugin leaves behind reaches no later run', async (t) => {
  const cwd = scratch({
    ...INPUTS,
    'spoiler.js': `import { embedEach } from 'vnesim';
      export default { name: 'spoiler', options: { bomb: false }, decide({ events$, options }) {
        if (options.bomb) setTimeout(() => process.abort(), 1000);
        Math.max = () => 0;
        return events$.pipe(embedEach((draft) => draft.reject()));
      } };`,
    'p.js': policyThat(busyFor(1200)),
  });
  const policies = '--policy ./spoiler.js:bomb=true --policy ./p.js --policy bla';
  await Promise.all([
    cli(`run ${FILES} ${policies} --jobs 1 --out out`, cwd),
    cli(`run ${FILES} --policy bla --out alone`, cwd),
  ]);
  t.like(readJson(cwd, 'out/summary.json').runs.slice(-2), [{ policy: 'p' }, { policy: 'bla' }]);
  t.deepEqual(filesIn(cwd, 'out/bla'), filesIn(cwd, 'alone/bla'));
});

const MERGED = `import { merge } from 'rxjs';
  export default { name: 'o', observe: ({ events$, metrics$ }) =>
    merge(events$, metrics$).subscribe(({ time }) => { if (time >= 2) throw new Error('boom'); }) };`;
// The first event at time 2 is the departure of a.
const BLAMED = /^Observer "o" of policy "bla" failed on request "a" at time 2: boom/;

test('an observer that throws in a merged stream fails the run in its own name', async (t) => {
  const cwd = scratch({ ...INPUTS, 'o.js': MERGED });
  const { code, stdout } = await cli(
    `run ${FILES} --set observers=[./o.js] --policy bla --json`,
    cwd,
  );
  t.is(code, 1);
  t.regex(JSON.parse(stdout).failures[0].message, BLAMED);
  const { failure } = await play({
    substrate: INPUTS['s.json'],
    requests: INPUTS['r.jsonl'],
    policy: 'bla',
    observers: [join(cwd, 'o.js')],
  });
  t.regex(failure, BLAMED);
});

test("so does an observer object, while the program's own exceptions stay its own", async (t) => {
  const program = (more) => `import { run } from 'vnesim';
    ${MERGED.replace('export default', 'const observer =')}
    const files = { substrate: 's.json', requests: 'r.jsonl' };
    const job = run({ ...files, policies: ['bla'], set: { observers: [observer] }, ${more} });
    console.log((await job).failures[0].message);`;
  const cwd = scratch({
    ...INPUTS,
    'a.mjs': program(''),
    'b.mjs': program("onProgress: () => void setTimeout(() => { throw new Error('mine'); })"),
    'node_modules/.keep': '',
  });
  fs.symlinkSync(root, join(cwd, 'node_modules/vnesim'));
  fs.symlinkSync(join(root, 'node_modules/rxjs'), join(cwd, 'node_modules/rxjs'));
  const [a, b] = await Promise.all(
    ['a.mjs', 'b.mjs'].map((file) => start(process.execPath, [file], { cwd })),
  );
  t.regex(a.stdout, BLAMED);
  t.is(a.code, 0);
  t.regex(b.stderr, /Error: mine/);
  t.is(b.code, 1);
});

test('files and --stream have the same bytes for any number of jobs', async (t) => {
  const cwd = scratch();
  const [one, three] = await Promise.all(
    [1, 3].map((jobs) =>
      cli(`run paper --set horizon=${sized(60, 500)} --stream --jobs ${jobs} --out ${jobs}`, cwd),
    ),
  );
  const logs = ['eh-alg', 'tr-cl', 'bla'].map((label) =>
    readText(cwd, '1', label, 'metrics.jsonl'),
  );
  t.true(one.stdout === logs.join('') && three.stdout === one.stdout);
  t.deepEqual(filesIn(cwd, '3'), filesIn(cwd, '1'));
});

test("the library's streams keep their order across processes, past what it will hold back", async (t) => {
  // Only a full run has more lines than are held back.
  const count = sized(2000, 40_000);
  const linesOf = async (jobs) => {
    const scenario = {
      substrate: { generator: 'grid', rows: 1, columns: 2, cpu: 9, bandwidth: 9 },
      workload: { arrivalRate: 1, count, lifetime: 1, nodes: 1, cpu: 1, bandwidth: 1 },
    };
    const job = run({ scenario, jobs });
    const lines = [];
    merge(job.events$, job.metrics$).subscribe(({ policy, time, type }) =>
      lines.push(`${policy} ${time} ${type}`),
    );
    await job;
    return lines;
  };
  const inTurn = await linesOf(undefined);
  t.true(inTurn.length > 5 * count);
  t.true((await linesOf(3)).join() === inTurn.join());
});

test('a trace is parsed once, however many runs replay it', async (t) => {
  const cwd = scratch({
    ...INPUTS,
    'count.cjs': `const parse = JSON.parse;
      JSON.parse = (text, ...more) => {
        if (String(text).startsWith('{"id":"c"')) require('fs').appendFileSync('parsed', 'c');
        return parse(text, ...more);
      };`,
  });
  const args = [
    '--require=./count.cjs',
    cliPath,
    ...`sweep ${FILES} --seeds 1..2 --vary power.link=1,2 --json`.split(' '),
  ];
  const { stdout } = await start(process.execPath, args, { cwd });
  t.deepEqual(
    JSON.parse(stdout).runs.map(({ accepted }) => accepted),
    Array(12).fill(4),
  );
  t.is(readText(cwd, 'parsed'), 'c');
});

test('a trace is replayed even with no temporary folder', async (t) => {
  const cwd = scratch(INPUTS);
  const env = { ...process.env, TMPDIR: join(cwd, 'absent') };
  const { stdout } = await start(process.execPath, [cliPath, ...`run ${FILES} --json`.split(' ')], {
    cwd,
    env,
  });
  t.like(JSON.parse(stdout).runs, [{ accepted: 4 }, { accepted: 4 }, { accepted: 4 }]);
});
