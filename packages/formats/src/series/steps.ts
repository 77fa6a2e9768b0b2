// From rows in any order to steps with no gap.
import { show } from '@vnesim/model';
import { isDate, showDate } from '../columns/times.js';
import { steadyChoices } from '../columns/zones.js';
import { Fault } from '../text/file-error.js';
import type { Row } from '../text/rows.js';
import type { SeriesOptions, SeriesReading } from './options.js';
import { isFigure, type Sheet } from './sheet.js';
import type { Times, Warn } from './times.js';

/** Months differ in length, and so do the days of a clock change. */
const SLACK = 1.15;
/** So many equal steps in a row are a resolution, as when a market turns from hours to quarters. */
const STEADY = 3;

export interface Point {
  time: number;
  /** Undefined where the cell is empty. */
  value?: number;
  row: Row;
}

export function stepsOf(
  sheet: Sheet,
  all: readonly Point[],
  { isDated, areEnds, timeZone, skipped }: Times,
  gaps: SeriesOptions['gaps'],
  warn: Warn,
): Pick<SeriesReading, 'times' | 'values' | 'end'> {
  const when = isDated ? showDate : (time: number): string => `time ${time}`;
  const points = distinct(
    all,
    (first, second) =>
      skipped?.get(first.row) ??
      skipped?.get(second.row) ??
      clash(sheet, first.row, second.row, when(first.time)),
  );
  // A file may give such an hour an empty row, or end an interval as it begins.
  const odd = all.find(({ row, value }) => !areEnds && value !== undefined && skipped?.has(row));
  if (odd)
    warn(`line ${odd.row.line} was read as an hour later. ${skipped?.get(odd.row)?.message}`);
  const spans = points.slice(1).map(({ time }, index) => time - points[index].time);
  const usual = isDated ? usualSpans(spans) : spans;
  const starts = points.map(({ time }, at) =>
    areEnds ? time - Math.min(usual[at - 1] ?? usual[0] ?? 0, spans[at - 1] ?? Infinity) : time,
  );
  const endOf = (at: number): number =>
    areEnds ? points[at].time : starts[at] + (usual[at] ?? usual[at - 1] ?? 0);

  // Empty cells at either end, such as those of days to come, only shorten the series.
  const filled = [...points.keys()].filter((at) => points[at].value !== undefined);
  for (const [index, at] of gaps === 'hold' ? [] : filled.slice(0, -1).entries()) {
    const next = filled[index + 1];
    if (next === at + 1 && spans[at] <= SLACK * usual[at]) continue;
    const [from, until] = [endOf(at), starts[next]];
    const zone = next === at + 1 && until - from === 3600 ? timeZone : undefined;
    throw sheet.doubt(
      `it has a gap, with no value from ${when(from)} to ${when(until)}${zone ? `. If the clocks change then, check ${sheet.section}.timeZone` : ''}`,
      [
        ...(zone ? steadyChoices(zone, from) : []),
        { meaning: 'to let the value before a gap hold', settings: { gaps: 'hold' } },
      ],
      points[at + 1].row.line,
    );
  }
  return {
    times: filled.map((at) => starts[at]),
    values: filled.map((at) => points[at].value as number),
    end: endOf(filled.at(-1) as number),
  };
}

/** In order, with one for each time. */
function distinct(all: readonly Point[], faultIn: (first: Point, second: Point) => Fault): Point[] {
  const points: Point[] = [];
  for (const point of all.toSorted((a, b) => a.time - b.time)) {
    const last = points.at(-1);
    if (last?.time !== point.time) points.push(point);
    else if (last.value === undefined) points[points.length - 1] = point;
    else if (point.value !== undefined && point.value !== last.value) throw faultIn(last, point);
  }
  return points;
}

function clash(sheet: Sheet, first: Row, second: Row, when: string): Fault {
  const cause = `this line and line ${first.line} give different values for ${when}`;
  const label = first.cells.findIndex(
    (cell, column) => cell !== second.cells[column] && !isFigure(cell) && !isDate(cell),
  );
  if (label < 0)
    return new Fault(
      `${cause}. If the clocks change then, check ${sheet.section}.timeZone, and that the rows are in order. Otherwise remove one, or pick rows with ${sheet.section}.where`,
      second.line,
    );
  const choices = [...new Set(sheet.cells(label))].slice(0, 20).map((name) => ({
    meaning: `for the rows of ${show(name)}`,
    settings: { where: JSON.stringify({ [sheet.titles[label]]: name }) },
  }));
  return sheet.doubt(cause, choices, second.line);
}

/** For each span between two rows, the resolution that the file has there. */
function usualSpans(spans: readonly number[]): number[] {
  const startsRun = (at: number): boolean => {
    const run = spans.slice(at, at + STEADY);
    return run.length === STEADY && Math.max(...run) <= SLACK * Math.min(...run);
  };
  const first = spans.findIndex((_, at) => startsRun(at));
  let usual = spans[first] ?? spans.reduce((least, span) => Math.min(least, span), Infinity);
  return spans.map((span, at) => {
    if (startsRun(at)) usual = Math.max(...spans.slice(at, at + STEADY));
    return span * SLACK < usual ? span : usual;
  });
}
