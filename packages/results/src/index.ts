export { type Checkpoint, readCheckpoint, writeCheckpoint } from './checkpoint.js';
export { type FolderOptions, freshFolder, inNewFolder, outputFolder } from './create.js';
export {
  eventFormatter,
  type ChangeLine,
  type EventLine,
  type FlowLine,
  type RequestLine,
} from './event-line.js';
export { decode, encode, hasViewsOfOneBuffer } from './exact-copy.js';
export {
  comparedFigures,
  countsIn,
  figureIn,
  figureNames,
  type Figures,
  figuresOf,
} from './figures.js';
export {
  fingerprint,
  isWithin,
  makeFolder,
  OutputError,
  readJson,
  UNFINISHED,
  writeWhole,
  writing,
} from './files.js';
export { isDeviceName, logPath, logPaths, taskFolder } from './layout.js';
export { type Holder, holderOf, postNews, withLock } from './lock.js';
export { LogFile } from './log-file.js';
export { LogTail } from './log-tail.js';
export {
  type LogSettings,
  type Manifest,
  readManifest,
  recordPluginFile,
  sortedByKey,
} from './manifest.js';
export { holds } from './obstacles.js';
export {
  codeOf,
  hashInputs,
  inputsOf,
  makePlan,
  pathsAmong,
  type PlanSource,
  scenarioYaml,
} from './plan.js';
export type { LiveRun, Pulse } from './pulse.js';
export { Cursor, readLog } from './read-log.js';
export { digestsIfUnchanged } from './readings/readings.js';
export { replaceReport, reportFiles } from './report-files.js';
export { copyRun, readResult, removeCheckpoint, sizeOf, writeResult } from './result.js';
export {
  changedFile,
  hasChanged,
  type MovedInputs,
  openStored,
  requireEvents,
  type Stored,
} from './stored.js';
export {
  type Aggregate,
  atPoint,
  byKey,
  type Estimate,
  type Outcome,
  readSummary,
  type RunSummary,
  storedSolvingTimes,
  summarise,
  type Summary,
  type SweepSummary,
  type Timing,
  writeSummary,
} from './summary.js';
export { tracePath, tracesIn, withTrace, withTracesIn } from './workloads.js';
