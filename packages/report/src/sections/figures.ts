// The kinds of figure of a metric. Each gives none where there is nothing to draw.
import type { Metric } from '@vnesim/model';
import type { Metrics } from '@vnesim/policy';
import { type Aggregate, countsIn } from '@vnesim/results';
import { estimate } from '@vnesim/results/statistics';
import { bars } from '../charts/bars.js';
import { type CurvePoint, curves, type Horizontal } from '../charts/curves.js';
import type { Breakdown } from '../data/breakdown.js';
import { describeValue, titleOf } from '../data/format.js';
import { atPoint, inSentence, keyTitle, settingsOf, timeUnitOf } from '../data/keys.js';
import { plotted } from '../data/plotted.js';
import { agrees, type Point, type Results } from '../data/results.js';
import type { Timeline } from '../data/timeline.js';
import { drawn, type Figure } from './blocks.js';

const MOST_PANELS = 16;
/** A ratio has settled after this share of the measured time. */
const SETTLED_AFTER = 0.1;
/** An earlier value is a spike if it reaches this many times as far as any settled one. */
const SPIKE_FACTOR = 1.3;

/** The groups or regions that have a panel each, and what one of them is called. */
interface Panels {
  kind: Breakdown;
  noun: string;
  names: string[];
}

/** What is drawn of a metric, in each panel if there are any, and what to call it. */
function contentsOf<Mark>(
  y: Metric,
  panels: Panels | undefined,
  marksOf: (y: Metric) => Mark[],
): { marks: Mark[]; file: string; label: string } {
  if (!panels) return { marks: marksOf(y), file: y.name, label: y.label };
  const { kind, noun, names } = panels;
  const marks = names.flatMap((name, panel) =>
    marksOf({ ...y, name: `${kind}.${name}.${y.name}` }).map((mark) => ({ ...mark, panel })),
  );
  return { marks, file: `${kind}-${y.name}`, label: `${y.label} of each ${noun}` };
}

export function byPolicy({ policies, focus }: Results, y: Metric, panels?: Panels): Figure[] {
  const { marks, file, label } = contentsOf(y, panels, ({ name }) =>
    focus.aggregates.flatMap(({ policy, metrics }) =>
      plotted(metrics[name], y).map((bar) => ({ ...bar, policy: policies.indexOf(policy) })),
    ),
  );
  if (marks.length === 0) return [];
  const chart = bars({ values: marks, title: titleOf(y), policies, panels: panels?.names });
  return [drawn(file, `${label}${atPoint(focus.point)}.`, chart, panels !== undefined)];
}

export function overTime(results: Results, timeline: Timeline, y: Metric): Figure[] {
  const countsOf = countsIn([...results.summary.runs, ...results.summary.partial]);
  const all = timeline.policies.flatMap((steps, policy) => {
    const absent = countsOf(results.policies[policy]).includes(y.name) ? 0 : null;
    return steps.flatMap((lines) => {
      const x = estimate(lines.map(({ time }) => time)).mean ?? 0;
      const value = estimate(lines.map((line) => valueIn(line, y.name) ?? absent));
      return plotted(value, y).map((point) => ({ ...point, policy, x }));
    });
  });
  if (all.length === 0) return [];
  const { runs, point } = results.focus;
  const { points, wasCut } = withoutSpike(all, y, runs[0].run.warmup);
  const cutShort = runs.filter(({ run }) => results.summary.partial.includes(run));
  const policies = results.policies.map((label) =>
    cutShort.some(({ run }) => run.policy === label)
      ? `${label} (${results.isRunning ? 'so far' : 'interrupted'})`
      : label,
  );
  const title = `Time (${timeUnitOf(runs[0].task.scenario)})`;
  const x: Horizontal = { type: 'time', title, warmup: runs[0].run.warmup };
  const caption = `${y.label} over time${atPoint(point)}.${wasCut ? ' A spike at the start is left out.' : ''}`;
  return [drawn(`${y.name}-over-time`, caption, curves({ points, x, y, policies }))];
}

