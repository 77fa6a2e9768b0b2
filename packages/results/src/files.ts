import { createHash, type Hash } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileError } from '@vnesim/formats';
import { InputError } from '@vnesim/model';

/** The end of a file's name while it is being written. */
export const UNFINISHED = '.vnesim-tmp';

/** The work was sound, but could not be saved. */
export class OutputError extends Error {
  override readonly name = 'OutputError';
}

export function writing<Result>(path: string, write: () => Result): Result {
  try {
    return write();
  } catch (error) {
    throw new OutputError(fileError('write', path, error).message, { cause: error });
  }
}

/**
 * A reader, or a crash, finds the old file or the new one and never a part.
 * @param settings.durable waits for the disk, so that the same holds after a power cut
 */
export function writeWhole(
  path: string,
  content: string | Uint8Array,
  { durable = false } = {},
): void {
  const temporary = path + UNFINISHED;
  writing(path, () => {
    const file = fs.openSync(temporary, 'w');
    try {
      try {
        fs.writeFileSync(file, content);
        if (durable) fs.fsyncSync(file);
      } finally {
        fs.closeSync(file);
      }
      fs.renameSync(temporary, path);
    } catch (error) {
      fs.rmSync(temporary, { force: true });
      throw error;
    }
  });
}

/** Returns whether the folder is new. */
export function makeFolder(folder: string): boolean {
  try {
    return fs.mkdirSync(folder, { recursive: true }) !== undefined;
  } catch (error) {
    throw fileError('write', folder, error);
  }
}

/** Removes a folder if it is empty, and then those above it, up to but not including `top`. */
export function removeEmptyFolders(folder: string, top: string): void {
  try {
    for (let at = folder; isWithin(at, top) && !isWithin(top, at); at = dirname(at))
      fs.rmdirSync(at);
  } catch {
    // It holds something.
  }
}

/** Whether a path is the other one, or lies under it, once links are followed. Neither need exist. */
export function isWithin(path: string, other: string): boolean {
  const steps = relative(realPath(other), realPath(path));
  return steps.split(sep)[0] !== '..' && !isAbsolute(steps);
}

function realPath(path: string): string {
  const whole = resolve(path);
  if (fs.existsSync(whole)) return fs.realpathSync(whole);
  return whole === dirname(whole) ? whole : join(realPath(dirname(whole)), basename(whole));
}

export function writeJson(path: string, value: unknown): void {
  writeWhole(path, `${JSON.stringify(value, null, 2)}\n`);
}

export function readJson(path: string): unknown {
  try {
    return JSON.parse(fs.readFileSync(path, 'utf8'));
  } catch (error) {
    if (error instanceof SyntaxError) throw new InputError(`${path} is damaged: ${error.message}.`);
    throw fileError('read', path, error);
  }
}

/** The SHA-256 of a file, or of all the files in a folder. */
export async function fingerprint(path: string): Promise<string> {
  const hash = createHash('sha256');
  try {
    if (fs.statSync(path).isDirectory()) {
      for (const name of fs.readdirSync(path).sort())
        hash.update(`${name}:${await fingerprint(join(path, name))}`);
    } else {
      await addFile(hash, path);
    }
  } catch (error) {
    throw fileError('read', path, error);
  }
  return hash.digest('hex');
}

/** Through one buffer. A stream makes a new one for each chunk, and a long trace piles up 30 MB of them. */
async function addFile(hash: Hash, path: string): Promise<void> {
  const file = await fs.promises.open(path);
  const buffer = Buffer.allocUnsafe(1 << 18);
  try {
    for (;;) {
      const { bytesRead } = await file.read(buffer, 0, buffer.length, null);
      if (bytesRead === 0) return;
      hash.update(buffer.subarray(0, bytesRead));
    }
  } finally {
    await file.close();
  }
}
