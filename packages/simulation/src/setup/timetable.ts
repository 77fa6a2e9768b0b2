// When a run's ticks, batches and waits end. Ticks and batches count from 1.
import { timeAfter } from '@vnesim/model';
import type { Setup } from './setup.js';

export function tickTime(tick: number, { slot, horizon }: Setup): number {
  // Rounding makes the third tick of 0.7 fall at 2.1, not just before it.
  const multiple = Number((tick * slot).toPrecision(15));
  return horizon - multiple > slot * 1e-9 ? multiple : horizon;
}

/** Undefined past the last batch. */
export function batchEndTime(
  batch: number,
  { warmup, horizon, batches }: Setup,
): number | undefined {
  return batch > batches ? undefined : horizon - ((horizon - warmup) * (batches - batch)) / batches;
}

/** When a request expires that has waited since then. */
export function deadlineOf(since: number, { rules, horizon }: Setup): number {
  return Math.min(timeAfter(since, rules.maxWait), horizon);
}

/** The milliseconds that a plugin may stay silent, as far as a timer can count. */
export function answerTime({ answerTimeout }: Setup): number {
  return Math.min(answerTimeout * 1000, 2 ** 31 - 1);
}
