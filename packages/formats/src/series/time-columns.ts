// Which columns hold a series' times, and what their titles say of them.
import { hasTimeOfDay, hasZone } from '../columns/dates.js';
import { asDate, isDate, wordsOf } from '../columns/times.js';
import { fixedZoneIn } from '../columns/zones.js';
import { isNumber } from '../text/values.js';
import type { SeriesOptions } from './options.js';
import type { Sheet } from './sheet.js';

const END = /\b(end|ending|ende|bis|to|until)\b|endtime/i;
const START = /\b(start|begin|beginning|from|von)\b/i;
const ASIDE = /updat|creat|publi/i;
/** `13:00`, or a span such as `13 - 14`. */
export const CLOCK = /^(\d\d?)(?:(:\d\d(?::\d\d)?(?: ?[ap]m)?)(?:\s*[-–].*)?|\s*[-–]\s*\d\d?)$/i;
const PLAIN_TIME = /^(t|time|timestamp|hours?|slot|step)\s*([([].*)?$/i;
const OTHER_TIME = /^(he|(hour|interval|period) ending|.*\b(unix|epoch)\b.*|time .*|minutes?)$/i;
const HOUR = /^(hour|hr|he|stunde|heure|hora)\b|\bhour$/i;

/** Publishers whose times end their intervals with no word of it: their title for the times, and one beside it. */
const ENDING_LAYOUTS = [
  ["AEMO's", /^(SETTLEMENTDATE|INTERVAL_DATETIME)$/, /./],
  ["the EIA's", /^((UTC|Local) time|period)$/i, /^(BA|respondent)$/i],
] as const;

export interface TimeColumns {
  column: number;
  /** The time of day, where it stands apart from the date. */
  clock?: number;
  isDated: boolean;
}

const namesEnds = (title: string): boolean =>
  END.test(wordsOf(title)) && !START.test(wordsOf(title));

/** A cell as the reader of dates takes it. Of a span such as `01.01.2024 00:00 - 01.01.2024 01:00`, that is the start. */
export const dateIn = (cell: string, { timeFormat }: SeriesOptions): string =>
  asDate(cell.split(/\s[-–]\s|(?<=:\d\dZ?)\/(?=\d{4}-)/)[0], timeFormat);

/** Of several columns of dates, it takes the one that leaves least in doubt. */
export function findTimeColumns(sheet: Sheet, options: SeriesOptions): TimeColumns {
  const { timeColumn, edition } = options;
  const startOf = (cell: string): string => dateIn(cell, options);
  const dated = sheet.columns.filter((column) =>
    sheet.holds(column, (cell) => isDate(startOf(cell))),
  );
  const hasClock = (column: number): boolean =>
    sheet.rows.some(({ cells }) => hasTimeOfDay(startOf(cells[column])));
  const merit = (column: number): number => {
    const title = sheet.titles[column];
    if (ASIDE.test(title)) return -1;
    const isFixed = fixedZoneIn(title) || sheet.holds(column, (cell) => hasZone(startOf(cell)));
    return (hasClock(column) ? 4 : 0) + (isFixed ? 2 : 0) + (namesEnds(title) ? 0 : 1);
  };
  const plain = [
    sheet.titles.findIndex((title) => PLAIN_TIME.test(title)),
    edition === 1 ? -1 : sheet.titles.findIndex((title) => OTHER_TIME.test(wordsOf(title))),
  ].find((column) => column >= 0);
  const column =
    timeColumn === undefined
      ? (dated.toSorted((a, b) => merit(b) - merit(a))[0] ?? plain ?? 0)
      : sheet.find('timeColumn', timeColumn, dated);
  if (!dated.includes(column)) return { column, isDated: false };
  if (hasClock(column)) return { column, isDated: true };
  const clock = sheet.columns.find(
    (other) =>
      sheet.holds(other, (cell) => CLOCK.test(cell)) ||
      (HOUR.test(wordsOf(sheet.titles[other])) && sheet.holds(other, isNumber)),
  );
  return { column, clock, isDated: true };
}

/** Whether a time is that at which its value stops. */
export function endsIntervals(
  { titles, rows, section }: Sheet,
  title: string,
  { column, isDated }: TimeColumns,
  { timeMarks, edition }: SeriesOptions,
  warn: (warning: string) => void,
): boolean {
  if (timeMarks) return timeMarks === 'end';
  if (edition === 1) return isDated && namesEnds(title);
  const layouts = hasTimeOfDay(rows[0].cells[column]) ? ENDING_LAYOUTS : [];
  const [whose] =
    layouts.find(([, own, other]) => own.test(title) && titles.some((each) => other.test(each))) ??
    [];
  if (whose)
    warn(
      `its times were taken to end their intervals, as ${whose} do. If they start them, set ${section}.timeMarks to start`,
    );
  return whose !== undefined || namesEnds(title) || /\bHE\b/.test(wordsOf(title));
}
