export { describeCell, figure } from './data/format.js';
export type { Report, ReportOptions } from './data/options.js';
export { breakdownTables, comparisonTables, showableNames, type Table } from './data/tables.js';
export type { PolicyStatus, RunStatus, Status } from './live/status.js';
export { status, Watcher } from './live/watcher.js';
export { report } from './report.js';
