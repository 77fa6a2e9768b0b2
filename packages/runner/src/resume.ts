import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@vnesim/model';
import {
  changedFile,
  type Manifest,
  type MovedInputs,
  openStored,
  readResult,
  readSummary,
  type Summary,
  type SweepSummary,
  taskFolder,
  withLock,
} from '@vnesim/results';
import { type Task, version } from '@vnesim/scenario';
import { describingOnce, dispatcherFor, executorSettings } from './begin.js';
import type { Cluster } from './dispatch.js';
import { withExecutor } from './executor/executor.js';
import { finish } from './finish.js';
import { type JobOptions, type OutputOptions, recorderSettings, type Workers } from './options.js';
import { type Lines, type Streams, withStreams } from './streams.js';

/** How to go on. Give `substrate` or `requests` only if that file has moved. */
export interface ResumeOptions
  extends JobOptions, Workers, MovedInputs, Pick<OutputOptions, 'checkpointEvery'> {}

/** Finishes a run or a sweep that was interrupted, as if it never had been. Failed runs are tried again. */
export function resume(
  folder: string,
  options: ResumeOptions,
  cluster: Cluster,
): Promise<Summary | SweepSummary> & Streams {
  return withStreams((lines) => goOn(folder, options, cluster, lines));
}

async function goOn(
  folder: string,
  options: ResumeOptions,
  cluster: Cluster,
  lines: Lines,
): Promise<Summary | SweepSummary> {
  const { manifest, scenario, tasks, misread, doubt } = await openStored(folder, options);
  const settings = {
    ...options,
    ...recorderSettings({ ...options, ...manifest }, manifest.log),
    out: folder,
  };
  return withLock(folder, async () => {
    const plan = { [join(folder, 'scenario.yaml')]: manifest.scenario };
    const needed = Object.entries(manifest.plugins).filter(
      ([, hash]) => !manifest.workloads?.madeBy.includes(hash),
    );
    const hashes = { ...manifest.inputs, ...Object.fromEntries(needed) };
    const changed = await changedFile({ ...plan, ...hashes });
    if (changed) throw new InputError(changed);
    const summary = finishedSummary(folder, tasks, manifest);
    if (summary) return summary;
    if (misread) throw new InputError(misread);
    if (doubt) options.onWarning?.(doubt);
    if (manifest.vnesim !== version()) {
      options.onWarning?.(
        `${folder} was begun by vnesim ${manifest.vnesim}, whose policies may decide differently from those of ${version()}`,
      );
    }
    const isSweep = manifest.kind === 'sweep';
    return withExecutor(executorSettings(scenario, options, isSweep), async (executor) => {
      const workers = isSweep ? options : {};
      const dispatch = await dispatcherFor(workers, executor, describingOnce(executor), cluster);
      return finish(scenario, tasks, dispatch, { ...settings, hashes, lines });
    });
  });
}

/** With nothing left to do, the summary stays as it is, timings and all. */
function finishedSummary(
  folder: string,
  tasks: readonly Task[],
  manifest: Manifest,
): Summary | undefined {
  const isDone = (task: Task): boolean =>
    readResult(taskFolder(folder, task), manifest)?.status === 'done';
  if (!existsSync(join(folder, 'summary.json')) || !tasks.every(isDone)) return undefined;
  const summary = readSummary(folder);
  return summary.status === 'done' ? summary : undefined;
}
