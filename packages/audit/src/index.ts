export { explain, type ExplainOptions } from './explain/explain.js';
export type { Explanation, Step } from './explain/story.js';
export { isDown } from './replay/elements.js';
export { Mismatch } from './replay/mismatch.js';
export { Replay } from './replay/replay.js';
export { type PartUsage, Usage } from './replay/usage.js';
export { verify } from './verify.js';
export type { Verification } from './verify/verify.js';
