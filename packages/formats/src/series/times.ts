// When each row of a series is.
import { groupBy, show } from '@vnesim/model';
import { dateReader } from '../columns/dates.js';
import type { Doubt } from '../columns/doubt.js';
import { secondsInTitle, TIME_FORMATS, timeConverter, likelyFormatOf } from '../columns/times.js';
import { onLine } from '../text/file-error.js';
import type { Row } from '../text/rows.js';
import type { SeriesOptions } from './options.js';
import type { Sheet } from './sheet.js';
import { CLOCK, dateIn, endsIntervals, findTimeColumns, type TimeColumns } from './time-columns.js';

export type Warn = (warning: string) => void;
/** @param remedy what to say of a cell that is no number */
export type NumberReader = (row: number, column: number, remedy: string) => number;

export interface Times extends TimeColumns {
  ofRows: number[];
  /** Whether a time is that at which its value stops. */
  areEnds: boolean;
  timeZone?: string;
  /** The rows whose times a clock change skips. */
  skipped?: Map<Row, Doubt>;
  mayBeDates?: boolean;
  secondsPerUnit?: number;
}

interface WallClock {
  cells: string[];
  /** For a row whose cell is only its midnight, the seconds to add. */
  later: number[];
  areEnds: boolean;
}

/** Dates as digits, such as 20240603, are above this. */
const LEAST_DIGITS = 1e7;
const DAYS_IN_MONTH = 31;

export function readTimes(
  sheet: Sheet,
  numberAt: NumberReader,
  options: SeriesOptions,
  warn: Warn,
): Times {
  const { titles, rows, section } = sheet;
  const columns = findTimeColumns(sheet, options);
  const { column, clock, isDated } = columns;
  const title = titles[column] + (clock === undefined ? '' : ` ${titles[clock]}`);
  const areEnds = endsIntervals(sheet, title, columns, options, warn);
  if (isDated) return readDates(sheet, { ...columns, areEnds }, title, options, warn);

  const remedy = `is neither a number nor a date such as 2024-06-03 14:30. Mend it, or set ${section}.timeColumn`;
  const ofRows = rows.map((_, row) => numberAt(row, column, remedy));
  const { timeFormat, timeMarks, edition } = options;
  const unix = timeFormat && TIME_FORMATS[timeFormat];
  if (unix) return { column, isDated: true, areEnds, ofRows: ofRows.map(timeConverter(unix, 1)) };
  if (edition === 1) return { ...columns, areEnds, ofRows };

  const format = likelyFormatOf(ofRows[0]);
  // A spreadsheet's days are as large as the seconds of a morning, but closer together.
  const isDateLike = format
    ? format !== 'spreadsheet' || !(Math.abs(ofRows[1] - ofRows[0]) > DAYS_IN_MONTH)
    : ofRows[0] > LEAST_DIGITS && /date|datum|utc|stamp|epoch|unix/i.test(title);
  const mayBeDates = isDateLike && !timeFormat;
  const secondsPerUnit = secondsInTitle(title);
  if (mayBeDates)
    warn(
      `the numbers under ${show(title)} were read as simulated time. If they are dates, ${format ? `set ${section}.timeFormat to ${format}` : 'write them as in 2024-06-03 14:30'}`,
    );
  else if (!areEnds && !timeMarks && ofRows[0] === 1 && ofRows[1] === 2)
    warn(
      `its first value holds from time 1. If the rows are counted from 1, so that it holds from time 0, set ${section}.timeMarks to end`,
    );
  return { ...columns, areEnds, ofRows, mayBeDates, secondsPerUnit };
}

