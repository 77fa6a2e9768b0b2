import type { RequestData, Rules, Substrate } from '@vnesim/model';
import type { AnyDynamics, AnyObserver, AnyOptions, AnyPolicy, Random } from '@vnesim/policy';
import type { Whereabouts } from './whereabouts.js';

/** Requests in order of arrival. They come in batches so that only a new batch costs a promise. */
export type RequestSource = AsyncIterable<Iterable<RequestData>>;

/** A plugin with a value for each of its options. */
export interface Configured<Plugin> {
  readonly plugin: Plugin;
  readonly label: string;
  readonly options: AnyOptions;
}

/** Everything that one run depends on. */
export interface Setup {
  readonly substrate: Substrate;
  /** Opens the requests, less the first `skip`. */
  readonly requests: (skip: number) => RequestSource;
  readonly policy: Configured<AnyPolicy>;
  readonly observers: readonly Configured<AnyObserver>[];
  readonly dynamics: readonly Configured<AnyDynamics>[];
  /** Starts the seed's stream of that name. */
  readonly randomFor: (name: string) => Random & { state: readonly number[] };
  readonly rules: Rules;
  readonly horizon: number;
  /** The time between ticks. */
  readonly slot: number;
  readonly warmup: number;
  /** The attribute of requests whose values have figures of their own. */
  readonly groupBy?: string;
  /** An offline one is offered at time 0, and not at the first tick. */
  readonly workload?: { readonly offline?: boolean };
  /** How many equal batches the time after the warm-up is cut into, or 0. */
  readonly batches: number;
  /** Seconds of real time that the policy may stay silent while an answer is owed. */
  readonly answerTimeout: number;
  /** Told which plugin is at work, so that one that never returns can be named. */
  readonly whereabouts: Whereabouts;
  /**
   * Whether the process runs nothing else. Then an exception that nothing catches is a plugin's,
   * and if Node has nothing left to wait for, the policy will never answer.
   */
  readonly ownsProcess: boolean;
}

/** A run's plugins, in the order by which messages, checkpoints and the watchdog know them. */
export function pluginsOf<Policy, Observer, Dynamics>(cast: {
  policy: Policy;
  observers: readonly Observer[];
  dynamics?: readonly Dynamics[];
}): (Policy | Observer | Dynamics)[] {
  return [cast.policy, ...cast.observers, ...(cast.dynamics ?? [])];
}
