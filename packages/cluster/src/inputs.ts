// Input files and folders, on their way from a sweep to a worker.
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '@vnesim/model';
import { fingerprint, writing } from '@vnesim/results';
import { digestOf } from '@vnesim/scenario';
import { type Listing, parseListing } from './protocol.js';
import { damaged, LostFile, type Shelf } from './shelf.js';

/** Names a file or a folder by its own name and its content, wherever it lies. */
export async function inputHash(path: string): Promise<string> {
  return digestOf(JSON.stringify(await filesOf(path)));
}

/** Sends an input unless all of it is there. A listing is no proof: Redis may have restarted in mid-transfer. */
export async function supplyInput(shelf: Shelf, hash: string, path: string): Promise<void> {
  const text = await shelf.get(hash);
  if (text !== undefined && (await shelf.holds(parseListing(text)))) return;
  if ((await sendInput(shelf, path)) === hash) return;
  throw new InputError(`${path} has changed since the sweep began. Put it back, and resume.`);
}

/** Returns the hash that it is stored under. */
export async function sendInput(shelf: Shelf, path: string): Promise<string> {
  const listing: Listing = [];
  for (const file of await filesOf(path))
    listing.push({
      ...file,
      ...(await shelf.upload(join(dirname(path), ...file.path), file.hash)),
    });
  const hash = listingHash(listing);
  await shelf.put({ [hash]: JSON.stringify(listing) });
  return hash;
}

const listingHash = (listing: Listing): string =>
  digestOf(JSON.stringify(listing.map(({ path, hash }) => ({ path, hash }))));

async function filesOf(path: string): Promise<{ path: string[]; hash: string }[]> {
  const name = basename(path);
  if (!fs.statSync(path).isDirectory()) return [{ path: [name], hash: await fingerprint(path) }];
  const files = [];
  for (const entry of fs.readdirSync(path).sort()) {
    for (const file of await filesOf(join(path, entry)))
      files.push({ ...file, path: [name, ...file.path] });
  }
  return files;
}

/** A worker's copies of inputs. They are kept from run to run, until a run needs others. */
export class InputCache {
  readonly #folder: string;
  readonly #copies = new Map<string, { path: Promise<string>; users: number }>();

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** Does the work with the path of each input, by its hash. */
  async using<Result>(
    shelf: Shelf,
    hashes: readonly string[],
    work: (paths: Map<string, string>) => Promise<Result>,
  ): Promise<Result> {
    for (const [hash, { users }] of this.#copies)
      if (users === 0 && !hashes.includes(hash)) this.#drop(hash);
    const copies = hashes.map((hash) => {
      const copy = this.#copies.get(hash) ?? { path: this.#fetch(shelf, hash), users: 0 };
      this.#copies.set(hash, copy);
      copy.path.catch(() => this.#copies.get(hash) === copy && this.#drop(hash));
      copy.users++;
      return copy;
    });
    // Even after one has failed, so that no copy is dropped while it is being written.
    await Promise.allSettled(copies.map(({ path }) => path));
    try {
      const paths = await Promise.all(copies.map(({ path }) => path));
      return await work(new Map(hashes.map((hash, index) => [hash, paths[index]])));
    } finally {
      for (const copy of copies) copy.users--;
    }
  }

  async #fetch(shelf: Shelf, hash: string): Promise<string> {
    const text = await shelf.get(hash);
    if (text === undefined) throw new LostFile('an input');
    const listing = parseListing(text);
    if (listingHash(listing) !== hash) throw damaged('an input');
    for (const file of listing) {
      const path = join(this.#folder, hash, ...file.path);
      writing(path, () => fs.mkdirSync(dirname(path), { recursive: true }));
      await shelf.download(file, path);
    }
    return join(this.#folder, hash, listing[0].path[0]);
  }

  #drop(hash: string): void {
    this.#copies.delete(hash);
    fs.rmSync(join(this.#folder, hash), { recursive: true, force: true });
  }
}
