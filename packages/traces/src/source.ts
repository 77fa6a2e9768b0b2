import type { Columns, DateOptions, Decoding, Layout, TableOptions } from '@vnesim/formats';
import type { Id, RequestData } from '@vnesim/model';

/** What a user can say about a trace. docs/formats.md explains each. */
export interface TraceOptions extends TableOptions, DateOptions {
  /** What to do with a table's rows that have no start or no end. */
  incomplete?: 'skip' | 'keep';
  /** Count time from the first arrival. It is the default for dates, unless the clock has a start. */
  startAtFirstArrival?: boolean;
  /** All requests are offered at once, so they need no times. */
  offline?: boolean;
  /** @internal Set from the scenario's other keys. */
  ofRequest?: Columns['ofRequest'];
}

/** A scenario's clock. */
export interface Clock {
  secondsPerUnit: number;
  /** The date of time 0, in seconds since 1970. */
  start?: number;
}

/** A host with its place, for a trace that limits how far a virtual node may go. */
export interface Site {
  id: Id;
  x?: number;
  y?: number;
}

/** What each format of trace is read with. */
export interface Context {
  options: TraceOptions;
  columns: Columns;
  decoding: Decoding;
  /** Complete once the whole trace has been read. */
  warnings: Set<string>;
  /** Without them, a distance limit is left out. */
  sites?: readonly Site[];
  clock?: Clock;
}

/** A request, and where it stands in its file. */
export interface Found {
  request: RequestData;
  path: string;
  line: number | (() => number | undefined) | undefined;
}

/** What each format of trace provides. */
export interface TraceSource {
  format: string;
  layout?: Layout;
  /** Its times are seconds since 1970. */
  hasDates?: boolean;
  /** The length of its time unit, if it has no dates but states one. */
  secondsPerUnit?: number;
  /** Says which zone its dates were taken in, if they state none. */
  zoneNote?: string;
  /** A substrate that was saved with it. */
  substrate?: string;
  read(skip: number): AsyncIterable<Found[]> | Iterable<Found[]>;
}

/** Names the files in a folder that its reader passes over. */
export function warnOfStrays(strays: readonly string[], not: string, { warnings }: Context): void {
  const listed = `${strays.slice(0, 5).join(', ')}${strays.length > 5 ? ' and more' : ''}`;
  if (strays.length > 0) warnings.add(`files left out, as they are not ${not}: ${listed}`);
}
