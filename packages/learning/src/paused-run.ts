import { setImmediate } from 'node:timers/promises';
import { type Placement, Stepper, type StepSettings } from '@vnesim/external';
import { type AnyPolicy, type Decision, embedEach, type SubstrateView } from '@vnesim/policy';
import { type Results, Simulation, Whereabouts } from '@vnesim/simulation';
import { RandomStream } from '@vnesim/workload';
import { Losses } from './losses.js';
import type { RunInputs } from './source.js';

/** A real simulation, whose policy stops at each request until it is given the decision. */
export class PausedRun {
  stepper!: Stepper;
  /** The request that awaits a decision. There is none once the run is over. */
  placement: Placement | undefined;
  results: Results | undefined;
  readonly losses = new Losses();
  readonly #simulation: Simulation;
  #network!: SubstrateView;
  #answer!: (decision: Decision) => void;
  #waiter!: { resolve(): void; reject(error: unknown): void };
  /** The metrics leave out the warm-up, and a reward must not. */
  readonly #meter = { energy: 0, power: 0, time: 0 };

  constructor({ scenario, substrate, requests, dynamics }: RunInputs, settings: StepSettings) {
    const plugin: AnyPolicy = {
      name: 'agent',
      decide: (context) => {
        this.#network = context.substrate;
        this.stepper = new Stepper(context, settings);
        this.#readMeter();
        return context.events$.pipe(
          embedEach((draft) => {
            this.placement = this.stepper.begin(draft);
            this.#waiter.resolve();
            return new Promise<Decision>((resolve) => (this.#answer = resolve));
          }),
        );
      },
    };
    this.#simulation = new Simulation({
      ...scenario,
      substrate,
      requests,
      policy: { plugin, label: plugin.name, options: {} },
      observers: [],
      dynamics,
      randomFor: (name) => new RandomStream(scenario.seed, name),
      answerTimeout: Infinity,
      whereabouts: new Whereabouts(),
      ownsProcess: false,
    });
    if (dynamics.length > 0)
      this.#simulation.events$.subscribe((event) => this.losses.follow(event));
    this.#simulation.onChange(() => {
      if (this.#network.power !== this.#meter.power) this.#readMeter();
    });
  }

  get time(): number {
    return this.#simulation.now;
  }

  /** Runs up to the first request. */
  start(): Promise<void> {
    const paused = this.#nextPause();
    this.#simulation.run(setImmediate).then(
      (results) => {
        this.results = results;
        this.#waiter.resolve();
      },
      (error: unknown) => this.#waiter.reject(error),
    );
    return paused;
  }

  /** Runs up to the next request, or to the end. */
  decide(decision: Decision): Promise<void> {
    this.#answer(decision);
    return this.#nextPause();
  }

  /** The energy used since the last call. */
  takeEnergy(): number {
    this.#readMeter();
    const { energy } = this.#meter;
    this.#meter.energy = 0;
    return energy;
  }

  stop(): void {
    this.#simulation.stop();
  }

  #nextPause(): Promise<void> {
    this.placement = undefined;
    return new Promise((resolve, reject) => (this.#waiter = { resolve, reject }));
  }

  #readMeter(): void {
    const meter = this.#meter;
    meter.energy += meter.power * (this.time - meter.time);
    meter.power = this.#network.power;
    meter.time = this.time;
  }
}
