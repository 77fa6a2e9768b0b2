import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import test from 'ava';
import {
  cli,
  network,
  play,
  readLines,
  readText,
  request,
  root,
  scratch,
} from '../../../test/support.js';

const substrate = network(
  [10, 6, 8],
  [
    [0, 1, 5],
    [1, 2, 5],
  ],
);
const requests = [request('a', 1, 2, [5, 7], [[0, 1, 2]]), request('b', 2, 9, [11])];
const testWithPython =
  spawnSync('python3', ['--version']).status === 0
    ? test
    : (title, body) => test.skip(`${title} (needs python3)`, body);

/** Runs a Node program that does `onOffer` for each offer, and notes its process id and what it is sent. */
async function playProgram(onOffer, options = {}) {
  const folder = scratch({
    'a program.cjs': `
      const fs = require('node:fs');
      fs.writeFileSync(__dirname + '/pid', String(process.pid));
      require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
        fs.appendFileSync(__dirname + '/heard', line + '\\n');
        const { type, request } = JSON.parse(line);
        const answer = (fields) => console.log(JSON.stringify({ request: request.id, ...fields }));
        if (type === 'offer') { ${onOffer} }
      });`,
  });
  const policy = {
    use: 'external',
    command: process.execPath,
    script: join(folder, 'a program.cjs'),
    ...options,
  };
  return { folder, ...(await play({ substrate, requests, policy })) };
}

const assertGone = (t, folder) =>
  t.throws(() => process.kill(Number(readText(folder, 'pid')), 0), { code: 'ESRCH' });

testWithPython('the Python example fits best, and vnesim routes for it', async (t) => {
  const policy = { use: 'external', script: join(root, 'scenarios/policies/best_fit.py') };
  const { decisions } = await play({ substrate, requests, policy });
  t.like(decisions, [{ hosts: [1, 2], paths: [[1, 2]] }, { reason: 'no-host' }]);
});

test('a program hears the documented messages, may route and publish metrics, and ends with the run', async (t) => {
  const { folder, decisions, result } = await playProgram(
    "answer(request.id === 'a' ? { type: 'accept', hosts: [2, 0], paths: [[2, 1, 0]], metrics: { loss: 0.5 } } : { type: 'reject' })",
  );
  t.like(decisions, [{ paths: [[2, 1, 0]] }, { reason: 'unspecified' }]);
  t.deepEqual(result.custom, { loss: 0.5 });
  t.like(readLines(folder, 'heard'), [
    { type: 'start', protocol: 1, rules: { colocation: true } },
    {
      type: 'offer',
      time: 1,
      request: { id: 'a', links: [{ source: 0, target: 1, bandwidth: 2 }] },
    },
    // 150 + 150 × 5/8 and 150 + 150 × 7/10 W for the hosts, 150 for the one between, and two links of 15.
    {
      type: 'decided',
      request: 'a',
      accepted: true,
      paths: [[2, 1, 0]],
      cost: 16,
      addedPower: 678.75,
    },
    { type: 'offer', freeCpu: [3, 6, 3], freeBandwidth: [3, 3], nodesOn: [true, true, true] },
    { type: 'decided', request: 'b', accepted: false, reason: 'unspecified' },
    { type: 'departed', time: 3, request: 'a' },
  ]);
  assertGone(t, folder);
});

const FAULTS = {
  'a crash': [
    "console.error('last words'); process.exit(3)",
    /exited with code 3 before it answered.*last words/s,
  ],
  'a line that is not JSON': [
    "console.log('hello')",
    /printed the line "hello", which is not JSON/,
  ],
  'an answer to another request': [
    "answer({ type: 'reject', request: 9 })",
    /needs "request": "a"/,
  ],
  'an answer with no hosts': ["answer({ type: 'accept' })", /a host for each of the 2 nodes/],
  'an overfull host': ["answer({ type: 'accept', hosts: [0, 0] })", /host 0 is overfull/],
  'an id for a host': ["answer({ type: 'accept', hosts: [0, 'x'] })", /a position from 0 to 2/],
  'a path that skips a host': [
    "answer({ type: 'accept', hosts: [2, 0], paths: [[2, 0]] })",
    /the path of link 0-1 /,
  ],
  silence: [
    "console.error('thinking'); for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);",
    /gave no answer in 3 s.*thinking/s,
    { timeout: 3 },
  ],
};

for (const [name, [onOffer, fault, options]] of Object.entries(FAULTS)) {
  test.serial(`${name} is named, and the process does not outlive the run`, async (t) => {
    const { failure, folder } = await playProgram(onOffer, options);
    t.regex(failure, /^Policy "external" failed on request "a" at time 1: /);
    t.regex(failure, fault);
    t.notRegex(failure, /draft/);
    assertGone(t, folder);
  });
}

test('a program that fails after its last answer is named, and the results stand', async (t) => {
  const script = `const lines = require('node:readline').createInterface({ input: process.stdin });
    lines.on('close', () => process.exit(3)).on('line', (line) => {
      const { type, request } = JSON.parse(line);
      if (type === 'offer') console.log(JSON.stringify({ type: 'reject', request: request.id }));
    });`;
  const policy = `external:command=${process.execPath},script=late.cjs,args=true`;
  const { code, stderr } = await cli(
    ['run', '--set', 'horizon=3', '--policy', policy],
    scratch({ 'late.cjs': script }),
  );
  t.is(code, 0);
  t.regex(stderr, /warning: .*late.cjs true exited with code 3 after its last answer/);
});

test('no shell is involved, and a missing program is named', async (t) => {
  const { failure } = await play({
    substrate,
    requests,
    policy: { use: 'external', command: 'echo $HOME' },
  });
  t.regex(failure, /echo \$HOME could not be started/);
  t.regex((await play({ substrate, requests, policy: 'external' })).failure, /no program to run/);
});
