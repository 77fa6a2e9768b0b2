// A metric against time or a swept key, with a series for each policy.
import type { Metric } from '@vnesim/model';
import { titleOf } from '../data/format.js';
import type { Plotted } from '../data/plotted.js';
import {
  type Chart,
  colourOf,
  inPanels,
  labelLists,
  markersFor,
  numberFormat,
  OWN_COLOUR,
  PLOT,
} from './style.js';

export interface CurvePoint extends Plotted {
  policy: number;
  /** A number, or the place of a category. */
  x: number;
  /** The place of its panel, if there are panels. */
  panel?: number;
}

export type Horizontal = { title: string } & (
  { type: 'time'; warmup: number } | { type: 'number' } | { type: 'category'; names: string[] }
);

export interface Curves {
  points: CurvePoint[];
  x: Horizontal;
  y: Metric;
  policies: readonly string[];
  panels?: string[];
  /** Whether the vertical axis is logarithmic. */
  log?: boolean;
}

const PANEL = { width: 0.75 * PLOT.width, height: 0.7 * PLOT.height };
const MARKERS_PER_CURVE = 6;
/** Pixels between the whiskers of policies at one value, and across all of them at most. */
const DODGE = { each: 4, all: 20 };

export function curves({ points, x, y, policies, panels, log }: Curves): Chart {
  const shown = [...new Set(points.map(({ policy }) => policy))].sort((a, b) => a - b);
  const colour = { color: OWN_COLOUR, detail: { field: 'policy' } };
  const format = numberFormat(points.map(({ mean }) => mean));
  const vertical = (field: keyof Plotted): object => ({
    field,
    type: 'quantitative',
    scale: log ? { type: 'log' } : { zero: !y.floats && x.type === 'time' },
    axis: { title: { signal: 'titles[1]' }, format, tickCount: 6 },
  });
  const horizontal = horizontalEncoding(x, points, shown);

  // Bands and whiskers would hide each other. So whiskers stand side by side, or over time at each curve's markers.
  const hasIntervals = points.some(({ low }) => low !== null);
  const gap =
    x.type === 'number' && hasIntervals ? Math.min(DODGE.each, DODGE.all / shown.length) : 0;
  const dodged = gap > 0 && { xOffset: { expr: 'datum.dodge' } };
  const span = { ...horizontal, y: vertical('low'), y2: { field: 'high' }, ...colour };
  const bands = {
    name: 'intervals',
    transform: [{ filter: 'datum.low !== null' }],
    mark: { type: 'area', opacity: Math.min(0.16, 0.45 / shown.length) },
    encoding: span,
  };
  const transform = [{ filter: 'datum.low !== null && datum.marked' }];
  const whiskers = [
    {
      name: 'whiskers',
      transform,
      mark: { type: 'rule', strokeWidth: 1.2, ...dodged },
      encoding: span,
    },
    ...(['low', 'high'] as const).map((end) => ({
      transform,
      mark: { type: 'tick', orient: 'horizontal', size: 6, thickness: 1.2, opacity: 1, ...dodged },
      encoding: { ...horizontal, y: vertical(end), ...colour },
    })),
  ];
  const lines = {
    name: 'means',
    mark: { type: 'line', strokeWidth: 1.5, strokeJoin: 'round', ...dodged },
    encoding: { ...horizontal, y: vertical('mean'), ...colour },
  };
  const markers = {
    name: 'markers',
    transform: [{ filter: 'datum.marked' }],
    mark: { type: 'point', size: 42, strokeWidth: 1.2, opacity: 1, ...dodged },
    encoding: {
      ...horizontal,
      y: vertical('mean'),
      ...markersFor(shown, policies, (panels ? 2 : 1) * PLOT.width),
    },
  };
  const layer = {
    time: [...warmupRule(x), ...(hasIntervals ? [bands, ...whiskers] : []), lines, markers],
    number: [...whiskers, lines, markers],
    category: [...whiskers, markers],
  }[x.type];

  const marked = x.type === 'time' ? spreadMarkers(points, shown) : new Set(points);
  return {
    params: labelLists({
      titles: [x.title, titleOf(y)],
      policies,
      panels: panels ?? [],
      categories: 'names' in x ? x.names : [],
    }),
    data: {
      values: points.map((point) => ({
        ...point,
        colour: colourOf(point.policy),
        marked: marked.has(point),
        dodge: gap * (shown.indexOf(point.policy) - (shown.length - 1) / 2),
      })),
    },
    ...(panels ? { ...inPanels(4), spec: { ...PANEL, layer } } : { ...PLOT, layer }),
  } as Chart;
}

function horizontalEncoding(x: Horizontal, points: readonly CurvePoint[], shown: number[]): object {
  const axis = { title: { signal: 'titles[0]' }, grid: false };
  if (x.type === 'category') {
    const crowded = x.names.length * Math.max(...x.names.map(({ length }) => length)) > 36;
    const labels = { labelExpr: 'categories[datum.value]', labelAngle: crowded ? -35 : 0 };
    return {
      x: {
        field: 'x',
        type: 'ordinal',
        scale: { domain: x.names.map((_, place) => place), paddingInner: 0.4, paddingOuter: 0.2 },
        axis: { ...axis, ...labels },
      },
      xOffset: { field: 'policy', type: 'nominal', scale: { domain: shown } },
    };
  }
  const values = [...new Set(points.map((point) => point.x))].sort((a, b) => a - b);
  const format = numberFormat(values);
  const along = (scale: object, ticks: object): object => ({
    x: { field: 'x', type: 'quantitative', scale, axis: { ...axis, format, ...ticks } },
  });
  if (x.type === 'time') return along({ zero: true, nice: false }, { tickCount: 5 });
  const type = values[0] > 0 && values[values.length - 1] >= 100 * values[0] ? 'log' : 'linear';
  return along(
    { type, nice: false, padding: 14, ...(type === 'linear' && { zero: false }) },
    { labelOverlap: 'greedy', labelSeparation: 4, ...(values.length <= 10 && { values }) },
  );
}

function warmupRule(x: Horizontal): object[] {
  if (x.type !== 'time' || x.warmup === 0) return [];
  const mark = { type: 'rule', color: '#777777', strokeDash: [3, 3] };
  const encoding = { x: { datum: x.warmup, type: 'quantitative' } };
  return [{ name: 'warmup', data: { values: [{}] }, mark, encoding }];
}

/** A few points of each curve, staggered so that curves that coincide all show their markers. */
function spreadMarkers(points: readonly CurvePoint[], shown: readonly number[]): Set<CurvePoint> {
  return new Set(
    shown.flatMap((policy, place) => {
      const own = points.filter((point) => point.policy === policy);
      const gap = own.length / MARKERS_PER_CURVE;
      const phase = (place + 0.5) / shown.length;
      return Array.from(
        { length: MARKERS_PER_CURVE },
        (_, i) => own[Math.floor((i + phase) * gap)],
      );
    }),
  );
}
