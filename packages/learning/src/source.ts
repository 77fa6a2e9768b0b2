import { checkOption } from '@vnesim/policy';
import {
  askPlugin,
  configureDynamics,
  type Inputs,
  loadScenario,
  openInputs,
  type Scenario,
  TraceStore,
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
    return new Source(await loadScenario(source), (warning) => {
      if (!warned.has(warning)) onWarning?.(warning);
      warned.add(warning);
    });
  }

  private constructor(scenario: Scenario, warn: (warning: string) => void) {
    const { seed, substrate } = scenario;
    // Its number of links varies with the seed, and the shape of an observation may not.
    const mustStay = !('file' in substrate) && substrate.generator === 'transit-stub';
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
    const scenario = { ...this.#scenario, seed };
    const inputs = await openInputs(scenario, this.#warn, this.#traces.slotFor(scenario));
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
