// The `substrate` and `workload` sections.
import {
  COLUMN_NAMES,
  type ColumnSettings,
  EDITION,
  isEncoding,
  type Separator,
  SEPARATORS,
  TIME_FORMATS,
  type TimeFormat,
  TOPOLOGY_FORMATS,
  unquoted,
} from '@vnesim/formats';
import { isMisspelt, isRecord, suggest, sum } from '@vnesim/model';
import { type Distribution, MAX_REQUEST_NODES, MAX_REQUESTS, meanOf } from '@vnesim/workload';
import * as z from 'zod';
import { classesOf } from './classes.js';
import {
  amount,
  choice,
  distribution,
  draws,
  expecting,
  flag,
  named,
  number,
  oneOf,
  positive,
  section,
  share,
  text,
  whole,
} from './fields.js';
import { kindOf } from './plugin-lists.js';
import type { CheckedWorkload, PluginEntry, SubstrateSection } from './scenario.js';

/** Far above real use. Past them, generating would exhaust the memory or take hours. */
const MAX_NODES = 1_000_000;
const MAX_LINKS = 5_000_000;

const column = oneOf<string | number | false>((value) =>
  typeof value === 'number'
    ? whole(1)
    : z.union([text, z.literal(false)], expecting('a title or key, a position from 1, or false')),
);

/** Any name but ours is an attribute's, unless it seems to be a slip for one of ours. */
const columnSettings = (names: readonly string[]): z.ZodType<ColumnSettings> =>
  z
    .custom<Record<string, unknown>>(isRecord, expecting(`a group of keys (${names.join(', ')})`))
    .transform((given, context) => {
      const known = [...names, 'delay', 'maxDelay', 'latitude', 'longitude'];
      const entries = Object.entries(given).map(([name, value]) => {
        const { data, error } = column.optional().safeParse(value);
        const message = isMisspelt(name, known)
          ? `is not a known key. ${suggest(name, known)}, or the name of an attribute`
          : error?.issues[0].message;
        if (message) context.addIssue({ code: 'custom', path: [name], message });
        return [name, data] as const;
      });
      return Object.fromEntries(entries);
    });

export const tableKeys = {
  encoding: text
    .refine(isEncoding, expecting('an encoding, such as windows-1251, gbk or shift_jis'))
    .optional(),
  separator: choice(...(Object.keys(SEPARATORS) as Separator[])).optional(),
  titleLine: whole(0).optional(),
  edition: whole(1, EDITION).optional(),
};

const zoneWanted = expecting('a zone such as Europe/Berlin, or an offset such as +01:00');

export const dateKeys = {
  timeZone: z.string(zoneWanted).min(1, zoneWanted).optional(),
  dateOrder: choice('day-first', 'month-first').optional(),
  timeFormat: choice(...(Object.keys(TIME_FORMATS) as TimeFormat[])).optional(),
};

/** The keys that say how to read any file. */
const reading = (names: readonly string[]) => ({
  columns: columnSettings(names).optional(),
  ...tableKeys,
});

/** The keys that any substrate may have, whether it is generated or read. */
const substrateExtras = {
  seed: whole(0).optional(),
  delay: oneOf<Distribution | 'distance'>((value) =>
    typeof unquoted(value) === 'string'
      ? z.literal('distance', expecting('distance, a number or a distribution'))
      : distribution,
  ).optional(),
  nodeAttributes: draws('id', 'cpu', 'idle', 'peak', 'x', 'y'),
  linkAttributes: draws('source', 'target', 'bandwidth', 'power'),
};

const requestExtras = {
  pinEnds: flag.optional(),
  attributes: draws('id', 'arrival', 'lifetime', 'departure', 'nodes', 'links'),
  nodeAttributes: draws('id', 'cpu', 'hosts'),
  linkAttributes: draws('source', 'target', 'bandwidth'),
};

const workloadExtras = { seed: whole(0).optional(), offline: flag.optional(), ...requestExtras };

