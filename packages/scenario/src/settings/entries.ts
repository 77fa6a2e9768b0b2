import { InputError, isRecord, show } from '@vnesim/model';
import { kindOf } from './plugin-lists.js';
import type { PluginEntry } from './scenario.js';
import { parseValue } from './value.js';

/** Brings the ways of naming a plugin to one form. */
export function toEntry(input: unknown, base: string, where: string): PluginEntry {
  if (typeof input === 'string' && input !== '') return { ...parseSpecifier(input), base };
  if (isPlugin(input)) return { use: input, options: {}, base };
  if (isRecord(input) && (typeof input.use === 'string' || isPlugin(input.use))) {
    const { use, as, ...options } = input;
    return { use, as: toLabel(as, where), options, base };
  }
  throw new InputError(
    `${where}: a plugin is a name, a path, or { use: NAME, option: value }, not ${show(input)}.`,
  );
}

function isPlugin(value: unknown): value is Exclude<PluginEntry['use'], string> {
  return isRecord(value) && kindOf(value) !== undefined;
}

/** `NAME_OR_PATH[:KEY=VALUE,...]`. Only a colon or comma before `KEY=` separates, so paths may hold them. */
function parseSpecifier(specifier: string): Omit<PluginEntry, 'base'> {
  const [, use = specifier, list] = /^(.+?):([\w-]+=.*)$/s.exec(specifier) ?? [];
  const pairs = (list?.split(/,\s*(?=[\w-]+=)/) ?? []).map((pair) => pair.split(/=(.*)/s));
  const { as, ...options } = Object.fromEntries(
    pairs.map(([key, value]) => [key, key === 'as' ? value : parseValue(value)]),
  );
  return { use, as: toLabel(as, specifier), options };
}

function toLabel(as: unknown, where: string): string | undefined {
  if (as === undefined) return undefined;
  if (typeof as === 'number' || (typeof as === 'string' && as !== '')) return String(as);
  throw new InputError(
    `${where}: "as" must be some text to label the plugin with, not ${show(as)}.`,
  );
}
