import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '@vnesim/model';
import { fingerprint, writing } from '@vnesim/results';
import type { Redis } from 'ioredis';
import { PREFIX, type StoredFile } from './protocol.js';

/** What nobody has touched for a week is abandoned. */
const KEEP_SECONDS = 7 * 24 * 3600;
const CHUNK_BYTES = 1 << 19;

const chunkField = (hash: string, index: number): string => `${hash}/${index}`;

/** A Redis hash that expires. Every write can be repeated, as ioredis does after a break. */
export class Shelf {
  readonly #redis: Redis;
  readonly #key: string;

  constructor(redis: Redis, key: string) {
    this.#redis = redis;
    this.#key = key;
  }

  async get(field: string): Promise<string | undefined> {
    return (await this.#redis.hget(this.#key, field)) ?? undefined;
  }

  fields(): Promise<string[]> {
    return this.#redis.hkeys(this.#key);
  }

  size(): Promise<number> {
    return this.#redis.hlen(this.#key);
  }

  async entries(): Promise<[string, string][]> {
    return Object.entries(await this.#redis.hgetall(this.#key));
  }

  async put(values: Record<string, string | Buffer>): Promise<void> {
    await Promise.all([this.#redis.hset(this.#key, values), this.keep()]);
  }

  async keep(): Promise<void> {
    await this.#redis.expire(this.#key, KEEP_SECONDS);
  }

  async remove(field: string): Promise<void> {
    await this.#redis.hdel(this.#key, field);
  }

  async clear(): Promise<void> {
    await this.#redis.unlink(this.#key);
  }

  /** Stores a file a chunk at a time, so that its size matters neither to a command nor to our memory. */
  async upload(path: string, hash?: string): Promise<StoredFile> {
    hash ??= await fingerprint(path);
    let chunks = 0;
    for await (const chunk of fs.createReadStream(path, { highWaterMark: CHUNK_BYTES }))
      await this.put({ [chunkField(hash, chunks++)]: chunk as Buffer });
    return { hash, chunks };
  }

  async holds(files: readonly StoredFile[]): Promise<boolean> {
    const fields = new Set(await this.fields());
    return files.every(({ hash, chunks }) =>
      Array.from({ length: chunks }, (_, index) => chunkField(hash, index)).every((field) =>
        fields.has(field),
      ),
    );
  }

  async download({ hash, chunks }: StoredFile, path: string): Promise<void> {
    const digest = createHash('sha256');
    writing(path, () => fs.writeFileSync(path, ''));
    for (let index = 0; index < chunks; index++) {
      const chunk = await this.#redis.hgetBuffer(this.#key, chunkField(hash, index));
      if (!chunk) throw new LostFile(basename(path));
      digest.update(chunk);
      writing(path, () => fs.appendFileSync(path, chunk));
    }
    if (digest.digest('hex') !== hash) throw damaged(basename(path));
  }
}

const unusable = (what: string): string =>
  `The copy of ${what} in Redis is missing or does not match its hash. Check that Redis evicts no keys, and resume the sweep.`;

export const damaged = (what: string): InputError => new InputError(unusable(what));

/** Redis has lost all or part of a file, as when it restarts empty. Sending it again is the cure. */
export class LostFile extends InputError {
  constructor(what: string) {
    super(unusable(what));
  }
}

/** All that one sweep keeps in Redis, apart from its tickets in the queue. */
export interface Store {
  /** By job id. A ticket whose job is not here is dropped. */
  jobs: Shelf;
  /** By job id: the latest pulse of the run. */
  progress: Shelf;
  /** By job id. A reply is written after its logs. */
  replies: Shelf;
  /** Files and their listings, by hash. */
  inputs: Shelf;
  logs: (jobId: string) => Shelf;
}

export function storeOf(redis: Redis, sweep: string): Store {
  const shelf = (name: string): Shelf => new Shelf(redis, `${PREFIX}:sweep:${sweep}:${name}`);
  return {
    jobs: shelf('jobs'),
    progress: shelf('progress'),
    replies: shelf('replies'),
    inputs: shelf('inputs'),
    logs: (jobId) => shelf(`logs:${jobId}`),
  };
}
