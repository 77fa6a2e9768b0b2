import type { Embedding, Host, HostState, Request } from '@vnesim/model';
import type { Change } from './changes.js';
import type { KeepOn } from './decision.js';
import type { Draft } from './draft.js';

/** What every event about one request has. */
interface About<Type extends string> {
  /** What happened. */
  readonly type: Type;
  /** When it happened. */
  readonly time: number;
  /** The request that it happened to. */
  readonly request: Request;
}

/** Requests await a decision, and simulated time stands still until each has one. */
interface Offered {
  /** Tells it from the other events. */
  readonly type: 'offered';
  /** The time of the offer. */
  readonly time: number;
  /** One request under immediate admission, all that arrived in a slot, or all that one moment has disrupted. */
  readonly requests: readonly Request[];
  /** Opens a draft, as the context's `draft` does. */
  readonly draft: (request: Request) => Draft;
}

/** A request has left its place. There is one for each acceptance. */
export interface Departed extends About<'departed'>, Embedding {
  /**
   * Why, unless its time is up. A `disrupted` one keeps its holdings and is offered again, and for
   * the others they are already free. See docs/dynamics.md#what-plugins-are-told.
   */
  readonly cause?: 'disrupted' | 'dropped' | 'evicted' | 'ended' | 'refused';
}

/** What an event has if it may begin a move. */
interface Moved {
  /** When the move ends, if it takes time. */
  readonly until?: number;
}

/** The changes of one moment have all been applied. */
interface Changed {
  /** Tells it from the other events. */
  readonly type: 'changed';
  /** The time of the changes. */
  readonly time: number;
  /** Those that took effect, in order. */
  readonly changes: readonly Change[];
}

/** A slot has ended. Ticks fall at each multiple of `slot`, and at the horizon. */
interface Tick {
  /** Tells it from the other events. */
  readonly type: 'tick';
  /** The time of the tick. */
  readonly time: number;
}

/**
 * What a policy is told: that requests are `offered`, that one has `departed`, or that a `tick` has
 * come or, in a scenario with dynamics, that something has `changed`.
 */
export type PolicyEvent = Offered | Departed | Tick | Changed;

/** What an observer is told: each step in the life of a request, and each tick. */
export type SimulationEvent =
  | About<'arrived'>
  | (About<'accepted'> & Embedding & { readonly start: number })
  | (About<'rejected'> & { readonly reason: string })
  | (About<'dropped'> & { readonly reason: string })
  | About<'deferred'>
  | (About<'migrated'> & Embedding & Moved & { readonly from: Embedding })
  | (About<'disrupted'> & Embedding)
  | (About<'restored'> & Embedding & Moved & { readonly start: number; readonly from?: Embedding })
  | About<'evicted'>
  | Departed
  | Tick;

/** Tells an observer that a host has changed state, or that the policy keeps it on. */
export type SwitchEvent = { readonly time: number } & (
  KeepOn | { readonly type: 'switched'; readonly host: Host; readonly state: HostState }
);
