import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { unquoted } from '@vnesim/formats';
import { InputError, isRecord, show } from '@vnesim/model';
import { checkOption, type Option, type OptionSpecs, refuseUnknownOptions } from '@vnesim/policy';
import { distribution } from '../settings/fields.js';
import type { PluginEntry } from '../settings/scenario.js';

/** An option of any form, written out. */
export interface Declared extends Omit<Option, 'default'> {
  default?: unknown;
  distribution?: boolean;
  group?: Record<string, Declared>;
}

/**
 * A plugin's options in their long form, once its author's declarations are checked.
 * @param within the name of their group, and a dot
 */
export function declaredOptions(
  who: string,
  specs: OptionSpecs = {},
  within = '',
): Record<string, Declared> {
  const entries = Object.entries(specs).map(([key, spec]): [string, Declared] => {
    const option = (isRecord(spec) ? spec : { default: spec }) as Declared;
    const name = within + key;
    if (name === 'use' || name === 'as') {
      throw new InputError(
        `${who}: an option cannot be named "${name}", which scenarios use. Rename it.`,
      );
    }
    if (option.default === undefined && isRecord(option.group))
      return [key, { group: declaredOptions(who, option.group as OptionSpecs, `${name}.`) }];
    if (!option.distribution && !['number', 'string', 'boolean'].includes(typeof option.default)) {
      throw new InputError(
        `${who}: option "${name}" needs a default that is a number, some text, or true or false. ` +
          `Declare it as ${key}: { default: 1 }. A distribution also needs distribution: true, and a group is { group: { ... } }.`,
      );
    }
    if (within && (option.path || option.command || option.data)) {
      throw new InputError(
        `${who}: option "${name}" is a file or a command, which no group can hold. Move it out.`,
      );
    }
    checked(`${who}: the default of option "${name}"`, option, option.default);
    return [key, option.data ? { ...option, path: true } : option];
  });
  return Object.fromEntries(entries);
}

/** A value for every option: the one given, or else its default. */
export function optionValues(
  who: string,
  options: Record<string, Declared>,
  { options: given, base, overridden }: Omit<PluginEntry, 'use'>,
  within = '',
): Record<string, unknown> {
  refuseUnknownOptions(
    within ? `${who}: "${within.slice(0, -1)}"` : who,
    given,
    Object.keys(options),
  );
  const entries = Object.entries(options).map(([name, option]) => {
    const { group } = option;
    const written = Object.hasOwn(given, name) ? given[name] : (option.default ?? {});
    const subject = `${who}: option "${within}${name}"`;
    if (group && option.default === undefined) {
      if (isRecord(written))
        return [name, optionValues(who, group, { options: written, base }, `${within}${name}.`)];
      throw new InputError(
        `${subject} must be a group of keys (${Object.keys(group).join(', ')}), not ${show(written)}.`,
      );
    }
    const value = checked(subject, option, asTypeOf(option.default, written));
    if (!option.path || value === '') return [name, value];
    const path = resolve(option.data && overridden?.includes(name) ? '' : base, String(value));
    if (existsSync(path)) return [name, path];
    throw new InputError(`${subject} names ${path}, which is not there. Check the path.`);
  });
  return Object.fromEntries(entries) as Record<string, unknown>;
}

/** A distribution is held to what a scenario's own are. */
function checked(subject: string, option: Declared, value: unknown): unknown {
  if (!option.distribution) return checkOption(subject, option as Option, value);
  const { data, error } = distribution.safeParse(value);
  if (!error) return data;
  const [issue] = error.issues;
  const keys = [...issue.path, ...(issue.code === 'unrecognized_keys' ? [issue.keys[0]] : [])];
  throw new InputError(
    `${subject}${keys.length > 0 ? `: ${keys.join('.')}` : ''} ${issue.message}.`,
  );
}

/** Quotes are easily lost or gained around a number, on its way through a shell or a spreadsheet. */
function asTypeOf(example: unknown, value: unknown): unknown {
  if (typeof example === 'number') return unquoted(value);
  return typeof example === 'string' && (typeof value === 'number' || typeof value === 'boolean')
    ? String(value)
    : value;
}
