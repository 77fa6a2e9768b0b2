// A worker's side of the queue.
import { once } from 'node:events';
import { hostname } from 'node:os';
import { InputError, messageOf } from '@vnesim/model';
import { checkOption } from '@vnesim/policy';
import type { Pulse } from '@vnesim/results';
import { jobCount, withExecutor } from '@vnesim/runner';
import { type Job as QueuedJob, WaitingError, Worker } from 'bullmq';
import { Connection } from './connection.js';
import { Allowed } from './plugins.js';
import {
  failedReply,
  MAX_LOSSES,
  parseJob,
  PREFIX,
  QUEUE,
  type Reply,
  STALL_CHECK_INTERVAL,
  type Ticket,
} from './protocol.js';
import { Runner } from './runner.js';
import { LostFile, storeOf } from './shelf.js';
import type { WorkerOptions, WorkerRun, WorkerTally } from './worker-options.js';

const RETRY_INTERVAL = 1000;
const PROGRESS_INTERVAL = 200;
/** A day is well within what a timer can count. */
const LOCK_TIME = {
  default: 30,
  takes: 'from 1 to 86400 seconds',
  allows: (n: number) => n >= 1 && n <= 86_400,
};

type Settings = WorkerOptions & Required<Pick<WorkerOptions, 'jobs' | 'lockTime'>>;

/** Does the runs that sweeps queue on Redis, until the signal stops it. */
export async function worker(options: WorkerOptions): Promise<WorkerTally> {
  const { lockTime = LOCK_TIME.default, onWarning } = options;
  const jobs = jobCount(options);
  checkOption('The lock time', LOCK_TIME, lockTime);
  const settings = { ...options, jobs, lockTime };
  return withExecutor({ jobs, onWarning, quiet: true }, async (executor) => {
    const allowed = await Allowed.load(options, executor.describe);
    const connection = await Connection.open(settings);
    let runner: Runner | undefined;
    try {
      runner = new Runner(allowed, executor);
      return await takeJobs(connection, runner, settings);
    } finally {
      await connection.close();
      await executor.close();
      runner?.close();
    }
  });
}

async function takeJobs(
  connection: Connection,
  runner: Runner,
  settings: Settings,
): Promise<WorkerTally> {
  const { signal = new AbortController().signal, jobs, lockTime } = settings;
  const tally: WorkerTally = { done: 0, failed: 0, returned: 0 };

  // BullMQ gives a job a signal of its own only if this function declares three parameters.
  async function take(
    ticket: QueuedJob<Ticket>,
    token?: string,
    stop?: AbortSignal,
  ): Promise<void> {
    const run = await answer(connection, runner, ticket, signal.aborted || !stop ? signal : stop);
    if (!run) return;
    tally[run.status]++;
    settings.onRun?.(run);
    if (run.status !== 'returned') return;
    await ticket.moveToWait(token);
    throw new WaitingError();
  }

  const consumer = new Worker<Ticket>(QUEUE, take, {
    connection: connection.redis,
    prefix: PREFIX,
    concurrency: jobs,
    lockDuration: Math.ceil(1000 * lockTime),
    stalledInterval: STALL_CHECK_INTERVAL,
    // BullMQ would fail such a job with no reply, so `answer` keeps the limit.
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    runRetryDelay: RETRY_INTERVAL,
  });
  let lastWarning: string | undefined;
  const warn = (error: unknown): void => {
    const warning = connection.describe(connection.explained(error));
    // The connection tells of its own absence.
    if (connection.redis.status !== 'ready' || warning === lastWarning) return;
    settings.onWarning?.((lastWarning = warning));
  };
  consumer.on('error', warn).on('failed', (_, error) => warn(error));

  async function untilStopped(): Promise<void> {
    await consumer.waitUntilReady();
    settings.onReady?.({ server: connection.address.name, jobs });
    if (!signal.aborted) await once(signal, 'abort');
    consumer.cancelAllJobs();
    await consumer.close();
  }
  try {
    await connection.watch(untilStopped(), settings);
    return tally;
  } finally {
    // If Redis has gone, a gentle close would wait for it.
    consumer.cancelAllJobs();
    consumer.close(true).catch(() => {});
  }
}

/** Runs a ticket's job and stores the reply. Undefined if the job is answered already, or called off. */
async function answer(
  connection: Connection,
  runner: Runner,
  { id = '', data, stalledCounter }: QueuedJob<Ticket>,
  signal: AbortSignal,
): Promise<WorkerRun | undefined> {
  const { jobs, replies, progress, inputs, logs } = storeOf(connection.redis, data.sweep);
  const [answered, text] = await Promise.all([replies.get(id), jobs.get(id)]);
  if (answered !== undefined || text === undefined) return undefined;

  let reportAt = 0;
  const onPulse = (pulse: Pulse): void => {
    if (connection.redis.status !== 'ready' || performance.now() < reportAt) return;
    reportAt = performance.now() + PROGRESS_INTERVAL;
    progress.put({ [id]: JSON.stringify(pulse) }).catch(() => {});
  };
  let key: Pick<WorkerRun, 'policy' | 'seed'> = {};
  let reply: Reply | undefined;
  try {
    const job = parseJob(text);
    key = { policy: job.policy.as, seed: Number(job.settings.seed) };
    if (stalledCounter >= MAX_LOSSES) {
      throw new InputError(
        `${stalledCounter} workers were lost while they ran it. Check their memory, or give them a longer --lock-time.`,
      );
    }
    reply = await runner.run(job, { signal, onPulse, inputs, logs: logs(id) });
  } catch (error) {
    // If Redis is full, this makes room for the reply.
    await logs(id).clear();
    const why = messageOf(connection.explained(error));
    reply = failedReply(key.policy, `${why} (Worker on ${hostname()}.)`);
    if (error instanceof LostFile) reply.lostInputs = true;
  }
  if (!reply) return { ...key, status: 'returned' };
  await replies.put({ [id]: JSON.stringify(reply) });
  const { outcome } = reply;
  const message = outcome.status === 'failed' ? outcome.failure.message : undefined;
  return { ...key, status: outcome.status, message };
}
