import { existsSync } from 'node:fs';
import { InputError, show } from '@vnesim/model';
import { makeFolder, type Outcome, OutputError, taskFolder, writeResult } from '@vnesim/results';
import {
  isOurs,
  keyOf,
  type PluginEntry,
  type PluginFacts,
  type PluginKind,
  pluginsIn,
  type ResolvedPlugin,
  type Scenario,
  type Task,
  type TraceSlot,
  TraceStore,
  withoutPlugins,
} from '@vnesim/scenario';
import { PluginFault, pluginNames } from '@vnesim/simulation';
import { Pool } from 'tarn';
import type { Channel, Job } from '../jobs/job.js';
import { askJob, type CheckedInputs, checkJob, describeJob, writeJob } from '../jobs/prepare.js';
import type { RecorderSettings } from '../jobs/recorder.js';
import { runJob } from '../jobs/run-task.js';
import { performInPlace } from './in-place.js';
import type { Caller } from './messages.js';
import { Abandoned, type Patience, referee } from './referee.js';
import { JobError, Subprocess } from './subprocess.js';

export interface ExecutorSettings extends Pick<Patience, 'signal' | 'onWarning'> {
  /** How many jobs it may be given at once. */
  jobs: number;
  /** Do every job in this process. A job with a plugin that is an object always is. */
  inPlace?: boolean;
  ownsProcess?: boolean;
  /** Send the plugins' `console.log` to standard error. */
  quiet?: boolean;
}

type Listeners = Partial<Pick<Caller, 'wants' | 'onNote' | 'onPulse'>>;

export interface RunSettings
  extends RecorderSettings, Listeners, Pick<Patience, 'signal' | 'onWarning'> {
  /** The folder of results. Without one, nothing is written. */
  out?: string;
  /** What the inputs' and the plugins' files must still hash to, by path. */
  hashes?: Record<string, string>;
}

type Use = PluginEntry['use'];

const IDLE_MILLISECONDS = 5000;
const FOR_EVER = 2 ** 31 - 1;
const NOTHING_WANTED = { events: false, metrics: false };

/**
 * Runs plugins' code, in other processes, for every command. A process only ever serves one set of
 * users' plugins, so what one of them leaves behind cannot reach another's run.
 */
export class Executor {
  readonly jobs: number;
  readonly #settings: ExecutorSettings;
  readonly #pools = new Map<string, Pool<Subprocess>>();
  readonly #busy = new Set<Subprocess>();
  readonly #traces = new TraceStore();
  readonly #traceChecks = new WeakMap<TraceSlot, Promise<unknown>>();
  readonly #kept: Channel['kept'] = {};
  #closed = false;

  constructor(settings: ExecutorSettings) {
    this.jobs = settings.jobs;
    this.#settings = settings;
  }

  readonly describe = async (
    kind: PluginKind,
    use: Use,
    onTimeout?: Patience['onTimeout'],
  ): Promise<PluginFacts> => {
    const names = [`${kind} ${typeof use === 'string' ? use : `"${use.name}"`}`];
    // Our own plugins can do no harm by being loaded.
    const uses = isOurs(use) ? undefined : [use];
    const patience = { names, answerTimeout: 0, onTimeout };
    return this.perform(describeJob, { kind, use }, uses, patience).catch(asBadInput(names[0]));
  };

  /** Checks the inputs whole. It uses the process of the first policy, which can then keep them. */
  async check(scenario: Scenario, hashes?: RunSettings['hashes']): Promise<CheckedInputs> {
    const trace = this.#traces.slotFor(scenario);
    const uses = usesOf(scenario, 0);
    const order = { scenario: withoutPlugins(scenario), trace, hashes };
    const patience = { names: ['Reading the inputs'], answerTimeout: Infinity };
    const checked = await this.perform(checkJob, order, uses, patience).catch((error: unknown) => {
      throw error instanceof PluginFault ? new InputError(error.message) : error;
    });
    // A packed copy that could not be written leaves `packed` undefined.
    if (trace) Object.assign(trace, checked.trace);
    return checked;
  }

