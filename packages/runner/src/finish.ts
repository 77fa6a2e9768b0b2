import { join } from 'node:path';
import {
  type Outcome,
  summarise,
  type Summary,
  type SweepSummary,
  writeSummary,
  writeWhole,
} from '@vnesim/results';
import { type Scenario, type Task, traceSharing } from '@vnesim/scenario';
import type { Dispatcher, DispatchSettings } from './dispatch.js';
import { runMissing } from './missing.js';

/** Runs what is missing of a run or a sweep, and sums it all up. */
export async function finish(
  scenario: Scenario,
  tasks: readonly Task[],
  dispatch: Dispatcher,
  settings: DispatchSettings,
): Promise<Summary> {
  const began = performance.now();
  const outcomes = await runMissing(tasks, dispatch, settings);
  const seconds = (performance.now() - began) / 1000;
  if (scenario.sweep) return gather(scenario, tasks, outcomes, seconds, settings.out);
  const summary = summarise(outcomes, seconds);
  if (settings.out !== undefined) writeSummary(settings.out, summary);
  return summary;
}

/** Works out a sweep's statistics, and writes its summary and its table. */
export async function gather(
  { policies, sweep }: Scenario,
  tasks: readonly Task[],
  outcomes: readonly (Outcome | undefined)[],
  seconds: number,
  out: string | undefined,
): Promise<SweepSummary> {
  const { aggregate, resultsCsv } = await import('@vnesim/results/statistics');
  const labels = policies.map(({ as }) => as as string);
  const baseline = sweep?.baseline ?? labels[0];
  const { timing, ...results } = summarise(outcomes, seconds);
  const summary = {
    ...results,
    baseline,
    aggregates: aggregate(results.runs, labels, baseline),
    ...traceSharing(tasks),
    timing,
  };
  if (out !== undefined) {
    writeWhole(join(out, 'results.csv'), resultsCsv(summary.runs, Object.keys(sweep?.vary ?? {})));
    writeSummary(out, summary);
  }
  return summary;
}
