export { consolidate } from './consolidate.js';
export { thrMmt } from './thr-mmt.js';
