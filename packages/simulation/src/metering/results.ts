import type { GroupFigures } from '@vnesim/policy';

/**
 * What a run measured after its warm-up: the figures of a `RunSummary`, without the names and
 * settings of the run. docs/model.md#metrics defines each. A ratio of nothing to nothing is null.
 */
export interface Results {
  /** How many requests arrived. */
  arrived: number;
  /** How many of those were accepted. */
  accepted: number;
  /** How many of those were rejected. */
  rejected: number;
  /** The share of the arrivals that were accepted. */
  acceptance: number | null;
  /**
   * What the accepted requests earned. By default, that is the CPU and bandwidth that they
   * demanded.
   */
  revenue: number;
  /** Their revenue, with each bandwidth multiplied by its hops at acceptance. */
  cost: number;
  /** Revenue divided by cost. Shorter paths make it higher. */
  revenueToCost: number | null;
  /** Revenue divided by cost, with each request weighted by its lifetime. */
  timeWeightedRevenueToCost: number | null;
  /** The revenue for each time unit. */
  revenuePerTime: number | null;
  /** The sum of `nodeEnergy`, `linkEnergy` and `migrationEnergy`. */
  energy: number;
  /** The energy that the hosts used. */
  nodeEnergy: number;
  /** The energy that the links used. */
  linkEnergy: number;
  /** The energy that was charged for moving CPU between hosts. */
  migrationEnergy: number;
  /** Energy divided by revenue, or by `netRevenue` if there is one, for comparing policies that accept different amounts. */
  energyPerRevenue: number | null;
  /** The energy for each time unit, in watts. */
  meanPower: number | null;
  /** The mean watts of the hosts. */
  meanNodePower: number | null;
  /** The mean watts of the links. */
  meanLinkPower: number | null;
  /** The time average of the fewest watts that any embedding of the CPU in use could draw. */
  meanPowerBound: number | null;
  /** `meanPower` divided by `meanPowerBound`. */
  powerOverBound: number | null;
  /** The time average of the number of hosts that are on, booting or waiting to boot. */
  meanNodesOn: number | null;
  /** The time average of the number of links that are on. */
  meanLinksOn: number | null;
  /** The time average of the share of all CPU that is in use. */
  meanCpuUtilisation: number | null;
  /** The time average of the share of all bandwidth that is in use. */
  meanBandwidthUtilisation: number | null;
  /** CPU × lifetime of all the arrivals, as a share of the substrate's CPU × the time measured. */
  offeredLoad: number | null;
  /** The mean time from a request's arrival to its acceptance. */
  meanWait: number | null;
  /** How many times a live request was moved. */
  migrations: number;
  /** The CPU that changed host in those moves. */
  migratedCpu: number;
  /** The mean share in use of each of the scenario's other resources, such as `meanRamUtilisation`. */
  [resource: `mean${string}Utilisation`]: number | null;
  /** The mean delay of an accepted link's path, under `rules.delay`. */
  meanDelay?: number | null;
  /** The mean delay of all of an accepted request's paths together, and of any processing, under `rules.delay`. */
  meanRequestDelay?: number | null;
  /** How many boots began. This and the next six are there only if the scenario models switching. */
  boots?: number;
  /** The mean time from a request's acceptance to its start. */
  meanStartDelay?: number | null;
  /** The part of `nodeEnergy` that hosts used while they were off. */
  offEnergy?: number;
  /** The part of `nodeEnergy` that hosts used while they booted. */
  bootEnergy?: number;
  /** The part of `nodeEnergy` that hosts used while they were on and held nothing. */
  idleEnergy?: number;
  /** The part of `nodeEnergy` that hosts used while they were on and in use. */
  busyEnergy?: number;
  /** The part of `nodeEnergy` that hosts used while they shut down. */
  shutdownEnergy?: number;
  /** The energy in kWh, if the scenario has a clock. */
  kilowattHours?: number;
  /** The bill, if the regions have prices. */
  electricityCost?: number;
  /** The kilograms of carbon, if the regions have figures for it. */
  carbon?: number;
  /** The share of the hosts' time on in which they were overloaded, if use varies or hosts are overbooked. */
  overload?: number | null;
  /** Then, the share of all use that was above its host's capacity. */
  unservedCpu?: number | null;
  /** How often a live request was disrupted. This and the next six need dynamics or `rules.eviction`. */
  disruptions?: number;
  /** How often one was restored. */
  restored?: number;
  /** How many disrupted requests were given up. */
  dropped?: number;
  /** How many requests the policy evicted. */
  evicted?: number;
  /** The time served divided by the time promised, over the accepted requests up to the horizon. */
  availability?: number | null;
  /** The sum of each request's revenue × the share of its lifetime that was not served. */
  lostRevenue?: number;
  /** `revenue` less `lostRevenue`, times 1 − `unservedCpu`. */
  netRevenue?: number;
  /** The kWh, the bill and the carbon of each region, by its name. */
  regions?: Record<string, Pick<Results, 'kilowattHours' | 'electricityCost' | 'carbon'>>;
  /** Under `groupBy`, the figures of each group of requests, by its name. */
  groups?: Record<string, GroupFigures>;
  /** Where the rules allow it: whether any request was accepted with two nodes on one host. */
  colocates?: boolean;
  /** How many requests were rejected for each reason. */
  rejections: Record<string, number>;
  /** The figures that plugins have published, if there are any. */
  custom?: Record<string, number>;
  /** Which of those are counts or sums, and whose. Another run that never added to one has 0. */
  counters?: Record<string, 'policy' | 'observer'>;
}
