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
  /** What to write beside each point. */
  labels?: readonly string[];
}

/** One metric against another, with each policy's own marker and whiskers both ways. */
export function scatter({ points, x, y, policies, labels }: Scatter): Chart {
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
  const shown = [...new Set(points.map(({ policy }) => policy))];
  const markers = {
    name: 'markers',
    mark: { type: 'point', size: 90, strokeWidth: 1.4, opacity: 1 },
    encoding: { ...means, ...markersFor(shown, policies, PLOT.width) },
  };
  const texts = {
    mark: {
      type: 'text',
      text: { expr: 'labels[datum.index]' },
      align: 'left',
      dx: 5,
      dy: -9,
      fontSize: 10,
    },
    encoding: { ...means, color: OWN_COLOUR },
  };
  const values = points.map((point, index) => ({
    ...point,
    index,
    colour: colourOf(point.policy),
  }));
  return {
    params: labelLists({ titles: [titleOf(x), titleOf(y)], policies, labels: labels ?? [] }),
    data: { values },
    ...PLOT,
    layer: [...whiskers, markers, ...(labels ? [texts] : [])],
  } as Chart;
}
