import { basename, extname, resolve } from 'node:path';
import { InputError, isRecord, show, suggest } from '@vnesim/model';
import { toEntry } from './entries.js';
import { LASTING_KEYS } from './input-schema.js';
import { uniqueLabels } from './labels.js';
import {
  kindListedAs,
  KINDS,
  type ListedKind,
  PLUGIN_KINDS,
  type PluginKind,
} from './plugin-lists.js';
import type { PluginEntry } from './scenario.js';
import { SCENARIO_KEYS } from './schema.js';

type Settings = Record<string, unknown>;

/** Keys that cannot stand together: setting one of a group removes the others. */
const RIVALS = [
  ['arrivalRate', 'interarrival'],
  ['uniform', 'uniformInt', 'exponential', 'poisson', 'pareto', 'lognormal', 'choice'],
];

/** A policy could have one of these labels before it was a key. */
const LATER_KEYS = ['dynamics', 'groupBy', 'migration'];

/** Sets a dotted key, which is a scenario's own or a plugin's option. */
export function override(settings: Settings, key: string, value: unknown): void {
  const path = partsOf(settings, key);
  const [first] = path;
  // Only an attribute or a class may have one of the names that objects inherit.
  const isOdd = (part: string, at: number): boolean =>
    part === '' ||
    (['__proto__', 'constructor', 'prototype'].includes(part) &&
      !/(ttributes|^classes)$/.test(path[at - 1]));
  if (path.some(isOdd)) {
    throw new InputError(`${show(key)} is not a scenario key. Write one such as power.link.`);
  }
  const option = optionAt(settings, key);
  if (option) {
    const [name, ...rest] = option.path;
    for (const entry of option.entries) {
      entry.options = { ...entry.options, [name]: replaced(entry.options[name], rest, value) };
      (entry.overridden ??= []).push(name);
    }
  } else if (key === 'substrate.file' || key === 'workload.file') {
    settings[first] = withFile(first, settings[first], value);
  } else if (key === 'workload.use' && isRecord(settings.workload)) {
    if (value !== settings.workload.use)
      settings.workload = { use: value, ...lasting(first, settings.workload) };
  } else if (key === 'substrate.generator' && isRecord(settings.substrate)) {
    const { nodes, links, generator } = settings.substrate;
    const sizes = value === 'waxman' || value === 'random' ? { nodes, links } : {};
    if (value !== generator)
      settings.substrate = { generator: value, ...sizes, ...lasting(first, settings.substrate) };
  } else if (kindListedAs(key) && Array.isArray(value)) {
    settings[key] = value.map((input) => toEntry(input, resolve(), key));
  } else if (kindListedAs(first) && path.length > 2) {
    throw unknownLabel(path.slice(1), labelsOf(listIn(settings, first)));
  } else if (!SCENARIO_KEYS.includes(first) && path.length > 1) {
    const labels = PLUGIN_KINDS.flatMap((kind) => labelsOf(listIn(settings, KINDS[kind].list)));
    throw unknownLabel(path, [...SCENARIO_KEYS, ...labels]);
  } else if (!SCENARIO_KEYS.includes(first)) {
    throw new InputError(
      `Setting ${key}: it is not a known key. ${suggest(key, SCENARIO_KEYS)}. For a policy's option, write LABEL.${key}.`,
    );
  } else if (kindListedAs(first) && path.length === 2) {
    throw new InputError(`${key} names no option. Write ${first}.LABEL.OPTION.`);
  } else {
    settings[first] = replaced(settings[first], path.slice(1), value);
  }
}

/** A class's name may hold dots, so the longest that fits is taken. */
function partsOf({ workload }: Settings, key: string): string[] {
  const path = key.split('.');
  if (!key.startsWith('workload.classes.') || !isRecord(workload) || 'use' in workload) return path;
  const names = Object.keys(workload.classes ?? {});
  for (let cut = path.length; cut > 2; cut--) {
    const name = path.slice(2, cut).join('.');
    if (names.includes(name) || path.length === 3)
      return [...path.slice(0, 2), name, ...path.slice(cut)];
  }
  throw new InputError(
    `${key}: no class is named ${show(path[2])}. ${names.length > 0 ? `${suggest(path[2], names)}. ` : ''}To add one, set workload.classes.NAME to all its keys, as in {weight: 1}.`,
  );
}

/** A file takes the place of a generator. The distributions that can fill what it lacks stay. */
function withFile(section: string, old: unknown, file: unknown): Settings {
  const path = typeof file === 'string' && file !== '' ? resolve(file) : file;
  if (!isRecord(old)) return { file: path };
  if ('file' in old) return { ...old, file: path };
  return { file: path, ...lasting(section, old) };
}

function lasting(section: string, old: Settings): Settings {
  return Object.fromEntries(
    Object.entries(old).filter(([key]) => LASTING_KEYS[section].includes(key)),
  );
}

function replaced(
  old: unknown,
  [key, ...rest]: string[],
  value: unknown,
  within?: string,
): unknown {
  if (key === undefined) return value;
  if (Array.isArray(old) && Object.hasOwn(old, key) && key !== 'length') {
    return old.with(Number(key), replaced(old[Number(key)], rest, value));
  }
  const group = isRecord(old) ? old : {};
  const rivals = within === 'classes' ? [] : (RIVALS.find((keys) => keys.includes(key)) ?? []);
  const kept = Object.entries(group).filter(([other]) => other === key || !rivals.includes(other));
  return {
    ...Object.fromEntries(kept),
    [key]: replaced(Object.hasOwn(group, key) ? group[key] : undefined, rest, value, key),
  };
}

interface OptionPlace {
  kind: PluginKind;
  entries: PluginEntry[];
  /** The option's name, and then the keys within it. */
  path: string[];
}

/**
 * The option that a dotted key names, as `LABEL.OPTION` or `LIST.LABEL.OPTION`. A plugin also goes by
 * its position, and `*` is all of a list. A label may hold dots, so the longest is tried first.
 */
export function optionAt(settings: object, key: string): OptionPlace | undefined {
  const path = key.split('.');
  const listed = kindListedAs(path[0]);
  const places: [ListedKind, string[]][] = listed ? [[listed, path.slice(1)]] : [];
  if (!SCENARIO_KEYS.includes(path[0]) || LATER_KEYS.includes(path[0]))
    for (const kind of PLUGIN_KINDS) places.push([kind, path]);
  for (const [kind, parts] of places) {
    const all = listIn(settings, KINDS[kind].list);
    const labels = labelsOf(all);
    for (let cut = parts.length - 1; cut > 0; cut--) {
      const label = parts.slice(0, cut).join('.');
      const entries = all.filter((_, index) => [labels[index], String(index), '*'].includes(label));
      if (entries.length > 0) return { kind, entries, path: parts.slice(cut) };
    }
  }
  return undefined;
}

function unknownLabel(path: readonly string[], known: readonly string[]): InputError {
  const [label] = path;
  return new InputError(
    `${path.join('.')}: no key or policy is named ${show(label)}. ${suggest(label, known)}.`,
  );
}

function listIn(settings: object, key: string): PluginEntry[] {
  const list = (settings as Settings)[key];
  return Array.isArray(list) ? (list as PluginEntry[]) : [];
}

function labelsOf(entries: readonly PluginEntry[]): string[] {
  return uniqueLabels(
    entries.map(
      ({ use, as }) => as ?? (typeof use === 'string' ? basename(use, extname(use)) : use.name),
    ),
  );
}
