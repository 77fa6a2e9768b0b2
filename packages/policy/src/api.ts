// What a plugin gets from `import { ... } from 'vnesim'`.
export type {
  Attributes,
  AttributeValue,
  Embedding,
  Flow,
  Host,
  HostAttributes,
  HostState,
  Id,
  Lease,
  LinkAttributes,
  Migration,
  Path,
  Region,
  Request,
  RequestAttributes,
  Rules,
  Series,
  SubstrateLink,
  SubstrateNode,
  VirtualLink,
  VirtualLinkAttributes,
  VirtualNode,
  VirtualNodeAttributes,
} from '@vnesim/model';
export { withAdmission } from './admission.js';
export { type Change, faultInChange, type Wake } from './changes.js';
export type { DataFile, DataRow } from './data-file.js';
export { type Decision, type KeepOn, keepOn } from './decision.js';
export type { Draft } from './draft.js';
export { defineDynamics, type Dynamics, type DynamicsContext } from './dynamics.js';
export { embedEach } from './embed-each.js';
export type { PolicyEvent, SimulationEvent, SwitchEvent } from './events.js';
export type { HostScore } from './host-scores.js';
export type { CustomMetrics, Metrics } from './metrics.js';
export type { DistributionOption, Option, OptionGroup } from './options.js';
export { type PlacementScores, scorePlacements, type Scoring } from './placement-scores.js';
export { embedTogether, type Plan } from './plan.js';
export {
  type CheckContext,
  defineObserver,
  definePolicy,
  type Observer,
  type ObserverContext,
  type Policy,
  type PolicyContext,
} from './plugin.js';
export type { Distribution, Random } from './random.js';
export type { Routing } from './routing/router.js';
export { largestFirst, maxBy, minBy } from './select.js';
export type { SubstrateView } from './substrate-view.js';
export { type Ranking, type Resources, twoStage } from './two-stage.js';
export { defineWorkload, type TraceLine, type Workload, type WorkloadContext } from './workload.js';
