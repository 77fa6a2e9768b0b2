// The one reader of dates, for series, traces and the clock. Load this only when there are some.
import { InputError, show } from '@vnesim/model';
import { DateTime } from 'luxon';
import type { EditionOption } from '../text/edition.js';
import { Fault } from '../text/file-error.js';
import { Doubt } from './doubt.js';
import type { TimeFormat } from './times.js';
import {
  fixedZoneIn,
  localZoneIn,
  steadyChoices,
  zoneChoices,
  zoneInCell,
  zoneInSetting,
} from './zones.js';

export interface DateOptions extends EditionOption {
  /** For times that name no zone of their own: one such as `Europe/Berlin`, or an offset such as `+01:00`. */
  timeZone?: string;
  /** How to read 01/02/2024, where the other dates do not show it. */
  dateOrder?: 'day-first' | 'month-first';
  /** What times that are numbers count. The default is simulated time. */
  timeFormat?: TimeFormat;
}

/** What is known of a column of dates, and whom to tell what is odd in it. */
export interface DateColumn {
  /** Its own, and then any whose zone it shares. */
  titles?: readonly string[];
  warn?: (warning: string) => void;
  /** Is told of a time with no zone, which is taken as UTC. */
  onNoZone?: (doubt: () => Doubt) => void;
  /** Is told of a time that a clock change skips, which is taken as an hour later. */
  onSkipped?: (doubt: Doubt) => void;
  /** Is told of a time that a clock change repeats. */
  onRepeated?: () => void;
}

export interface DateReader {
  /** Seconds since 1970. Of an hour that a clock change repeats, it takes the first that is past `after`. */
  (cell: string, after?: number): number;
  /** For the times that state none. */
  timeZone?: string;
}

/** When an hour on the wall clock begins: at one time or two, or at none if it is no date. */
interface Hour {
  starts: number[];
  isSkipped?: boolean;
}

const ZONE = String.raw`[Zz]|utc|gmt|(?:UTC|GMT|utc|gmt)?[+-]\d\d?(?::?\d\d)?|[A-Z]{3,4}`;
/** After an offset, a name adds nothing, and nor does one such as `(CET/CEST)`. */
const TIME = new RegExp(
  String.raw`(?:[Tt ](\d\d?)(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))?|(?<=T\d\d)|(?= ?[AaPp]\.?[Mm]))` +
    String.raw`(?: ?([AaPp])\.?[Mm]\.?)?(?: ?\(?(${ZONE})\)?)?(?: \(?[A-Z]{3,4}\)?)?)?` +
    String.raw`(?: \([A-Z]+/[A-Z]+\)| (\w+/[\w/+-]+))?$`,
);
const EITHER_WAY = /^(\d\d?)[/-](\d\d?)[/-]\d{2}/;
const FORMATS = [
  'yyyy-M-d',
  'yyyy/M/d',
  'yyyy.M.d',
  'd.M.yy',
  'd MMM yy',
  'd-MMM-yy',
  'd MMMM yy',
  'MMM d, yy',
  'MMM d yy',
  'MMMM d, yy',
];
const ORDERED = { 'day-first': ['d/M/yy', 'd-M-yy'], 'month-first': ['M/d/yy', 'M-d-yy'] };

export const hasTimeOfDay = (cell: string): boolean => TIME.exec(cell)?.[1] !== undefined;

export function hasZone(cell: string): boolean {
  const [offset, place] = (TIME.exec(cell) as RegExpExecArray).slice(5);
  return zoneInCell(place ?? offset ?? '', undefined) !== undefined;
}

/**
 * @param cells all the dates, which are looked through only if the order of day and month is in doubt
 * @param section where the options stand in a scenario
 */
