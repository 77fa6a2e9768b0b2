import { faultAt } from '@vnesim/formats';
import { type Id, InputError, Request, show, suggest } from '@vnesim/model';
import {
  changedFile,
  type EventLine,
  logPath,
  type MovedInputs,
  openStored,
  readLog,
  readResult,
  requireEvents,
  taskFolder,
} from '@vnesim/results';
import { keyOf, openInputs, type Task } from '@vnesim/scenario';
import { Mismatch } from '../replay/mismatch.js';
import { Replay } from '../replay/replay.js';
import { type Explanation, Story } from './story.js';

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

  const own = taskFolder(folder, task);
  const path = logPath(own, 'events', manifest);
  const inputs = await openInputs(task.scenario);
  const replay = new Replay(inputs);
  const story = new Story(options.request, replay, inputs.scenario);
  let line = 0;
  try {
    reading: for await (const events of readLog<EventLine>(path)) {
      for (const event of events) {
        line++;
        await replay.advanceTo(event.time);
        story.apply(event);
        if (story.isOver) break reading;
      }
    }
    if (story.isCounting && readResult(own, manifest)?.status === 'done')
      await replay.advanceTo(inputs.scenario.horizon);
  } catch (error) {
    throw error instanceof Mismatch
      ? faultAt(path, line, `${error.message}, so the log is damaged`)
      : error;
  } finally {
    await replay.close();
  }
  const told = story.tell();
  if (!told)
    throw new InputError(
      `${path} has no request ${show(options.request)}. Give an id that it holds.`,
    );
  const { ids, terms } = inputs.substrate;
  const priced = terms.price && { revenue: new Request(told.request, ids, terms).revenue };
  return { ...keyOf(task), ...told, ...priced };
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
