// What can be told of times with no calendar, and so with no library.
import type { Choice } from './doubt.js';

const DATE =
  /^(\d{1,4}[-/.]\d\d?[-/.]\d{2,4}|\d{4}[-/.]\d\d?[-/.]\d|\d\d?[ -][a-z]{3,9}[ -]\d\d|[a-z]{3,9} \d\d?,? \d\d)\d{0,2}(?![\d.]|,\d)/i;

export const isDate = (cell = ''): boolean => DATE.test(cell);

/** As in 2024-06-03T00:00:00Z. */
export function showDate(seconds: number): string {
  return new Date(seconds * 1000).toJSON()?.replace('.000', '') ?? 'a date beyond any calendar';
}

/** What times that are numbers may be, with the seconds in each unit of those that count from 1970. */
export const TIME_FORMATS = {
  simulated: undefined,
  spreadsheet: undefined,
  unix: 1,
  'unix-ms': 1e-3,
  'unix-us': 1e-6,
  'unix-ns': 1e-9,
};

export type TimeFormat = keyof typeof TIME_FORMATS;

/** A spreadsheet's number for 1 January 1970. */
const FIRST_DAY = 25_569;

/** Respells a spreadsheet's count of days as a date on the wall clock, if the format asks for it. */
export function asDate(cell: string, format: TimeFormat | undefined): string {
  if (format !== 'spreadsheet' || !/^[2-6]\d{4}([.,]\d+)?$/.test(cell)) return cell;
  const seconds = Math.round((Number(cell.replace(',', '.')) - FIRST_DAY) * 86_400);
  return showDate(seconds).replace(/(T00:00:00)?Z/, '');
}

/** The format that makes a number a date from 2001 to 2033. Later ones could be such as 2024060314. */
export function likelyFormatOf(time: number): TimeFormat | undefined {
  const isRecent = (seconds: number): boolean => Math.floor(seconds / 1e9) === 1;
  if (isRecent((time - FIRST_DAY) * 86_400)) return 'spreadsheet';
  return (Object.keys(TIME_FORMATS) as TimeFormat[]).find((format) =>
    isRecent(time * (TIME_FORMATS[format] ?? 0)),
  );
}

/** The ways to read numbers that may be dates. */
export function formatChoices(section: string, first: number): Choice[] {
  const [key, format] = [`${section}.timeFormat`, likelyFormatOf(first)];
  const plain = { meaning: 'if they are no dates', settings: { [key]: 'simulated' } };
  if (!format) return [plain];
  const unit = TIME_FORMATS[format];
  const meaning = unit
    ? `for Unix times from ${showDate(first * unit)}`
    : `for a spreadsheet's dates from ${asDate(`${first}`, format)}`;
  return [{ meaning, settings: { [key]: format } }, plain];
}

/** `HourUTC` and `start_utc` as words. */
export const wordsOf = (title: string): string =>
  title.replace(/([a-z])([A-Z])/g, '$1 $2').replaceAll('_', ' ');

const UNITS = [
  [/^(ns|nanoseconds?)$/, 1e-9],
  [/^([uµμ]s|microseconds?)$/, 1e-6],
  [/^(ms|msecs?|millis(econds?)?)$/, 1e-3],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|he|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
  [/^weeks?$/, 604_800],
] as const;
/** A title's last word, but not that of `half hour`, `time of day` or `(15 min)`, nor a title of one letter. */
const LAST_WORD =
  /(?<!(?:half|quarter|\bof|\d)[ -]?|[\p{L}/:])(?!^.$)(\p{L}+)(?: ending| beginning)?[)\]]?$/u;

/** The seconds in the unit of a title such as `duration (h)`, `runtime_ms` or `Hour Ending`. */
export function secondsInTitle(title: string): number | undefined {
  const [, word = ''] = LAST_WORD.exec(wordsOf(title).toLowerCase()) ?? [];
  return UNITS.find(([name]) => name.test(word))?.[1];
}

/** Changes times from one unit to another, each given in seconds. It divides where that is exact. */
export function timeConverter(from: number, to: number): (time: number) => number {
  const ratio = Number((from < to ? to / from : from / to).toPrecision(15));
  return from < to ? (time) => time / ratio : (time) => time * ratio;
}
