// How numbers and settings are spelt, in the terminal and on the page.
import { basename } from 'node:path';
import type { Metric } from '@vnesim/model';
import type { Estimate } from '@vnesim/results';
import type { RunKey } from '@vnesim/scenario';

/** What is this many places below the last decimal is taken for an error of rounding. */
const DUST_PLACES = 6;

/** Enough decimals for so many significant digits. */
export const decimalsOf = (value: number, digits: number): number =>
  Math.min(20, Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value) || 1))));

/** The decimals, or more if those would print a small value as zero. */
function visibly(value: number, decimals: number): number {
  const shifted = Math.abs(value) * 10 ** decimals;
  return shifted < 0.5 && shifted > 10 ** -DUST_PLACES ? decimalsOf(value, 2) : decimals;
}

export function figure(value: number | null | undefined, decimals = 0): string {
  return value === null || value === undefined ? '-' : fixed(value, visibly(value, decimals));
}

function fixed(value: number, decimals: number): string {
  // Loading Intl for this would take a twentieth of a short run.
  const [whole, fraction] = value
    .toFixed(decimals)
    .replace(/^-(?=[0.]+$)/, '')
    .split('.');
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
  const margin = high === null ? 0 : high - mean;
  const places = visibly(scale * Math.max(Math.abs(mean), margin), decimals);
  const centre = `${signed && mean > 0 ? '+' : ''}${fixed(scale * mean, places)}`;
  return high === null ? centre : `${centre} ± ${fixed(scale * margin, places)}`;
}

/** None for a count, and otherwise enough for four digits. */
export function decimalsFor(estimate: Pick<Estimate, 'mean' | 'high'> | undefined): number {
  const { mean, high } = estimate ?? {};
  if ([mean, high].every((value) => Number.isInteger(value ?? 0))) return 0;
  return decimalsOf(mean || high || 1, 4);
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
