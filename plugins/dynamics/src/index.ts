export { failures } from './failures.js';
export { replay } from './replay.js';
export { usage } from './usage.js';
