import type { Metric } from '@vnesim/model';
import type { Estimate } from '@vnesim/results';

/** An estimate as it is drawn. Without an interval, both ends are null. */
export type Plotted = Pick<Estimate, 'low' | 'high'> & { mean: number };

/** In the metric's unit, with the interval cut to its bounds. Nothing if there is no mean. */
export function plotted(estimate: Estimate | undefined, { scale, bounds }: Metric): Plotted[] {
  if (!estimate || estimate.mean === null) return [];
  const end = (value: number | null): number | null =>
    value === null ? null : scale * Math.min(bounds[1], Math.max(bounds[0], value));
  return [{ mean: scale * estimate.mean, low: end(estimate.low), high: end(estimate.high) }];
}
