export * from './api.js';
// For the simulation and its callers. Plugins need none of these.
export * as api from './api.js';
export type { Demands } from './changes.js';
export type { AnyDynamics } from './dynamics.js';
export type { AnyWorkload } from './workload.js';
export type { GroupFigures } from './metrics.js';
export type { Departed } from './events.js';
export type { Proposal } from './decision.js';
export type { AnyObserver, AnyOptions, AnyPolicy, PluginContext } from './plugin.js';
export type { OptionSpecs, OptionValue } from './options.js';
export * from './check-options.js';
export { Draft } from './draft.js';
export { exactShares, flowsAt, ROUNDING } from './shares.js';
export { MAX_PATHS } from './routing/shortest-paths.js';
export { Workbench } from './workbench.js';