export function dateReader(
  cells: Iterable<string>,
  section: string,
  options: DateOptions,
  { titles = [], warn = () => {}, ...column }: DateColumn = {},
): DateReader {
  const key = `${section}.timeZone`;
  const title = titles.find((each) => fixedZoneIn(each) ?? localZoneIn(each)) ?? titles[0] ?? '';
  const [fixed, set] = [fixedZoneIn(title), options.timeZone];
  if (fixed && set && set.toUpperCase() !== fixed)
    warn(`its times are titled ${show(title)}, so ${key} was not used`);
  const timeZone =
    fixed ?? (set ? zoneInSetting(set, key, options.edition === 1, warn) : localZoneIn(title));
  const doubt = (cause: string, choices: Doubt['choices']): Doubt =>
    new Doubt(section, cause, choices, [], 'dates');

  let order = options.dateOrder;
  const days = new Map<string, DateTime | undefined>();
  const hours = new Map<string, Hour>();
  const zones = new Map<string, string | undefined>();

  function dayOf(text: string): DateTime | undefined {
    if (days.has(text)) return days.get(text);
    const formats = EITHER_WAY.test(text)
      ? ORDERED[(order ??= orderOf(cells, text, section))]
      : FORMATS;
    for (const format of formats) {
      const day = DateTime.fromFormat(text, format, { zone: 'UTC', locale: 'en-US' });
      if (day.isValid) return days.set(text, day).get(text);
    }
    return undefined;
  }

  function zoneOf(cell: string, word: string | undefined): string {
    if (word === undefined && timeZone === undefined)
      column.onNoZone?.(() =>
        doubt(
          `the time ${show(cell)} has no zone, and its title ${show(title)} settles none`,
          zoneChoices(title),
        ),
      );
    if (word === undefined) return timeZone ?? 'UTC';
    const zone = zones.get(word) ?? zones.set(word, zoneInCell(word, timeZone)).get(word);
    if (zone) return zone;
    throw doubt(`the zone of ${show(cell)} is in doubt`, zoneChoices(word));
  }

  function lookUp(date: string, hour: number, zone: string): Hour {
    const name = `${date} ${hour} ${zone}`;
    let found = hours.get(name);
    if (found) return found;
    const { year, month, day } = dayOf(date) ?? {};
    const time =
      year === undefined ? undefined : DateTime.fromObject({ year, month, day, hour }, { zone });
    const starts = time?.isValid ? time.getPossibleOffsets().map((each) => each.toSeconds()) : [];
    found = { starts: starts.sort((a, b) => a - b), isSkipped: time?.hour !== hour % 24 };
    hours.set(name, found);
    return found;
  }

  /** The library is slow, so it is asked about each hour only on the day of a clock change. */
  function hourOf(date: string, hour: number, zone: string): Hour {
    const [first, last] = [lookUp(date, 0, zone).starts, lookUp(date, 23, zone).starts];
    const isPlain = first.length === 1 && last.length === 1 && last[0] - first[0] === 23 * 3600;
    return isPlain && hour < 24 ? { starts: [first[0] + hour * 3600] } : lookUp(date, hour, zone);
  }

  function read(cell: string, after = -Infinity): number {
    const time = TIME.exec(cell) as RegExpExecArray;
    const [, clock, minutes = '0', seconds = '0', half, offset, place] = time;
    const hour = half ? (Number(clock) % 12) + (/p/i.test(half) ? 12 : 0) : Number(clock ?? 0);
    const rest = 60 * Number(minutes) + Number(seconds.replace(',', '.'));
    const date = cell.slice(0, time.index).replace(/,$/, '');
    const zone = dayOf(date) && zoneOf(cell, place ?? offset);
    const { starts, isSkipped }: Hour = zone ? hourOf(date, hour, zone) : { starts: [] };
    if (!zone || starts.length === 0 || rest > 3600)
      throw new Fault(`${show(cell)} is not a date. Write one such as 2024-06-03 14:30:00`);
    if (starts.length > 1) column.onRepeated?.();
    if (isSkipped && clock !== undefined)
      column.onSkipped?.(
        doubt(`${show(cell)} does not exist in ${zone}, whose clocks skip that hour`, [
          ...steadyChoices(zone, starts[0]),
          { meaning: 'for UTC', settings: { timeZone: 'UTC' } },
        ]),
      );
    return (starts.find((start) => start + rest > after) ?? starts[0]) + rest;
  }
  return Object.assign(read, { timeZone });
}

/** Seconds since 1970 of a scenario's `clock.start`. */
export function readStartDate(start: string): number {
  try {
    return dateReader([], 'clock', {})(start);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    throw new InputError(
      `clock.start must be a date such as 2024-06-03T00:00:00Z or 2024-06-03 00:00 Europe/Berlin, not ${show(start)}.`,
    );
  }
}

function orderOf(cells: Iterable<string>, example: string, section: string): keyof typeof ORDERED {
  for (const cell of cells) {
    const [, first, second] = EITHER_WAY.exec(cell) ?? [];
    if (Number(first) > 12) return 'day-first';
    if (Number(second) > 12) return 'month-first';
  }
  throw new Doubt(
    section,
    `${show(example)} could have its day or its month first, and no other date tells`,
    [
      { meaning: 'for the day first', settings: { dateOrder: 'day-first' } },
      { meaning: 'for the month first', settings: { dateOrder: 'month-first' } },
    ],
    [],
    'dates',
  );
}
