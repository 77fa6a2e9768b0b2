import { faultInAction, type Layout, type Observation, type Placement } from '@vnesim/external';
import { type Embedding, type Id, InputError } from '@vnesim/model';
import type { Results } from '@vnesim/simulation';
import type { Loss } from './losses.js';
import {
  type Earnings,
  type EnvironmentOptions,
  type EpisodeSettings,
  episodeSettings,
  REWARDS,
} from './options.js';
import { PausedRun } from './paused-run.js';
import { Source } from './source.js';

/** What a step did. Revenue, cost and added power are 0 unless it accepted a new request. */
export interface StepInfo extends Earnings, Partial<Embedding> {
  /** The time of the observation that comes with it. */
  time: number;
  /** Whether it settled a request. */
  decided: boolean;
  /** The id of the request that it settled. */
  request?: Id;
  /** If that request was a disrupted one: true if it was restored, and false if it was dropped. */
  restored?: boolean;
  /** Then, the revenue of the time for which it is not served. */
  lostRevenue?: number;
  /** Why that request was rejected or dropped, if it was. */
  reason?: string;
  /** The watts that the accepted request adds to the network. */
  addedPower: number;
  /** The results of the run, at its last step. */
  summary?: Results;
}

/** What an agent gets back from `reset` and from `step`. */
export interface Step {
  /** What the agent sees next. */
  observation: Observation;
  /** What the action earned. */
  reward: number;
  /** Whether the episode is over, because the run or its one request has ended. */
  terminated: boolean;
  /** Whether the episode was cut short, after the number of requests that `episode` gives or as `runEnd` asks. */
  truncated: boolean;
  /** What the step did, from which you can make a reward of your own. */
  info: StepInfo;
}

/**
 * Opens a scenario for an agent to act in, one virtual node at a time. The scenario's policies and
 * observers are not run.
 *
 * @example
 * ```ts
 * import { environment } from 'vnesim';
 *
 * const env = await environment({ scenario: 'paper', episode: 'request' });
 * let step = await env.reset({ seed: 1 });
 * while (!step.terminated) step = await env.step(step.observation.action_mask.indexOf(1));
 * console.log(step.info.accepted); // true
 * env.close();
 * ```
 */
export async function environment(options: EnvironmentOptions = {}): Promise<Environment> {
  const settings = episodeSettings(options);
  const source = await Source.open(options);
  return new Environment(source, settings, await layoutOf(source, settings));
}

export async function layoutOf(source: Source, settings: EpisodeSettings): Promise<Layout> {
  const run = new PausedRun(await source.inputsFor(source.seed), settings);
  await run.start();
  run.stop();
  return run.stepper.layout;
}

function infoAt(time: number): StepInfo {
  return { time, decided: false, accepted: false, revenue: 0, cost: 0, addedPower: 0, energy: 0 };
}

/** A simulation that waits for an agent's actions. `environment` makes one. */
export class Environment {
  readonly #source: Source;
  readonly #settings: EpisodeSettings;
  readonly #length: number;
  #run: PausedRun | undefined;
  #seed: number;
  /** How many requests the episode has still to decide. */
  #left = 0;

  constructor(
    source: Source,
    settings: EpisodeSettings,
    /** The shape and the columns of each array in an observation. */
    readonly layout: Layout,
  ) {
    const { episode } = settings;
    this.#source = source;
    this.#settings = settings;
    this.#length = episode === 'run' ? Infinity : episode === 'request' ? 1 : episode;
    this.#seed = source.seed - 1;
  }

  /**
   * Begins an episode. With a seed, it starts the run that `vnesim run` makes for that seed.
   * Without one, it goes on with a run that has more episodes, or else starts a new run.
   *
   * @param nextSeed is the seed of that new run. By default it is the scenario's at first, and then
   * one more each time
   */
  async reset({ seed, nextSeed }: { seed?: number; nextSeed?: number } = {}): Promise<Step> {
    let run = this.#run;
    if (seed !== undefined || this.#left > 0 || !run?.placement) {
      const chosen = seed ?? nextSeed ?? this.#seed + 1;
      const inputs = await this.#source.inputsFor(chosen);
      run?.stop();
      this.#seed = chosen;
      run = this.#run = new PausedRun(inputs, this.#settings);
      await run.start();
      if (!run.placement)
        throw new InputError(`With seed ${chosen}, no request arrives. Lengthen the horizon.`);
    }
    this.#left = this.#length;
    const info = infoAt(run.time);
    const observation = run.stepper.show(run.placement);
    return { observation, reward: 0, terminated: false, truncated: false, info };
  }

  /**
   * Says why `step` would throw on an action, or returns undefined. An action that is only masked
   * can be taken, and rejects the request.
   */
  faultIn(action: unknown): string | undefined {
    return this.#left > 0 && this.#run?.placement
      ? faultInAction(action, this.layout)
      : 'no episode is under way, so call reset first';
  }

  /**
   * Puts the node in hand on the host of that number. The number of hosts, as an action, rejects
   * the request.
   */
  async step(action: number): Promise<Step> {
    const fault = this.faultIn(action);
    if (fault) throw new InputError(`Cannot step: ${fault}.`);
    const run = this.#run as PausedRun;
    const placement = run.placement as Placement;
    const info = infoAt(run.time);
    const decision = placement.take(action);
    let loss: Loss | undefined;
    if (decision) {
      const { request, cost, addedPower } = placement.draft;
      const { revenue, disrupted } = request;
      Object.assign(info, { decided: true, request: request.id });
      if (decision.type === 'reject') info.reason = decision.reason;
      if (decision.type === 'accept') {
        const { hosts, paths, flows } = decision;
        if (!disrupted) Object.assign(info, { accepted: true, revenue, cost, addedPower });
        Object.assign(info, { hosts, paths }, flows && { flows });
      }
      this.#left--;
      await run.decide(decision);
      if (disrupted) {
        loss = run.losses.latest as Loss;
        info.restored = decision.type === 'accept';
        info.lostRevenue = loss.share * loss.revenue;
      }
      info.time = run.time;
      if (run.results) info.summary = run.results;
    }
    info.energy = run.takeEnergy();

    const { reward, energyPrice, runEnd } = this.#settings;
    const { stepper, placement: next } = run;
    // A longer stretch is only cut short, since what the agent did there has effects beyond it.
    const terminated =
      (!next && runEnd === 'terminated') || (this.#left === 0 && this.#length === 1);
    // A learner values the observation at a time limit, so that must be a real one: the last.
    const atEnd = (): Observation => (terminated ? stepper.showEnd() : stepper.observation);
    return {
      observation: next ? stepper.show(next) : atEnd(),
      reward: REWARDS[reward](info, energyPrice, loss),
      terminated,
      truncated: (this.#left === 0 || !next) && !terminated,
      info,
    };
  }

  /** Ends the run and lets go of its inputs. Call it when you have finished. */
  close(): void {
    this.#run?.stop();
    this.#run = undefined;
    this.#source.close();
  }
}
