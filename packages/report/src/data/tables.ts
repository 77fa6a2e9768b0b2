// The comparison of policies as rows of text, which the terminal, the page and LaTeX each lay out.
import { groupBy, metric } from '@vnesim/model';
import {
  type Aggregate,
  comparedFigures,
  type Estimate,
  figureIn,
  figureNames,
  type Figures,
  figuresOf,
  type RunSummary,
  type Summary,
  type SweepSummary,
} from '@vnesim/results';
import { type Breakdown, parseFigure, slicesOf } from './breakdown.js';
import { colocationNote, lengthNote, onSharedSeeds } from './caveats.js';
import { type Column, columnsFor } from './columns.js';
import { describeValue, figure, interval, withoutUnit } from './format.js';
import { keyTitle } from './keys.js';
import { bestMarks, differenceMark, type Mark } from './marks.js';

export interface Table {
  /** What to call its file. */
  name: string;
  title?: string;
  /** The first is the header. */
  rows: string[][];
  /** The header in plain words, where it is too short for the page. */
  headings?: string[];
  /** How many columns, from the left, hold names and not numbers. */
  textColumns: number;
  /** For each row below the header, those of its last cells. */
  marks?: Mark[][];
  /** Each is a line below the table. */
  notes?: string[];
}

type Part = 'metrics' | 'difference' | 'relativeDifference';

/** @param row counted from below the header */
export function markAt({ rows, marks }: Table, row: number, column: number): Mark {
  const own = marks?.[row] ?? [];
  return own[column - (rows[0].length - own.length)];
}

const CORRELATED =
  '* Neighbouring batches are correlated, so this is too narrow. Run longer, or lengthen the warm-up.';
const OFF_CENTRE =
  '† The stored interval is around a mean of ratios, which is biased, so it is left out. Run again to get one.';
export const FEWER_SEEDS =
  '‡ Over fewer seeds, because the others have no such figure, as when a ratio divides by zero.';
const ONE_TRACE =
  "The seeds share one trace, so the intervals leave the workload's variation out. For a trace for each seed, put {seed} in its path.";
const UNEVEN_SEEDS =
  'Some policies did not finish the same seeds, so do not rank them by their means. Their differences are over the seeds that both finished.';
const NO_PERCENTAGE =
  'A figure that is zero or below on some seed has no percentage. Read its plain difference.';

/** @param first the columns before those of the metrics, each as its title and its heading */
function headed(
  first: string[][],
  columns: readonly Column[],
  body: string[][],
): Pick<Table, 'rows' | 'headings'> {
  return {
    rows: [[...first.map(([title]) => title), ...columns.map(({ title }) => title)], ...body],
    headings: [...first.map(([, heading]) => heading), ...columns.map(({ heading }) => heading)],
  };
}

const POLICY = ['policy', 'Policy'];
const REQUESTS: Column = {
  ...metric('arrived', 'Requests'),
  title: 'requests',
  heading: 'Requests',
  decimals: 0,
};

/** It may be of one group or region. */
type Row = Aggregate & { name?: string };

const meansOf = (metrics: Record<string, Estimate>): Figures =>
  new Map(Object.entries(metrics).map(([name, { mean }]) => [name, mean]));

/** The metrics that a table can be asked to add. */
export function showableNames({ runs, partial }: Summary): string[] {
  return figureNames([...runs, ...partial].map(figuresOf));
}

/** @param shown further metrics to add, from `showableNames` */
export function comparisonTables(
  summary: Summary | SweepSummary,
  shown: readonly string[] = [],
): Table[] {
  return 'aggregates' in summary ? sweepTables(summary, shown) : runTables(summary, shown);
}

const labelOf = (run: RunSummary, finished: readonly RunSummary[]): string =>
  finished.includes(run) ? run.policy : `${run.policy} (up to time ${figure(run.horizon)})`;

