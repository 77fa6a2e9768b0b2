import type { DateOptions } from '../columns/dates.js';
import type { TableOptions } from '../tables/table.js';

/** What a user can say about a file of prices or carbon. docs/prices.md has the meanings. */
export interface SeriesOptions extends DateOptions, Omit<TableOptions, 'columns'> {
  /** A title, a part of just one, or a position from 1. */
  column?: string | number;
  timeColumn?: string | number;
  /** Keeps the rows that have these values in these columns. */
  where?: Record<string, string | number>;
  /** Whether a time is that at which its value starts, or that at which it ends. */
  timeMarks?: 'start' | 'end';
  scale?: number;
  gaps?: 'refuse' | 'hold';
}

export type Quantity = 'price' | 'carbon';

/** A file's series, and how it was read. */
export interface SeriesReading {
  /** In rising order. Seconds since 1970 if it is dated, and otherwise the file's numbers. */
  times: number[];
  values: number[];
  /** The last value lasts as long as the step before it. */
  end: number;
  isDated: boolean;
  /** Whether the file's times end their intervals. The ones above always start them. */
  areEnds: boolean;
  /** Whether its times are numbers that look like dates. */
  mayBeDates: boolean;
  /** The length of the unit that the title gives times that are numbers, if it does. */
  secondsPerUnit?: number;
  column: string;
  timeColumn: string;
  /** For the times that state none. */
  timeZone?: string;
  warnings: string[];
}
