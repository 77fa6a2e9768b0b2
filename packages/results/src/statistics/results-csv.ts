import { stringify } from 'csv-stringify/sync';
import { comparedFigures, figureIn, figureNames, figuresOf } from '../figures.js';
import type { RunSummary } from '../summary.js';

/** One row a finished run, and one column a varied key or a figure. What is unknown is left empty. */
export function resultsCsv(runs: readonly RunSummary[], keys: readonly string[]): string {
  const figures = comparedFigures(runs);
  const names = figureNames(runs.map(figuresOf));
  const settings = (['horizon', 'warmup'] as const).filter((key) => !keys.includes(key));
  const rows = runs.map((run, index) => [
    run.policy,
    run.seed,
    ...keys.map((key) => run.point?.[key]),
    ...settings.map((key) => run[key]),
    ...names.map((name) => figureIn(figures[index], name)),
  ]);
  return toCsv([['policy', 'seed', ...keys, ...settings, ...names], ...rows]);
}

export function toCsv(rows: unknown[][]): string {
  return stringify(rows, { cast: { boolean: String, string: asText } });
}

/** A leading apostrophe stops a spreadsheet from running a label as a formula. */
function asText(text: string): string {
  return /^([\t\r]|\s*[=+\-@＝＋－＠])/.test(text) ? `'${text}` : text;
}
