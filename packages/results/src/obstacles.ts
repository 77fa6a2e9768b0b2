import { lstatSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { isFile, isFolder } from '@vnesim/scenario';

/** What stands where a file must go: anything of its name, or a file in the place of one of its folders. */
export function obstacleTo(path: string): string | undefined {
  const parent = dirname(path);
  if (!isFolder(parent)) return obstacleTo(parent);
  return lstatSync(path, { throwIfNoEntry: false }) && path;
}

export function holds(path: string, content: string | Uint8Array): boolean {
  return isFile(path) && readFileSync(path).equals(Buffer.from(content));
}
