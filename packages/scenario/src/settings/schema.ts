import { unquoted } from '@vnesim/formats';
import { DEFAULT_RULES, InputError, isRecord, type Migration } from '@vnesim/model';
import * as z from 'zod';
import { checkAcrossKeys } from './across-keys.js';
import { clock, power, regions } from './energy-schema.js';
import {
  amount,
  choice,
  expecting,
  flag,
  named,
  number,
  oneOf,
  positive,
  section,
  text,
  whole,
} from './fields.js';
import { substrateSchema, workloadSchema } from './input-schema.js';
import { FORMAT_VERSION } from './installation.js';
import type { PluginEntry, Scenario } from './scenario.js';
import { parseSeeds } from './seeds.js';

export type KeyPath = readonly PropertyKey[];

const rules = section({
  reserveHosts: flag.optional(),
  colocation: flag.default(DEFAULT_RULES.colocation),
  admission: choice('immediate', 'slot').default(DEFAULT_RULES.admission),
  ties: choice('departures-first', 'arrivals-first').default(DEFAULT_RULES.ties),
  maxWait: amount.default(DEFAULT_RULES.maxWait),
  delay: flag.default(DEFAULT_RULES.delay),
  eviction: flag.optional(),
  overbooking: number('a number from 1 to 1000', (value) => value >= 1 && value <= 1000).optional(),
  processingDelay: flag.optional(),
  splitting: flag.optional(),
  protection: flag.optional(),
});

const migration = oneOf<Migration>((value) =>
  isRecord(value) && 'time' in value
    ? section({ time: amount })
    : section({ size: text, rate: positive }),
);

const weightOrName = oneOf<number | string>((value) =>
  typeof unquoted(value) === 'string' ? text : amount,
);

/** CPU always is one, so it may be listed or not. */
const resources = z
  .array(text, expecting('a list of names, such as [gpu, ram]'))
  .transform((names) => names.filter((name) => name !== 'cpu'))
  .refine(
    (names) =>
      new Set(['cpu', 'bandwidth', ...names].map((name) => name.toLowerCase())).size ===
      names.length + 2,
    'must name each resource of hosts once. Bandwidth always limits links, so leave it out',
  );

const seedList = z
  .array(whole(0), expecting('a list of seeds, or a range such as 1..30'))
  .min(1, expecting('at least one seed'));
const values = z
  .array(z.unknown(), expecting('a list of values'))
  .min(1, expecting('at least one value'));
const sweep = section({
  seeds: oneOf((value) =>
    z.preprocess(
      () => (Array.isArray(value) ? value : (parseSeeds(String(value)) ?? value)),
      seedList,
    ),
  ).optional(),
  vary: z.record(z.string(), values, expecting('keys, each with a list of values')).optional(),
  baseline: text.optional(),
});

/** Entries are checked as they are read, and their options when the plugin is loaded. */
const entries = z.array(z.custom<PluginEntry>(), expecting('a list'));

const scenario = section({
  formatVersion: number(
    `${FORMAT_VERSION} (a higher one needs a newer vnesim)`,
    (version) => version === FORMAT_VERSION,
  ).optional(),
  name: z.coerce.string(),
  seed: whole(0).default(1),
  horizon: amount.optional(),
  slot: positive.optional(),
  warmup: amount.default(0),
  batches: whole(0, 1000).default(0),
  answerTimeout: positive.default(60),
  onTimeout: choice('warn', 'fail').optional(),
  substrate: substrateSchema,
  workload: workloadSchema,
  resources: resources.optional(),
  groupBy: text.optional(),
  revenue: named(weightOrName, 'resources, each with what a unit of it earns').optional(),
  clock: clock.optional(),
  power: power.prefault({}),
  regions: regions.optional(),
  migration: migration.optional(),
  rules: rules.prefault({}),
  policies: entries.min(1, expecting('a list of at least one policy')),
  observers: entries.default([]),
  dynamics: entries.optional(),
  sweep: sweep.optional(),
});

export const SCENARIO_KEYS: readonly string[] = Object.keys(scenario.shape);

/** @param whereIs names the file and line, or the flag, that a key came from */
export function checkScenario(settings: unknown, whereIs: (path: KeyPath) => string): Scenario {
  const result = scenario.superRefine(checkAcrossKeys).safeParse(settings);
  if (result.success) {
    const { formatVersion: _, ...checked } = result.data;
    return checked;
  }
  // A misspelt key is also a missing one, and the misspelling is the cause.
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  throw new InputError(`${whereIs(path)}: ${path.join('.')} ${issue.message}.`);
}
