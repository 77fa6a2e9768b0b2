// Prices and carbon over time, as markets and grid operators publish them.
import { createHash } from 'node:crypto';
import { show } from '@vnesim/model';
import { Fault, inFile, onLine } from '../text/file-error.js';
import { doubtPoints, numberSpeller } from '../text/rows.js';
import { decodingFor, readText } from '../text/text.js';
import { NUMBER } from '../text/values.js';
import type { Quantity, SeriesOptions, SeriesReading } from './options.js';
import { bare, isFigure, isMissing, Sheet, tableOf } from './sheet.js';
import { stepsOf } from './steps.js';
import { type NumberReader, readTimes, type Times, type Warn } from './times.js';
import { unitWarning } from './units.js';

const MAX_KEPT_STEPS = 2e6;

/** Readings by their text and options, since a sweep asks again for every seed. */
const kept = new Map<string, SeriesReading>();
let keptSteps = 0;

/** What reading one series leaves for others in the same file. */
export type SharedWork = Map<string, unknown>;

/** @param section where the options stand in a scenario, such as `regions.de.price` */
export async function readSeries(
  path: string,
  quantity: Quantity,
  section: string,
  options: SeriesOptions = {},
  shared: SharedWork = new Map(),
): Promise<SeriesReading> {
  /** Does a step once for all the series that agree on the settings that it depends on. */
  function once<Result>(step: string, settings: unknown[], work: () => Result): Result {
    const name = JSON.stringify([step, path, options.encoding, settings]);
    if (!shared.has(name)) shared.set(name, work());
    return shared.get(name) as Result;
  }
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(warning);
  const [text, hash] = await once('text', [], async () => {
    const text = await readText(path, decodingFor(section, options, warn));
    return [text, createHash('sha256').update(text).digest('hex')];
  });
  const key = JSON.stringify([hash, quantity, section, options, warnings]);
  let reading = kept.get(key);
  if (reading) return reading;

  reading = inFile(path, () => {
    const { separator, titleLine, edition, where } = options;
    const table = once('table', [separator, titleLine, edition], () => tableOf(text, options));
    const sheet = new Sheet(table, section, where);
    const { column: _, scale: __, ...ofTimes } = options;
    const [numbers, times] = once('times', [ofTimes], () => {
      const numbers = numberReader(sheet, warn);
      return [numbers, readTimes(sheet, numbers, options, warn)] as const;
    });
    return { ...readValues(sheet, numbers, times, quantity, options, warn), warnings };
  });
  if ((keptSteps += reading.times.length) > MAX_KEPT_STEPS) {
    kept.clear();
    keptSteps = reading.times.length;
  }
  kept.set(key, reading);
  return reading;
}

function numberReader({ rows, titles, table }: Sheet, warn: Warn): NumberReader {
  const hasSemicolons = table.separator === 'semicolon';
  const bareRows = rows.map(({ line, cells }) => ({ line, cells: cells.map(bare) }));
  const spell = numberSpeller(bareRows, hasSemicolons);
  if (hasSemicolons) doubtPoints(bareRows).forEach(warn);
  return (row, column, remedy) =>
    onLine(rows[row].line, () => {
      const cell = spell(bareRows[row].cells[column]);
      if (NUMBER.test(cell) && Number.isFinite(Number(cell))) return Number(cell);
      throw new Fault(`${show(rows[row].cells[column])} under ${show(titles[column])} ${remedy}`);
    });
}

function readValues(
  sheet: Sheet,
  numberAt: NumberReader,
  times: Times,
  quantity: Quantity,
  options: SeriesOptions,
  warn: Warn,
): Omit<SeriesReading, 'warnings'> {
  const { rows, titles, section } = sheet;
  const { scale = 1, gaps } = options;
  const column = findValueColumn(sheet, times, options);
  const title = titles[column];
  const valueAt = (row: number): number | undefined => {
    if (isMissing(rows[row].cells[column])) return undefined;
    const value = numberAt(row, column, 'is not a number. Mend it, or leave the cell empty');
    if (quantity === 'price' || value >= 0) return value * scale;
    throw new Fault(
      `carbon cannot be ${value}. Mend it, or check ${section}.column`,
      rows[row].line,
    );
  };

  const points = rows.map((row, at) => ({ row, time: times.ofRows[at], value: valueAt(at) }));
  if (points.every(({ value }) => value === undefined))
    throw new Fault(
      `the column ${show(title)} has no values. Choose another with ${section}.column`,
    );

  const steps = stepsOf(sheet, points, times, gaps, warn);
  const unit = options.scale === undefined && unitWarning(sheet, column, steps.values, quantity);
  if (unit) warn(unit);
  const { isDated, areEnds, mayBeDates = false, secondsPerUnit, timeZone } = times;
  const facts = { isDated, areEnds, mayBeDates, secondsPerUnit, timeZone };
  return { ...steps, ...facts, column: title, timeColumn: titles[times.column] };
}

function findValueColumn(sheet: Sheet, time: Times, options: SeriesOptions): number {
  const numeric = sheet.columns.filter(
    (column) => column !== time.column && column !== time.clock && sheet.holds(column, isFigure),
  );
  if (options.column !== undefined) return sheet.find('column', options.column, numeric);
  // pandas numbers the rows in a first column with no title.
  const likely = numeric.filter((column) => column > 0 || sheet.titles[0] !== 'column1');
  const found = likely.length > 0 ? likely : numeric;
  if (found.length === 1) return found[0];
  if (found.length > 1) throw sheet.choose('column', 'it has several columns of numbers', found);
  throw new Fault(
    `it has no column of numbers beside its times, among ${show(sheet.titles)}. Check the file, and ${sheet.section}.separator`,
  );
}
