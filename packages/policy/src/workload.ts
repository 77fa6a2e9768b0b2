import type { Id } from '@vnesim/model';
import type { OptionSpecs, OptionValues } from './options.js';
import type { AnyOptions, Plugin } from './plugin.js';
import type { Random } from './random.js';
import type { SubstrateView } from './substrate-view.js';

/** A request as a line of a trace has it. Any other key, here or in a node or a link, is an attribute. */
export interface TraceLine {
  /** By default its position, counting from 0. */
  id?: Id;
  /** The time at which it arrives. */
  arrival: number;
  /** How long it stays. */
  lifetime: number;
  /** A node's `id` is by default its position. `hosts` has the ids of the only hosts that it may go on. */
  nodes: readonly { id?: Id; cpu: number; hosts?: readonly Id[]; [attribute: string]: unknown }[];
  /** Their ends are the ids of its nodes. A request of one node needs none. */
  links?: readonly { source: Id; target: Id; bandwidth: number; [attribute: string]: unknown }[];
  /** Whatever else there is to say of it, such as its price. */
  [attribute: string]: unknown;
}

/** All that a workload plugin is given for one seed. */
export interface WorkloadContext<Options = object> {
  /** The value of each of the plugin's options, with the defaults filled in. */
  readonly options: Options;
  /** The seed's stream for this plugin. */
  readonly random: Random;
  /** The network, with no request on it. */
  readonly substrate: SubstrateView;
  /** The scenario's horizon, or Infinity if it has none. */
  readonly horizon: number;
}

/** A plugin that makes the requests. */
export interface Workload<Specs extends OptionSpecs = OptionSpecs> extends Pick<
  Plugin<Specs, unknown>,
  'name' | 'description' | 'source' | 'options'
> {
  /**
   * Yields requests in order of arrival, and may be async. It is stopped at the first that arrives
   * after the horizon.
   */
  requests(
    context: WorkloadContext<OptionValues<Specs>>,
  ): Iterable<TraceLine> | AsyncIterable<TraceLine>;
}

export interface AnyWorkload extends Plugin<OptionSpecs, unknown> {
  requests(context: WorkloadContext<AnyOptions>): unknown;
}

/**
 * Declares a workload plugin, and gives its options their types. A scenario names it as `workload.use`.
 *
 * @example
 * ```ts
 * import { defineWorkload } from 'vnesim';
 *
 * export default defineWorkload({
 *   name: 'steady',
 *   options: { cpu: 4 },
 *   *requests({ options: { cpu }, random, horizon }) {
 *     for (let arrival = 0; arrival <= horizon; arrival++)
 *       yield { arrival, lifetime: random.draw({ exponential: 20 }), nodes: [{ cpu }] };
 *   },
 * });
 * ```
 */
export function defineWorkload<const Specs extends OptionSpecs = {}>(
  workload: Workload<Specs>,
): Workload<Specs> {
  return workload;
}
