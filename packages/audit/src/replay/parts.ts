import type { HostState, Id } from '@vnesim/model';
import type { Curve, Rating } from './ratings.js';
import type { Holding } from './stock.js';

export interface Placement {
  hosts: Id[];
  paths: Id[][];
}

/** A state, with "on" split by whether anything uses the host. */
export type Phase = 'off' | 'boot' | 'idle' | 'busy' | 'shutdown';

/** A host, as a holding of CPU. */
export interface HostPart extends Holding {
  id: Id;
  index: number;
  /** Of the scenario's other resources, in their order. */
  holdings: Holding[];
  links: Map<Id, LinkPart>;
  /** The virtual nodes on it, and the paths that keep it on. */
  users: number;
  rating: Rating;
  region: number;
  state: HostState;
  /** Whether a policy is keeping it on. */
  kept: boolean;
  /** What it has added to the meter's totals. */
  metered: { phase: Phase; watts: number; cpu: number; on: number };
}

/** A link, as a holding of bandwidth. */
export interface LinkPart extends Holding {
  ends: [HostPart, HostPart];
  users: number;
  curve: Curve;
  delay: number;
  metered: { watts: number; on: number };
}
