// The library: everything that `import { ... } from 'vnesim'` gives.
export { explain, type Explanation, type Verification, verify } from '@vnesim/audit';
export { checkPolicy, type PolicyCheck } from '@vnesim/authoring';
export type { WorkerOptions, WorkerRun, WorkerTally } from '@vnesim/cluster';
export { type Act, agentPolicy, type Layout, type Observation } from '@vnesim/external';
export {
  type Environment,
  environment,
  type EnvironmentOptions,
  type Step,
} from '@vnesim/learning';
export { InputError } from '@vnesim/model';
export {
  type Attributes,
  type AttributeValue,
  type Change,
  type CustomMetrics,
  type Decision,
  defineDynamics,
  defineObserver,
  definePolicy,
  type Draft,
  type Dynamics,
  type DynamicsContext,
  type Embedding,
  embedEach,
  faultInChange,
  type Flow,
  type Host,
  type HostAttributes,
  type HostScore,
  type HostState,
  type Id,
  type KeepOn,
  keepOn,
  largestFirst,
  type Lease,
  type LinkAttributes,
  maxBy,
  type Metrics,
  type Migration,
  minBy,
  type Observer,
  type ObserverContext,
  type Option,
  type Path,
  type Policy,
  type PolicyContext,
  type PolicyEvent,
  type Random,
  type Ranking,
  type Region,
  type Request,
  type RequestAttributes,
  type Resources,
  type Routing,
  type Rules,
  type Series,
  type SimulationEvent,
  type SubstrateLink,
  type SubstrateNode,
  type SubstrateView,
  type SwitchEvent,
  twoStage,
  type VirtualLink,
  type VirtualLinkAttributes,
  type VirtualNode,
  type VirtualNodeAttributes,
  type Wake,
  withAdmission,
} from '@vnesim/policy';
export { report, type Report, type ReportOptions, type Status, status } from '@vnesim/report';
export type {
  Aggregate,
  Estimate,
  EventLine,
  RunSummary,
  Summary,
  SweepSummary,
} from '@vnesim/results';
export { generate, merge, run, type Run, type RunOptions, type SweepOptions } from '@vnesim/runner';
export { inspect, type Inspection, listPolicies, type ScenarioInput } from '@vnesim/scenario';
export { type PriceList, type Search, searchBy, type SearchSettings } from '@vnesim/search';
export { resume, sweep, worker } from './shell/with-cluster.js';
export {
  bla,
  dVine,
  ehAlg,
  grcRank,
  ilp,
  minCost,
  minPower,
  nrmRank,
  randomFit,
  rVine,
  rwRank,
  trCl,
} from '@vnesim/scenario/policies';
