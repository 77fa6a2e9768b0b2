import { sum } from '@vnesim/model';
import jStat from 'jstat';
import type { Estimate } from '../summary.js';

/** Values that are not defined, such as the acceptance of a run with no arrivals, are left out. */
export function estimate(sample: readonly (number | null | undefined)[]): Estimate {
  const known = sample.filter((value): value is number => Number.isFinite(value));
  const n = known.length;
  if (n === 0) return { n, mean: null, low: null, high: null };
  const unit = unitOf(known);
  const values = known.map((value) => value / unit);
  // Measured from the first, so that equal values have exactly their own mean and no spread.
  const mean = values[0] + sum(values.map((value) => value - values[0])) / n;
  if (n === 1) return { n, mean: mean * unit, low: null, high: null };
  const variance = sum(values.map((value) => (value - mean) ** 2)) / (n - 1);
  const halfWidth = criticalValue(n - 1) * Math.sqrt(variance / n);
  const [low, high] = [(mean - halfWidth) * unit, (mean + halfWidth) * unit];
  return Number.isFinite(low) && Number.isFinite(high)
    ? { n, mean: mean * unit, low, high }
    : { n, mean: mean * unit, low: null, high: null };
}

/**
 * Whether the first of each pair can be given as a share of the second. Below 0 the sign would
 * mislead, and to leave out only the pairs that fail would bias the mean.
 */
export function haveShares(pairs: readonly [number, number][]): boolean {
  return pairs.every(([own, other]) => own >= 0 && other > 0);
}

/** A power of two near the largest value. Dividing by it rounds nothing, and keeps squares in range. */
export function unitOf(values: readonly number[]): number {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest === 0 ? 1 : 2 ** Math.min(1023, Math.floor(Math.log2(largest)));
}

const criticalValues = new Map<number, number>();

/** Student's t for a two-sided 95% interval. */
export function criticalValue(degreesOfFreedom: number): number {
  const value = criticalValues.get(degreesOfFreedom) ?? jStat.studentt.inv(0.975, degreesOfFreedom);
  criticalValues.set(degreesOfFreedom, value);
  return value;
}
