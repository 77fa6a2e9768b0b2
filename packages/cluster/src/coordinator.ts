import { randomUUID } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '@vnesim/model';
import {
  logPaths,
  makeFolder,
  type Outcome,
  removeCheckpoint,
  type RunSummary,
  taskFolder,
  writeResult,
} from '@vnesim/results';
import type { Dispatcher, DispatchSettings, Reporter } from '@vnesim/runner';
import { type Describe, digestOf, keyOf, type Task } from '@vnesim/scenario';
import { Connection, type ConnectionSettings } from './connection.js';
import { supplyInput } from './inputs.js';
import { type Plan, planJobs } from './jobs.js';
import {
  failedReply,
  MAX_LOSSES,
  parsePulse,
  parseReply,
  type Reply,
  STALL_CHECK_INTERVAL,
} from './protocol.js';
import { LostFile, type Store, storeOf } from './shelf.js';

const POLL_INTERVAL = 100;
const POLLS_PER_CHECK = 20;
const JOBS_PER_COMMAND = 500;

/** Tries the server at once, so that a wrong URL stops a sweep before it has a folder. */
export async function onRedis(server: ConnectionSettings, describe: Describe): Promise<Dispatcher> {
  await (await Connection.open(server)).close();
  return async (tasks, settings, reporter) => {
    const { out, log, gzip, metricsEvery } = settings;
    // A folder has one writer at a time, so it can name the sweep. Without one, nothing can resume.
    const sweep = digestOf(out === undefined ? randomUUID() : `${hostname()}:${realpathSync(out)}`);
    const logs = { log: out === undefined ? 'none' : log, gzip, metricsEvery } as const;
    const plan = await planJobs(sweep, tasks, logs, describe);
    const connection = await Connection.open(server);
    try {
      const coordinator = new Coordinator(connection, sweep, plan, settings, reporter);
      await connection.watch(coordinator.run(), settings);
    } finally {
      await connection.close();
    }
  };
}

/** Queues a sweep's jobs and gathers their replies. A job leaves the plan once its files are written. */
class Coordinator {
  readonly #connection: Connection;
  readonly #sweep: string;
  readonly #store: Store;
  readonly #plan: Plan;
  readonly #settings: DispatchSettings;
  readonly #reporter: Reporter;
  /** By job id: how many times Redis has lost its inputs or its logs. */
  readonly #losses = new Map<string, number>();
  #hadWorkers = true;

  constructor(
    connection: Connection,
    sweep: string,
    plan: Plan,
    settings: DispatchSettings,
    reporter: Reporter,
  ) {
    this.#connection = connection;
    this.#sweep = sweep;
    this.#store = storeOf(connection.redis, sweep);
    this.#plan = plan;
    this.#settings = settings;
    this.#reporter = reporter;
  }

  async run(): Promise<void> {
    const { jobs, inputs, replies, progress } = this.#store;
    const { signal, out } = this.#settings;
    await this.#takeOver();
    await this.#submit();
    for (let polls = 1; this.#plan.jobs.size > 0 && !signal?.aborted; polls++) {
      await setTimeout(POLL_INTERVAL);
      if (polls % POLLS_PER_CHECK === 0) await this.#check();
      await this.#gather();
    }
    // Runs that have not begun are called off. Those under way leave their replies for `resume`.
    const resumable = this.#plan.jobs.size > 0 && out !== undefined;
    for (const shelf of resumable ? [jobs] : [jobs, inputs, replies, progress]) await shelf.clear();
  }

