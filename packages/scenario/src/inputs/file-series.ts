// Lays a file's series on the run's clock.
import {
  Doubt,
  formatChoices,
  inFile,
  loadSeries,
  type Quantity,
  type SharedWork,
  showDate,
  timeConverter,
} from '@vnesim/formats';
import { InputError, Series, show } from '@vnesim/model';
import type { Clock, TraceDates } from '@vnesim/traces';
import type { SeriesFile } from '../settings/scenario.js';
import { RepeatingSeries } from './repeating-series.js';

/** With the date of the first arrival, if the trace has dates. */
export type RunClock = Clock & Partial<TraceDates>;

type Choices = Doubt['choices'];

export interface FileSeries {
  series: Series;
  /** Refuses a run that the file does not cover. */
  requireUntil: (horizon: number) => void;
}

/** What dividing by the time unit may lose. */
const ROUNDING = 1e-12;

export async function fileSeries(
  { file, outside = 'refuse', ...options }: SeriesFile,
  quantity: Quantity,
  section: string,
  { secondsPerUnit, start, first: firstArrival }: RunClock,
  { warn, shared }: { warn: (warning: string) => void; shared: SharedWork },
): Promise<FileSeries> {
  const { readSeries } = await loadSeries();
  const reading = await readSeries(file, quantity, section, options, shared);
  const { times, values, isDated } = reading;
  for (const warning of reading.warnings) warn(`${file}: ${warning}`);
  if (isDated && start === undefined)
    throw new InputError(
      `${file}: its times are dates, so ${section} needs clock.start, the date of time 0. To begin where the file does, add --set clock.start=${showDate(times[0])}`,
    );

  const { timeColumn, secondsPerUnit: stated = secondsPerUnit } = reading;
  // A title of one word, such as Hour, may only be what its author calls a time unit.
  const isMereName = /^\p{L}+$/u.test(timeColumn) && !reading.areEnds;
  if (isMereName && stated !== secondsPerUnit)
    warn(
      `${file}: the numbers under ${show(timeColumn)} were read in clock.unit. To convert them, title them "time (${timeColumn})"`,
    );
  const origin = isDated ? (start as number) : 0;
  const toClock = isDated
    ? (seconds: number): number => seconds / secondsPerUnit
    : timeConverter(isMereName ? secondsPerUnit : stated, secondsPerUnit);
  const period = reading.end - times[0];
  const repeats = outside === 'repeat' && period > 0;
  // Far from time 0 a number has too few digits left, so a repeating series is brought near.
  const laps = repeats && options.edition !== 1 ? Math.trunc((times[0] - origin) / period) : 0;
  const place = (time: number): number => toClock(time - origin - laps * period);
  const steps = times.map((time, at) => [place(time), values[at]] as const);
  const [first, end] = [toClock(times[0] - origin), place(reading.end)];
  const when = (time: number): string =>
    isDated ? `${showDate(origin + time * secondsPerUnit)} (time ${time})` : `time ${time}`;

  const choice = (meaning: string, settings: Choices[0]['settings']): Choices[0] => ({
    meaning,
    settings,
  });
  const refuse = (cause: string, choices: Choices): never =>
    inFile(file, () => {
      throw new Doubt('', cause, choices, [], 'prices');
    });
  const refuseOutside = (cause: string, choices: Choices): never =>
    refuse(`${cause}: it covers ${when(first)} to ${when(end)}`, [
      ...choices,
      choice('to hold its first and last values', { [`${section}.outside`]: 'hold' }),
      choice('to repeat it', { [`${section}.outside`]: 'repeat' }),
    ]);

  function moves(): Choices {
    if (!isDated) return [];
    const begin = { 'clock.start': showDate(times[0]) };
    if (firstArrival === undefined || (firstArrival >= times[0] && firstArrival < reading.end))
      return [choice('to begin where it does', begin)];
    const settings = { ...begin, 'workload.startAtFirstArrival': true };
    return [choice('to move the requests to where it begins', settings)];
  }

  return {
    series: repeats ? new RepeatingSeries(steps, end) : new Series(steps),
    requireUntil(horizon) {
      if (reading.mayBeDates && first > (outside === 'refuse' ? 0 : horizon))
        refuse(
          `its times begin at ${times[0]}, and look like Unix times or other dates. Write dates as in 2024-06-03 14:30, or say what they are`,
          formatChoices(section, times[0]),
        );
      if (outside !== 'refuse') return;
      // One step late is how a file looks whose times end their intervals.
      const mayBeEnds = !reading.areEnds && 2 * first <= steps[1]?.[0] * (1 + ROUNDING);
      const asEnds = choice('if its times end their intervals', {
        [`${section}.timeMarks`]: 'end',
      });
      if (first > 0)
        refuseOutside(`the run begins at ${when(0)}, before the series`, [
          ...(mayBeEnds ? [asEnds] : []),
          ...moves(),
        ]);
      if (horizon > end * (1 + ROUNDING))
        refuseOutside(
          `the run lasts until ${when(horizon)}, and outlasts the series`,
          end > 0 ? [choice('to end where it does', { horizon: end })] : moves(),
        );
    },
  };
}
