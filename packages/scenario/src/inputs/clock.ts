import { loadDates, showDate } from '@vnesim/formats';
import type { Clock } from '@vnesim/traces';
import { secondsIn } from '../settings/duration.js';
import type { Scenario } from '../settings/scenario.js';

export async function clockOf({ clock }: Pick<Scenario, 'clock'>): Promise<Clock | undefined> {
  if (!clock) return undefined;
  const { unit, start } = clock;
  return {
    secondsPerUnit: secondsIn(unit) as number,
    start: start === undefined ? undefined : (await loadDates()).readStartDate(start),
  };
}

/** Says which dates a run covers, if it has any. */
export function datesCovered(clock: Clock | undefined, horizon: number): string | undefined {
  if (clock?.start === undefined) return undefined;
  const { start, secondsPerUnit } = clock;
  // A date drops what is less than a millisecond, which must not cost it a whole one.
  const end = Math.round(1000 * (start + horizon * secondsPerUnit)) / 1000;
  return `The run covers ${showDate(start)} to ${showDate(end)}, in time units of ${secondsPerUnit} s.`;
}

/** The scenario's `clock` section, with the start that a trace's dates gave it. */
export function clockSetting(inputs: { scenario: Scenario; clock?: Clock }): Scenario['clock'] {
  const [{ clock }, start] = [inputs.scenario, inputs.clock?.start];
  return clock && start !== undefined ? { start: showDate(start), ...clock } : clock;
}
