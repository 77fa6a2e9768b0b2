import { isRecord, show } from '@vnesim/model';
import type { Metrics } from '@vnesim/policy';
import {
  Cursor,
  type EventLine,
  logPath,
  type LogSettings,
  readLog,
  type RunSummary,
} from '@vnesim/results';
import type { Inputs } from '@vnesim/scenario';
import {
  compareCopies,
  compareFigures,
  compareGroups,
  exactly,
  Mismatch,
  refuseOthers,
} from '../replay/mismatch.js';
import { Replay } from '../replay/replay.js';
import { checkBatchMeans } from './batches.js';
import { problemFrom } from './problem.js';

export interface Findings {
  /** How many events were replayed. */
  events: number;
  /** The first thing that is wrong, if anything is. */
  problem?: string;
  /** Something to know about figures that do agree with the events. */
  warning?: string;
}

/** Replays one run. Returns how many events it checked, and the first thing that is wrong. */
export async function verifyRun(
  inputs: Inputs,
  folder: string,
  settings: LogSettings,
  run: RunSummary,
  known: { expiredIsReserved: boolean; onlyBuiltIns: boolean },
): Promise<Findings> {
  const { horizon, seed, warmup } = inputs.scenario;
  const eventsPath = logPath(folder, 'events', settings);
  const metricsPath = logPath(folder, 'metrics', settings);
  const events = new Cursor(readLog<EventLine>(eventsPath));
  const metrics = new Cursor(readLog<Metrics>(metricsPath));
  const replay = new Replay(inputs, known);
  let where = (): string => eventsPath;

  try {
    await events.advance();
    for (
      let tick = settings.metricsEvery, time = -1;
      time < horizon;
      tick += settings.metricsEvery
    ) {
      time = replay.tickTime(tick);
      where = () => `${eventsPath}, line ${events.count}`;
      for (let event = events.item; event && !(event.time > time); event = await events.advance()) {
        await replay.advanceTo(event.time);
        replay.apply(event);
      }
      await replay.advanceTo(time);

      const line = await metrics.advance();
      where = () => `${metricsPath}, line ${metrics.count}`;
      if (line?.time !== time) throw new Mismatch(`the line for time ${time} is missing`);
      if (line.policy !== run.policy)
        throw new Mismatch(`"policy" is ${show(line.policy)}, but the run is ${show(run.policy)}`);
      const figures = { live: exactly(replay.stays.embedded), ...replay.tally.line() };
      compareFigures(line, figures);
      refuseOthers(line, figures, ['time', 'policy', 'custom', 'groups']);
      compareGroups(line, 'groups', replay.tally.groups?.figures() ?? new Map());
      checkCustomNames(line, run);
      // A user's plugin may go on counting after the last line.
      if (time === horizon && known.onlyBuiltIns)
        compareCopies(line.custom, run.custom, 'summary.json', 'custom');
    }
    if (await metrics.advance()) throw new Mismatch('it comes after the horizon');
    where = () => `${eventsPath}, line ${events.count}`;
    if (events.item) throw new Mismatch('it comes after the horizon');
    replay.finish();

    where = () => 'summary.json';
    const figures = {
      seed: exactly(seed),
      horizon: exactly(horizon),
      warmup: exactly(warmup),
      ...replay.tally.summary(),
    };
    compareFigures(run, figures);
    refuseOthers(run, figures, [
      'policy',
      'point',
      'rejections',
      'custom',
      'counters',
      'batchMeans',
      'colocates',
      'groups',
      'regions',
    ]);
    compareGroups(run, 'groups', replay.tally.groups?.figures() ?? new Map());
    // Version 0.2.0 stored none.
    const regions = run.regions ? Object.keys(inputs.scenario.regions ?? {}) : [];
    compareGroups(
      run,
      'regions',
      new Map(regions.map((name, at) => [name, replay.tally.inRegion(at)])),
    );
    if ('colocates' in run)
      compareCopies(run.colocates, replay.tally.colocates, 'the events', 'colocates');
    const reasons = [...replay.tally.reasons.keys(), ...Object.keys(run.rejections ?? {})];
    compareFigures(
      run.rejections ?? {},
      Object.fromEntries(reasons.map((key) => [key, exactly(replay.tally.reasons.get(key) ?? 0)])),
    );
    const warning = checkBatchMeans(run.batchMeans, replay.tally.batchEnds(), horizon - warmup);
    return { events: events.count, ...(warning && { warning }) };
  } catch (error) {
    return { events: events.count, problem: problemFrom(error, where()) };
  } finally {
    await Promise.all([events.close(), metrics.close(), replay.close()]);
  }
}

/** Only the plugin knows the values, but a figure that it has once published stays to the end. */
function checkCustomNames({ custom = {} }: Metrics, run: RunSummary): void {
  if (!isRecord(custom)) throw new Mismatch(`"custom" is ${show(custom)}, which names no figures`);
  for (const name of Object.keys(custom)) {
    if (!Object.hasOwn(run.custom ?? {}, name))
      throw new Mismatch(`summary.json has no custom figure ${show(name)}`);
  }
}
