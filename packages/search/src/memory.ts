import type { Draft } from '@vnesim/policy';

/** About how many requests the running means remember. */
const SPAN = 300;
/** What paths take beyond one hop counts this many more times in a footprint, as it is what others lack. */
const DETOUR = 3;
/** Stands for any longer lifetime, so that a footprint stays finite. */
const FOR_EVER = 1e100;

/** The share of recent requests that found no room, and the mean footprint, lifetime and price of the others. */
export const NO_MEMORY = { blocking: 0, footprint: 0, lifetime: 0, price: 1, embeddings: 0 };
type Memory = typeof NO_MEMORY;

/** How many times the usual effort a request deserves, since a poor embedding costs for as long as it stays. */
export function effortFactor(memory: Memory, lifetime: number): number {
  const ratio = memory.lifetime > 0 ? Math.min(lifetime, FOR_EVER) / memory.lifetime : 1;
  return Math.min(Math.max(ratio, 1 / 4), 4);
}

export function recordBlocked(memory: Memory): void {
  memory.blocking += (1 - memory.blocking) / SPAN;
}

/**
 * Whether a request is worth its room. One that holds n times the usual footprint (cost × lifetime)
 * shuts out about n × blocking later ones, so past some size, turning it away accepts more in all. One
 * that pays a higher price than most may hold that many times more.
 */
export function isWorthIt(memory: Memory, draft: Draft, caution: number): boolean {
  const { revenue, nodeRevenue, bandwidthWeight, bandwidth } = draft.request;
  const demand = nodeRevenue + bandwidthWeight * bandwidth;
  const price = demand > 0 ? revenue / demand : memory.price;
  const cost = draft.cost + DETOUR * Math.max(0, draft.cost - demand);
  const stay = Math.min(draft.request.lifetime, FOR_EVER);
  const span = Math.min(++memory.embeddings, SPAN);
  memory.blocking -= memory.blocking / SPAN;
  memory.footprint += (cost * stay - memory.footprint) / span;
  memory.lifetime += (stay - memory.lifetime) / span;
  memory.price += (price - memory.price) / span;
  return caution * memory.blocking * cost * stay * memory.price <= memory.footprint * price;
}