function runTables({ runs, partial }: Summary, shown: readonly string[]): Table[] {
  const all = [...runs, ...partial];
  if (all.length === 0) return [];
  const figures = comparedFigures(all);
  const columns = columnsFor(figures, shown);
  const body = all.map((run, row) => [
    labelOf(run, runs),
    figure(run.arrived),
    ...columns.map(({ name, decimals, scale }) => {
      const value = figureIn(figures[row], name);
      return figure(value === null ? null : scale * value, decimals);
    }),
  ]);
  const comparison = {
    name: 'comparison',
    ...headed([POLICY, [REQUESTS.title, REQUESTS.heading]], columns, body),
    textColumns: 1,
    marks: bestMarks(
      figures,
      columns,
      all.map(({ horizon }) => horizon),
    ),
    notes: colocationNote(all),
  };
  return runs.some((run) => run.batchMeans) ? [comparison, batchTable(runs)] : [comparison];
}

export function batchTable(runs: readonly RunSummary[]): Table {
  const figures = runs.map(({ batchMeans }) => meansOf(batchMeans ?? {}));
  const ofGroups = figureNames(figures).filter((name) => parseFigure(name).kind);
  const columns = columnsFor(figures, ofGroups);
  const remarks = new Set<string>();
  const cell = (run: RunSummary, column: Column): string => {
    const estimate = run.batchMeans?.[column.name as keyof NonNullable<RunSummary['batchMeans']>];
    const own = figureIn(figuresOf(run), column.name);
    const format = { ...column, decimals: column.decimals + 1 };
    if (estimate && own !== null && Math.abs((estimate.mean ?? own) - own) > 1e-9 * own) {
      remarks.add(OFF_CENTRE);
      return `${interval({ ...estimate, mean: own, high: null }, format)}†`;
    }
    // Independent batches exceed this about one time in forty.
    const correlated = estimate && (estimate.autocorrelation ?? 0) > 2 / Math.sqrt(estimate.n);
    if (correlated) remarks.add(CORRELATED);
    return interval(estimate, format) + (correlated ? '*' : '');
  };
  const body = runs.map((run) => [run.policy, ...columns.map((column) => cell(run, column))]);
  return {
    name: 'batch-means',
    title: 'Batch means ± 95% interval',
    ...headed([POLICY], columns, body),
    textColumns: 1,
    notes: [...remarks],
  };
}

function sweepTables(
  { aggregates, baseline, runs, sharesTrace }: SweepSummary,
  shown: readonly string[],
): Table[] {
  if (aggregates.length === 0) return [];
  const figures = aggregates.map(({ metrics }) => meansOf(metrics));
  const columns = columnsFor(figures, shown);
  const plain = estimateTable(aggregates, 'metrics', columns);
  const uneven = unevenPoints(runs);
  const means = {
    ...plain,
    name: 'comparison',
    title: 'Mean ± 95% interval',
    marks: bestMeans(aggregates, columns, uneven),
    notes: [
      ...(plain.notes ?? []),
      ...(uneven.length > 0 ? [UNEVEN_SEEDS] : []),
      ...(sharesTrace ? [ONE_TRACE] : []),
      ...lengthNote(runs),
      ...colocationNote(runs),
    ],
  };
  const others = aggregates.filter(({ difference }) => difference);
  if (others.length === 0) return [means];
  const title = `Difference from ${baseline}, seed by seed`;
  return [means, { name: 'differences', title, ...estimateTable(others, 'difference', columns) }];
}

const pointOf = ({ point }: { point?: object }): string => JSON.stringify(point);

/** Those at which the policies did not finish the same seeds. */
const unevenPoints = (runs: readonly RunSummary[]): string[] =>
  [...groupBy(runs, pointOf)].flatMap(([point, there]) =>
    onSharedSeeds(there).length < there.length ? point : [],
  );

/** Only means over the same seeds can be ranked. */
function bestMeans(rows: readonly Row[], columns: readonly Column[], uneven: string[]): Mark[][] {
  const contestOf = ({ point, name }: Row): string => JSON.stringify([point, name]);
  const rivals = groupBy(rows, contestOf);
  const isRanked = (row: Row, { name }: Column): boolean =>
    !uneven.includes(pointOf(row)) &&
    !rivals.get(contestOf(row))?.some((each) => hasFewerSeeds(each, name));
  const figures = rows.map(({ metrics }) => meansOf(metrics));
  return bestMarks(figures, columns, rows.map(contestOf)).map((marks, row) =>
    marks.map((mark, at) => (mark && isRanked(rows[row], columns[at]) ? mark : undefined)),
  );
}