  /** The same for inputs whose workload is a plugin, which writes its trace to a file meanwhile. */
  async write(
    scenario: Scenario,
    { entry, facts }: ResolvedPlugin,
    path: string,
  ): Promise<CheckedInputs> {
    const { answerTimeout, onTimeout } = scenario;
    const order = { scenario: withoutPlugins(scenario), path, files: facts.files };
    const names = [`Workload ${show(entry.as)}`];
    const patience = { names, answerTimeout, onTimeout };
    const { files, ...checked } = await this.perform(writeJob, order, [entry.use], patience).catch(
      asBadInput(names[0]),
    );
    Object.assign(facts.files, files);
    return checked;
  }

  /** Lets a plugin refuse inputs that have been checked, in a process that will run it. */
  async ask(scenario: Scenario, { kind, entry, facts }: ResolvedPlugin): Promise<void> {
    if (!facts.checksScenario || kind === 'Workload') return;
    const { answerTimeout, onTimeout } = scenario;
    const uses = usesOf(kind === 'Policy' ? { ...scenario, policies: [entry] } : scenario, 0);
    const trace = this.#traces.slotFor(scenario);
    const order = { scenario: withoutPlugins(scenario), trace, kind, entry };
    const names = [`${kind} ${show(entry.as)}`];
    await this.perform(askJob, order, uses, { names, answerTimeout, onTimeout }).catch(
      asBadInput(names[0]),
    );
  }

  /**
   * Whatever a plugin does, even to its process, fails only this run. Undefined if it was told to stop
   * and had to be killed. Bad input and a full disk are thrown.
   */
  async run(task: Task, settings: RunSettings): Promise<Outcome | undefined> {
    const { out, log, gzip, metricsEvery, checkpointEvery, hashes } = settings;
    const { observers, dynamics, policies, answerTimeout, onTimeout } = task.scenario;
    const policy = policies[task.policy];
    const key = keyOf(task);
    const folder = out === undefined ? undefined : taskFolder(out, task);
    const names = pluginNames(key.policy, labelsOf(observers), labelsOf(dynamics));
    try {
      const trace = await this.#checkedTrace({ ...task.scenario, policies: [policy] }, hashes);
      const scenario = withoutPlugins(task.scenario);
      const logs = { folder, log, gzip, metricsEvery, checkpointEvery };
      const order = { key, scenario, trace, policy, observers, dynamics, hashes, ...logs };
      const uses = usesOf(task.scenario, task.policy);
      return await this.perform(runJob, order, uses, {
        ...settings,
        names,
        answerTimeout,
        onTimeout,
      });
    } catch (error) {
      if (error instanceof Abandoned) {
        settings.onWarning?.(`${error.message}. Its last checkpoint stands`);
        return undefined;
      }
      if (!(error instanceof PluginFault || error instanceof JobError)) throw error;
      const outcome = failed(task, error);
      // Its checkpoint stays, since the cause may have been a passing one.
      if (folder !== undefined) {
        makeFolder(folder);
        writeResult(folder, settings, outcome);
      }
      return outcome;
    }
  }

