import type { Id, Lease, Request, Rules } from '@vnesim/model';
import type { Observable } from 'rxjs';
import type { Change } from './changes.js';
import type { Decision, keepOn, KeepOn } from './decision.js';
import type { Draft } from './draft.js';
import type { PolicyEvent, SimulationEvent, SwitchEvent } from './events.js';
import type { CustomMetrics, Metrics } from './metrics.js';
import type { OptionSpecs, OptionValues } from './options.js';
import type { Random } from './random.js';
import type { SubstrateView } from './substrate-view.js';

export interface Plugin<Specs extends OptionSpecs, State> {
  /** Labels it in the results, unless the scenario gives another label with `as`. */
  readonly name: string;
  /** One line on what it does, for `vnesim policies`. */
  readonly description?: string;
  /** Where the method was published. */
  readonly source?: string;
  /** The settings that its users can change. Their values arrive as `context.options`. */
  readonly options?: Specs;
  /** Makes `context.state`, afresh for each run. */
  readonly state?: () => State;
  /**
   * Promises that all it remembers between events is in `context.state`, as plain data, so that a
   * checkpoint can save it. Without this, an interrupted run starts again from time 0.
   */
  readonly resumable?: boolean;
  /**
   * Change it when the plugin's state or decisions change. A run whose checkpoint is from another
   * version starts again from time 0.
   */
  readonly version?: number | string;
  /**
   * Is called before any run, and may be async. Throw an error to refuse the scenario: the command
   * then stops with that message, as for any bad input.
   */
  checkScenario?(context: CheckContext<OptionValues<Specs>>): unknown;
}

/** What a plugin's `checkScenario` is given. */
export interface CheckContext<Options = object> {
  /** The network, with no request on it. */
  readonly substrate: SubstrateView;
  /** The scenario's rules. */
  readonly rules: Rules;
  /** The value of each of the plugin's options, with the defaults filled in. */
  readonly options: Options;
  /** The ids of the workload's requests, in order of arrival. One that never ends stops at the horizon. */
  readonly requestIds: () => AsyncIterable<Id>;
}

export interface PluginContext<Options, State> {
  /** The network as it is now. */
  readonly substrate: SubstrateView;
  /** The scenario's rules, such as whether two nodes of a request may share a host. */
  readonly rules: Rules;
  /** The time from which the built-in metrics count. */
  readonly warmup: number;
  /** The time at which the run ends. */
  readonly horizon: number;
  /** The time between ticks. */
  readonly slot: number;
  /** The value of each of the plugin's options, with the defaults filled in. */
  readonly options: Options;
  /** What the plugin's `state` function made for this run, or what a checkpoint saved of it. */
  readonly state: State;
  /** Publishes figures of the plugin's own. */
  readonly metrics: CustomMetrics;
}

/** All that a policy is given for one run. */
export interface PolicyContext<Options = object, State = undefined> extends PluginContext<
  Options,
  State
> {
  /** The offers, departures and ticks, as they happen. */
  readonly events$: Observable<PolicyEvent>;
  /** The policy's own stream of random numbers, which follows from the scenario's seed. */
  readonly random: Random;
  /** The simulated time now. */
  readonly now: () => number;
  /**
   * Opens a draft. It is empty for a request that awaits a decision, even a disrupted one, and a live request's starts
   * from where that is.
   */
  readonly draft: (request: Request) => Draft;
  /** The same function as the exported `keepOn`. */
  readonly keepOn: typeof keepOn;
  /** The deferred requests, oldest first. */
  readonly waiting: () => Request[];
  /** The live requests, in the order that they were accepted. */
  readonly leases: () => Lease[];
  /** The live request with an id, or undefined if there is none. */
  readonly lease: (id: Id) => Lease | undefined;
  /**
   * Holds simulated time until the work is done. Offers wait by themselves; call this to act
   * asynchronously on a departure or a tick, or to clean up when the run ends.
   */
  readonly pauseUntil: (work: PromiseLike<unknown>) => void;
}