/** Each run as if it were a sweep of one seed, which spares the terminal the loading of statistics. */
function singleSeeds({ runs, partial }: Summary): Aggregate[] {
  const all = [...runs, ...partial];
  return comparedFigures(all).map((figures, row) => ({
    policy: labelOf(all[row], runs),
    point: {},
    runs: 1,
    metrics: Object.fromEntries(
      Array.from(figures, ([name, mean]) => [name, { n: 1, mean, low: null, high: null }]),
    ),
  }));
}

/** A table of the groups or the regions, if there are any. @param noun what to call one of them */
export function breakdownTables(
  summary: Summary | SweepSummary,
  kind: Breakdown,
  noun: string,
): Table[] {
  const isSweep = 'aggregates' in summary;
  const rows = slicesOf(isSweep ? summary.aggregates : singleSeeds(summary), kind);
  if (rows.length === 0) return [];
  const columns = columnsFor(rows.map(({ metrics }) => meansOf(metrics)));
  if (kind === 'groups') columns.unshift(REQUESTS);
  // Less in one region may only mean more in another, and an unfinished run has had less time.
  const isRanked = kind === 'groups' && (isSweep || summary.partial.length === 0);
  return [
    {
      name: kind,
      title: `By ${noun}${isSweep ? ', mean ± 95% interval' : ''}`,
      ...estimateTable(rows, 'metrics', columns, noun),
      marks: isRanked ? bestMeans(rows, columns, unevenPoints(summary.runs)) : [],
    },
  ];
}

/** The differences as percentages of the baseline, if there are any. */
export function relativeTables({ aggregates, baseline }: SweepSummary): Table[] {
  const others = aggregates.filter(({ relativeDifference }) => relativeDifference);
  if (others.length === 0) return [];
  const columns = columnsFor(others.map(({ metrics }) => meansOf(metrics))).map((column) => ({
    ...column,
    heading: `${withoutUnit(column.heading)} (%)`,
    decimals: 1,
    scale: 100,
  }));
  const title = `Difference from ${baseline}, as a percentage of it`;
  return [
    {
      name: 'relative-differences',
      title,
      ...estimateTable(others, 'relativeDifference', columns),
    },
  ];
}

/** Whether a figure has a value on some of the seeds, but not on all. */
export function hasFewerSeeds(row: Aggregate, name: string, part: Part = 'metrics'): boolean {
  const seeds = row[part]?.[name]?.n ?? 0;
  return seeds > 0 && seeds < seedsOf(row, part);
}

/** A difference is over the seeds that the baseline finished too. */
const seedsOf = (row: Aggregate, part: Part): number =>
  part === 'metrics' ? row.runs : Number(row.difference?.revenue.n);

/** @param noun heads the rows' names, which take the place of the count of seeds */
function estimateTable(
  aggregates: readonly Row[],
  part: Part,
  columns: readonly Column[],
  noun?: string,
): Omit<Table, 'name'> {
  const keys = Object.keys(aggregates[0].point);
  const notes = new Set<string>();
  const cell = (row: Aggregate, column: Column): string => {
    const estimate = row[part]?.[column.name];
    const fewer = hasFewerSeeds(row, column.name, part);
    if (fewer) notes.add(FEWER_SEEDS);
    if (estimate?.n === 0 && row.difference?.[column.name].n) notes.add(NO_PERCENTAGE);
    return interval(estimate, column, part !== 'metrics') + (fewer ? '‡' : '');
  };
  const body = aggregates.map((row) => [
    ...keys.map((key) => describeValue(key, row.point[key])),
    ...(row.name === undefined ? [row.policy, figure(seedsOf(row, part))] : [row.name, row.policy]),
    ...columns.map((column) => cell(row, column)),
  ]);
  const who = noun
    ? [[noun, noun.replace(/^./, (first) => first.toUpperCase())], POLICY]
    : [POLICY, ['seeds', 'Seeds']];
  return {
    ...headed([...keys.map((key) => [key, keyTitle(key)]), ...who], columns, body),
    textColumns: keys.length + (noun ? 2 : 1),
    marks: aggregates.map((row) =>
      columns.map((column) => differenceMark(row[part]?.[column.name], column, row.difference)),
    ),
    notes: [...notes],
  };
}
