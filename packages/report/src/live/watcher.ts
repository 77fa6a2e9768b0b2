import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from '@vnesim/model';
import type { Metrics } from '@vnesim/policy';
import {
  byKey,
  holderOf,
  type LiveRun,
  logPath,
  LogTail,
  openStored,
  type Outcome,
  readResult,
  readSummary,
  type RunSummary,
  type Stored,
  type Summary,
  taskFolder,
} from '@vnesim/results';
import { keyOf, type Task } from '@vnesim/scenario';
import type { PolicyStatus, RunStatus, Status } from './status.js';

/** Where the log lags behind the run, a curve goes on with up to this many pulses. */
const MOST_PULSES = 600;

interface Trail {
  task: Task;
  log: LogTail<Metrics>;
  pulses: LiveRun[];
}

/**
 * Says how far the run or the sweep in a folder has got, and whether it is still going. It only
 * reads.
 *
 * @example
 * ```ts
 * import { run, status } from 'vnesim';
 *
 * await run({ scenario: 'paper', set: { horizon: 10 }, out: 'watched' });
 * const { state, fraction } = await status('watched');
 * console.log(state, fraction); // done 1
 * ```
 */
export async function status(folder: string): Promise<Status> {
  return (await Watcher.open(folder)).look();
}

/** Looks at a folder again and again, and reads only what is new. */
export class Watcher {
  readonly #folder: string;
  readonly #stored: Stored;
  readonly #outcomes = new Map<Task, Outcome | undefined>();
  /** For each policy, what has been read of the run that is shown. */
  readonly #trails: (Trail | undefined)[] = [];

  static async open(folder: string): Promise<Watcher> {
    return new Watcher(folder, await openStored(folder));
  }

  private constructor(folder: string, stored: Stored) {
    this.#folder = folder;
    this.#stored = stored;
  }

  async look(): Promise<Status> {
    const { scenario, tasks, manifest } = this.#stored;
    // The lock is read first. Once it has gone, all the results are there.
    const holder = holderOf(this.#folder);
    const begun = tasks.filter(
      (task) => this.#outcomes.has(task) || existsSync(this.#folderOf(task)),
    );
    for (const task of begun) {
      if (this.#outcomes.get(task)?.status !== 'done')
        this.#outcomes.set(task, readResult(this.#folderOf(task), manifest));
    }
    const hasSummary = !holder && existsSync(join(this.#folder, 'summary.json'));
    const summary = hasSummary ? readSummary(this.#folder) : undefined;
    const liveRuns = byKey(holder?.runs ?? []);
    const pulseOf = (task: Task): LiveRun | undefined =>
      this.#outcomes.get(task) ? undefined : liveRuns(keyOf(task));

    const policies = scenario.policies.map(async ({ as }, policy): Promise<PolicyStatus> => {
      const own = tasks.filter((task) => task.policy === policy);
      const count = (status: Outcome['status']): number =>
        own.filter((task) => this.#outcomes.get(task)?.status === status).length;
      const shown = own.find(pulseOf) ?? own.findLast((task) => this.#outcomes.has(task));
      return {
        policy: as as string,
        runs: { all: own.length, done: count('done'), failed: count('failed') },
        latest: shown && (await this.#describe(shown, pulseOf(shown), Boolean(holder), summary)),
      };
    });
    const shares = tasks.map((task) => (this.#outcomes.get(task) ? 1 : pulseOf(task)?.fraction));
    const isOver = hasSummary && tasks.every((task) => this.#outcomes.get(task));
    return {
      name: scenario.name,
      state: holder ? 'running' : isOver ? 'done' : 'stopped',
      ...(holder && { process: { pid: holder.pid, host: holder.host } }),
      fraction: tasks.length > 0 ? sum(shares.map((share) => share ?? 0)) / tasks.length : 1,
      policies: await Promise.all(policies),
    };
  }

  #folderOf(task: Task): string {
    return taskFolder(this.#folder, task);
  }

  #trailOf(task: Task): Trail {
    const known = this.#trails[task.policy];
    if (known?.task === task) return known;
    const log = new LogTail<Metrics>(
      logPath(this.#folderOf(task), 'metrics', this.#stored.manifest),
    );
    return (this.#trails[task.policy] = { task, log, pulses: [] });
  }

  async #describe(
    task: Task,
    pulse: LiveRun | undefined,
    isRunning: boolean,
    summary: Summary | undefined,
  ): Promise<RunStatus> {
    const { log, pulses } = this.#trailOf(task);
    if (pulse && pulse.time !== pulses.at(-1)?.time && pulses.push(pulse) > MOST_PULSES)
      pulses.shift();
    const lines = await log.lines();
    // A gzipped log lags far behind, and there may be none.
    const later = pulses.filter(({ time }) => time > (lines.at(-1)?.time ?? -1));
    const moments = later.map(({ time, acceptance, power }) => ({ time, acceptance, power }));
    const curve = [...curveOf(lines), ...moments];
    const last = lines.at(-1);
    if (pulse) return { ...pulse, state: 'running', ...serviceIn(last), curve };

    const key = keyOf(task);
    const outcome = this.#outcomes.get(task);
    const run = outcome?.status === 'done' ? outcome.run : byKey(summary?.partial ?? [])(key);
    // An old summary may be behind the log of a run that was resumed and then killed.
    const totals = run && run.horizon >= (last?.time ?? 0) ? { ...run, time: run.horizon } : last;
    const finished = summary && byKey(summary.runs)(key);
    const seconds = finished && summary.timing?.runs[summary.runs.indexOf(finished)];
    const time = totals?.time ?? 0;
    const unfinished = isRunning ? 'running' : 'stopped';
    return {
      ...key,
      state: outcome ? (outcome.status as 'done' | 'failed') : unfinished,
      fraction: run && outcome ? 1 : time / (task.scenario.horizon ?? Infinity) || 0,
      time,
      rate: seconds ? finished.arrived / seconds : null,
      acceptance: totals?.acceptance ?? null,
      power: totals?.meanPower ?? null,
      ...serviceIn(totals),
      curve,
    };
  }
}

/** The figures that only some scenarios have. */
function serviceIn(
  totals: Partial<RunSummary & Pick<Metrics, 'cpuUtilisation'>> = {},
): Partial<RunStatus> {
  const { availability, overload, unservedCpu, meanCpuUtilisation } = totals;
  const cpuUtilisation = meanCpuUtilisation ?? totals.cpuUtilisation;
  return {
    ...(availability !== undefined && { availability }),
    ...(overload !== undefined && { cpuUtilisation, overload, unservedCpu }),
  };
}

function curveOf(lines: readonly Metrics[]): RunStatus['curve'] {
  return lines.map(({ time, power, accepted, rejected }, index) => {
    const gained = accepted - (lines[index - 1]?.accepted ?? 0);
    const decided = gained + rejected - (lines[index - 1]?.rejected ?? 0);
    return { time, acceptance: decided > 0 ? gained / decided : null, power };
  });
}
