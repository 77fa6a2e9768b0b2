import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError, show } from '@vnesim/model';
import { logPaths, type Pulse, readResult, taskFolder, writing } from '@vnesim/results';
import type { Executor } from '@vnesim/runner';
import {
  inputPaths,
  loadScenario,
  mapInputPaths,
  mapPluginLists,
  pluginsIn,
  type Scenario,
  type ScenarioInput,
} from '@vnesim/scenario';
import { InputCache } from './inputs.js';
import type { Allowed } from './plugins.js';
import { isHash, type Job, type Reply } from './protocol.js';
import type { Shelf } from './shelf.js';

interface JobSettings {
  onPulse: (pulse: Pulse) => void;
  signal: AbortSignal;
  inputs: Shelf;
  logs: Shelf;
}

/** Runs jobs in a temporary folder, in other processes, which leaves this one free to renew their locks. */
export class Runner {
  readonly #allowed: Allowed;
  readonly #folder: string;
  readonly #cache: InputCache;
  readonly #executor: Executor;

  constructor(allowed: Allowed, executor: Executor) {
    this.#allowed = allowed;
    this.#folder = temporaryFolder(tmpdir(), 'vnesim-worker-');
    this.#cache = new InputCache(join(this.#folder, 'inputs'));
    this.#executor = executor;
  }

  /** Undefined if the signal stopped it. */
  async run(job: Job, settings: JobSettings): Promise<Reply | undefined> {
    const calls = { policies: [job.policy], observers: job.observers, dynamics: job.dynamics };
    const plugins = await Promise.all(
      pluginsIn(calls).map(async ({ kind, entry }) => ({
        kind,
        ...(await this.#allowed.entryFor(kind, entry)),
      })),
    );
    const dataFiles = plugins.flatMap(({ entry: { options }, data }) =>
      data
        .filter((name) => options[name])
        .map((name) => ({ options, name, hash: String(options[name]) })),
    );
    const hashes = [...inputPaths(job.settings), ...dataFiles.map(({ hash }) => hash)];
    return this.#cache.using(settings.inputs, onlyHashes(hashes), async (paths) => {
      this.#executor.forgetDeletedTraces();
      for (const { options, name, hash } of dataFiles) options[name] = paths.get(hash);
      const input: unknown = mapInputPaths(job.settings, (hash) => paths.get(hash)!);
      const scenario = {
        ...(await loadScenario({ scenario: input as ScenarioInput })),
        ...mapPluginLists(calls, (_, kind) =>
          plugins.filter((each) => each.kind === kind).map(({ entry }) => entry),
        ),
      };
      const files = Object.fromEntries(plugins.flatMap(({ files }) => Object.entries(files)));
      const out = temporaryFolder(this.#folder, 'run-');
      try {
        return await this.#simulate(scenario, job, out, files, settings);
      } finally {
        fs.rmSync(out, { recursive: true, force: true });
      }
    });
  }

  close(): void {
    fs.rmSync(this.#folder, { recursive: true, force: true });
  }

  async #simulate(
    scenario: Scenario,
    job: Job,
    out: string,
    hashes: Record<string, string>,
    { signal, onPulse, logs }: JobSettings,
  ): Promise<Reply | undefined> {
    if (signal.aborted) return undefined;
    const task = { scenario, policy: 0, folder: '' };
    const warnings: string[] = [];
    const outcome = await this.#executor.run(task, {
      ...job.logs,
      out,
      hashes,
      // Whoever takes over a run has none of this folder.
      checkpointEvery: 0,
      signal,
      onPulse,
      onWarning: (warning) => warnings.push(warning),
    });
    // A signal may also have reached the run's processes, and a failure that follows is not the run's.
    if (
      !outcome ||
      outcome.status === 'interrupted' ||
      (signal.aborted && outcome.status !== 'done')
    )
      return undefined;

    const reply = { outcome, warnings } as Reply;
    const folder = taskFolder(out, task);
    if (
      readResult(folder, job.logs) &&
      logPaths(folder, job.logs).every((path) => fs.existsSync(path))
    )
      reply.logs = await Promise.all(logPaths(folder, job.logs).map((path) => logs.upload(path)));
    return reply;
  }
}

function temporaryFolder(parent: string, prefix: string): string {
  return writing(parent, () => fs.mkdtempSync(join(parent, prefix)));
}

/** Every path of a job must be a hash, so that the only files it reads are our copies. */
function onlyHashes(hashes: string[]): string[] {
  const path = hashes.find((hash) => !isHash(hash));
  if (path === undefined) return hashes;
  throw new InputError(
    `The job names the path ${show(path)}, and a worker reads only inputs that come with a job. Queue it with vnesim sweep.`,
  );
}
