import type { Metric } from '@vnesim/model';
import { titleOf } from '../data/format.js';
import type { Plotted } from '../data/plotted.js';
import {
  type Chart,
  colourOf,
  labelLists,
  markersFor,
  numberFormat,
  OWN_COLOUR,
  PLOT,
} from './style.js';

export interface Scatter {
  points: { policy: number; x: Plotted; y: Plotted }[];
  x: Metric;
  y: Metric;
  policies: readonly string[];
}

/** One metric against another, with a marker for each policy and whiskers both ways. */
export function scatter({ points, x, y, policies }: Scatter): Chart {
  const along = (axis: 'x' | 'y', end: keyof Plotted): object => ({
    field: `${axis}.${end}`,
    type: 'quantitative',
    scale: { zero: false, nice: false, padding: 16 },
    axis: {
      title: { signal: `titles[${axis === 'x' ? 0 : 1}]` },
      format: numberFormat(points.map((point) => point[axis].mean)),
      tickCount: 5,
    },
  });
  const means = { x: along('x', 'mean'), y: along('y', 'mean') };
  const whiskers = (['x', 'y'] as const).map((axis) => ({
    transform: [{ filter: `datum.${axis}.low !== null` }],
    mark: { type: 'rule', strokeWidth: 1.2 },
    encoding: {
      ...means,
      [axis]: along(axis, 'low'),
      [`${axis}2`]: { field: `${axis}.high` },
      color: OWN_COLOUR,
    },
  }));
  const shown = points.map(({ policy }) => policy);
  const markers = {
    name: 'markers',
    mark: { type: 'point', size: 90, strokeWidth: 1.4, opacity: 1 },
    encoding: { ...means, ...markersFor(shown, policies, PLOT.width) },
  };
  return {
    params: labelLists({ titles: [titleOf(x), titleOf(y)], policies }),
    data: { values: points.map((point) => ({ ...point, colour: colourOf(point.policy) })) },
    ...PLOT,
    layer: [...whiskers, markers],
  } as Chart;
}