function readDates(
  sheet: Sheet,
  known: Omit<Times, 'ofRows'>,
  title: string,
  options: SeriesOptions,
  warn: Warn,
): Times {
  const { rows, section } = sheet;
  const dates = sheet.cells(known.column).map((cell) => dateIn(cell, options));
  const skipped = new Map<Row, Doubt>();
  let [current, isRepeated] = [rows[0], false];
  const read = dateReader(dates, section, options, {
    titles: [title],
    warn,
    onNoZone(doubt) {
      throw doubt();
    },
    onSkipped: (doubt) => skipped.set(current, Object.assign(doubt, { line: current.line })),
    onRepeated: () => (isRepeated = true),
  });
  const { cells, later, areEnds } =
    known.clock === undefined
      ? { cells: dates, later: [], areEnds: known.areEnds }
      : withClocks(dates, sheet.cells(known.clock), known.areEnds, options.edition === 1);
  const at = (row: number, after?: number): number => {
    [current, isRepeated] = [rows[row], false];
    return onLine(current.line, () => read(cells[row], after)) + (later[row] ?? 0);
  };

  // The order of the rows tells apart the two hours that a clock change gives one name.
  const order = [...cells.keys()];
  if (at(0) > at(cells.length - 1)) order.reverse();
  const ofRows = Array<number>(cells.length);
  let last = -Infinity;
  let sorted: Row | undefined;
  for (const [place, row] of order.entries()) {
    // Sorting by local time puts each time of that hour beside its twin.
    const hasTwin = options.edition !== 1 && cells[row] === cells[order[place + 1]];
    ofRows[row] = at(row, hasTwin ? undefined : last);
    if (isRepeated && ofRows[row] < last) sorted ??= current;
    last = ofRows[row];
  }
  if (sorted)
    warn(
      `the clocks go back near line ${sorted.line}, where the rows are not in order of time. Of each pair, the ${order[0] === 0 ? 'upper' : 'lower'} row was taken as summer time`,
    );
  // Whole days of times that end their intervals begin one step after midnight.
  const [first, second, final] = [0, 1, -1].map((place) => order.at(place) ?? 0);
  const step = ofRows[second] - ofRows[first];
  const isLate = sinceMidnight(cells[first]) === step && sinceMidnight(cells[final]) === 0;
  if (isLate && step > 0 && !areEnds && !options.timeMarks)
    warn(
      `its times run from one step after midnight until midnight. If they end their intervals, set ${section}.timeMarks to end`,
    );
  return { ...known, ofRows, areEnds, skipped, timeZone: read.timeZone };
}

function sinceMidnight(cell: string): number {
  const [, hours, minutes] = /(\d\d?):(\d\d)/.exec(cell) ?? [];
  return 3600 * (Number(hours) % 24) + 60 * Number(minutes);
}

/** Joins each date to the time of day beside it. */
function withClocks(
  dates: readonly string[],
  clocks: readonly string[],
  areEnds: boolean,
  isLiteral: boolean,
): WallClock {
  // Hours that count from 1 to 24 are moved on the wall clock, where a clock change cannot upset them.
  const fromOne =
    clocks.every((cell) => /^(?!0+\b)\d\d?(:00)?$/.test(cell)) &&
    (areEnds || clocks.some((cell) => cell.startsWith('24')));
  const cells = dates.map((date, row) => {
    const [, hour = clocks[row], rest = ':00'] = CLOCK.exec(clocks[row]) ?? [];
    const closesDay =
      areEnds &&
      !isLiteral &&
      /^0?0(:00)*$/.test(clocks[row]) &&
      [row - 1, row + 1].some((other) => dates[other] === date && clocks[other].startsWith('23'));
    return `${date} ${closesDay ? 24 : fromOne ? parseInt(hour) - 1 : hour}${rest}`;
  });
  // Some markets count straight on to 23 or to 25 on the day of a change.
  const later: number[] = [];
  const days = fromOne && !isLiteral ? groupBy([...dates.keys()], (row) => dates[row]) : [];
  for (const [date, day] of days) {
    if (Math.abs(day.length - 24) !== 1) continue;
    if (day.some((row, hour) => parseInt(clocks[row]) !== hour + 1)) continue;
    for (const [hour, row] of day.entries()) [cells[row], later[row]] = [date, 3600 * hour];
  }
  return { cells, later, areEnds: areEnds && !fromOne };
}
