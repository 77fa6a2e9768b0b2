export type { Account } from './account.js';
export { Adjacency } from './adjacency.js';
export {
  attributeOf,
  type Attributes,
  type AttributeValue,
  type HostAttributes,
  type LinkAttributes,
  numberOf,
  type RequestAttributes,
  type VirtualLinkAttributes,
  type VirtualNodeAttributes,
} from './attributes.js';
export { Components } from './components.js';
export { costOf, type Embedding, type Lease, overLimit, type Path } from './embedding.js';
export { InputError, messageOf, shellWord, show } from './errors.js';
export { type HostState, HostStates, type Switching } from './host-states.js';
export { type Id, IdIndex } from './ids.js';
export { type Booking, Ledger } from './ledger.js';
export { ANY_SIGN, type Metric, metric, METRICS, metricTable } from './metric-table.js';
export {
  DEFAULT_POWER,
  hostPower,
  type HostSettings,
  modelsSwitching,
  hostWatts,
  powerBound,
  type PowerSettings,
  type Transition,
  wattsToCarry,
} from './power.js';
export { PowerMeter } from './power-meter.js';
export { firstRepeat } from './repeats.js';
export { Request, type RequestData, type VirtualLink, type VirtualNode } from './request.js';
export { DEFAULT_RULES, type Rules } from './rules.js';
export { type Grid, kilowattHoursOf, type Region, Series } from './series.js';
export { SERVERS } from './servers.js';
export {
  type Host,
  nameIn,
  Substrate,
  type SubstrateData,
  type SubstrateLink,
  type SubstrateNode,
} from './substrate.js';
export { isMisspelt, suggest } from './suggest.js';
export { DELAY_SLACK, meanUtilisationOf, type Terms } from './terms.js';
export { timeAfter } from './time.js';
export { groupBy, isRecord, memoised, sum } from './values.js';