/** All that an observer is given for one policy's run. */
export interface ObserverContext<Options = object, State = undefined> extends PluginContext<
  Options,
  State
> {
  /** The label of the policy that is being run. */
  readonly policy: string;
  /** What happens to each request, and the ticks. */
  readonly events$: Observable<SimulationEvent>;
  /**
   * An event each time that a host changes state or is kept on. It has them only in a run where
   * switching takes time or the policy uses `keepOn`.
   */
  readonly switches$: Observable<SwitchEvent>;
  /** The changes that dynamics plugins make, as they take effect. */
  readonly changes$: Observable<Change>;
  /** The built-in metrics at each tick. */
  readonly metrics$: Observable<Metrics>;
}

/** A plugin that decides which requests to accept, and where to put them. */
export interface Policy<Specs extends OptionSpecs = OptionSpecs, State = unknown> extends Plugin<
  Specs,
  State
> {
  /** Turns the events into decisions. It is called once for each run, and may be async. */
  decide(
    context: PolicyContext<OptionValues<Specs>, State>,
  ): Observable<Decision | KeepOn> | Promise<Observable<Decision | KeepOn>>;
}

/** A plugin that watches each policy's run, and cannot affect it. */
export interface Observer<Specs extends OptionSpecs = OptionSpecs, State = unknown> extends Plugin<
  Specs,
  State
> {
  /**
   * Subscribes to the streams, or returns an observable to be subscribed to. It is called once for
   * each run.
   */
  observe(context: ObserverContext<OptionValues<Specs>, State>): unknown;
}

export type AnyOptions = Readonly<Record<string, unknown>>;

/** A policy whose options are known only at run time. */
export interface AnyPolicy extends Plugin<OptionSpecs, unknown> {
  decide(context: PolicyContext<AnyOptions, unknown>): unknown;
}

export interface AnyObserver extends Plugin<OptionSpecs, unknown> {
  observe(context: ObserverContext<AnyOptions, unknown>): unknown;
}

/**
 * Declares a policy, and gives its options and state their types. Make the result the default
 * export of a file, or give it to `run`.
 *
 * @example
 * ```ts
 * import { definePolicy, embedEach, maxBy } from 'vnesim';
 *
 * export default definePolicy({
 *   name: 'roomy',
 *   options: { limit: { default: 0.9, min: 0, max: 1, description: 'Fill no host past this' } },
 *   decide: ({ events$, options }) =>
 *     events$.pipe(
 *       embedEach((draft) => {
 *         for (const node of draft.request.nodes) {
 *           const host = maxBy(draft.hostsFor(node), (host) => draft.freeCpu(host));
 *           if (host === undefined || draft.utilisationWith(node, host) > options.limit)
 *             return draft.reject('no-host');
 *           draft.place(node, host);
 *         }
 *         return draft.routeAll() ? draft.accept() : draft.reject('no-path');
 *       }),
 *     ),
 * });
 * ```
 */
export function definePolicy<const Specs extends OptionSpecs = {}, State = undefined>(
  policy: Policy<Specs, State>,
): Policy<Specs, State> {
  return policy;
}

/**
 * Declares an observer, and gives its options and state their types. A scenario lists it under
 * `observers`.
 *
 * @example
 * ```ts
 * import { defineObserver } from 'vnesim';
 *
 * export default defineObserver({
 *   name: 'lost-revenue',
 *   observe: ({ events$, metrics }) =>
 *     events$.subscribe((event) => {
 *       if (event.type === 'rejected') metrics.sum('lost', event.request.revenue, event.request);
 *     }),
 * });
 * ```
 */
export function defineObserver<const Specs extends OptionSpecs = {}, State = undefined>(
  observer: Observer<Specs, State>,
): Observer<Specs, State> {
  return observer;
}
