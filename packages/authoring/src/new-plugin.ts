import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, show } from '@vnesim/model';
import { isDeviceName, makeFolder, writeWhole } from '@vnesim/results';
import { installed } from '@vnesim/scenario';

const TEMPLATES = {
  policy: { list: 'policies', example: 'most-free-cpu', noun: 'policy' },
  dynamics: { list: 'dynamics', example: 'rolling-maintenance', noun: 'plugin' },
  workload: { list: 'workloads', example: 'bursts', noun: 'plugin' },
};

export type Scaffold = keyof typeof TEMPLATES;

/** Writes a working plugin to `folder/name.ts`, and returns that path. */
export function newPlugin(kind: Scaffold, name: string, folder: string, force = false): string {
  const { list, example, noun } = TEMPLATES[kind];
  if (!/^[\p{L}\p{N}][\p{L}\p{N}_-]{0,99}$/u.test(name)) {
    throw new InputError(
      `${show(name)} cannot name a ${noun}'s file. Use letters, digits and hyphens, as in my-${kind}.`,
    );
  }
  if (isDeviceName(name)) {
    throw new InputError(
      `${show(name)} cannot name a ${noun}'s file, since Windows keeps it for a device. Choose another name, such as ${name}-${kind}.`,
    );
  }
  const path = join(folder, `${name}.ts`);
  if (existsSync(path) && !force) {
    throw new InputError(
      `${path} already exists. Choose another name, or add --force to replace it.`,
    );
  }
  makeFolder(folder);
  const template = readFileSync(installed('scenarios', list, `${example}.ts`), 'utf8');
  writeWhole(path, template.replaceAll(example, name));
  return path;
}
