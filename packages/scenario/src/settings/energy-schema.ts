// The `power`, `clock` and `regions` sections.
import { unquoted } from '@vnesim/formats';
import { DEFAULT_POWER, isRecord, SERVERS, show, suggest } from '@vnesim/model';
import * as z from 'zod';
import { secondsIn } from './duration.js';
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
import { dateKeys, tableKeys } from './input-schema.js';
import type { SeriesSetting } from './scenario.js';

const bundled = z.string().refine((name) => Object.hasOwn(SERVERS, name), {
  error: ({ input }) =>
    `names no bundled server: ${show(input)}. ${suggest(String(input), Object.keys(SERVERS))}`,
});
const points = expecting(
  "a bundled server's name, or the watts at two or more evenly spaced loads, such as [100, 180, 200]",
);
const curve = oneOf<string | number[]>((value) =>
  typeof value === 'string' ? bundled : z.array(amount, points).min(2, points),
);
const pue = number('a number that is 1 or more', (value) => value >= 1);
const transition = section({ time: amount.optional(), power: amount.optional() });

const hostKeys = {
  nodeCurve: curve.optional(),
  nodeOff: amount.optional(),
  boot: transition.optional(),
  shutdown: transition.optional(),
  idleTimeout: amount.optional(),
};
const server = section({
  nodeIdle: amount.optional(),
  nodePeak: amount.optional(),
  ...hostKeys,
}).refine(({ nodeIdle = 0, nodePeak = Infinity }) => nodeIdle <= nodePeak, {
  path: ['nodeIdle'],
  message: 'must not be above nodePeak',
});

export const power = section({
  nodeIdle: amount.default(DEFAULT_POWER.nodeIdle),
  nodePeak: amount.default(DEFAULT_POWER.nodePeak),
  link: amount.default(DEFAULT_POWER.link),
  transitNodesOn: flag.default(DEFAULT_POWER.transitNodesOn),
  migration: amount.default(DEFAULT_POWER.migration),
  ...hostKeys,
  linkPeak: amount.optional(),
  pue: pue.optional(),
  resources: named(amount, 'resources, each with the watts of a unit').optional(),
  servers: named(server, 'kinds of server, each with its own power keys').optional(),
})
  .refine(({ nodeIdle, nodePeak }) => nodeIdle <= nodePeak, {
    path: ['nodeIdle'],
    message: 'must not be above power.nodePeak',
  })
  .refine(({ link, linkPeak = link }) => link <= linkPeak, {
    path: ['linkPeak'],
    message: 'must not be below power.link',
  });

export const clock = section({
  unit: z.custom<number | string>(
    (value) => secondsIn(value) !== undefined,
    expecting('a number of seconds above 0, or a length such as 30s, 15min, 1h or 1d'),
  ),
  start: text.optional(),
});

const stepsWanted = expecting(
  'a number, steps such as [[0, 250], [12, 90]], or a file as in { file: prices.csv }',
);
const column = oneOf<string | number>((value) => (typeof value === 'number' ? whole(1) : text));
const seriesFile = section({
  file: text,
  column: column.optional(),
  timeColumn: column.optional(),
  where: named(
    z.union([z.string(), z.number()], expecting('some text or a number')),
    'titles, each with the value of the rows to keep',
  ).optional(),
  ...dateKeys,
  timeMarks: choice('start', 'end').optional(),
  scale: positive.optional(),
  gaps: choice('refuse', 'hold').optional(),
  outside: choice('refuse', 'hold', 'repeat').optional(),
  ...tableKeys,
});

function series(value: z.ZodType<number>): z.ZodType<SeriesSetting> {
  const steps = z
    .array(z.tuple([amount, value], expecting('a step of [time, value]')), stepsWanted)
    .refine((list) => list[0]?.[0] === 0, 'must begin with a step at time 0')
    .refine(
      (list) => list.every(([time], at) => at === 0 || time > list[at - 1][0]),
      'must list its steps in rising order of time',
    );
  return oneOf<SeriesSetting>((given) => {
    if (isRecord(given)) return seriesFile;
    return typeof unquoted(given) === 'number' ? value : steps;
  });
}

export const regions = named(
  section({
    price: series(number('a number', () => true)).optional(),
    carbon: series(amount).optional(),
    pue: pue.optional(),
  }),
  'regions, each with a price or a carbon series',
);
