import { sum } from '@vnesim/model';
import type { BatchEnd } from '@vnesim/simulation';
import type { BatchEstimate, BatchMeans } from '../summary.js';
import { estimate, unitOf } from './estimate.js';

/** Batches that differ by less than this share of their size differ only by rounding. */
const DUST = 1e-10;

/** @param span the time that the batches cover together */
export function batchMeans(ends: readonly BatchEnd[], span: number): BatchMeans {
  const length = span / ends.length;
  const gains = (total: (end: BatchEnd) => number): number[] =>
    ends.map((end, index) => total(end) - (index === 0 ? 0 : total(ends[index - 1])));
  const energy = gains((end) => end.energy);
  const revenue = gains((end) => end.revenue);
  const rates = (['electricityCost', 'carbon'] as const)
    .filter((name) => ends[0]?.[name] !== undefined)
    .map((name) => [
      `${name}PerTime`,
      meanOf(gains((end) => end[name] ?? 0).map((amount) => amount / length)),
    ]);
  const groups = Object.keys(ends.at(-1)?.groups ?? {}).map((name) => [
    `groups.${name}.acceptance`,
    ratioOfTotals(
      gains((end) => end.groups?.[name]?.accepted ?? 0),
      gains((end) => end.groups?.[name]?.arrived ?? 0),
    ),
  ]);
  return {
    acceptance: ratioOfTotals(
      gains((end) => end.accepted),
      gains((end) => end.accepted + end.rejected),
    ),
    meanPower: meanOf(energy.map((amount) => amount / length)),
    revenuePerTime: meanOf(revenue.map((amount) => amount / length)),
    energyPerRevenue: ratioOfTotals(
      energy,
      gains((end) => end.netRevenue ?? end.revenue),
    ),
    ...(Object.fromEntries([...rates, ...groups]) as object),
  };
}

function meanOf(batches: readonly number[]): BatchEstimate {
  const values = batches.filter(Number.isFinite);
  return { ...estimate(values), autocorrelation: autocorrelation(values) };
}

/**
 * The classical ratio estimator. Each batch stands for the ratio of the totals plus its own pull on
 * that ratio, so a batch with little or nothing below the line counts for just what it adds.
 */
function ratioOfTotals(tops: readonly number[], bottoms: readonly number[]): BatchEstimate {
  const ratio = sum(tops) / sum(bottoms);
  if (!Number.isFinite(ratio)) return meanOf([]);
  const usual = sum(bottoms) / bottoms.length;
  const pulled = meanOf(tops.map((top, index) => ratio + (top - ratio * bottoms[index]) / usual));
  // One batch that holds everything shows nothing of the spread.
  const alone = bottoms.filter((bottom) => bottom !== 0).length < 2;
  return { ...pulled, mean: ratio, ...(alone && { low: null, high: null, autocorrelation: null }) };
}

/** At a lag of one batch. */
function autocorrelation(values: readonly number[]): number | null {
  const mean = estimate(values).mean ?? 0;
  const unit = unitOf(values);
  const gaps = values.map((value) => (value - mean) / unit);
  if (gaps.every((gap) => Math.abs(gap) <= DUST)) return null;
  return (
    sum(gaps.slice(1).map((gap, index) => gap * gaps[index])) / sum(gaps.map((gap) => gap ** 2))
  );
}