/** A ratio of two small totals can be far out, and would leave the rest of the curve flat. */
function withoutSpike(
  all: CurvePoint[],
  y: Metric,
  warmup: number,
): { points: CurvePoint[]; wasCut: boolean } {
  const end = all.reduce((latest, { x }) => Math.max(latest, x), 0);
  const settled = all
    .filter(({ x }) => x >= warmup + SETTLED_AFTER * (end - warmup))
    .flatMap(({ mean, low, high }) => [low ?? mean, high ?? mean]);
  // Acceptance has a ceiling, and spikes downwards from it. The others spike upwards from zero.
  const base = y.floats ? y.scale * y.bounds[1] : 0;
  const reach =
    SPIKE_FACTOR * settled.reduce((most, value) => Math.max(most, Math.abs(value - base)), 0);
  if (y.overTime !== 'ratio' || reach === 0) return { points: all, wasCut: false };
  const within = (value: number | null): number | null =>
    value === null ? null : Math.min(Math.max(value, base - reach), base + reach);
  const points = all
    .filter(({ mean }) => within(mean) === mean)
    .map((point) => ({ ...point, low: within(point.low), high: within(point.high) }));
  return { points, wasCut: points.length < all.length };
}

function valueIn(line: Metrics, name: string): number | null | undefined {
  if (name === 'energyPerRevenue') return line.energy / (line.netRevenue ?? line.revenue);
  if (name.startsWith('custom.')) return line.custom?.[name.slice('custom.'.length)];
  return line[name as 'power'];
}

/** The keys that take more than one value. */
export function sweptKeys({ scenario }: Results): string[] {
  const vary = scenario.sweep?.vary ?? {};
  return Object.keys(vary).filter((key) => vary[key].length > 1);
}

/** The other keys are held at the point that is shown in detail. */
export function overKey(results: Results, key: string, y: Metric, panels?: Panels): Figure[] {
  const others = without(key, results.focus.point);
  const slice = results.aggregates.filter(({ point }) => agrees(point, others));
  const { x, pointsOf } = keyAxis(results, key);
  const { marks, file, label } = contentsOf(y, panels, (own) =>
    slice.flatMap((aggregate) => pointsOf(aggregate, own)),
  );
  if (marks.length === 0) return [];
  const caption = `${label} against ${inSentence(keyTitle(key))}${atPoint(others)}.`;
  const chart = curves({ points: marks, x, y, policies: results.policies, panels: panels?.names });
  return [drawn(`${file}-by-${key}`, caption, chart, panels !== undefined)];
}

/** The whole sweep: a panel for each combination of the other keys, as far as they fit. */
export function overGrid(results: Results, key: string, y: Metric): Figure[] {
  const { x, pointsOf } = keyAxis(results, key);
  const spell = ({ point }: Aggregate): string => JSON.stringify(without(key, point));
  const all = [...new Set(results.aggregates.map(spell))];
  const shown = all.slice(0, MOST_PANELS);
  const points = results.aggregates.flatMap((aggregate) => {
    const panel = shown.indexOf(spell(aggregate));
    return panel < 0 ? [] : pointsOf(aggregate, y).map((point) => ({ ...point, panel }));
  });
  if (points.length === 0) return [];
  const panels = shown.map((each) => settingsOf(JSON.parse(each) as Point).join(', '));
  const which = all.length > shown.length ? `the first ${shown.length} of ${all.length}` : 'all';
  const caption = `${y.label} against ${inSentence(keyTitle(key))}, for ${which} values of the other settings.`;
  const chart = curves({ points, x, y, policies: results.policies, panels });
  return [drawn(`${y.name}-grid`, caption, chart, true)];
}

function keyAxis(
  { scenario, policies }: Results,
  key: string,
): { x: Horizontal; pointsOf: (aggregate: Aggregate, y: Metric) => CurvePoint[] } {
  const values = scenario.sweep?.vary?.[key] ?? [];
  const numeric = values.every((value) => Number.isFinite(value));
  const title = keyTitle(key);
  const names = values.map((value) => describeValue(key, value));
  return {
    x: numeric ? { type: 'number', title } : { type: 'category', title, names },
    pointsOf: ({ policy, point, metrics }, y) =>
      plotted(metrics[y.name], y).map((value) => ({
        ...value,
        policy: policies.indexOf(policy),
        x: numeric
          ? Number(point[key])
          : values.findIndex((each) => agrees(point, { [key]: each })),
      })),
  };
}

function without(key: string, point: Point): Point {
  return Object.fromEntries(Object.entries(point).filter(([other]) => other !== key));
}
