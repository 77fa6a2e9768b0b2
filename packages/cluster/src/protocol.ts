// What a sweep and its workers say to each other. Each side checks what the other wrote.
import { InputError, show } from '@vnesim/model';
import type { Pulse } from '@vnesim/results';
import { version } from '@vnesim/scenario';
import * as z from 'zod';

export const JOB_FORMAT_VERSION = 4;
export const PREFIX = 'vnesim';
export const QUEUE = 'runs';
/**
 * The milliseconds between searches for runs whose locks have expired. One worker's search holds off
 * everyone's for that long, so it must not depend on a worker's own lock time.
 */
export const STALL_CHECK_INTERVAL = 500;
/** A run that has lost its worker, or its files in Redis, this many times is not tried again. */
export const MAX_LOSSES = 5;

export const isHash = (text: string): boolean => /^[0-9a-f]{64}$/.test(text);

const hash = z.string().refine(isHash);
const record = z.record(z.string(), z.unknown());

/** All that the queue holds of a job. The rest is in the sweep's store, which expires. */
export interface Ticket {
  sweep: string;
}

const storedFile = z.object({ hash, chunks: z.int().min(0) });
export type StoredFile = z.infer<typeof storedFile>;

/** The files of an input. A path is a list of plain names, so it cannot lead out of a folder. */
const name = z.string().regex(/^(?!\.\.?$)[^/\\\0]+$/);
const listing = z.array(storedFile.extend({ path: z.array(name).min(1) })).min(1);
export type Listing = z.infer<typeof listing>;

const pluginCall = z.object({
  hash,
  /** For messages only: a built-in's name or a file's, and its options that are paths or commands. */
  name: z.string(),
  guarded: z.array(z.string()),
  as: z.string().min(1),
  /** With the hash of a listing in place of each data file's path. */
  options: record,
});
export type PluginCall = z.infer<typeof pluginCall>;

const job = z.object({
  formatVersion: z.number(),
  vnesim: z.string(),
  /** The scenario without its plugins, and with the hash of a listing in place of each path. */
  settings: record,
  policy: pluginCall,
  observers: z.array(pluginCall),
  dynamics: z.array(pluginCall).optional(),
  logs: z.object({
    log: z.enum(['events', 'metrics', 'none']),
    gzip: z.boolean(),
    metricsEvery: z.int().min(1),
  }),
});
export type Job = z.infer<typeof job>;

const timed = z.object({ requests: z.number(), mean: z.number() });
const solving = timed.extend({
  median: z.number(),
  percentile99: z.number(),
  longest: z.number(),
  bySize: z.array(timed.extend({ nodes: z.number() })),
});

const pulse = z.object({
  fraction: z.number(),
  time: z.number(),
  rate: z.number(),
  acceptance: z.number().nullable(),
  power: z.number(),
});

const reply = z.object({
  outcome: z.union([
    z.object({
      status: z.literal('done'),
      run: record,
      seconds: z.number(),
      solving: solving.optional(),
    }),
    z.object({ status: z.literal('failed'), failure: z.object({ message: z.string() }) }),
  ]),
  /** In the order of `logPaths`. A run that could not begin has no folder, and so no list. */
  logs: z.array(storedFile).optional(),
  warnings: z.array(z.string()),
  /** It failed only because Redis no longer had its inputs. */
  lostInputs: z.boolean().optional(),
});
export type Reply = z.infer<typeof reply>;

export function failedReply(label: string | undefined, why: string): Reply {
  const who = label === undefined ? 'A policy' : `Policy "${label}"`;
  const failure = { message: `${who} could not be run: ${why}` };
  return { outcome: { status: 'failed', failure }, warnings: [] };
}

export function parseJob(text: string): Job {
  const { formatVersion, vnesim } = parse(job.pick({ formatVersion: true, vnesim: true }), text);
  if (formatVersion === JOB_FORMAT_VERSION && vnesim === version()) return parse(job, text);
  throw new InputError(
    `The job is from vnesim ${show(vnesim)} (job format ${formatVersion}), and the worker is vnesim ${show(version())} (job format ${JOB_FORMAT_VERSION}). Install the same version on both.`,
  );
}

export const parseListing = (text: string): Listing => parse(listing, text);
export const parseReply = (text: string): Reply => parse(reply, text);

/** It is only for display, so a bad one is no error. */
export function parsePulse(text: string): Pulse | undefined {
  try {
    return parse(pulse, text);
  } catch {
    return undefined;
  }
}

function parse<Value>(schema: z.ZodType<Value>, text: string): Value {
  try {
    return schema.parse(JSON.parse(text));
  } catch (error) {
    const where = error instanceof z.ZodError ? ` at ${show(error.issues[0].path.join('.'))}` : '';
    throw new InputError(
      `A record in Redis is not valid${where}. Let only vnesim write its keys, and run the sweep again.`,
    );
  }
}
