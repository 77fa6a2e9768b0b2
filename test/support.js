// What the tests share: scratch folders, tiny inputs, and ways to run the built product.
import { spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import test from 'ava';
import { run } from '../dist/index.js';
import { compileAhead } from './compile-ahead.js';
import { commandInProcess, programInProcess } from './in-process.js';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const cliPath = join(root, 'dist/cli.js');

/** Whether the tests run at full length and with real processes, as `npm run test:full` has them. */
export const isFull = Boolean(process.env.FULL_TESTS);

/** A size for `npm test`, and the one for a full run. */
export const sized = (quick, full) => (isFull ? full : quick);

/** How many cases a property test tries. Set VNESIM_CASES to try more of them. */
export const caseCount = (quick, full) => Number(process.env.VNESIM_CASES ?? sized(quick, full));

// vnesim keeps every run in its own process if it sees that a profiler is watching.
const IN_PROCESS = isFull ? process.execArgv : [...process.execArgv, '--cpu-prof'];
const WITH_PROCESSES = process.execArgv;
process.execArgv = IN_PROCESS;
// No test here uses TLS, and reading certificates would triple the start of each Node process.
if (!isFull) delete process.env.NODE_EXTRA_CA_CERTS;

/** A test in which `cli` and the library start real processes, as they do for a user. */
export const testWithProcesses = (title, body) =>
  test(title, (t) => {
    process.execArgv = WITH_PROCESSES;
    t.teardown(() => (process.execArgv = IN_PROCESS));
    return body(t);
  });

/** A file among the third-party samples, which lie beside the repository and not in it. */
export const sample = (path) => join(root, '../shared/data', path);

/** A test that needs those samples. Without them it is skipped, and its title says why. */
export const testWithSamples = fs.existsSync(sample(''))
  ? test
  : (title, body) => test.skip(`${title} (needs ../shared/data)`, body);

const scratchRoot = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'vnesim-test-')));
process.env.XDG_CACHE_HOME = scratchRoot;
process.on('exit', () => fs.rmSync(scratchRoot, { recursive: true, force: true }));

/** A new folder with the given files. An array is written as JSON lines, and an object as JSON. */
export function scratch(files = {}) {
  const folder = fs.mkdtempSync(join(scratchRoot, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), asFile(content));
  }
  return folder;
}

function asFile(content) {
  if (typeof content === 'string' || content instanceof Uint8Array) return content;
  if (!Array.isArray(content)) return JSON.stringify(content);
  return content.map((line) => `${JSON.stringify(line)}\n`).join('');
}

export const readText = (...path) => fs.readFileSync(join(...path), 'utf8');
export const readJson = (...path) => JSON.parse(readText(...path));
export const parseLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
export const readLines = (...path) => parseLines(readText(...path));

/** Nodes by their CPU, with ids from 0, and links as [source, target, bandwidth]. */
export function network(cpus, links = []) {
  return {
    nodes: cpus.map((cpu, id) => (typeof cpu === 'number' ? { id, cpu } : { id, ...cpu })),
    links: links.map(([source, target, bandwidth]) => ({ source, target, bandwidth })),
  };
}

export function request(id, arrival, lifetime, cpus, links = []) {
  return { id, arrival, lifetime, ...network(cpus, links) };
}

/** Runs one policy on a small case. Other settings are scenario keys. */
export async function play({ substrate, requests, policy, out, ...settings }) {
  const folder = scratch({ 'substrate.json': substrate, 'requests.jsonl': requests });
  const job = run({
    out,
    scenario: {
      substrate: { file: join(folder, 'substrate.json') },
      workload: { file: join(folder, 'requests.jsonl') },
      horizon: 10,
      slot: 1,
      policies: [policy],
      ...settings,
    },
  });
  const events = [];
  const metrics = [];
  job.events$.subscribe(({ policy: _, ...event }) => events.push(event));
  job.metrics$.subscribe((line) => metrics.push(line));
  const { runs, failures } = await job;
  const decisions = events.filter(({ type }) => type === 'accepted' || type === 'rejected');
  return { events, decisions, metrics, result: runs[0], failure: failures[0]?.message };
}

/** Starts a program. The promise has the process as `child`, for a test that must signal it. */
export function start(command, args, options = {}) {
  if (!isFull && options.cwd?.startsWith(scratchRoot)) compileAhead(options.cwd);
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name]?.setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  const ended = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => resolve({ code, signal, ...output }));
  });
  return Object.assign(ended, { child, output });
}

const wordsOf = (args) => (typeof args === 'string' ? args.split(' ') : args);

/** Starts the command as a process, which a test can signal. A string is split at its spaces. */
export const startCli = (args, cwd = scratch()) =>
  start(process.execPath, [cliPath, ...wordsOf(args)], { cwd });

/** Runs the command to its end, in this process unless the test is one with processes. */
export const cli = (args, cwd = scratch()) =>
  process.execArgv === WITH_PROCESSES ? startCli(args, cwd) : commandInProcess(wordsOf(args), cwd);

/** Runs a user's program to its end, in the same way. */
export const node = (file, cwd) =>
  process.execArgv === WITH_PROCESSES
    ? start(process.execPath, [file], { cwd })
    : programInProcess(file, cwd);

/** `t.deepEqual` for long lists, over which ava takes seconds. */
export function same(t, actual, expected) {
  if (isDeepStrictEqual(actual, expected)) t.pass();
  else t.deepEqual(actual, expected);
}

/** Asserts that two numbers agree to nine digits, or to within a given distance. */
export function near(t, actual, expected, within = 1e-9 * Math.max(1, Math.abs(expected))) {
  t.true(Math.abs(actual - expected) <= within, `${actual} is not within ${within} of ${expected}`);
}

/** Every file under a folder, by its path there. Summaries lose their wall-clock `timing`. */
export function filesIn(...path) {
  const folder = join(...path);
  const names = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(join(folder, name)).isFile());
  const read = (name) =>
    name === 'summary.json'
      ? { ...readJson(folder, name), timing: undefined }
      : fs.readFileSync(join(folder, name), 'latin1');
  return Object.fromEntries(names.sort().map((name) => [name, read(name)]));
}

/** Waits for something that another process brings about. */
export async function until(happened) {
  for (const deadline = Date.now() + 300_000; !(await happened()); await sleep(20)) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${happened.toString()}`);
  }
}
