export {
  attributeFiller,
  type ByClass,
  type Draw,
  DRAWN,
  type Draws,
  type RequestExtras,
  withExtras,
} from './attributes.js';
export { type Distribution, meanOf, sampler } from './distribution.js';
export { RandomStream } from './random.js';
export {
  type Arrivals,
  arrivalTimes,
  generateRequests,
  MAX_REQUEST_NODES,
  MAX_REQUESTS,
  type RequestClass,
} from './requests.js';
export { waxman, type WaxmanSettings } from './waxman.js';
export type { Shape } from './shapes.js';
export { fatTree, type Graph, grid, transitStub, type TransitStubSettings } from './topologies.js';
