import type { HostState, Id, RequestData } from '@vnesim/model';
import type { FlowLine } from '@vnesim/results';
import type { Curve, Rating } from './ratings.js';
import type { Holding } from './stock.js';

export interface Placement {
  hosts: Id[];
  paths: Id[][];
  flows?: FlowLine[];
}

/** What a request has on the network, with the demands that it had then. */
export interface Held {
  request: RequestData;
  placement: Placement;
  usage?: readonly number[];
  /** The place that it is leaving, while a move takes time. */
  move?: { request: RequestData; placement: Placement; until: number };
}

interface Fallible {
  /** How many causes keep it down. */
  downs: number;
  /** The requests with a node or a path on it, if the scenario has dynamics. */
  tenants: Set<Id> | undefined;
}

export function isDown(part: AuditedHost | AuditedLink): boolean {
  return part.downs > 0 || ('ends' in part && part.ends[0].downs + part.ends[1].downs > 0);
}

/** A state, with "on" split by whether anything uses the host. */
export type Phase = 'off' | 'boot' | 'idle' | 'busy' | 'shutdown';

/** What the hosts' CPU is doing, in counts of hosts and in whole units. All but `busy` leave out hosts that are not on. */
export type CpuFigures = Record<
  'running' | 'overloaded' | 'used' | 'unserved' | 'servedOnce' | 'busy',
  number
>;

/** A host, as a holding of the CPU that may be booked. */
export interface AuditedHost extends Holding, Fallible {
  id: Id;
  index: number;
  /** Its CPU, whatever may be booked. */
  realCapacity: number;
  /** Of the scenario's other resources, in their order. */
  holdings: Holding[];
  /** The CPU that it really has and that is really used, in whole units. `copies` is that of moves under way. */
  use: { capacity: number; used: number; copies: number };
  links: Map<Id, AuditedLink>;
  /** The virtual nodes on it, and the paths that keep it on. */
  users: number;
  rating: Rating;
  /** The watts of a unit of each of its holdings. Empty if none has any. */
  wattsPerUnit: readonly number[];
  region: number;
  state: HostState;
  /** Whether a policy is keeping it on. */
  kept: boolean;
  /** What it has added to the meter's totals. */
  metered: { phase: Phase; watts: number; cpu: CpuFigures; on: number };
}

/** A link, as a holding of bandwidth. */
export interface AuditedLink extends Holding, Fallible {
  ends: [AuditedHost, AuditedHost];
  users: number;
  curve: Curve;
  delay: number;
  metered: { watts: number; on: number };
}
