import { join } from 'node:path';
import { InputError, isRecord } from '@vnesim/model';
import {
  byKey,
  changedFile,
  type MovedInputs,
  openStored,
  readSummary,
  requireEvents,
  type Stored,
  type Summary,
  type SweepSummary,
  taskFolder,
} from '@vnesim/results';
import {
  type Inputs,
  keyOf,
  openInputs,
  pluginsIn,
  type RunKey,
  type Scenario,
  type Task,
  TraceStore,
} from '@vnesim/scenario';
import { compareCopies } from '../replay/mismatch.js';
import { checkAggregates } from './aggregates.js';
import { checkResult, checkTable } from './copies.js';
import { isBuiltIn, neverSayExpired } from './known-policy.js';
import { checkListing } from './listing.js';
import { problemIn } from './problem.js';
import { type Findings, verifyRun } from './verify-run.js';

/** What `verify` found in one run. */
export interface Verdict extends RunKey, Findings {
  /** Whether the run's events were possible and its figures follow from them. */
  ok: boolean;
}

/** What `verify` found in a folder. */
export interface Verification {
  /** Whether nothing is wrong with the folder or with any run in it. */
  ok: boolean;
  /** What was found in each run. */
  runs: Verdict[];
  /** What is wrong with the folder as a whole: its list of runs, its aggregates or its table. */
  problems: string[];
}

export async function verifyFolder(folder: string, moved: MovedInputs): Promise<Verification> {
  const stored = await openStored(folder, moved);
  const summary = readSummary(folder);
  if (![...summary.runs, ...summary.failures].every(isRecord))
    throw new InputError(`${join(folder, 'summary.json')} is damaged: a run is not an object.`);
  requireEvents(folder, stored.manifest);
  const runs = await verifyRuns(folder, stored, summary);
  const problems = folderProblems(folder, stored, summary);
  return { ok: problems.length === 0 && runs.every(({ ok }) => ok), runs, problems };
}

async function verifyRuns(
  folder: string,
  { manifest, tasks, misread }: Stored,
  summary: Summary,
): Promise<Verdict[]> {
  const plan = { [join(folder, 'scenario.yaml')]: manifest.scenario };
  const changed = (await changedFile({ ...plan, ...manifest.inputs })) ?? misread;
  const [runOf, failureOf] = [byKey(summary.runs), byKey(summary.failures)];
  const neverSaysExpired = await neverSayExpired(manifest);
  const traces = new TraceStore();
  let opened: { scenario: Scenario; inputs: Inputs } | undefined;

  async function examine(task: Task): Promise<Findings> {
    if (changed) return { events: 0, problem: changed };
    const { scenario } = task;
    const own = taskFolder(folder, task);
    const path = join(own, 'result.json');
    const [run, failure] = [runOf(keyOf(task)), failureOf(keyOf(task))];
    if (!run) {
      const why = failure
        ? (problemIn(path, () => checkResult(path, manifest, { status: 'failed', failure })) ??
          failure.message)
        : `It has no results in summary.json. Run: vnesim resume ${folder}`;
      return { events: 0, problem: `The run did not finish. ${why}` };
    }
    if (opened?.scenario !== scenario)
      opened = {
        scenario,
        inputs: await openInputs(scenario, undefined, traces.slotFor(scenario)),
      };
    const policy = scenario.policies[task.policy];
    const findings = await verifyRun(opened.inputs, own, manifest, run, {
      expiredIsReserved: neverSaysExpired(policy),
      onlyBuiltIns: pluginsIn({ ...scenario, policies: [policy] }).every(({ entry }) =>
        isBuiltIn(entry),
      ),
    });
    const problem =
      findings.problem ??
      problemIn(path, () => checkResult(path, manifest, { status: 'done', run }));
    return { ...findings, ...(problem && { problem }) };
  }

  const verdicts: Verdict[] = [];
  try {
    for (const task of tasks) {
      const findings = await examine(task);
      verdicts.push({ ...keyOf(task), ok: findings.problem === undefined, ...findings });
    }
  } finally {
    traces.close();
  }
  return verdicts;
}

function folderProblems(folder: string, stored: Stored, summary: Summary): string[] {
  const { sweep } = stored.scenario;
  const table = join(folder, 'results.csv');
  const kind = sweep ? 'sweep' : 'run';
  // The statistics rest on each run's reasons, and a run without them already has its problem.
  const whole =
    sweep &&
    summary.runs.every(({ rejections, custom = {}, counters = {} }) =>
      [rejections, custom, counters].every(isRecord),
    );
  return [
    problemIn('manifest.json', () =>
      compareCopies(stored.manifest.kind, kind, 'scenario.yaml', 'kind'),
    ),
    problemIn('summary.json', () => checkListing(summary, stored)),
    whole && problemIn('summary.json', () => checkAggregates(summary as SweepSummary)),
    whole && problemIn(table, () => checkTable(table, summary.runs, Object.keys(sweep.vary ?? {}))),
  ].filter((problem) => typeof problem === 'string');
}
