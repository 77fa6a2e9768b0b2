// The main thread of one of the executor's processes.
import { getHeapStatistics } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { messageOf } from '@vnesim/model';
import type { Pulse } from '@vnesim/results';
import { installed } from '@vnesim/scenario';
import { Whereabouts } from '@vnesim/simulation';
import type { Channel, Job, Note } from '../jobs/job.js';
import { askJob, checkJob, describeJob, writeJob } from '../jobs/prepare.js';
import { runJob } from '../jobs/run-task.js';
import type { FromChild, ToChild } from './messages.js';

/** Does the jobs that the parent sends, one at a time, until it disconnects. @param more other packages' jobs */
export function serve(more: readonly Job<never, unknown>[]): void {
  const jobs = [describeJob, checkJob, writeJob, askJob, runJob, ...more];
  const memory = new SharedArrayBuffer(Whereabouts.BYTES);
  new Worker(installed('dist', 'watchdog.js'), { workerData: memory, execArgv: [] }).unref();
  // Tells a plugin that what it starts will be ended with this process.
  process.env.VNESIM_GROUP = `${process.pid}`;

  const exit = process.exit.bind(process);
  process.on('disconnect', () => exit(0));
  process.exit = (code): never => {
    throw new Error(`it called process.exit (code: ${code ?? 0}). To stop a run, throw an error`);
  };

  const whereabouts = new Whereabouts(memory);
  const kept = {};
  let channel: ParentChannel | undefined;
  process.on('message', (message: ToChild) => {
    if (message.type !== 'start') return channel?.receive(message);
    const job = jobs.find(({ name }) => name === message.job) as Job<unknown, unknown>;
    channel = new ParentChannel(whereabouts, kept, message.wants);
    void channel.perform(job, message.input);
  });
  // A scheduler may signal every process of a job at once.
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.on(signal, () => channel?.receive({ type: 'stop' }));
  // The command decides what a hang-up means.
  process.on('SIGHUP', () => {});
  process.on('uncaughtException', (error) => {
    // A simulation that is under way listens too, and knows whom to name.
    if (process.listenerCount('uncaughtException') > 1) return;
    if (!channel?.fail(error)) exit(1);
  });
}

class ParentChannel implements Channel {
  readonly ownsProcess = true;
  readonly #controller = new AbortController();
  readonly signal = this.#controller.signal;
  #notes: Note[] = [];
  #answered: Promise<void> | undefined;
  #onAnswer: (() => void) | undefined;
  #ended = false;

  constructor(
    readonly whereabouts: Whereabouts,
    readonly kept: Channel['kept'],
    public wants: Channel['wants'],
  ) {}

  async perform(job: Job<unknown, unknown>, input: unknown): Promise<void> {
    const before = lastingResources();
    // With the pipe to the parent not holding the process open, Node tells at once if a plugin waits for nothing.
    process.channel?.unref();
    this.whereabouts.advance();
    try {
      const output = await job.perform(input, this);
      const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
      await this.#end({ output, clean: lastingResources() <= before && used < limit / 4 });
    } catch (error) {
      this.fail(error);
    }
  }

  /** Returns false if the job was over already. */
  fail(error: unknown): boolean {
    if (this.#ended) return false;
    const { name, message, stack } = error instanceof Error ? error : new Error(messageOf(error));
    void this.#end({ error: { name, message, stack }, clean: false });
    return true;
  }

  receive(message: Exclude<ToChild, { type: 'start' }>): void {
    if (message.type === 'stop') return this.#controller.abort();
    this.wants = message.wants;
    this.#onAnswer?.();
  }

  send(note: Note): void {
    this.#notes.push(note);
    if (!('event' in note || 'metrics' in note)) this.#post({});
  }

  /** It waits only for the answer to the last report, so that the round trip costs no time. */
  async report(pulse: Pulse): Promise<void> {
    process.channel?.ref();
    await this.#answered;
    process.channel?.unref();
    this.#answered = new Promise((resolve) => (this.#onAnswer = resolve));
    this.#post({ pulse });
  }

  async #end(end: FromChild['end']): Promise<void> {
    if (this.#ended) return;
    this.#ended = true;
    this.whereabouts.leave();
    process.channel?.ref();
    await this.#answered;
    this.#post({ end });
  }

  #post(message: Omit<FromChild, 'notes'>): void {
    // A parent that has gone is the watchdog's business.
    process.send?.({ notes: this.#notes, ...message }, undefined, undefined, () => {});
    this.#notes = [];
  }
}

/** Timers, processes and connections, through which a plugin could reach into the next run. */
function lastingResources(): number {
  return process.getActiveResourcesInfo().filter((kind) => /^(Timeout|Process|TCP|UDP)/.test(kind))
    .length;
}
