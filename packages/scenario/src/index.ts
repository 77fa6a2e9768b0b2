export { isTrace } from '@vnesim/traces';
export { digestOf, isFile, isFolder } from './files/disk.js';
export { clockSetting, datesCovered } from './inputs/clock.js';
export { makeGrid } from './inputs/grid.js';
export { type Inputs, openInputs, substrateOf } from './inputs/inputs.js';
export type { Supervisor } from './inputs/plugin-trace.js';
export { type TraceSlot, TraceStore } from './inputs/trace-store.js';
export { inspectSeries, quantityIn, type SeriesInspection } from './inspect-series.js';
export { inspect, type Inspection } from './inspect.js';
export { BUILT_IN, builtInsFor, GO_BETWEENS, isOurs, LATECOMERS } from './plugins/built-in.js';
export { askPlugin } from './plugins/check.js';
export { configureDynamics, configurePlugin } from './plugins/configure.js';
export { type Describe, describePlugin, type PluginFacts } from './plugins/describe.js';
export { listPolicies } from './plugins/list.js';
export type { Declared } from './plugins/options.js';
export { pythonFiles } from './plugins/python-files.js';
export {
  type ResolvedPlugin,
  resolvePlugin,
  resolvePlugins,
  resolveWorkload,
} from './plugins/resolve.js';
export { classesOf } from './settings/classes.js';
export { secondsIn } from './settings/duration.js';
export { toEntry } from './settings/entries.js';
export { FORMAT_VERSION, installed, version } from './settings/installation.js';
export { loadScenario } from './settings/load.js';
export { optionAt } from './settings/overrides.js';
export {
  inputPaths,
  mapInputPaths,
  seededPath,
  withAbsolutePaths,
  withSeededPaths,
} from './settings/paths.js';
export {
  KINDS,
  mapPluginLists,
  type PluginKind,
  type PluginKinds,
  type PluginLists,
  pluginsIn,
  withoutPlugins,
} from './settings/plugin-lists.js';
export {
  type PluginEntry,
  type PluginInput,
  type Scenario,
  type ScenarioInput,
  type ScenarioSource,
  type SeriesFile,
  type SweepSection,
  toInput,
} from './settings/scenario.js';
export { parseValue } from './settings/value.js';
export {
  type Cell,
  cellsOf,
  keyOf,
  type RunKey,
  type Task,
  tasksOf,
  traceSharing,
} from './tasks.js';
export { revenueTerms } from './settings/revenue.js';