  /** Keeps what an earlier coordinator of this folder left, unless it failed or is no longer wanted. */
  async #takeOver(): Promise<void> {
    const { jobs, replies } = this.#store;
    for (const id of await jobs.fields()) if (!this.#plan.jobs.has(id)) await this.#forget(id);
    for (const id of await replies.fields()) {
      const text = await replies.get(id);
      if (!text || !this.#plan.jobs.has(id) || !isDone(text)) await this.#forget(id);
    }
    await this.#gather();
  }

  /** Can be repeated: the queue ignores an id that it holds, and a worker one that has a reply. */
  async #submit(): Promise<void> {
    const { jobs, inputs } = this.#store;
    const all = [...this.#plan.jobs];
    for (const [hash, path] of all.length > 0 ? this.#plan.inputs : [])
      await supplyInput(inputs, hash, path);
    const data = { sweep: this.#sweep };
    for (let at = 0; at < all.length && !this.#settings.signal?.aborted; at += JOBS_PER_COMMAND) {
      const batch = all.slice(at, at + JOBS_PER_COMMAND);
      await jobs.put(Object.fromEntries(batch.map(([id, { text }]) => [id, text])));
      await this.#connection.queue.addBulk(
        batch.map(([jobId]) => ({ name: 'run', data, opts: { jobId } })),
      );
    }
  }

  async #gather(): Promise<void> {
    const { progress, replies } = this.#store;
    for (const id of await replies.fields()) {
      const task = this.#plan.jobs.get(id)?.task;
      const text = await replies.get(id);
      const outcome = task && text ? await this.#receive(id, task, text) : undefined;
      if (task && outcome) {
        this.#plan.jobs.delete(id);
        this.#reporter.ended(task, outcome);
      }
      await this.#forget(id);
    }
    for (const [id, pulse] of await progress.entries()) {
      const task = this.#plan.jobs.get(id)?.task;
      if (task) this.#reporter.advanced(task, parsePulse(pulse));
    }
  }

  /** Undefined if Redis lost the run's files. It then stays in the plan, and `check` queues it again. */
  async #receive(id: string, task: Task, text: string): Promise<Outcome | undefined> {
    try {
      const reply = parseReply(text);
      if (reply.lostInputs && this.#survivesLoss(id)) return undefined;
      const outcome = outcomeOf(task, reply);
      await this.#save(id, task, reply, outcome);
      for (const warning of reply.warnings) this.#settings.onWarning?.(warning);
      return outcome;
    } catch (error) {
      if (error instanceof LostFile && this.#survivesLoss(id)) return undefined;
      if (!(error instanceof InputError)) throw error;
      return outcomeOf(task, failedReply(keyOf(task).policy, error.message));
    }
  }

  #survivesLoss(id: string): boolean {
    const losses = (this.#losses.get(id) ?? 0) + 1;
    this.#losses.set(id, losses);
    return losses < MAX_LOSSES;
  }

  /** Writes the run's folder as a run here would have. No name comes from the reply. */
  async #save(id: string, task: Task, { logs }: Reply, outcome: Outcome): Promise<void> {
    const { out } = this.#settings;
    if (out === undefined || !logs) return;
    const folder = taskFolder(out, task);
    makeFolder(folder);
    // It goes first, since it describes the logs that are about to be replaced.
    removeCheckpoint(folder);
    for (const [index, path] of logPaths(folder, this.#settings).entries())
      await this.#store.logs(id).download(logs[index] ?? { hash: '', chunks: 0 }, path);
    writeResult(folder, this.#settings, outcome);
  }

  /** The job goes first, so that no worker finds it without a reply and runs it again. */
  async #forget(id: string): Promise<void> {
    const { jobs, replies, progress, logs } = this.#store;
    await Promise.all([jobs.remove(id), replies.remove(id), progress.remove(id), logs(id).clear()]);
  }

  /** Keeps the sweep's data from expiring, makes up for lost jobs, and notices a lack of workers. */
  async #check(): Promise<void> {
    const { queue, address, redis } = this.#connection;
    await Promise.all([this.#store.jobs.keep(), this.#store.inputs.keep()]);
    // A worker of version 0.1 holds off the search for lost runs for half its lock time, even once it has gone.
    const pause = queue.toKey('stalled-check');
    if ((await redis.pttl(pause)) > STALL_CHECK_INTERVAL) await redis.unlink(pause);
    // Jobs or their tickets are missing, as after a restart of a Redis that saves nothing.
    if (
      (await this.#store.jobs.size()) < this.#plan.jobs.size ||
      (await queue.getJobCountByTypes('waiting', 'active')) === 0
    ) {
      await this.#gather();
      await this.#submit();
    }
    // The list covers every database, and a server may not let us see it.
    const hasWorkers = await queue.getWorkers().then(
      (workers) => workers.some(({ db }) => db === undefined || Number(db) === address.options.db),
      () => true,
    );
    if (this.#hadWorkers && !hasWorkers) {
      this.#settings.onWarning?.(
        `no worker is connected to ${address.name}, so the runs wait. Start one with: vnesim worker --redis URL`,
      );
    }
    this.#hadWorkers = hasWorkers;
  }
}

function isDone(text: string): boolean {
  try {
    return parseReply(text).outcome.status === 'done';
  } catch {
    return false;
  }
}

/** A worker is not told the point of the sweep, whose values may be paths or commands. */
function outcomeOf(task: Task, { outcome }: Reply): Outcome {
  const key = keyOf(task);
  if (outcome.status === 'failed') return { ...outcome, failure: { ...key, ...outcome.failure } };
  // The key comes first for the order of the fields, and last for their values.
  return { ...outcome, run: { ...key, ...outcome.run, ...key } as RunSummary };
}
