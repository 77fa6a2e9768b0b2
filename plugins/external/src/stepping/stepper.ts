import type { Draft, PolicyContext } from '@vnesim/policy';
import { type Tables, tablesOf } from './columns.js';
import { Placement } from './placement.js';
import type { StepSettings } from './settings.js';
import { FeatureMatrix } from './feature-matrix.js';

type Context = Pick<PolicyContext, 'substrate' | 'rules' | 'now'>;

/**
 * What an agent sees at a step. Each table is a flat array, row by row, and
 * docs/learning.md#observation lists its columns. The next step changes the arrays in place, so
 * copy any that you keep or alter.
 */
export interface Observation {
  /** A row for each host. */
  readonly hosts: Float32Array;
  /** A row for each substrate link. */
  readonly links: Float32Array;
  /** One row for the virtual node that is to be placed. */
  readonly node: Float32Array;
  /** One row for the request that it belongs to. */
  readonly request: Float32Array;
  /** The source of every link, and then the target of every link. */
  readonly edge_index: Int32Array;
  /** 1 for each action that is allowed: a place for each host, and the last for rejecting. */
  readonly action_mask: Int8Array;
}

/** How to read one array of an observation. */
export interface ArrayLayout {
  /** Its size in each dimension. */
  readonly shape: readonly number[];
  /** The type of its numbers, as numpy names it. */
  readonly type: 'float32' | 'int32' | 'int8';
  /** The names of its columns, if it has any. */
  readonly columns?: readonly string[];
}

/**
 * How to read each array of an observation. The columns depend on the scenario, so find them by
 * name.
 */
export type Layout = Record<keyof Observation, ArrayLayout>;

/** Cuts one run's requests into steps, and shows each. Training and the trained policy both use it. */
export class Stepper {
  readonly layout: Layout;
  readonly observation: Observation;
  readonly #matrices: Record<keyof Tables, FeatureMatrix>;
  readonly #context: Context;
  readonly #settings: StepSettings;
  #requests = 0;
  #meanLifetime = 0;

  constructor(context: Context, settings: StepSettings) {
    const { hosts, links } = context.substrate;
    const tables = tablesOf(context.substrate, context.rules, settings);
    const matrices = {
      hosts: new FeatureMatrix(tables.hosts, hosts.length),
      links: new FeatureMatrix(tables.links, links.length),
      node: new FeatureMatrix(tables.node, 1),
      request: new FeatureMatrix(tables.request, 1),
    };
    const layoutOf = ({ columns }: FeatureMatrix, ...rows: number[]): ArrayLayout => ({
      shape: [...rows, columns.length],
      type: 'float32',
      columns,
    });
    this.layout = {
      hosts: layoutOf(matrices.hosts, hosts.length),
      links: layoutOf(matrices.links, links.length),
      node: layoutOf(matrices.node),
      request: layoutOf(matrices.request),
      edge_index: { shape: [2, links.length], type: 'int32' },
      action_mask: { shape: [hosts.length + 1], type: 'int8' },
    };
    this.observation = {
      hosts: matrices.hosts.cells,
      links: matrices.links.cells,
      node: matrices.node.cells,
      request: matrices.request.cells,
      edge_index: Int32Array.from([
        ...links.map(({ source }) => source),
        ...links.map(({ target }) => target),
      ]),
      action_mask: new Int8Array(hosts.length + 1),
    };
    this.#matrices = matrices;
    this.#context = context;
    this.#settings = settings;
  }

  begin(draft: Draft): Placement {
    // A running mean cannot overflow, even with requests that stay for ever.
    if (!draft.lease)
      this.#meanLifetime += (draft.request.lifetime - this.#meanLifetime) / ++this.#requests;
    const hasDelay = this.#context.rules.delay === true;
    return new Placement(draft, this.#settings, hasDelay, this.observation.action_mask);
  }

  /** Call it at every step, since it works out only what the last one changed. */
  show(placement: Placement): Observation {
    const { now, substrate } = this.#context;
    const situation = { placement, time: now(), meanLifetime: this.#meanLifetime };
    let hosts: number[] | undefined;
    let links: number[] | undefined;
    if (placement.lastTaken) [hosts, links] = [[], []];
    for (const path of placement.lastTaken ?? []) {
      for (let hop = 0; hop < path.length; hop++) {
        hosts?.push(path[hop]);
        if (hop > 0) links?.push(substrate.linkBetween(path[hop - 1], path[hop]) as number);
      }
    }
    this.#matrices.hosts.fill(situation, hosts);
    this.#matrices.links.fill(situation, links);
    this.#matrices.node.fill(situation);
    this.#matrices.request.fill(situation);
    return this.observation;
  }

  /** Once the run is over, all that changes is shown as 0. */
  showEnd(): Observation {
    for (const matrix of Object.values(this.#matrices)) matrix.clear();
    const mask = this.observation.action_mask;
    mask.fill(0)[mask.length - 1] = 1;
    return this.observation;
  }
}

export function faultInAction(action: unknown, { action_mask }: Layout): string | undefined {
  const last = action_mask.shape[0] - 1;
  if (Number.isInteger(action) && Number(action) >= 0 && Number(action) <= last) return undefined;
  return `an action must be a host from 0 to ${last - 1}, or ${last} to reject, not ${typeof action === 'number' ? action : JSON.stringify(action)}`;
}
