// A folder of results, in the one form that the sections need for both a run and a sweep.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError, type Metric, METRICS, metricTable, show } from '@vnesim/model';
import {
  type Aggregate,
  byKey,
  changedFile,
  holderOf,
  openStored,
  readSummary,
  type RunSummary,
  type Stored,
  type Summary,
  type SweepSummary,
} from '@vnesim/results';
import { aggregate } from '@vnesim/results/statistics';
import {
  revenueTerms,
  keyOf,
  type Inputs,
  openInputs,
  type Task,
  traceSharing,
} from '@vnesim/scenario';
import { summarySoFar } from '../live/so-far.js';
import { distanceBetween } from './distance.js';
import { describeValue } from './format.js';
import type { ReportOptions } from './options.js';

export type Point = Record<string, unknown>;

/** Power is read with the other two, because a policy that rejects more draws less. */
export const HEADLINE = [METRICS.acceptance, METRICS.meanPower, METRICS.energyPerRevenue];

export interface Results extends Stored {
  folder: string;
  /** Whether a command is at work in the folder. */
  isRunning: boolean;
  summary: Summary | SweepSummary;
  /** Every label. A policy is known by its place here, which also gives its colour. */
  policies: string[];
  /** All that these scenarios could measure, with the headline first. */
  metrics: Metric[];
  /** Over the runs that finished. Those of a plain run are of one seed, and have no intervals. */
  aggregates: Aggregate[];
  focus: Focus;
}

/** The point of a sweep that is shown in detail. */
interface Focus {
  point: Point;
  aggregates: Aggregate[];
  /** The runs there. Unfinished ones are left out of a sweep once any run has finished. */
  runs: { task: Task; run: RunSummary }[];
  /** Those among them that share the inputs of the first. */
  firstSeed: Focus['runs'];
  /** Those inputs, unless a file is no longer as it was. `changed` then says which. */
  inputs?: Inputs;
  changed?: string;
}

export async function openResults(folder: string, options: ReportOptions): Promise<Results> {
  const stored = await openStored(folder, options);
  const isRunning = holderOf(folder) !== undefined;
  const isSummed = !isRunning && existsSync(join(folder, 'summary.json'));
  const found = isSummed ? readSummary(folder) : await summarySoFar(folder, stored);
  const policies = stored.scenario.policies.map(({ as }) => as as string);
  const { sweep } = stored.scenario;
  const baseline = sweep?.baseline ?? policies[0];
  // Not the stored ones, which an earlier version may have taken wrongly.
  const aggregates = aggregate(found.runs, policies, baseline);
  const summary = sweep ? { ...found, baseline, aggregates, ...traceSharing(stored.tasks) } : found;

  const hasMeans = sweep && summary.runs.length > 0;
  const runOf = byKey(hasMeans ? summary.runs : [...summary.runs, ...summary.partial]);
  const runs = stored.tasks.flatMap((task) => {
    const run = runOf(keyOf(task));
    return run ? { task, run } : [];
  });
  const point = choosePoint(
    stored,
    runs.map(({ task }) => task),
    options.at ?? {},
  );
  const there = runs.filter(({ task }) => agrees(task.point ?? {}, point));
  const changed = there[0] && ((await changedFile(stored.manifest.inputs)) ?? stored.misread);
  const focus = {
    point,
    aggregates: aggregates.filter((each) => agrees(each.point, point)),
    runs: there,
    firstSeed: there.filter(({ run }) => run.seed === there[0].run.seed),
    inputs: there[0] && !changed ? await openInputs(there[0].task.scenario) : undefined,
    changed,
  };
  const others = metricTable({
    resources: [...new Set(stored.tasks.flatMap(({ scenario }) => scenario.resources ?? []))],
    ...revenueTerms(stored.tasks.find(({ scenario }) => scenario.revenue)?.scenario ?? {}),
  }).filter(({ name }) => !HEADLINE.includes(METRICS[name]));
  const metrics = [...HEADLINE, ...others];
  return { ...stored, folder, isRunning, summary, policies, metrics, aggregates, focus };
}

/** Whether a point has all of these values. */
export function agrees(point: Point, values: Point): boolean {
  return Object.entries(values).every(([key, value]) => isDeepStrictEqual(point[key], value));
}

/** Among the points that fit `at`, the first that is nearest to the scenario's own settings. */
function choosePoint({ scenario }: Stored, tasks: readonly Task[], at: Point): Point {
  const { sweep, ...own } = scenario;
  const wanted = Object.fromEntries(
    Object.entries(at).map(([key, value]) => [key, sweptValue(sweep?.vary ?? {}, key, value)]),
  );
  let best = { point: wanted, distance: Infinity };
  for (const [index, { point = {}, scenario: varied }] of tasks.entries()) {
    if (point === tasks[index - 1]?.point || !agrees(point, wanted)) continue;
    const distance = distanceBetween(own, { ...varied, seed: own.seed });
    if (distance < best.distance) best = { point, distance };
  }
  return best.point;
}

function sweptValue(vary: Record<string, unknown[]>, key: string, value: unknown): unknown {
  if (!Object.hasOwn(vary, key)) {
    const keys = Object.keys(vary).join(', ');
    const remedy = keys ? `Give one of: ${keys}` : 'No key was, so leave out --at';
    throw new InputError(`${show(key)} was not varied in these results. ${remedy}.`);
  }
  const names = vary[key].map((each) => describeValue(key, each));
  const exact = vary[key].findIndex((each) => isDeepStrictEqual(each, value));
  if (exact >= 0) return vary[key][exact];
  const alike = vary[key].filter((_, index) => names[index] === describeValue(key, value));
  if (alike.length === 1) return alike[0];
  if (alike.length > 1) {
    const choices = alike.map((each) => JSON.stringify(each)).join(', ');
    throw new InputError(`${show(value)} fits more than one ${key}. Give one of: ${choices}.`);
  }
  throw new InputError(`${key} was never ${show(value)}. Give one of: ${names.join(', ')}.`);
}
