export { isTrace } from './detect.js';
export { openTrace, recordTrace, type Trace } from './open.js';
export type { Clock, Site, TraceOptions } from './source.js';
export { missedBy, type TraceDates } from './placing.js';
