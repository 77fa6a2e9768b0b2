import type { Id, Lease } from '@vnesim/model';
import type { Observable } from 'rxjs';
import type { Change, Wake } from './changes.js';
import type { SimulationEvent } from './events.js';
import type { OptionSpecs, OptionValues } from './options.js';
import type { AnyOptions, Plugin, PluginContext } from './plugin.js';
import type { Random } from './random.js';

/** All that a dynamics plugin is given for one run. */
export interface DynamicsContext<
  Options = object,
  State = undefined,
  About = unknown,
> extends PluginContext<Options, State> {
  /** What happens to each request, and the ticks. */
  readonly events$: Observable<SimulationEvent>;
  /** Every plugin's changes, as they take effect. */
  readonly changes$: Observable<Change>;
  /** Its own alarms, as they ring. */
  readonly wakes$: Observable<Wake<About> & { readonly about: About }>;
  /**
   * The plugin's own stream. Every policy meets the same draws, as long as their order does not
   * depend on what a policy did.
   */
  readonly random: Random;
  /**
   * A new stream for one host, link or request, or for anything else that the keys name. The same
   * keys always give the same draws, whatever a policy has done.
   */
  readonly randomFor: (...keys: (string | number)[]) => Random;
  /** The simulated time now. */
  readonly now: () => number;
  /** The live requests, in the order that they were accepted. */
  readonly leases: () => Lease[];
  /** The live request with an id, or undefined if there is none. */
  readonly lease: (id: Id) => Lease | undefined;
  /** Holds simulated time until the work is done. The plugin may emit changes meanwhile. */
  readonly pauseUntil: (work: PromiseLike<unknown>) => void;
}

/** A plugin that changes the network or the requests, in the same way for every policy. */
export interface Dynamics<
  Specs extends OptionSpecs = OptionSpecs,
  State = unknown,
  About = unknown,
> extends Plugin<Specs, State> {
  /**
   * Returns the changes and the alarms, each for now or for a later time. It is called once for each
   * run, and may be async.
   */
  change(
    context: DynamicsContext<OptionValues<Specs>, State, About>,
  ): Observable<Change | Wake<About>> | Promise<Observable<Change | Wake<About>>>;
}

export interface AnyDynamics extends Plugin<OptionSpecs, unknown> {
  change(context: DynamicsContext<AnyOptions, unknown>): unknown;
}

/**
 * Declares a dynamics plugin, and gives its options and state their types. A scenario lists it under
 * `dynamics`.
 *
 * @example
 * ```ts
 * import { of } from 'rxjs';
 * import { type Change, defineDynamics } from 'vnesim';
 *
 * export default defineDynamics({
 *   name: 'one-outage',
 *   options: { host: 0 },
 *   resumable: true,
 *   change: ({ options: { host } }) =>
 *     of<Change[]>({ type: 'down', time: 100, host }, { type: 'up', time: 120, host }),
 * });
 * ```
 */
export function defineDynamics<
  const Specs extends OptionSpecs = {},
  State = undefined,
  About = number,
>(dynamics: Dynamics<Specs, State, About>): Dynamics<Specs, State, About> {
  return dynamics;
}
