import type { Request } from '@vnesim/model';

/**
 * The state of a run at a tick, which is one line of `metrics.jsonl`. Totals count from the end of
 * the warm-up. A ratio of nothing to nothing is null.
 */
export interface Metrics {
  /** The time of the tick. */
  readonly time: number;
  /** The label of the policy. */
  readonly policy: string;
  /** The watts that the whole network draws now. */
  readonly power: number;
  /** The hosts' part of `power`. */
  readonly nodePower: number;
  /** The links' part of `power`. */
  readonly linkPower: number;
  /** The fewest watts that any embedding of the CPU in use could draw. */
  readonly powerBound: number;
  /** How many hosts are on, booting or waiting to boot. */
  readonly nodesOn: number;
  /** How many links are on. */
  readonly linksOn: number;
  /** The share of all CPU that is in use, from 0 to 1. */
  readonly cpuUtilisation: number;
  /** The share of all bandwidth that is in use, from 0 to 1. */
  readonly bandwidthUtilisation: number;
  /** The share in use of each of the scenario's other resources, such as `ramUtilisation`. */
  readonly [resource: `${string}Utilisation`]: number;
  /** How many requests are embedded now. */
  readonly live: number;
  /** How many requests have arrived. */
  readonly arrived: number;
  /** How many of those were accepted. */
  readonly accepted: number;
  /** How many of those were rejected. */
  readonly rejected: number;
  /** The share of the arrivals that were accepted. */
  readonly acceptance: number | null;
  /** What the accepted requests have earned. */
  readonly revenue: number;
  /** Their revenue, with each bandwidth multiplied by the hops of its path. */
  readonly cost: number;
  /** The energy used so far. */
  readonly energy: number;
  /** That energy divided by the time, in watts. */
  readonly meanPower: number | null;
  /** How many hosts are booting, if the scenario models switching. */
  readonly nodesBooting?: number;
  /** How many hosts are shutting down, if the scenario models switching. */
  readonly nodesStopping?: number;
  /** How many boots have begun, if the scenario models switching. */
  readonly boots?: number;
  /** The energy in kWh, if the scenario has a clock. */
  readonly kilowattHours?: number;
  /** The bill so far, if the regions have prices. */
  readonly electricityCost?: number;
  /** The kilograms of carbon so far, if the regions have figures for it. */
  readonly carbon?: number;
  /** The share of the hosts' time on in which they were overloaded, if use varies or hosts are overbooked. */
  readonly overload?: number | null;
  /** Then, the share of all use that was above its host's capacity. */
  readonly unservedCpu?: number | null;
  /** How often requests have been disrupted. This and the next six need dynamics or `rules.eviction`. */
  readonly disruptions?: number;
  /** How often they have been restored. */
  readonly restored?: number;
  /** How many have been dropped. */
  readonly dropped?: number;
  /** How many have been evicted. */
  readonly evicted?: number;
  /** Of the time that has been promised up to the horizon, the share that is not lost. */
  readonly availability?: number | null;
  /** The revenue of the time that is lost. */
  readonly lostRevenue?: number;
  /** `revenue` less `lostRevenue`, times 1 − `unservedCpu`. */
  readonly netRevenue?: number;
  /** Under `groupBy`, the figures of each group of requests, by its name. */
  readonly groups?: Readonly<Record<string, GroupFigures>>;
  /** The counters and gauges of plugins, if they have any. */
  readonly custom?: Readonly<Record<string, number>>;
}

/** What was measured of one group of requests. It has the figures of disruption if the run has. */
export type GroupFigures = Pick<
  Metrics,
  | 'arrived'
  | 'accepted'
  | 'acceptance'
  | 'revenue'
  | 'disruptions'
  | 'restored'
  | 'dropped'
  | 'evicted'
  | 'availability'
  | 'lostRevenue'
  | 'netRevenue'
>;

/** Publishes a plugin's own figures under `custom`, in `metrics.jsonl` and in the summary. */
export interface CustomMetrics {
  /** Adds an amount, or else 1, to a total that includes the warm-up. */
  count(name: string, amount?: number): void;
  /** Sets a figure, which stands until it is set again. A value from the warm-up stands too. */
  gauge(name: string, value: number): void;
  /**
   * Adds an amount, or else 1, to a total that leaves out the warm-up. Given a request, the amount
   * counts if that arrived after the warm-up, as in the built-in metrics. Otherwise it counts if
   * the warm-up is over now.
   */
  sum(name: string, amount?: number, request?: Request): void;
  /** Adds a value to a mean, which leaves out the warm-up as `sum` does. */
  mean(name: string, value: number, request?: Request): void;
}
