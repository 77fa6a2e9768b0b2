// Reads a table's cells of time, whether they are dates, lengths such as 1:30:00, or numbers.
import {
  amount,
  asDate,
  type DateReader,
  Fault,
  isBlank,
  isDate,
  loadDates,
  secondsInTitle,
  TIME_FORMATS,
  timeConverter,
} from '@vnesim/formats';
import { show } from '@vnesim/model';
import type { RowStore } from './row-store.js';
import type { Context, TraceSource } from './source.js';

type Name = 'arrival' | 'lifetime' | 'departure';

/** Positions in a row, or -1. */
export type TimeColumns = Record<Name, number>;

/** A row's time in the unit that the table's times share, or NaN if it has none. */
type TimeReader = (cells: readonly string[], after?: number) => number;

export interface TimeCells extends Pick<TraceSource, 'hasDates' | 'secondsPerUnit' | 'zoneNote'> {
  read: Record<Name, TimeReader>;
}

/** For an offline workload's table that has none. */
export const NO_TIMES: TimeCells = {
  read: { arrival: () => 0, lifetime: () => 0, departure: () => NaN },
};

const LENGTH = /^(?:(\d+)(?: days?,? |-))?(?:(\d+):)?([0-5]?\d):([0-5]\d(?:\.\d+)?)$/;

export async function timeCells(
  rows: RowStore,
  at: TimeColumns,
  titles: readonly string[],
  spell: (cell: string) => string,
  context: Context,
): Promise<TimeCells> {
  const { options, clock, warnings } = context;
  function* given(...names: Name[]): Generator<string> {
    for (const { cells } of rows)
      yield* names.map((name) => cells[at[name]]).filter((cell) => !isBlank(cell));
  }
  const isLiteral = options.edition === 1;
  const titleOf = (name: Name): string => (isLiteral ? '' : (titles[at[name]] ?? ''));
  const [first] = given('arrival', 'departure');
  const hasDates = isDate(asDate(first ?? '', options.timeFormat));
  const unix = hasDates ? 1 : options.timeFormat && TIME_FORMATS[options.timeFormat];

  function statedUnit(name: Name): number | undefined {
    if (isLiteral || at[name] < 0) return undefined;
    const [cell = ''] = given(name);
    return secondsInTitle(titleOf(name)) ?? (cell.includes(':') ? 1 : undefined);
  }
  const stay = at.lifetime < 0 ? 'departure' : 'lifetime';
  const ofArrivals = unix ?? statedUnit('arrival');
  const ofStays = unix && stay === 'departure' ? unix : statedUnit(stay);
  // Arrivals with no unit are in simulated time, and stays with none are in the arrivals' unit.
  const unit = ofArrivals ?? (ofStays && clock?.secondsPerUnit);
  const [arrivals, stays] = [show(titleOf('arrival')), show(titleOf(stay))];
  if (ofStays && !ofArrivals && unit !== ofStays)
    warnings.add(
      `${stays} has a unit and ${arrivals} has none, so the arrivals were read in ${unit ? 'clock.unit' : 'that unit'}. If theirs is another, add it to their title, as in "arrival (s)"`,
    );
  if (!ofStays && unix && (clock?.secondsPerUnit ?? unix) !== unix)
    warnings.add(
      `${stays} has no unit, and was read in ${unix === 1 ? 'seconds' : 'that of the arrivals'}. If it has another, add that to its title, as in "duration (h)"`,
    );

  const day = hasDates || !first?.includes(':') ? -1 : rows.at(0).cells.findIndex(isDate);
  if (day >= 0)
    warnings.add(
      `${arrivals} was read as a length of time, without the dates under ${show(titles[day])}. If it is the time of day, put the date and the time in one column`,
    );

  function numberReader(name: Name, own: number | undefined): (cell: string) => number {
    const [fromSeconds, fromOwn] = [1, own].map((from) =>
      timeConverter(from ?? unit ?? 1, unit ?? from ?? 1),
    );
    // Elsewhere than in Slurm's column, 1:30 may be hours and minutes.
    const mayBeShort = /^elapsed$/i.test(titleOf(name));
    return (cell) => {
      const [, days = 0, hours, minutes, seconds] = (cell.includes(':') && LENGTH.exec(cell)) || [];
      if (hours === undefined && !(mayBeShort && minutes))
        return fromOwn(amount(spell(cell), `the ${name}`));
      const inMinutes = (24 * Number(days) + Number(hours ?? 0)) * 60 + Number(minutes);
      return fromSeconds(inMinutes * 60 + Number(seconds));
    };
  }

  const noteOn = (zone: string): string =>
    `the dates under ${arrivals} were read in the zone ${zone}. If theirs is another, set workload.timeZone`;
  let zoneNote: string | undefined;

  async function datesOf(name: Name, other: Name): Promise<DateReader> {
    const { dateReader, hasZone } = await loadDates();
    const read = dateReader(given('arrival', 'departure'), 'workload', options, {
      titles: [titleOf(name), titleOf(other)],
      warn: (warning) => warnings.add(warning),
      onNoZone: () => warnings.add(noteOn('UTC')),
      onSkipped(doubt) {
        if (!isLiteral) throw doubt;
      },
      onRepeated() {
        if (name === 'arrival')
          warnings.add('arrivals in an hour that a clock change repeats were put in the first');
      },
    });
    if (!hasZone(first)) zoneNote ??= noteOn(read.timeZone ?? 'UTC');
    return (cell, after) => {
      const seconds = read(asDate(cell, options.timeFormat), after);
      if (seconds >= 0) return seconds;
      throw new Fault(`${show(cell)} is before 1970. If it stands for no date, empty the cell`);
    };
  }

  const inRow =
    (name: Name, read: DateReader): TimeReader =>
    (cells, after) =>
      at[name] < 0 || isBlank(cells[at[name]]) ? NaN : read(cells[at[name]], after);
  const [arrival, departure] = hasDates
    ? [await datesOf('arrival', 'departure'), await datesOf('departure', 'arrival')]
    : [numberReader('arrival', unit), numberReader('departure', ofStays)];
  return {
    hasDates,
    secondsPerUnit: unit,
    zoneNote,
    read: {
      arrival: inRow('arrival', arrival),
      departure: inRow('departure', departure),
      lifetime: inRow('lifetime', numberReader('lifetime', ofStays)),
    },
  };
}
