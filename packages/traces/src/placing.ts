// Puts a trace's times on the scenario's clock.
import {
  Doubt,
  Fault,
  formatChoices,
  likelyFormatOf,
  showDate,
  TIME_FORMATS,
  timeConverter,
} from '@vnesim/formats';
import type { RequestData } from '@vnesim/model';
import { elapsed } from './elapsed.js';
import type { Clock, Context, TraceSource } from './source.js';

/** Where a dated trace lies. Dates are in seconds since 1970. */
export interface TraceDates extends Required<Clock>, Pick<TraceSource, 'zoneNote'> {
  /** The date that its first arrival has in the run. */
  first: number;
}

export interface Placing {
  dates?: TraceDates;
  place: (request: RequestData) => RequestData;
}

/** @param first its first arrival, as the file has it */
export function placingOf(
  source: TraceSource,
  first: number | undefined,
  context: Context,
): Placing {
  const { options, clock, warnings } = context;
  const { startAtFirstArrival, timeFormat } = options;
  const unix = source.hasDates ? 1 : timeFormat && TIME_FORMATS[timeFormat];
  const own = unix ?? source.secondsPerUnit;
  const secondsPerUnit = clock?.secondsPerUnit ?? (unix ? 1 : own);
  const toClock = own === secondsPerUnit || !own ? undefined : timeConverter(own, secondsPerUnit!);
  if (first === undefined) return { place: placer(0, toClock) };
  if (!unix) {
    if (timeFormat === 'spreadsheet')
      throw new Fault("it is no table with a spreadsheet's dates. Remove workload.timeFormat");
    if (clock && !timeFormat) checkNoDates(first, own ?? clock.secondsPerUnit, context);
    return { place: placer(startAtFirstArrival ? first : 0, toClock) };
  }

  const date = timeConverter(unix, 1)(first);
  const start = clock?.start ?? (startAtFirstArrival === false ? 0 : date);
  const dates = { secondsPerUnit: secondsPerUnit!, start, first: date, zoneNote: source.zoneNote };
  if (start === date || startAtFirstArrival) {
    if (start !== date)
      warnings.add(
        `its first arrival was moved from ${showDate(date)} to clock.start, ${showDate(start)}. To keep its own dates, remove workload.startAtFirstArrival`,
      );
    return { dates: { ...dates, first: start }, place: placer(first, toClock) };
  }
  if (date < start) throw missedBy(dates, `before clock.start, ${showDate(start)}`);
  return { dates, place: placer(timeConverter(1, unix)(start), toClock) };
}

/** @param how the first arrival lies outside the run */
export function missedBy({ first, zoneNote }: TraceDates, how: string): Doubt {
  const choices: Doubt['choices'] = [
    { meaning: 'to begin where it does', settings: { 'clock.start': showDate(first) } },
    { meaning: 'to move it to clock.start', settings: { 'workload.startAtFirstArrival': true } },
  ];
  const cause = `its first request arrives at ${showDate(first)}, ${how}${zoneNote ? `. Mind that ${zoneNote}` : ''}`;
  return new Doubt('', cause, choices, [], 'dates');
}

/** Unix times that pass for simulated time would meet the wrong prices, or have the wrong length. */
function checkNoDates(first: number, secondsPerUnit: number, context: Context): void {
  const format = likelyFormatOf(first);
  if (!format || format === 'spreadsheet') return;
  const cause = `its first arrival is ${first}, which looks like a Unix time`;
  const isHarmless = context.options.startAtFirstArrival || !context.clock?.start;
  if (!isHarmless || secondsPerUnit !== TIME_FORMATS[format])
    throw new Doubt('', cause, formatChoices('workload', first), [], 'dates');
  context.warnings.add(`${cause}. To read it as a date, set workload.timeFormat to ${format}`);
}

function placer(origin: number, toClock?: (time: number) => number): Placing['place'] {
  if (!toClock)
    return (request) =>
      origin === 0 ? request : { ...request, arrival: elapsed(origin, request.arrival) };
  return (request) => {
    const since = elapsed(origin, request.arrival);
    const [arrival, departure] = [toClock(since), toClock(since + request.lifetime)];
    let lifetime = Math.min(toClock(request.lifetime), Number.MAX_VALUE);
    // Rounding must not keep a request past the arrival of one that followed it at once.
    if (arrival + lifetime !== departure && departure < Infinity) lifetime = departure - arrival;
    if (arrival + lifetime > departure) lifetime *= 1 - Number.EPSILON;
    return { ...request, arrival, lifetime };
  };
}
