export { describeMoment, PluginFault, pluginNames } from './plugins/fault.js';
export { guarded } from './plugins/guard.js';
export type { BatchEnd } from './metering/meter.js';
export type { Results } from './metering/results.js';
export { type Configured, pluginsOf, type RequestSource, type Setup } from './setup/setup.js';
export { Simulation, type Vitals } from './simulation.js';
export type { Snapshot } from './snapshot.js';
export type { SolvingTime } from './plugins/solving-times.js';
export { type Turn, Whereabouts } from './setup/whereabouts.js';
