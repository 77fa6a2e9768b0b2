import {
  type ColumnName,
  Fault,
  type Fields,
  type Layout,
  preferred,
  type Row,
} from '@vnesim/formats';
import type { Context } from './source.js';

/** The title that marks a table as a log of Slurm's. */
export const SLURM_ID = /job ?id/;

const NAMES = ['arrival', 'lifetime', 'departure', 'cpu', 'id', 'group', 'hosts'] as const;

/** The position of each in a row, or -1. */
export type Positions = Record<(typeof NAMES)[number], number>;

/** @param top the first rows, to show in a refusal */
export function positionsIn(
  { keys, titles }: Layout,
  top: readonly Row[],
  context: Context,
): Positions {
  const { columns, options } = context;
  const fields: Fields = { noun: 'row', keys, order: keys, rows: titles ? [titles, ...top] : top };
  if (keys.length < 2 && !options.offline)
    throw new Fault(
      'it is not valid JSON, and no table either. See docs/formats.md for the forms that requests may take',
      top[0]?.line,
    );
  const { settings } = columns;
  const isOld = options.edition === 1;
  const has = (name: ColumnName): boolean => columns.candidates(name, fields).length > 0;
  if (!columns.likely('arrival', fields) && has('source') && has('target'))
    throw new Fault(
      'it is a table of links. If it is a substrate, give it to --substrate',
      titles?.line,
    );
  if (!columns.likely('arrival', fields) && keys.includes('exitcode') && !settings.arrival)
    throw new Fault(
      'it has no times. Run sacct again with --parsable2 --format JobID,Start,End,AllocCPUS',
      titles?.line,
    );
  const position = (key: string | undefined): number =>
    key === undefined ? -1 : keys.indexOf(key);
  const isTimeless =
    options.offline &&
    !(columns.likely('arrival', fields) && (has('lifetime') || has('departure')));
  const times = isTimeless ? {} : timeKeys(fields, context);
  const id = columns.find('id', fields, preferred);
  // Slurm's Group is that of a job's user.
  const hasGroups = isOld || settings.group || !keys.some((key) => SLURM_ID.test(key));
  const group = hasGroups ? columns.find('group', fields) : undefined;
  return {
    arrival: position(times.arrival),
    lifetime: position(times.lifetime),
    departure: position(times.departure),
    cpu: position(columns.require('cpu', fields)),
    id: id === group && !isOld ? -1 : position(id),
    group: position(group),
    hosts: position(columns.find('hosts', fields)),
  };
}

/** The columns that say when a request comes, and how long it stays. */
function timeKeys(
  fields: Fields,
  { columns, options, warnings }: Context,
): Partial<Record<keyof Positions, string>> {
  const { keys } = fields;
  const { settings } = columns;
  const isOld = options.edition === 1;
  const has = (name: ColumnName): boolean => columns.candidates(name, fields).length > 0;
  const arrival = columns.require('arrival', fields);
  // A setting for one of the two outranks a usual name for the other.
  const hasLifetime =
    Boolean(settings.lifetime) || columns.likely('lifetime', fields) !== undefined;
  // From its submission to its end, a job both waits and runs.
  const waits = arrival.startsWith('submi');
  const byLifetime = settings.lifetime || has('lifetime') || (waits && hasLifetime && !isOld);
  const byDeparture = Boolean(settings.departure) || (!byLifetime && has('departure'));
  if (waits && byDeparture)
    warnings.add(
      'each request stays from its submission to its end, so any wait in a queue counts as running. To leave that out, name the start with workload.columns.arrival, or the time that it ran with workload.columns.lifetime',
    );
  if (!byDeparture && !hasLifetime)
    throw columns.doubt(
      `no column says how long a request stays. It has: ${keys.slice(0, 40).join(', ')}. If it lists hosts, give it as the substrate`,
      [
        { meaning: 'for a length of time', settings: { 'columns.lifetime': 'TITLE_OR_POSITION' } },
        {
          meaning: 'for a time of leaving',
          settings: { 'columns.departure': 'TITLE_OR_POSITION' },
        },
      ],
      fields.rows,
    );
  const stay = byDeparture ? 'departure' : 'lifetime';
  return { arrival, [stay]: columns.require(stay, fields) };
}
