import * as fs from 'node:fs';
import { InputError } from '@vnesim/model';
import { digestOf, FORMAT_VERSION, type RunKey } from '@vnesim/scenario';
import type { Snapshot } from '@vnesim/simulation';
import { decode, encode } from './exact-copy.js';
import { writeWhole } from './files.js';
import type { LogPosition } from './log-file.js';

export interface Checkpoint {
  key: RunKey;
  snapshot: Snapshot;
  /** By the name of the log's file. */
  logs: Record<string, LogPosition>;
  /** Wall-clock seconds spent so far. */
  seconds: number;
  /** What each plugin declared, in the order of `pluginsOf`. The first release recorded none. */
  versions?: (number | string | undefined)[];
}

const HEADER = /^vnesim checkpoint (\d+) ([0-9a-f]{64})\n/;

/**
 * A line of text with the version and a checksum, then V8's encoding, which later versions of Node read.
 * Returns what a plugin's state holds that cannot be saved, if anything.
 */
export function writeCheckpoint(path: string, checkpoint: Checkpoint): string | undefined {
  const body = encode(checkpoint);
  if (typeof body === 'string') return body;
  const header = Buffer.from(`vnesim checkpoint ${FORMAT_VERSION} ${digestOf(body)}\n`);
  writeWhole(path, Buffer.concat([header, body]), { durable: true });
  return undefined;
}

/** Returns what is wrong with it, in words, if it cannot be used. */
export function readCheckpoint(path: string): (Checkpoint & { exact: boolean }) | string {
  const bytes = fs.readFileSync(path);
  const [header, version, digest] = HEADER.exec(bytes.toString('latin1', 0, 128)) ?? [''];
  const body = bytes.subarray(header.length);
  if (digest !== digestOf(body)) return 'is damaged';
  if (Number(version) > FORMAT_VERSION) {
    throw new InputError(`${path} has format version ${version}, which needs a newer vnesim.`);
  }
  return decode<Checkpoint>(body);
}
