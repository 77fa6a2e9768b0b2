import type { PartMaker } from '../part.js';
import { bill } from './bill.js';
import { boots } from './boots.js';
import { dynamics } from './dynamics.js';
import { pathDelay } from './path-delay.js';
import { resourceUse } from './resource-use.js';
import { service } from './service.js';

/** In the order of their figures, and by the names that checkpoints know them by. */
export const PARTS: Record<string, PartMaker> = {
  resourceUse,
  pathDelay,
  boots,
  bill,
  dynamics,
  service,
};
