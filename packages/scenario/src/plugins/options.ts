import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { unquoted } from '@vnesim/formats';
import { InputError, isRecord } from '@vnesim/model';
import {
  checkOption,
  type Option,
  type OptionSpecs,
  type OptionValue,
  refuseUnknownOptions,
} from '@vnesim/policy';

/** A plugin's options in their long form, once its author's declarations are checked. */
export function declaredOptions(who: string, specs: OptionSpecs = {}): Record<string, Option> {
  const entries = Object.entries(specs).map(([name, spec]): [string, Option] => {
    const option = (isRecord(spec) ? spec : { default: spec }) as Option;
    if (name === 'use' || name === 'as') {
      throw new InputError(
        `${who}: an option cannot be named "${name}", which scenarios use. Rename it.`,
      );
    }
    if (!['number', 'string', 'boolean'].includes(typeof option.default)) {
      throw new InputError(
        `${who}: option "${name}" needs a default that is a number, some text, or true or false. ` +
          `Declare it as ${name}: { default: 1 }.`,
      );
    }
    checkOption(`${who}: the default of option "${name}"`, option, option.default);
    return [name, option];
  });
  return Object.fromEntries(entries);
}

/** A value for every option: the one given, or else its default. */
export function optionValues(
  who: string,
  options: Record<string, Option>,
  given: Record<string, unknown>,
  base: string,
): Record<string, OptionValue> {
  refuseUnknownOptions(who, given, Object.keys(options));
  const entries = Object.entries(options).map(([name, option]): [string, OptionValue] => {
    const written = Object.hasOwn(given, name) ? given[name] : option.default;
    const subject = `${who}: option "${name}"`;
    const value = checkOption(subject, option, asTypeOf(option.default, written));
    if (!option.path || value === '') return [name, value];
    const path = resolve(base, String(value));
    if (existsSync(path)) return [name, path];
    throw new InputError(`${subject} names ${path}, which is not there. Check the path.`);
  });
  return Object.fromEntries(entries);
}

/** Quotes are easily lost or gained around a number, on its way through a shell or a spreadsheet. */
function asTypeOf(example: OptionValue, value: unknown): unknown {
  if (typeof example === 'number') return unquoted(value);
  return typeof example === 'string' && (typeof value === 'number' || typeof value === 'boolean')
    ? String(value)
    : value;
}
