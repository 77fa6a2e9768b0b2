import type { Substrate } from '@vnesim/model';

export interface Demands {
  cpu: number;
  bandwidth: number;
  /** The most CPU in a row of a table, where one job may have run on many machines. */
  largestJob?: number;
}

/** The median of those above 0, or else 0. */
export function typical(amounts: readonly number[]): number {
  const sorted = Float64Array.from(amounts.filter((amount) => amount > 0)).sort();
  return sorted[sorted.length >> 1] ?? 0;
}

/** Warns when a mean demand could never fit, or could never matter. */
export function unitWarnings({ nodes, links }: Substrate, demands: Demands): string[] {
  const capacities = {
    cpu: typical(nodes.map(({ cpu }) => cpu)),
    bandwidth: typical(links.map(({ bandwidth }) => bandwidth)),
  };
  return (['cpu', 'bandwidth'] as const).flatMap((key) => {
    const ratio = capacities[key] / demands[key];
    if (!(ratio > 0 && ratio < Infinity) || (ratio > 0.1 && ratio < 1e5)) return [];
    const [capacity, demand] = [capacities[key], demands[key]].map((amount) =>
      Number(amount.toPrecision(3)),
    );
    return `the ${key} capacities (typically ${capacity}) and demands (on average ${demand}) seem to be in different units. For a file, set substrate.${key}Scale`;
  });
}

/** Warns of requests that no policy could place, as when a log meets a list of hosts. */
export function misfitWarnings(
  { nodes, links }: Substrate,
  { bandwidth, largestJob = 0 }: Demands,
): string[] {
  const largestHost = nodes.reduce((most, { cpu }) => Math.max(most, cpu), 0);
  const warnings: string[] = [];
  if (largestJob > largestHost)
    warnings.push(
      `requests need up to ${largestJob} CPU on one host, and no host has more than ${largestHost}, so some must be rejected. If they ran on several machines, list the whole cluster as one host`,
    );
  if (links.length === 0 && nodes.length > 1 && bandwidth > 0)
    warnings.push(
      'the substrate has no links, so a request that has some fits only on one host, and only if rules.colocation is true',
    );
  return warnings;
}