/** What stays of a section when a file, or another generator, takes the place of its source. */
export const LASTING_KEYS: Record<string, readonly string[]> = {
  substrate: ['cpu', 'bandwidth', ...Object.keys(substrateExtras)],
  workload: Object.keys(workloadExtras),
};

const substrateFile = section({
  file: text,
  format: choice(...TOPOLOGY_FORMATS).optional(),
  nodeTable: text.optional(),
  ...reading(COLUMN_NAMES.substrate),
  cpuAttribute: text.optional(),
  bandwidthAttribute: text.optional(),
  cpuScale: positive.optional(),
  bandwidthScale: positive.optional(),
  largestComponent: flag.optional(),
  cpu: distribution.optional(),
  bandwidth: distribution.optional(),
  ...substrateExtras,
});

const amounts = { cpu: distribution, bandwidth: distribution };
const substrateKeys = { ...amounts, ...substrateExtras };
const sizes = { nodes: whole(1, MAX_NODES), links: whole(0, MAX_LINKS) };
const TOO_LARGE = `would be larger than the limit of ${MAX_NODES} nodes and ${MAX_LINKS} links. Make it smaller`;

function checkLinks(
  { nodes, links }: { nodes: number; links: number },
  context: z.RefinementCtx,
): void {
  const most = (nodes * (nodes - 1)) / 2;
  if (links >= nodes - 1 && links <= most) return;
  context.addIssue({
    code: 'custom',
    path: ['links'],
    message: `must be from ${nodes - 1} to ${most} to connect ${nodes} nodes, not ${links}`,
  });
}

const GENERATORS = {
  waxman: section({
    generator: choice('waxman'),
    ...sizes,
    locality: number('a number from 0.001 up', (value) => value >= 0.001).default(0.2),
    ...substrateKeys,
  }).superRefine(checkLinks),
  random: section({ generator: choice('random'), ...sizes, ...substrateKeys }).superRefine(
    checkLinks,
  ),
  grid: section({
    generator: choice('grid'),
    rows: whole(1),
    columns: whole(1),
    wrap: flag.default(false),
    ...substrateKeys,
  }).refine(({ rows, columns }) => rows * columns <= MAX_NODES, TOO_LARGE),
  'fat-tree': section({
    generator: choice('fat-tree'),
    k: number('an even number from 2 to 128', (k) => k >= 2 && k <= 128 && k % 2 === 0),
    switchPower: amount.optional(),
    ...substrateKeys,
  }),
  'transit-stub': section({
    generator: choice('transit-stub'),
    transitDomains: whole(1),
    transitNodes: whole(1),
    stubDomains: whole(0),
    stubNodes: whole(1),
    linkProbability: share.default(0.5),
    ...substrateKeys,
  }).refine(({ transitDomains, transitNodes, stubDomains, stubNodes }) => {
    const stubs = transitDomains * transitNodes * stubDomains;
    const pairs =
      (transitDomains ** 2 + transitDomains * transitNodes ** 2 + stubs * stubNodes ** 2) / 2;
    return transitDomains * transitNodes + stubs * stubNodes <= MAX_NODES && pairs <= MAX_LINKS;
  }, TOO_LARGE),
};

const FILE_KEYS = Object.keys(substrateFile.shape).filter((key) => !(key in substrateKeys));
const generatorNames = Object.keys(GENERATORS);
const unknownGenerator = z.looseObject(
  { generator: z.never(expecting(`one of ${generatorNames.join(', ')}, or a "file" instead`)) },
  expecting('a group of keys, with a "generator" or a "file"'),
);

export const substrateSchema: z.ZodType<SubstrateSection> = oneOf<SubstrateSection>((value) => {
  if (isRecord(value) && 'file' in value) return substrateFile;
  const name = isRecord(value) && generatorNames.find((name) => name === value.generator);
  const fileKey =
    name && FILE_KEYS.find((key) => key in value && !(name === 'grid' && key === 'columns'));
  if (fileKey)
    return z.custom<never>(() => false, {
      path: [fileKey],
      message:
        'is for a substrate that is read from a file, and this one is generated. Remove it, or give --substrate',
    });
  return name
    ? GENERATORS[name as keyof typeof GENERATORS]
    : unknownGenerator.transform(() => z.NEVER);
});

