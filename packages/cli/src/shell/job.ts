import { setMaxListeners } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { shellWord } from '@vnesim/model';
import { describeCell, report } from '@vnesim/report';
import {
  freshFolder,
  OutputError,
  reportFiles,
  type Summary,
  type SweepSummary,
} from '@vnesim/results';
import type { JobOptions, Streams } from '@vnesim/runner';
import { EXIT } from './exit.js';
import type { FolderFlags, JsonFlag, LogFlags } from './flags.js';
import type { JobFlags } from './job-flags.js';
import { ProgressDisplay } from './progress.js';
import { comparisonText } from './tables.js';
import { printJson, roomOn, sendConsoleToStandardError, VNESIM, warn } from './terminal.js';

type Flags = FolderFlags & LogFlags & JobFlags & JsonFlag;

/** What the long commands share: a folder, a display of progress, and a first Ctrl-C that stops them gently. */
export class Job {
  /** Known once the scenario has been read. */
  folder: string;
  readonly #flags: Flags;
  readonly #controller = new AbortController();
  readonly #progress = new ProgressDisplay();
  /** When the plan of some other command was written in the folder, if it holds one. */
  readonly #otherPlan: number | undefined;
  #begun: boolean;

  /** @param begun whether the folder already holds the plan */
  constructor(flags: Flags, begun = false) {
    this.#begun = begun;
    this.#flags = flags;
    this.folder = flags.out ?? '';
    this.#otherPlan = begun ? undefined : planTime(this.folder);
    sendConsoleToStandardError();
    // Every plugin listens while it loads, and they load together.
    setMaxListeners(0, this.#controller.signal);
    const interrupt = (): void => {
      if (this.#begun && !this.#controller.signal.aborted) return this.#controller.abort();
      // Before the first run there is nothing to save.
      this.#progress.hide();
      process.exit(EXIT.interrupted);
    };
    process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  }

  get options(): Required<JobOptions> &
    LogFlags &
    JobFlags & { out: (name: string) => string; force?: boolean } {
    const { log, gzip, metricsEvery, force, checkpointEvery, jobs, redis } = this.#flags;
    return {
      log,
      gzip,
      metricsEvery,
      force,
      checkpointEvery,
      jobs,
      redis,
      out: (name) => {
        this.#begun = true;
        return (this.folder ||= freshFolder(name));
      },
      signal: this.#controller.signal,
      ownsProcess: true,
      onProgress: (progress) =>
        this.#flags.stream ? drained(process.stdout) : this.#progress.update(progress),
      onWarning: warn,
      onDates: console.error,
    };
  }

  /** Streams the work's metrics if that is asked for, waits for it, and prints and reports the results. */
  async complete(work: Promise<Summary> & Streams): Promise<void> {
    let readerLeft = false;
    if (this.#flags.stream) {
      work.metrics$.subscribe((metrics) => readerLeft || printJson(metrics, 0));
      process.stdout.on('error', () => {
        readerLeft = true;
        this.#controller.abort();
      });
    }
    const summary = await this.finish(work);
    if (readerLeft) {
      process.exitCode = summary.failures.length > 0 ? EXIT.failed : EXIT.done;
      return;
    }
    this.print(summary);
    await this.#report(summary);
  }

  /** Waits for the work, and sets the exit code by how it ended. */
  async finish<Result extends Summary>(work: Promise<Result>): Promise<Result> {
    try {
      const summary = await work;
      process.exitCode = EXIT[summary.status];
      return summary;
    } catch (error) {
      if (error instanceof OutputError) {
        const plan = planTime(this.folder);
        error.message +=
          plan !== undefined && plan !== this.#otherPlan
            ? ` Then go on with: ${this.#resumeCommand}`
            : ' Then give the same command again.';
      }
      throw error;
    } finally {
      this.#progress.hide();
      // What follows may be long synchronous work, which only the system can cut short.
      process.removeAllListeners('SIGINT').removeAllListeners('SIGTERM');
    }
  }

  /** Prints the results, what went wrong, and what to do next. */
  print(summary: Summary | SweepSummary): void {
    const { json, stream, show = [] } = this.#flags;
    const output = stream ? process.stderr : process.stdout;
    const text = comparisonText(summary, show, roomOn(output));
    if (json) printJson(summary);
    else if (text !== '') output.write(`${text}\n`);
    for (const failure of summary.failures) {
      console.error(
        `error: ${failure.point ? `${describeCell(failure)}: ` : ''}${failure.message}`,
      );
    }
    const interrupted = summary.status === 'interrupted';
    console.error(
      interrupted
        ? `\nInterrupted. Go on with: ${this.#resumeCommand}`
        : `\nResults are in ${this.folder}`,
    );
  }

  /** Writes the report if it is asked for, or if the folder has one that is now out of date. */
  async #report({ status }: Summary): Promise<void> {
    const wanted = this.#flags.report || reportFiles(this.folder).length > 0;
    if (!wanted || status === 'interrupted') return;
    const { page, warnings } = await report(this.folder);
    // Those of a failed job repeat its errors.
    if (status === 'done') warnings.forEach(warn);
    console.error(`The report is ${page}`);
  }

  get #resumeCommand(): string {
    const { redis, report, show = [] } = this.#flags;
    // A URL with a login in it is left for the user to fill in.
    const queue = redis ? ` --redis ${redis.includes('@') ? 'URL' : shellWord(redis)}` : '';
    const shown = show.map((metric) => ` --show ${shellWord(metric)}`).join('');
    return `${VNESIM} resume ${shellWord(this.folder)}${queue}${shown}${report ? ' --report' : ''}`;
  }
}

function planTime(folder: string): number | undefined {
  const manifest = join(folder, 'manifest.json');
  return existsSync(manifest) ? statSync(manifest).mtimeMs : undefined;
}

/** Holds the runs while a slow reader catches up. */
function drained(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write('', resolve));
}
