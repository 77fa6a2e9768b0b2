import { accessSync, constants, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '@vnesim/model';
import { digestOf } from '@vnesim/scenario';
import {
  isWithin,
  makeFolder,
  removeEmptyFolders,
  writeJson,
  writeWhole,
  writing,
} from './files.js';
import { safeName } from './layout.js';
import { withLock } from './lock.js';
import { holds, obstacleTo } from './obstacles.js';
import { filesOfPlan, ownFiles } from './own-files.js';
import type { Plan } from './plan.js';
import { copyTraces, tracesIn } from './workloads.js';

export interface FolderOptions {
  /** The folder for the results, or a function from the scenario's name to it. Without it, nothing is written. */
  out?: string | ((name: string) => string);
  /** Replace results that are already there. */
  force?: boolean;
}

/** Makes a new folder under `runs/`, named for the scenario and the time. */
export function freshFolder(name: string): string {
  const time = new Date()
    .toISOString()
    .replace(/[-:]|\..*/g, '')
    .replace('T', '-');
  const stem = join('runs', `${safeName(name)}-${time}`);
  for (let copy = 1; ; copy++) {
    const folder = copy === 1 ? stem : `${stem}-${copy}`;
    if (makeFolder(folder)) return folder;
  }
}

/** The folder that `out` names. It may not lie in an input, which writing there would change. */
export function outputFolder(
  out: NonNullable<FolderOptions['out']>,
  name: string,
  inputs: readonly string[],
): string {
  const folder = typeof out === 'function' ? out(name) : out;
  const around = inputs.find((input) => isWithin(folder, input));
  if (around === undefined) return folder;
  if (typeof out === 'function') removeEmptyFolders(folder, around);
  throw new InputError(
    `Writing to ${folder} would change the input ${around}. Choose an --out that is outside it.`,
  );
}

/** Writes a plan into a folder and does the work there, while the folder is locked. */
export function inNewFolder<Result>(
  folder: string,
  plan: Plan,
  force: boolean | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  makeFolder(folder);
  return withLock(folder, async () => {
    await makeRoom(folder, plan, force);
    writeWhole(join(folder, 'scenario.yaml'), plan.yaml);
    if (plan.tracesFrom) copyTraces(plan.tracesFrom, folder, plan.manifest);
    // The manifest comes last, so a folder that has one has the rest.
    writeJson(join(folder, 'manifest.json'), { ...plan.manifest, scenario: digestOf(plan.yaml) });
    return work();
  });
}

/** Removes earlier results if `force` asks for it. Nothing goes until every check has passed. */
async function makeRoom(folder: string, plan: Plan, force = false): Promise<void> {
  const own = await ownFiles(folder);
  if (own.size > 0 && !force) {
    throw new InputError(
      `${folder} already holds results. Choose another --out, add --force to replace them, or finish them with: vnesim resume ${folder}`,
    );
  }
  // Writing the same text again harms nobody, and a start that failed may have left just this.
  const scenario = join(folder, 'scenario.yaml');
  const stays = (path: string): boolean => path === scenario && holds(path, plan.yaml);
  // So may it have left a trace, whose name no file of the user's would have.
  const traces = Object.keys(tracesIn(folder, plan.manifest));

  const inputs = plan.inputs.filter((input) => isWithin(input, folder));
  const input = [...own].find(
    (path) => !stays(path) && inputs.some((each) => isWithin(path, each)),
  );
  if (input !== undefined)
    throw new InputError(`${input} is an input, which --force would delete. Choose another --out.`);
  for (const path of filesOfPlan(folder, plan.manifest, plan.tasks)) {
    const obstacle =
      own.has(path) || stays(path) || traces.includes(resolve(path)) ? undefined : obstacleTo(path);
    if (obstacle === undefined) continue;
    throw new InputError(
      `${obstacle} is not as vnesim wrote it, and results would replace it. Move it, or choose another --out.`,
    );
  }
  const parents = new Set([...own].map(dirname));
  for (const parent of parents) writing(parent, () => accessSync(parent, constants.W_OK));

  for (const path of own) writing(path, () => rmSync(path, { force: true }));
  for (const parent of parents) removeEmptyFolders(parent, folder);
}
