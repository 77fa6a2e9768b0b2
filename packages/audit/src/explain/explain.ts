import { faultAt } from '@vnesim/formats';
import { type Id, InputError, type RequestData, type Rules, show, suggest } from '@vnesim/model';
import {
  changedFile,
  type EventLine,
  logPath,
  type MovedInputs,
  openStored,
  readLog,
  type RequestLine,
  requireEvents,
  taskFolder,
} from '@vnesim/results';
import { keyOf, openInputs, type RunKey, type Task } from '@vnesim/scenario';
import { Mismatch } from '../replay/mismatch.js';
import { Replay } from '../replay/replay.js';
import { describePlacement, type PlacementFacts } from './placement.js';
import { findShortages } from './shortages.js';

/**
 * Which request to explain. `policy`, `seed` and `point` pick the run, and may be left out where
 * there is no choice.
 */
export interface ExplainOptions extends MovedInputs {
  /** The id of the request. */
  request: Id;
  /** The label of the run's policy. */
  policy?: string;
  /** The seed of the run, in a sweep. */
  seed?: number;
  /** The number of a sweep's point, as in `runs/point-2`. */
  point?: number;
}

/**
 * One thing that happened to a request. A rejection lists the `shortages` that would have stopped
 * any policy.
 */
export type Step = { time: number } & (
  | ({ type: 'accepted' | 'migrated' | 'restored' } & PlacementFacts)
  | { type: 'rejected' | 'dropped'; reason: string; shortages: string[] }
  | { type: 'deferred' | 'departed' | 'disrupted' | 'evicted' }
);

/** The story of one request in one run. */
export interface Explanation extends RunKey {
  /** The request, as the input gave it. */
  request: RequestData;
  /** What happened to it, in order. */
  steps: Step[];
}

/**
 * Tells what happened to one request, by replaying the log up to its last event.
 *
 * @example
 * ```ts
 * import { explain, run } from 'vnesim';
 *
 * await run({ scenario: 'paper', policies: ['bla'], set: { horizon: 10 }, out: 'explained' });
 * const { steps } = await explain('explained', { request: 0 });
 * console.log(steps[0].type); // accepted
 * ```
 */
export async function explain(folder: string, options: ExplainOptions): Promise<Explanation> {
  const { manifest, tasks, misread } = await openStored(folder, options);
  requireEvents(folder, manifest);
  const task = pickTask(tasks, options);
  const changed = (await changedFile(manifest.inputs)) ?? misread;
  if (changed) throw new InputError(changed);

  const path = logPath(taskFolder(folder, task), 'events', manifest);
  const replay = new Replay(await openInputs(task.scenario));
  const steps: Step[] = [];
  let request: RequestData | undefined;
  let line = 0;
  try {
    reading: for await (const events of readLog<EventLine>(path)) {
      for (const event of events) {
        line++;
        await replay.advanceTo(event.time);
        if (
          event.request === undefined ||
          event.type === 'resize' ||
          event.type === 'usage' ||
          event.type === 'end'
        ) {
          replay.apply(event);
          continue;
        }
        const known = replay.undecided.get(event.request) ?? replay.stays.all.get(event.request);
        if (!known || String(event.request) !== String(options.request)) {
          replay.apply(event);
          continue;
        }
        request = known.request;
        steps.push(takeStep(event, request, replay, task.scenario.rules));
        if (event.type === 'rejected' || event.type === 'departed') break reading;
      }
    }
  } catch (error) {
    throw error instanceof Mismatch
      ? faultAt(path, line, `${error.message}, so the log is damaged`)
      : error;
  } finally {
    await replay.close();
  }
  if (!request)
    throw new InputError(
      `${path} has no request ${show(options.request)}. Give an id that it holds.`,
    );
  return { ...keyOf(task), request, steps };
}

function takeStep(event: RequestLine, request: RequestData, replay: Replay, rules: Rules): Step {
  const { time } = event;
  if ('hosts' in event) {
    return {
      type: event.type,
      time,
      ...describePlacement(request, event, replay.network, rules, () => replay.apply(event)),
    };
  }
  replay.apply(event);
  if (!('reason' in event)) return { type: event.type, time };
  return {
    type: event.type,
    time,
    reason: event.reason,
    shortages: findShortages(request, replay.network, rules),
  };
}

function pickTask(tasks: readonly Task[], options: ExplainOptions): Task {
  const choices = {
    policy: (task: Task) => keyOf(task).policy,
    seed: (task: Task) => String(task.scenario.seed),
    point: (task: Task) => /point-(\d+)/.exec(task.folder)?.[1] ?? '1',
  };
  let left = tasks;
  for (const [flag, valueOf] of Object.entries(choices)) {
    const values = [...new Set(left.map(valueOf))];
    const wanted =
      options[flag as keyof typeof choices]?.toString() ??
      (values.length === 1 ? values[0] : undefined);
    if (wanted === undefined)
      throw new InputError(`Say which run with --${flag}. Choose from: ${values.join(', ')}.`);
    if (!values.includes(wanted))
      throw new InputError(`No run has the ${flag} ${show(wanted)}. ${suggest(wanted, values)}.`);
    left = left.filter((task) => valueOf(task) === wanted);
  }
  return left[0];
}
