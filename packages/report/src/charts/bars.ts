import type { Plotted } from '../data/plotted.js';
import {
  type Chart,
  colourOf,
  inPanels,
  labelLists,
  numberFormat,
  OWN_COLOUR,
  POLICY_AXIS,
} from './style.js';

export interface Bar extends Plotted {
  policy: number;
  /** The place of its panel, if there are panels. */
  panel?: number;
}

export interface Bars {
  values: Bar[];
  /** Of the axis that the bars lie along. */
  title: string;
  policies: readonly string[];
  panels?: string[];
}

/** A bar for each policy, named at its side, with a whisker for its interval. */
export function bars({ values, title, policies, panels }: Bars): Chart {
  const format = numberFormat(values.map(({ mean }) => mean));
  const along = (field: keyof Plotted): object => ({
    field,
    type: 'quantitative',
    axis: { title: { signal: 'titles[0]' }, format, tickCount: 4, labelSeparation: 6 },
  });
  const y = { field: 'policy', type: 'ordinal', axis: POLICY_AXIS };
  const layer = [
    {
      name: 'means',
      mark: { type: 'bar', height: { band: 0.75 } },
      encoding: { x: along('mean'), y, color: OWN_COLOUR },
    },
    {
      name: 'intervals',
      transform: [{ filter: 'datum.low !== null' }],
      mark: { type: 'rule', strokeWidth: 1.5 },
      encoding: { x: along('low'), x2: { field: 'high' }, y },
    },
  ];
  const plot = { width: 260, height: { step: 24 }, layer };
  return {
    params: labelLists({ titles: [title], policies, panels: panels ?? [] }),
    data: { values: values.map((bar) => ({ ...bar, colour: colourOf(bar.policy) })) },
    ...(panels ? { ...inPanels(3), spec: plot } : plot),
  } as Chart;
}
