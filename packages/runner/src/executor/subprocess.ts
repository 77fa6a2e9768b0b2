import type { ChildProcess } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { InputError } from '@vnesim/model';
import { OutputError } from '@vnesim/results';
import { launch } from './launch.js';
import { type Caller, type FromChild, type Stall, type ToChild, WATCHDOG_FD } from './messages.js';

/** Milliseconds that a process gets to run its plugins' exit handlers. */
const GRACE = 3000;
/** What Node prints as it aborts. The run's own error says it better. */
const LAST_WORDS =
  /\n*(<--- Last few GCs|FATAL ERROR: .*memory|#\n# Fatal|----- Native stack trace)/;

/** An error that a job did not expect, in another process. */
export class JobError extends Error {}

const living = new Set<Subprocess>();
const killAll = (): void => living.forEach((subprocess) => subprocess.kill());

/** A process that does one job at a time. It leads a group, so that whatever it starts ends with it. */
export class Subprocess {
  /** Whether it can take another job. */
  usable = true;
  readonly #child: ChildProcess;
  /** Resolves, with the words for how it ended, once it has gone and its output has been passed on. */
  readonly #gone: Promise<string>;
  #lastWords = '';
  #onGone: (() => void) | undefined;
  #onStall: ((stall: Stall | null) => void) | undefined;

  constructor(quiet: boolean) {
    const child = (this.#child = launch(quiet));
    if (living.size === 0) process.on('exit', killAll);
    living.add(this);
    child.stderr?.setEncoding('utf8').on('data', (text: string) => this.#passOn(text));
    const watchdog = child.stdio?.[WATCHDOG_FD] as Readable | undefined;
    if (watchdog) {
      createInterface({ input: watchdog })
        .on('line', (line) => this.#onStall?.(JSON.parse(line) as Stall | null))
        .on('error', () => {});
    }
    this.#gone = this.#end().finally(() => {
      living.delete(this);
      if (living.size === 0) process.off('exit', killAll);
    });
  }

  async perform(job: string, input: unknown, caller: Caller): Promise<unknown> {
    const { signal } = caller;
    let stall: Stall | undefined;
    let fault: unknown;
    const killFor = (error: unknown): void => {
      fault ??= error;
      this.kill();
    };
    const stop = (): void => this.#send({ type: 'stop' });
    this.#onStall = (latest) => {
      stall = latest ?? undefined;
      const error = latest && caller.onStall(latest);
      if (error) killFor(error);
    };
    const ended = new Promise<FromChild['end']>((resolve) => {
      const receive = async ({ notes, pulse, end }: FromChild): Promise<void> => {
        for (const note of notes) caller.onNote(note);
        if (end) resolve(end);
        if (pulse === undefined) return;
        await caller.onPulse(pulse);
        this.#send({ type: 'more', wants: caller.wants() });
      };
      // A plugin may send messages of its own.
      this.#child.on('message', (message: FromChild) => {
        if (message?.notes) receive(message).catch(killFor);
      });
      this.#onGone = () => resolve(undefined);
      if (!living.has(this)) this.#onGone();
    });

    this.#send({ type: 'start', job, input, wants: caller.wants() });
    signal?.addEventListener('abort', stop);
    if (signal?.aborted) stop();
    const end = await ended;
    signal?.removeEventListener('abort', stop);
    this.#child.removeAllListeners('message');
    this.#onStall = undefined;

    if (!end || fault) {
      const how = await this.#gone;
      throw fault ?? caller.onDeath(how, stall);
    }
    if (!end.clean) void this.close();
    if ('output' in end) return end.output;
    const Kind = { InputError, OutputError }[end.error.name] ?? JobError;
    throw Object.assign(new Kind(end.error.message), { stack: end.error.stack });
  }

  async close(): Promise<void> {
    this.usable = false;
    if (this.#child.connected) this.#child.disconnect();
    const timer = setTimeout(() => this.kill(), GRACE);
    await this.#gone;
    clearTimeout(timer);
  }

  kill(): void {
    const { pid } = this.#child;
    this.usable = false;
    if (pid === undefined || !living.has(this)) return;
    try {
      process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
    } catch {
      // The whole group has gone already.
    }
  }

  async #end(): Promise<string> {
    const child = this.#child;
    const how = await new Promise<string>((resolve) => {
      child.on('error', ({ message }) => resolve(`could not be started (${message})`));
      child.on('exit', (code, signal) => resolve(signal ?? `exited with code ${code}`));
    });
    this.kill();
    // Its last output, unless a process that has left its group holds the pipe open.
    await new Promise<void>((resolve) => {
      if (!child.stderr || child.stderr.closed) return resolve();
      const timer = setTimeout(() => child.stderr?.destroy(), 500);
      child.stderr.on('close', () => resolve(clearTimeout(timer)));
    });
    child.stdio?.[WATCHDOG_FD]?.destroy();
    this.#onGone?.();
    // They were a plugin's own words after all.
    if (!/^SIG(ABRT|TRAP|ILL)/.test(how)) process.stderr.write(this.#lastWords);
    return explain(how, this.#lastWords);
  }

  #passOn(text: string): void {
    const at = this.#lastWords === '' ? text.search(LAST_WORDS) : 0;
    if (at !== 0) process.stderr.write(at < 0 ? text : text.slice(0, at));
    if (at >= 0) this.#lastWords += text.slice(at);
  }

  /** A process that cannot be reached has died, which `perform` reports. */
  #send(message: ToChild): void {
    if (this.#child.connected) this.#child.send(message, () => {});
  }
}

function explain(how: string, lastWords: string): string {
  if (/out of memory|invalid (size|table size|array length)/i.test(lastWords))
    return 'it ran out of memory. If it needs that much, raise the limit with NODE_OPTIONS=--max-old-space-size=MEGABYTES';
  if (how === 'SIGKILL')
    return 'its process was killed, as happens when the machine is short of memory';
  if (how === 'SIGABRT') return 'it aborted its process';
  if (/code (0|13)$/.test(how)) return 'it waited for something that can never happen';
  return `its process ${how.startsWith('SIG') ? `was ended by ${how}` : how}`;
}
