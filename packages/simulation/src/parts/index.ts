import type { PartMaker } from './part.js';
import { bill } from './bill.js';
import { boots } from './boots.js';
import { dynamics } from './dynamics.js';
import { groups } from './groups.js';
import { load } from './load.js';
import { moves } from './moves.js';
import { pathDelay } from './path-delay.js';
import { resourceUse } from './resource-use.js';
import { service } from './service.js';

/** In the order of their figures, and by the names that checkpoints know them by. */
export const PARTS: Record<string, PartMaker> = {
  // First, so that the others find what is down when a run goes on from a checkpoint.
  dynamics,
  resourceUse,
  pathDelay,
  boots,
  bill,
  moves,
  load,
  service,
  groups,
};
