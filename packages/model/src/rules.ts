/** The rules of a scenario, which bind every policy in it. */
export interface Rules {
  /** Whether two nodes of one request may share a host. */
  readonly colocation: boolean;
  /** `immediate` offers each request as it arrives; `slot` offers them together at the next tick. */
  readonly admission: 'immediate' | 'slot';
  /** Which goes first when an arrival and a departure fall at the same time. */
  readonly ties: 'departures-first' | 'arrivals-first';
  /** How long after its arrival or its disruption a deferred request may still be accepted, in time units. */
  readonly maxWait: number;
  /** Whether paths must keep within the requests' limits on delay. */
  readonly delay: boolean;
  /** If false, a draft lets a node take the only host that another node allows, as in version 0.2.0. */
  readonly reserveHosts?: boolean;
  /** Whether the nodes' `processingDelay` counts toward a request's delay, under `delay`. */
  readonly processingDelay?: boolean;
  /** How many times its CPU may be booked on a host. */
  readonly overbooking?: number;
  /** Whether a link's bandwidth may be shared among several paths. */
  readonly splitting?: boolean;
  /** Whether a link between two hosts needs a standby path, which shares no link with its first. */
  readonly protection?: boolean;
  /** Whether a policy may evict live requests. */
  readonly eviction?: boolean;
}

export const DEFAULT_RULES: Rules = {
  colocation: true,
  admission: 'immediate',
  ties: 'departures-first',
  maxWait: 0,
  delay: false,
};
