import { type Id, type Lease, maxBy, type Random, type SubstrateView } from '@vnesim/policy';
import type { Tenancy } from './tenancy.js';

/** How many random hosts, and as many links, are looked at for one that is worth emptying. */
const SAMPLE = 30;
/** A link's watts count this many times a host's waste, because a single move can often switch it off. */
const LINK_WEIGHT = 6;
/** Moves are few, so each must save this share of the energy that the request's CPU needs in its life. */
const LEAST_GAIN = 0.015;
/** Stands for any longer time, so that a ratio of times stays finite. */
const FOR_EVER = 1e100;

/** A request on a host or link that is nearly idle, among those just left and a random sample. */
export function candidateToMove(
  substrate: SubstrateView,
  { tenants }: Tenancy,
  random: Random,
  justLeft: readonly number[],
): Id | undefined {
  const { nodes, links } = substrate;
  const parts = [...justLeft];
  for (let i = 0; i < SAMPLE; i++) {
    parts.push(random.int(0, nodes.length - 1), nodes.length + random.int(0, links.length - 1));
  }
  const wasteOf = (part: number): number =>
    part < nodes.length
      ? nodes[part].idle * (1 - substrate.utilisation(part))
      : LINK_WEIGHT * links[part - nodes.length].power;
  const part = maxBy(
    parts.filter((part) => tenants[part]?.length > 0),
    (part) => (random.float() * wasteOf(part)) / Math.sqrt(tenants[part].length),
  );
  return part === undefined ? undefined : random.pick(tenants[part])?.id;
}

/** The watts that a move must save for the rest of a request's stay. */
export function leastSaving({ request, departure }: Lease, now: number, perCpu: number): number {
  const stays = Math.min(request.lifetime, FOR_EVER) / Math.min(departure - now, FOR_EVER);
  return LEAST_GAIN * perCpu * request.cpu * stays;
}
