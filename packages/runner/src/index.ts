export { isInspected } from './executor/launch.js';
export type { Cluster, Dispatcher, DispatchSettings, Reporter } from './dispatch.js';
export { Executor, withExecutor } from './executor/executor.js';
export { serve } from './executor/serve.js';
export { generate } from './generate.js';
export type { Channel, Job } from './jobs/job.js';
export { makeSetup } from './jobs/setup.js';
export { merge } from './merge.js';
export {
  jobCount,
  type JobOptions,
  type OutputOptions,
  type Progress,
  type Workers,
} from './options.js';
export { resume, type ResumeOptions } from './resume.js';
export { type Run, run, type RunOptions } from './run.js';
export type { Streams } from './streams.js';
export { sweep, type SweepOptions } from './sweep.js';
export { withInputs } from './written-traces.js';