  /** @param uses the plugins that the job loads. Without the list, it is done in this process. */
  async perform<Input, Output>(
    job: Job<Input, Output>,
    input: Input,
    uses: readonly Use[] | undefined,
    settings: Patience & Listeners,
  ): Promise<Output> {
    const { signal = this.#settings.signal, onWarning = this.#settings.onWarning } = settings;
    const caller: Caller = {
      ...referee({ ...settings, signal, onWarning }),
      signal,
      wants: settings.wants ?? (() => NOTHING_WANTED),
      onNote: (note) => ('warning' in note ? onWarning?.(note.warning) : settings.onNote?.(note)),
      onPulse: (pulse) => settings.onPulse?.(pulse),
    };
    if (!uses || this.staysInPlace(uses)) {
      const { ownsProcess = false } = this.#settings;
      return performInPlace(job, input, caller, { ownsProcess, kept: this.#kept });
    }
    if (this.#closed) throw new Abandoned('The command has ended');
    const pool = this.#poolFor(uses);
    const subprocess = await pool.acquire().promise;
    this.#busy.add(subprocess);
    try {
      return (await subprocess.perform(job.name, input, caller)) as Output;
    } finally {
      this.#busy.delete(subprocess);
      pool.release(subprocess);
    }
  }

  /** Jobs that do must be given one at a time. */
  staysInPlace(uses: readonly Use[]): boolean {
    return Boolean(this.#settings.inPlace) || uses.some((use) => typeof use !== 'string');
  }

  /** Frees the packed copies of traces that have been deleted. */
  forgetDeletedTraces(): void {
    this.#traces.close((file) => !existsSync(file));
  }

  /** Resolves once every process has gone. */
  async close(): Promise<void> {
    this.#closed = true;
    const pools = [...this.#pools.values()];
    this.#pools.clear();
    // Any job that is still going has been given up by its caller.
    for (const subprocess of this.#busy) subprocess.kill();
    await Promise.all(pools.map((pool) => pool.destroy()));
    this.#traces.close();
  }

  async #checkedTrace(
    scenario: Scenario,
    hashes: RunSettings['hashes'],
  ): Promise<TraceSlot | undefined> {
    const trace = this.#traces.slotFor(scenario);
    if (!trace || trace.checked) return trace;
    // Runs that start together share one reading.
    if (!this.#traceChecks.has(trace)) {
      const check = this.check(scenario, hashes).finally(() => this.#traceChecks.delete(trace));
      this.#traceChecks.set(trace, check);
    }
    await this.#traceChecks.get(trace);
    return trace;
  }

  #poolFor(uses: readonly Use[]): Pool<Subprocess> {
    const key = JSON.stringify(uses.filter((use) => !isOurs(use)));
    const pool =
      this.#pools.get(key) ??
      new Pool<Subprocess>({
        create: async () => new Subprocess(Boolean(this.#settings.quiet)),
        validate: (subprocess) => subprocess.usable,
        destroy: (subprocess) => subprocess.close(),
        min: 0,
        max: this.jobs,
        idleTimeoutMillis: IDLE_MILLISECONDS,
        acquireTimeoutMillis: FOR_EVER,
        propagateCreateError: true,
      });
    this.#pools.set(key, pool);
    return pool;
  }
}

/** Does the work with an executor, and ends its processes afterwards. */
export async function withExecutor<Result>(
  settings: ExecutorSettings,
  work: (executor: Executor) => Promise<Result>,
): Promise<Result> {
  const executor = new Executor(settings);
  try {
    return await work(executor);
  } finally {
    await executor.close();
  }
}

/** The outcome of a run that an error kept from its end. */
export function failed(task: Task, error: Error): Outcome {
  const key = keyOf(task);
  const message =
    error instanceof PluginFault
      ? error.message
      : `Policy "${key.policy}" could not be run: ${error.message}`;
  return { status: 'failed', failure: { ...key, message } };
}

/** Before any run, whatever goes wrong in a plugin is bad input. */
function asBadInput(who: string): (error: Error) => never {
  return (error) => {
    if (error instanceof InputError || error instanceof OutputError) throw error;
    const { message } = error;
    throw new InputError(error instanceof JobError ? `${who} failed: ${message}` : message);
  };
}

/** The plugins of one policy's run. */
function usesOf(scenario: Scenario, policy: number): Use[] {
  const policies = [scenario.policies[policy]];
  return pluginsIn({ ...scenario, policies }).map(({ entry }) => entry.use);
}

function labelsOf(entries: readonly PluginEntry[] = []): string[] {
  return entries.map(({ as }) => as as string);
}
