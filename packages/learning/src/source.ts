import { isDeepStrictEqual } from 'node:util';
import { checkOption } from '@vnesim/policy';
import {
  askPlugin,
  configureDynamics,
  describePlugin,
  type Inputs,
  loadScenario,
  openInputs,
  resolveWorkload,
  type Scenario,
  seededPath,
  TraceStore,
  withSeededPaths,
} from '@vnesim/scenario';
import type { Setup } from '@vnesim/simulation';
import type { EnvironmentOptions } from './options.js';

const SEED = { default: 0, min: 0, max: Number.MAX_SAFE_INTEGER, integer: true };

export type RunInputs = Inputs & Pick<Setup, 'dynamics'>;

/** A scenario's inputs for any seed. A trace is parsed once, for all the environments that share this. */
export class Source {
  readonly seed: number;
  readonly #scenario: Scenario;
  readonly #traces = new TraceStore();
  readonly #warn: (warning: string) => void;
  #isChecked = false;

  static async open({ onWarning, ...source }: EnvironmentOptions): Promise<Source> {
    const warned = new Set<string>();
    const { scenario } = await resolveWorkload(await loadScenario(source), describePlugin);
    return new Source(scenario, (warning) => {
      if (!warned.has(warning)) onWarning?.(warning);
      warned.add(warning);
    });
  }

  private constructor(scenario: Scenario, warn: (warning: string) => void) {
    const { seed, substrate } = scenario;
    // The size of these varies with the seed, and the shape of an observation may not.
    const mustStay =
      'file' in substrate
        ? seededPath(substrate.file, seed) !== substrate.file
        : substrate.generator === 'transit-stub';
    this.#scenario = mustStay ? { ...scenario, substrate: { seed, ...substrate } } : scenario;
    this.seed = seed;
    this.#warn = warn;
  }

  get hasDynamics(): boolean {
    return Boolean(this.#scenario.dynamics?.length);
  }

  /** The dynamics are loaded afresh, so that no run meets what another has left in them. */
  async inputsFor(seed: number): Promise<RunInputs> {
    checkOption('A seed', SEED, seed);
    const scenario = withSeededPaths({ ...this.#scenario, seed });
    // Training goes through too many seeds to keep a trace for each.
    const isShared = isDeepStrictEqual(scenario.workload, this.#scenario.workload);
    const trace = isShared ? this.#traces.slotFor(scenario) : undefined;
    const inputs = await openInputs(scenario, this.#warn, trace);
    if (!this.#isChecked)
      for (const each of await configureDynamics(scenario))
        await askPlugin('Dynamics', each, inputs);
    this.#isChecked = true;
    return { ...inputs, dynamics: await configureDynamics(scenario) };
  }

  close(): void {
    this.#traces.close();
  }
}
