// Time zones, as settings, titles and cells name them.
import { InputError, show } from '@vnesim/model';
import { Info } from 'luxon';
import type { Choice } from './doubt.js';
import { wordsOf } from './times.js';

/** A zone, its hours ahead of UTC in winter, and its abbreviations in winter and in summer. */
const CLOCKS: [string, number, ...string[]][] = [
  ['Europe/London', 0, 'GMT', 'BST'],
  ['Europe/Dublin', 0, 'GMT', 'IST'],
  ['Europe/Lisbon', 0, 'WET', 'WEST'],
  ['Europe/Brussels', 1, 'CET', 'CEST'],
  ['Europe/Berlin', 1, 'MEZ', 'MESZ'],
  ['Europe/Helsinki', 2, 'EET', 'EEST'],
  ['America/Halifax', -4, 'AST', 'ADT'],
  ['America/New_York', -5, 'EST', 'EDT'],
  ['America/Chicago', -6, 'CST', 'CDT'],
  ['America/Denver', -7, 'MST', 'MDT'],
  ['America/Los_Angeles', -8, 'PST', 'PDT'],
  ['Asia/Jerusalem', 2, 'IST', 'IDT'],
  ['Asia/Riyadh', 3, 'AST'],
  ['Asia/Kolkata', 5.5, 'IST'],
  ['Asia/Shanghai', 8, 'CST'],
  ['Asia/Tokyo', 9, 'JST'],
  ['Australia/Sydney', 10, 'AEST', 'AEDT'],
  ['Pacific/Auckland', 12, 'NZST', 'NZDT'],
];

/** In a title, it stands for the local clock all the year round. */
const LOCAL_CLOCKS = [
  [/\b(CES?T|MES?Z)\b/i, 'Europe/Brussels'],
  [/\bEES?T\b/i, 'Europe/Helsinki'],
  [/\bWET\b/i, 'Europe/Lisbon'],
  [/\b(Eastern Time|EPT)\b/i, 'America/New_York'],
  [/\b(Central Time|CPT)\b/i, 'America/Chicago'],
  [/\b(Mountain Time|MPT)\b/i, 'America/Denver'],
  [/\b(Pacific Time|PPT)\b/i, 'America/Los_Angeles'],
] as const;

/** Node takes other names of three letters for places that few would expect, such as Dhaka for BST. */
const PLAIN_NAMES = /^(UTC|UCT|GMT|[CEMW]ET|HST|JST|AET|[CE]AT|PRC|RO[CK])$/i;

const meaningsOf = (name: string): { zone: string; hours: number }[] =>
  CLOCKS.flatMap(([zone, winter, ...names]) =>
    names.includes(name) ? { zone, hours: winter + names.indexOf(name) } : [],
  );

/** A zone's hours ahead of UTC in January and in July. */
function hoursOf(zone: string): number[] {
  return [0, 6].map((month) => Info.normalizeZone(zone).offset(Date.UTC(2024, month)) / 60);
}

const offsetOf = (hours: number): string =>
  `${hours < 0 ? '-' : '+'}${new Date(Math.abs(hours) * 3.6e6).toJSON().slice(11, 16)}`;

/** An offset such as `+0100` or `GMT-5`, as the library spells it. */
export function fixedZone(text: string): string | undefined {
  const [, hours, minutes] = /^(?:UTC|GMT)? ?([+-]\d\d?)(?::?(\d\d))?$/i.exec(text) ?? [];
  return Math.abs(Number(hours)) < 24 ? `UTC${hours}${minutes ? `:${minutes}` : ''}` : undefined;
}

/** UTC, or a fixed offset from it. */
export function fixedZoneIn(title: string): string | undefined {
  const [found] = /\b(?:UTC|GMT)\b(?: ?[+-]\d\d?(?::?\d\d)?\b)?/i.exec(wordsOf(title)) ?? [];
  return found && (fixedZone(found) ?? 'UTC');
}

export function localZoneIn(title: string): string | undefined {
  const [named] = /\b[A-Z][a-z]+\/[A-Z][\w/]+/.exec(title) ?? [];
  if (named && Info.isValidIANAZone(named)) return named;
  return LOCAL_CLOCKS.find(([sign]) => sign.test(wordsOf(title)))?.[1];
}

/** The zone of the word that closes a time. Undefined if that is in doubt, and `timeZone` does not settle it. */
export function zoneInCell(word: string, timeZone: string | undefined): string | undefined {
  if (/^(Z|UTC|GMT)$/i.test(word)) return 'UTC';
  if (word.includes('/')) return word;
  const meanings = meaningsOf(word);
  // An abbreviation that is not listed stands for the zone that was set.
  if (meanings.length === 0) return /\d/.test(word) ? fixedZone(word) : timeZone;
  const meant = meanings.find(
    ({ hours }) => meanings.length === 1 || (timeZone && hoursOf(timeZone).includes(hours)),
  );
  return meant && `UTC${offsetOf(meant.hours)}`;
}

/** The zone that the setting `timeZone` names. */
export function zoneInSetting(
  given: string,
  key: string,
  isLenient: boolean,
  warn: (warning: string) => void,
): string {
  const zone = fixedZone(given) ?? given;
  const isKnown = Info.normalizeZone(zone).isValid;
  if (isKnown && (isLenient || !/^[a-z]{3}$/i.test(zone) || PLAIN_NAMES.test(zone))) return zone;
  const meanings = meaningsOf(zone.toUpperCase());
  const offers = meanings.map((each) => each.zone).join(' or ') || 'a zone such as Europe/Berlin';
  const advice = `Write ${offers} for a local clock, or an offset such as ${offsetOf(meanings[0]?.hours ?? 1)} for one that never changes`;
  const taken = isKnown ? hoursOf(zone) : [];
  if (!meanings.some(({ hours }) => taken.includes(hours)))
    throw new InputError(`${key} is ${show(given)}, which names no one zone. ${advice}.`);
  const [winter, summer] = taken.map(offsetOf);
  warn(
    `${key} is ${zone}, which was taken as ${winter} in January and ${summer} in July. ${advice}`,
  );
  return zone;
}

const choice = (meaning: string, timeZone: string): Choice => ({ meaning, settings: { timeZone } });

/** The settings for times whose zone is not known, going by any abbreviation in a title or a cell. */
export function zoneChoices(text: string): Choice[] {
  const meanings = wordsOf(text).split(/\W+/).flatMap(meaningsOf);
  if (meanings.length === 0)
    return [
      choice('for a local clock, such as', 'Europe/Berlin'),
      choice('for a clock with no summer time, such as', '+01:00'),
      choice('for UTC', 'UTC'),
    ];
  return meanings.flatMap(({ zone, hours }) => [
    choice(`for the local clock of ${zone}`, zone),
    choice('for one that never changes', offsetOf(hours)),
  ]);
}

/** The setting for a file that ignores its zone's summer time, if the clocks change within a day of a time. */
export function steadyChoices(zone: string, seconds: number): Choice[] {
  const [before, after] = [-86_400, 86_400].map(
    (shift) => Info.normalizeZone(zone).offset(1000 * (seconds + shift)) / 60,
  );
  if (before === after) return [];
  return [choice('for a clock with no summer time', offsetOf(Math.min(before, after)))];
}