const shape = choice('random', 'star', 'chain', 'tree');
const size = distribution.refine(
  (nodes) => meanOf(nodes) <= MAX_REQUEST_NODES / 2,
  `must have a mean of at most ${MAX_REQUEST_NODES / 2}`,
);

const classes = named(
  section({
    weight: amount,
    lifetime: distribution,
    nodes: size,
    shape,
    linkProbability: share,
    ...amounts,
    ...requestExtras,
  }).partial(),
  'names of classes, each with its weight and its own keys',
  (name) => (name === '' ? 'needs a name' : undefined),
).refine((all) => {
  const total = sum(Object.values(all).map(({ weight = 1 }) => weight));
  return total > 0 && total < Infinity;
}, 'must have weights whose sum is a number above 0. Give at least one class a weight, such as 1');

const generatedWorkload = section({
  arrivalRate: positive.optional(),
  interarrival: distribution
    .refine((gap) => meanOf(gap) > 0, 'must have a mean above 0')
    .optional(),
  cycle: section({ period: positive, amplitude: share, peak: amount.optional() }).optional(),
  count: whole(1, MAX_REQUESTS).optional(),
  lifetime: distribution.optional(),
  nodes: size.optional(),
  shape: shape.default('random'),
  linkProbability: share.default(0.5),
  cpu: distribution.optional(),
  bandwidth: distribution.optional(),
  ...workloadExtras,
  classes: classes.optional(),
})
  .superRefine((workload, context) => {
    for (const key of ['lifetime', 'nodes', 'cpu', 'bandwidth'] as const)
      for (const [name, keys] of classesOf(workload)) {
        if (keys[key] !== undefined || (key === 'lifetime' && workload.offline)) continue;
        const [{ message }] = distribution.safeParse(undefined).error!.issues;
        const path = name === undefined ? [key] : ['classes', name, key];
        context.addIssue({ code: 'custom', path, message });
      }
  })
  .refine(
    ({ arrivalRate, interarrival, offline }) =>
      offline || (arrivalRate === undefined) !== (interarrival === undefined),
    'needs either arrivalRate or interarrival, and not both',
  )
  .refine(({ offline, count }) => !offline || count !== undefined, {
    path: ['offline'],
    message: 'needs workload.count, the number of requests in the batch',
  })
  .refine(({ cycle, arrivalRate }) => !cycle || arrivalRate !== undefined, {
    path: ['cycle'],
    message: 'varies an arrivalRate, so give one instead of interarrival',
  });

const workloadFile = section({
  file: text,
  distanceLimit: flag.optional(),
  ...reading(COLUMN_NAMES.workload),
  incomplete: choice('skip', 'keep').optional(),
  startAtFirstArrival: flag.optional(),
  ...dateKeys,
  ...workloadExtras,
});

/** Any key that not every workload has is an option of the plugin's, and is checked when that is loaded. */
const workloadPlugin = z
  .looseObject({
    use: z.custom<PluginEntry['use']>(
      (use) => (isRecord(use) ? kindOf(use) : typeof use === 'string' && use !== ''),
      expecting("the path of a plugin's file, or the name of a package"),
    ),
    as: text.optional(),
    file: z.never('cannot stand beside workload.use. Remove one of them').optional(),
    ...workloadExtras,
  })
  .transform(({ use, as, ...rest }) => {
    const those = (areExtras: boolean): Record<string, unknown> =>
      Object.fromEntries(
        Object.entries(rest).filter(([key]) => LASTING_KEYS.workload.includes(key) === areExtras),
      );
    return { plugin: { use, as, options: those(false), base: '' }, ...those(true) };
  });

export const workloadSchema: z.ZodType<CheckedWorkload> = oneOf<CheckedWorkload>((value) => {
  if (isRecord(value) && 'use' in value) return workloadPlugin;
  return isRecord(value) && 'file' in value ? workloadFile : generatedWorkload;
});
