// How numbers and settings are spelt, in the terminal and on the page.
import { basename } from 'node:path';
import type { Metric } from '@vnesim/model';
import type { Estimate } from '@vnesim/results';
import type { RunKey } from '@vnesim/scenario';

export function figure(value: number | null | undefined, decimals = 0): string {
  if (value === null || value === undefined) return '-';
  // Loading Intl for this would take a twentieth of a short run.
  const [whole, fraction] = value.toFixed(decimals).split('.');
  if (Math.abs(value) >= 1e21) return String(value);
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction === undefined ? '' : `.${fraction}`);
}

export function interval(
  estimate: Estimate | undefined,
  { decimals, scale = 1 }: { decimals: number; scale?: number },
  signed = false,
): string {
  if (!estimate || estimate.mean === null) return '-';
  const { mean, high } = estimate;
  const centre = `${signed && mean > 0 ? '+' : ''}${figure(scale * mean, decimals)}`;
  return high === null ? centre : `${centre} ± ${figure(scale * (high - mean), decimals)}`;
}

/** None for a count, and otherwise enough for four digits. */
export function decimalsFor(estimate: Pick<Estimate, 'mean' | 'high'> | undefined): number {
  const { mean, high } = estimate ?? {};
  if ([mean, high].every((value) => Number.isInteger(value ?? 0))) return 0;
  return Math.min(20, Math.max(0, 3 - Math.floor(Math.log10(Math.abs(mean || high || 1)))));
}

/** Such as `seed 3, power.link=15`. */
export function describeCell({ seed, point }: RunKey): string {
  const values = Object.entries(point ?? {}).map(
    ([key, value]) => `${key}=${describeValue(key, value)}`,
  );
  return [`seed ${seed}`, ...values].join(', ');
}

export function describeValue(key: string, value: unknown): string {
  if (typeof value !== 'string') return JSON.stringify(value);
  return key.endsWith('.file') ? basename(value) : value;
}

/** Such as `Mean power (W)`. */
export const titleOf = ({ label, unit }: Metric): string => (unit ? `${label} (${unit})` : label);

export const spellTime = (time: number): string => String(Number(time.toPrecision(6)));

/** `Mean power (W)` as `Mean power`. */
export function withoutUnit(title: string): string {
  return title.replace(/ \([^(]*\)$/, '');
}

/** Such as `a, b and c`. */
export function listed(names: readonly string[]): string {
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names.join('');
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Replaces the characters that XML cannot hold at all. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');
}

export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
