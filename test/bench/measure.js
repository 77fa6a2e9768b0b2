import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const cliPath = here('../../dist/cli.js');
export const scratch = fs.mkdtempSync(join(tmpdir(), 'vnesim-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

/** Runs Node, and returns its output and wall seconds, with the CPU seconds and peak MB of all its processes. */
export function measureNode(args) {
  const log = join(scratch, 'usage.jsonl');
  fs.writeFileSync(log, '');
  const preload = `--require ${JSON.stringify(here('usage.cjs'))}`;
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    env: { ...process.env, NODE_OPTIONS: preload, VNESIM_BENCH_USAGE: log },
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    cwd: scratch,
  });
  const wall = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr}`);
  const usages = fs
    .readFileSync(log, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const total = (name) => usages.reduce((sum, usage) => sum + usage[name], 0);
  return { stdout, wall, cpu: total('cpu'), megabytes: total('megabytes') };
}

/** Runs a command with its events logged, verifies them, and returns its summary. */
export function verified(...args) {
  const { json } = measure(...args, ...'--log events --out out --force'.split(' '));
  measure('verify', 'out');
  return json;
}

/** The folder that a variable names. If it is not set, says what the suite would need. */
export function folderFrom(variable, what) {
  const folder = process.env[variable];
  if (folder) return resolve(process.env.INIT_CWD ?? '.', folder);
  console.log(`Skipped. Set ${variable} to ${what}.`);
  return undefined;
}

/** A case is a dataset as Virne saves it, or the two files that `generate` makes of one. */
export const inputsIn = (folder) =>
  ['substrate.json', 'requests.jsonl'].map((name) =>
    fs.existsSync(join(folder, name)) ? join(folder, name) : folder,
  );

export const percent = (share) => `${(100 * share).toFixed(1)}%`;

/** The same for a vnesim command, whose `--json` output comes back as `json`. */
export function measure(...args) {
  const usage = measureNode([cliPath, ...args, '--json']);
  return { ...usage, json: JSON.parse(usage.stdout) };
}

/** Runs one policy on a scenario. `rate` is requests for each CPU second of all its processes. */
export function measureRun(scenario, policy, ...flags) {
  const file = join(scratch, 'scenario.json');
  fs.writeFileSync(file, JSON.stringify(scenario));
  const usage = measure(
    'run',
    file,
    '--policy',
    policy,
    '--out',
    'out',
    '--force',
    '--log',
    'none',
    ...flags,
  );
  const [result] = usage.json.runs;
  return { ...usage, result, rate: result.arrived / usage.cpu };
}

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

let floor;

/** Requests a CPU second of the bare placement loop that speeds are quoted against. */
export function measureFloor() {
  if (floor === undefined) {
    fs.writeFileSync(join(scratch, 'floor.json'), JSON.stringify(wx100(1000)));
    measure('generate', 'floor.json', '--out', 'floor');
  }
  return (floor = JSON.parse(measureNode([here('floor.js'), 'floor']).stdout).rate);
}

/** Prints a figure beside its target, and fails the benchmark if it is missed. */
export function check(name, figure, target, met) {
  console.log(
    `${met ? 'ok    ' : 'MISSED'} ${name.padEnd(42)} ${figure.padEnd(52)} target ${target}`,
  );
  if (!met) process.exitCode = 1;
}

/**
 * Checks that a run's rate is at least 1/`share` of the floor, within `maxMegabytes`. A machine's
 * speed drifts, so the floor is the mean of its measurements before and after the run.
 */
export function checkRate(name, { rate, megabytes }, share, maxMegabytes = 200) {
  const around = ((floor ?? measureFloor()) + measureFloor()) / 2;
  const times = around / rate;
  check(
    name,
    `1/${times.toFixed(1)} of ${Math.round(around)}: ${Math.round(rate)} a second, ${Math.round(megabytes)} MB`,
    `${share === Infinity ? '' : `1/${share}, `}${maxMegabytes} MB`,
    times <= share && megabytes < maxMegabytes,
  );
}

/** A substrate and requests of the kind of Virne's WX100 case, both generated. */
export function wx100(count) {
  return {
    slot: 1000,
    substrate: {
      generator: 'waxman',
      nodes: 100,
      links: 528,
      cpu: { uniformInt: [50, 100] },
      bandwidth: { uniformInt: [50, 100] },
    },
    workload: {
      count,
      interarrival: { poisson: 25 },
      lifetime: { exponential: 500 },
      nodes: { uniformInt: [2, 10] },
      linkProbability: 0.5,
      cpu: { uniformInt: [0, 20] },
      bandwidth: { uniformInt: [0, 50] },
    },
  };
}

/** The paper's kind of substrate at any size, at the paper's load for each node. */
export function paperLike(nodes, count) {
  return {
    substrate: {
      generator: 'waxman',
      nodes,
      links: 5.7 * nodes,
      cpu: { uniform: [50, 100] },
      bandwidth: { uniform: [50, 100] },
    },
    workload: {
      count,
      arrivalRate: nodes / 60,
      lifetime: { exponential: 100 },
      nodes: { uniformInt: [2, 10] },
      cpu: { uniform: [0, 12] },
      bandwidth: { uniform: [0, 12] },
    },
  };
}
