// The amounts on a link's several paths, in the ledger's whole units.
import {
  type Embedding,
  type Flow,
  flowsByLink,
  type Ledger,
  type Request,
  type VirtualLink,
} from '@vnesim/model';

/** Shares may miss their link's bandwidth by this much of it, as thirds must. */
export const ROUNDING = 1e-9;

/** The widest first, and adding up exactly to the link's bandwidth. Undefined if they are too far from that. */
export function exactShares(
  link: VirtualLink,
  flows: readonly Flow[],
  { bandwidth: account }: Ledger,
): Flow[] | undefined {
  const widestFirst = flows.toSorted((a, b) => b.bandwidth - a.bandwidth);
  const units = widestFirst.map(({ bandwidth }) => account.unitsOf(bandwidth));
  const whole = account.unitsOf(link.bandwidth);
  const missing = units.reduce((left, each) => left - each, whole);
  if (Math.abs(missing) > ROUNDING * whole + units.length || !(units[0] + missing >= 0))
    return undefined;
  units[0] += missing;
  return widestFirst.map(({ path }, at) => {
    return {
      link: link.index,
      path,
      bandwidth: flows.length > 1 ? account.amountOf(units[at]) : link.bandwidth,
    };
  });
}

/** Whether a link's old paths are up and have room for it together. */
export function carries({ bandwidth, substrate }: Ledger, flows: readonly Flow[]): boolean {
  const needs = new Map<number, number>();
  for (const { path, bandwidth: amount } of flows) {
    for (let hop = 1; hop < path.length; hop++) {
      const link = substrate.adjacency.linkBetween(path[hop - 1], path[hop]);
      needs.set(link, (needs.get(link) ?? 0) + bandwidth.unitsOf(amount));
    }
  }
  return [...needs].every(([link, units]) => bandwidth.freeUnits[link] >= units);
}

/** Each link's paths in an old embedding, at the bandwidth that the link demands now. */
export function flowsAt(
  { links }: Request,
  old: Embedding,
  { bandwidth: account }: Ledger,
): Flow[][] {
  const several = flowsByLink(old);
  const shareOut = ({ bandwidth }: VirtualLink, flows: readonly Flow[]): Flow[] => {
    if (flows[1].standby) return flows.map((flow) => ({ ...flow, bandwidth }));
    const before = flows.map((flow) => account.unitsOf(flow.bandwidth));
    const ratio = account.unitsOf(bandwidth) / before.reduce((a, b) => a + b);
    const units = before.map((each) => Math.floor(each * ratio) || 0);
    // The widest takes what rounding leaves.
    units[0] += account.unitsOf(bandwidth) - units.reduce((a, b) => a + b);
    return flows.map((flow, at) => ({ ...flow, bandwidth: account.amountOf(units[at]) }));
  };
  return links.map((link) => {
    const { index, bandwidth } = link;
    const flows = several.get(index);
    return flows ? shareOut(link, flows) : [{ link: index, path: old.paths[index], bandwidth }];
  });
}
