import {
  type Embedding,
  type Flow,
  flowsByLink,
  type Ledger,
  type Request,
  type VirtualLink,
} from '@vnesim/model';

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
