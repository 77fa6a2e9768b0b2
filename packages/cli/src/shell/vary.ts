// The values of --vary.
import { InputError } from '@vnesim/model';
import { parseValue } from '@vnesim/scenario';
import { splitSetting } from './source.js';

const NUMBER = String.raw`(-?\d{1,12}(?:\.\d{1,12})?)`;
const RANGE = new RegExp(String.raw`^${NUMBER}\.\.${NUMBER}(?::${NUMBER})?$`);
const MOST_VALUES = 10_000;

export function parseVary(settings: readonly string[]): Record<string, unknown[]> {
  const vary = new Map<string, unknown[]>();
  for (const setting of settings) {
    const [key, list] = splitSetting('--vary', setting);
    if (vary.has(key))
      throw new InputError(`--vary ${key} is given twice. List its values once, as ${key}=A,B,C.`);
    vary.set(
      key,
      splitValues(list).flatMap((text) => rangeOf(key, text) ?? [parseValue(text, key)]),
    );
  }
  return Object.fromEntries(vary);
}

/** At the commas that are outside brackets, so that a value may be `{uniform: [0, 9]}`. */
function splitValues(list: string): string[] {
  const values = [''];
  let depth = 0;
  for (const character of list) {
    if ('[{'.includes(character)) depth++;
    if (']}'.includes(character)) depth--;
    if (character === ',' && depth === 0) values.push('');
    else values[values.length - 1] += character;
  }
  return values.map((value) => value.trim());
}

/** The numbers of `1..5` or `0.5..1:0.1`. Undefined if the text is no range. */
function rangeOf(key: string, text: string): number[] | undefined {
  const fail = (remedy: string): never => {
    throw new InputError(`--vary ${key}=${text}: ${remedy}.`);
  };
  const [, from, to, by] = RANGE.exec(text) ?? [];
  if (from === undefined) {
    const looksLikeOne = /^-?[\d.]*\d\.\.[-\d.:e]*$/.test(text);
    return looksLikeOne ? fail('write a range as 1..5, or with a step as 0.5..1:0.1') : undefined;
  }
  const written = [from, to, by ?? '1'];
  const decimals = Math.max(...written.map((each) => each.split('.')[1]?.length ?? 0));
  if (by === undefined && decimals > 0) fail(`give the step too, as in ${text}:0.1`);
  // In whole units of the last decimal, so that the third step of 0.1 is exactly 0.3.
  const [first, last, step] = written.map((each) => Math.round(Number(`${each}e${decimals}`)));
  if (step <= 0 || last < first) fail('a range goes upwards, by a step above 0');
  const length = Math.floor((last - first) / step) + 1;
  if (length > MOST_VALUES) fail(`that is over ${MOST_VALUES} values, so take a longer step`);
  return Array.from({ length }, (_, index) => Number(`${first + index * step}e-${decimals}`));
}
