import type { Embedding, Id, SubstrateView } from '@vnesim/policy';

interface Tenant {
  id: Id;
  departure: number;
}

/**
 * Who keeps each part of the network on, and until when. Hosts are parts 0, 1, 2 and so on, and the
 * links follow. It is plain data, so that a checkpoint can save it.
 */
export interface Tenancy {
  tenants: Tenant[][];
  /** When each part's last tenant leaves; -Infinity if it has none. */
  until: Float64Array;
}

export function emptyTenancy({ nodes, links }: SubstrateView): Tenancy {
  const parts = nodes.length + links.length;
  return {
    tenants: Array.from({ length: parts }, () => []),
    until: new Float64Array(parts).fill(-Infinity),
  };
}

/** The parts that an embedding keeps on, each once. */
export function partsOf(
  { hosts, paths, flows = [] }: Embedding,
  substrate: SubstrateView,
): number[] {
  const parts = new Set(hosts);
  for (const path of [...paths, ...flows.map((flow) => flow.path)]) {
    for (let hop = 1; hop < path.length; hop++) {
      if (substrate.transitNodesOn) parts.add(path[hop]);
      parts.add(
        substrate.nodes.length + (substrate.linkBetween(path[hop - 1], path[hop]) as number),
      );
    }
  }
  return [...parts];
}

export function moveIn(
  { tenants, until }: Tenancy,
  parts: readonly number[],
  tenant: Tenant,
): void {
  for (const part of parts) {
    tenants[part].push(tenant);
    until[part] = Math.max(until[part], tenant.departure);
  }
}

export function moveOut({ tenants, until }: Tenancy, parts: readonly number[], id: Id): void {
  for (const part of parts) {
    tenants[part] = tenants[part].filter((tenant) => tenant.id !== id);
    until[part] = tenants[part].reduce(
      (latest, { departure }) => Math.max(latest, departure),
      -Infinity,
    );
  }
}
