// Which files in a folder vnesim wrote. It replaces and removes no others.
import { join } from 'node:path';
import { cellsOf, isFile, loadScenario, type Task, tasksOf } from '@vnesim/scenario';
import { fingerprint, UNFINISHED } from './files.js';
import { logPaths, taskFolder } from './layout.js';
import { isManifest, type Manifest, readManifest } from './manifest.js';
import { reportFiles } from './report-files.js';
import { tracesIn } from './workloads.js';

/** Every file that running the tasks may write, with the manifest last. */
export function filesOfPlan(
  folder: string,
  settings: Omit<Manifest, 'scenario'>,
  tasks: readonly Task[],
): string[] {
  const ofRun = (run: string): string[] => [
    ...logPaths(run, settings),
    join(run, 'result.json'),
    join(run, 'checkpoint.bin'),
  ];
  const table = settings.kind === 'sweep' ? ['results.csv'] : [];
  return [
    ...tasks.flatMap((task) => ofRun(taskFolder(folder, task))),
    ...Object.keys(tracesIn(folder, settings)),
    ...[...table, 'summary.json', 'scenario.yaml', 'manifest.json'].map((name) =>
      join(folder, name),
    ),
  ];
}

/** The files there now. It follows from the manifest and the scenario, so it holds for every version's folders. */
export async function ownFiles(folder: string): Promise<Set<string>> {
  if (!isManifest(join(folder, 'manifest.json'))) return new Set();
  const manifest = readManifest(folder);
  const path = join(folder, 'scenario.yaml');
  // Once edited, it is the user's, and no longer says what the runs were.
  const intact = isFile(path) && (await fingerprint(path)) === manifest.scenario;
  const cells = intact ? await cellsOf(await loadScenario({ scenario: path })) : [];
  const files = filesOfPlan(folder, manifest, tasksOf(cells, manifest.shard))
    .filter((file) => intact || file !== path)
    .flatMap((file) => [file + UNFINISHED, file]);
  return new Set([...reportFiles(folder), ...files.filter(isFile)]);
}
