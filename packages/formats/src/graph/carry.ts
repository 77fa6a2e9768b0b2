// Whatever else a file says of something becomes its attributes.
import { type AttributeValue, isRecord } from '@vnesim/model';
import type { Alias } from '../columns/aliases.js';
import { numberOrText } from '../text/values.js';
import { type RawAttributes, MAX_DEPTH, valueIn } from './raw-graph.js';

export type Carried = Record<string, AttributeValue>;

/** The key of an object of further attributes, where any name is safe, even `cpu`. */
export const NESTED = 'attributes';

/** Assigning to `__proto__` would set the prototype. */
export function setOwn(target: Carried, name: string, value: AttributeValue): void {
  if (name !== '__proto__') target[name] = value;
  else
    Object.defineProperty(target, name, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
}

/**
 * The attributes under some keys, and under their aliases. Nothing if there are none.
 * @param spell a table's way with numbers, which refuses one that could be read in two ways
 */
export function carry(
  fields: RawAttributes,
  keys: readonly string[],
  aliases: readonly Alias[],
  spell = (text: string): string => text,
): Carried | undefined {
  if (keys.length === 0 && aliases.length === 0) return undefined;
  const carried: Carried = {};
  for (const key of keys) {
    const value = fields[key];
    if (key !== NESTED || !isRecord(value)) put(carried, key, value);
    else for (const [name, inner] of Object.entries(value)) put(carried, name, inner);
  }
  for (const { name, key } of aliases) {
    const value = key === undefined ? undefined : valueIn(fields, key);
    // These are computed with, so a number in quotes counts as one.
    if (!put(carried, name, typeof value === 'string' ? numberOrText(spell(value)) : value))
      delete carried[name];
  }
  for (const _ in carried) return carried;
  return undefined;
}

function put(target: Carried, name: string, value: unknown): boolean {
  const data = plainData(value, 0);
  if (data !== null) setOwn(target, name, data);
  return data !== null;
}

/** What JSON can hold, so that it is the same after a checkpoint or on another machine. */
function plainData(value: unknown, depth: number): AttributeValue {
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (value === undefined || value === null || depth >= MAX_DEPTH) return null;
  if (Array.isArray(value)) return value.map((item) => plainData(item, depth + 1));
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, plainData(item, depth + 1)]),
  );
}
