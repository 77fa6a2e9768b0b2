import { mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import {
  fingerprint,
  makeFolder,
  type PlanSource,
  tracePath,
  withTrace,
  writing,
} from '@vnesim/results';
import {
  type Inputs,
  openInputs,
  type ResolvedPlugin,
  resolveWorkload,
  type Scenario,
  withSeededPaths,
} from '@vnesim/scenario';
import { type Executor, type ExecutorSettings, withExecutor } from './executor/executor.js';
import { isInspected } from './executor/launch.js';
import type { CheckedInputs } from './jobs/prepare.js';

/** Checks inputs before any run. What a workload plugin yields meanwhile is kept in a temporary folder. */
export class WrittenTraces {
  #folder: string | undefined;
  readonly #hashes = new Map<Scenario['workload'], string>();

  constructor(
    private readonly executor: Executor,
    private readonly gzip: boolean,
  ) {}

  /** @param plugins the scenario's, once resolved. Files that the workload imports only as it runs are added to it. */
  async check(
    scenario: Scenario,
    plugins: readonly ResolvedPlugin[],
  ): Promise<CheckedInputs & { scenario: Scenario }> {
    const maker = plugins.find(({ kind }) => kind === 'Workload');
    if (!maker) return { ...(await this.executor.check(scenario)), scenario };
    if (this.#folder === undefined) {
      this.#folder = writing(tmpdir(), () => mkdtempSync(join(tmpdir(), 'vnesim-workload-')));
      process.on('exit', this.close);
    }
    const unnamed = tracePath(this.#folder, 'new', this.gzip);
    makeFolder(dirname(unnamed));
    const checked = await this.executor.write(scenario, maker, unnamed);
    const hash = await fingerprint(unnamed);
    const file = tracePath(this.#folder, hash, this.gzip);
    renameSync(unnamed, file);
    const traced = withTrace(scenario, file);
    this.#hashes.set(traced.workload, hash);
    return { ...checked, scenario: traced };
  }

  /** @param traced for each cell, the scenario that `check` gave */
  planFor(traced: readonly Scenario[]): PlanSource['written'] {
    if (this.#folder === undefined) return undefined;
    return {
      folder: this.#folder,
      traces: traced.map(({ workload }) => this.#hashes.get(workload) ?? null),
    };
  }

  readonly close = (): void => {
    process.off('exit', this.close);
    if (this.#folder !== undefined) rmSync(this.#folder, { recursive: true, force: true });
  };
}

/** Does the work with an executor and a place for traces, and clears both away afterwards. */
export function withPreparation<Result>(
  settings: ExecutorSettings,
  gzip: boolean,
  work: (executor: Executor, traces: WrittenTraces) => Promise<Result>,
): Promise<Result> {
  return withExecutor(settings, (executor) => {
    const traces = new WrittenTraces(executor, gzip);
    return work(executor, traces).finally(traces.close);
  });
}

/** Opens a scenario's inputs in this process for some work. A workload plugin runs in another. */
export function withInputs<Result>(
  written: Scenario,
  warn: ((warning: string) => void) | undefined,
  work: (inputs: Inputs) => Promise<Result>,
): Promise<Result> {
  const settings = { jobs: 1, quiet: true, inPlace: isInspected(), onWarning: warn };
  return withPreparation(settings, false, async (executor, traces) => {
    const { scenario, plugins } = await resolveWorkload(
      withSeededPaths(written),
      executor.describe,
    );
    if (plugins.length === 0) return work(await openInputs(scenario, warn));
    const checked = await traces.check(scenario, plugins);
    for (const warning of checked.warnings) warn?.(warning);
    return work(await openInputs(checked.scenario));
  });
}
