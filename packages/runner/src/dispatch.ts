import { setMaxListeners } from 'node:events';
import { InputError } from '@vnesim/model';
import { type Outcome, type Pulse, recordPluginFile } from '@vnesim/results';
import { type Describe, isOurs, pluginsIn, type RunKey, type Task } from '@vnesim/scenario';
import { type Executor, failed, type RunSettings } from './executor/executor.js';
import { HeadStart } from './head-start.js';
import type { JobOptions } from './options.js';
import type { Lines } from './streams.js';

/** How a dispatcher tells of its tasks. */
export interface Reporter {
  /** A task is under way. It has no pulse until it has read its inputs. */
  advanced(task: Task, pulse?: Pulse): unknown;
  /** The runs that a task stands for: itself, and any that will be copied from it. */
  keysOf(task: Task): RunKey[];
  /** Called once for a task that began, after its files are written. It has no outcome if it was killed. */
  ended(task: Task, outcome: Outcome | undefined): void;
}

export interface DispatchSettings extends RunSettings, Pick<JobOptions, 'onProgress'> {
  lines?: Lines;
}

/** Runs tasks somewhere, until all have ended or the settings' signal stops it. */
export type Dispatcher = (
  tasks: readonly Task[],
  settings: DispatchSettings,
  reporter: Reporter,
) => Promise<void>;

/** Makes the dispatcher that queues runs on Redis. The runner is handed it, and does not import it. */
export type Cluster = (
  server: { redis: string; redisTimeout?: number },
  describe: Describe,
) => Promise<Dispatcher>;

/** On this machine, as many at once as the executor may take. */
export function locally(executor: Executor): Dispatcher {
  return async (tasks, settings, reporter) => {
    const { out, lines } = settings;
    const hashes = { ...settings.hashes };
    const controller = new AbortController();
    const { signal } = controller;
    setMaxListeners(0, signal);
    const stop = (): void => controller.abort();
    for (const each of [settings.signal, lines?.broken]) {
      each?.addEventListener('abort', stop, { signal });
      if (each?.aborted) stop();
    }

    const uses = pluginsIn(tasks[0].scenario).map(({ entry }) => entry.use);
    const headStart = new HeadStart(tasks.length);
    // A user's plugin needs a process of its own anyway.
    if (!uses.every(isOurs)) headStart.end();

    async function runOne(task: Task): Promise<Outcome | undefined> {
      const outlet = lines?.open(reporter.keysOf(task));
      try {
        void reporter.advanced(task);
        return await executor.run(task, {
          ...settings,
          signal,
          hashes,
          wants: lines?.wants,
          onPulse(pulse) {
            if (task === tasks[0]) headStart.note(pulse.fraction);
            return Promise.all([reporter.advanced(task, pulse), outlet?.room()]);
          },
          onNote(note) {
            if (!('file' in note)) return outlet?.push(note);
            if (note.file in hashes) return;
            hashes[note.file] = note.hash;
            if (out !== undefined) recordPluginFile(out, note.file, note.hash);
          },
        });
      } catch (error) {
        // In a sweep, an input may be bad for one seed alone.
        if (error instanceof InputError && task.point) return failed(task, error);
        throw error;
      } finally {
        outlet?.close();
      }
    }

    let next = 0;
    let failure: { error: unknown } | undefined;
    async function lane(): Promise<void> {
      try {
        while (next < tasks.length && !signal.aborted) {
          const task = tasks[next++];
          reporter.ended(task, await runOne(task));
        }
      } catch (error) {
        failure ??= { error };
        stop();
      }
    }
    const lanes = executor.staysInPlace(uses) ? 1 : Math.min(executor.jobs, tasks.length);
    await Promise.all([
      lane().finally(() => headStart.end()),
      ...Array.from({ length: lanes - 1 }, () => headStart.over.then(lane)),
    ]);
    stop();
    if (failure) throw failure.error;
  };
}
