import type { Host, Lease, Request, SubstrateView, VirtualNode } from '@vnesim/policy';

/** Amounts of CPU: what is used now, and the mean and variance of what is expected. */
export interface Load {
  use: number;
  mean: number;
  variance: number;
}

export interface Guest extends Load {
  readonly request: Request;
  readonly node: VirtualNode;
}

/** @param lease is undefined for a new request */
export type Weigh = (request: Request, node: VirtualNode, lease: Lease | undefined) => Guest;

/** A host as it will be once the moves under way, and those being planned, have ended. */
export class Bin implements Load {
  readonly guests: Guest[] = [];
  use = 0;
  mean = 0;
  variance = 0;
  /** Whether it stays on without guests, for a path or a `keepOn`. */
  isHeld = false;
  /** Whether a guest has moved in since the bins were filled. Such a host is not emptied. */
  hasNewcomer = false;

  constructor(
    readonly host: Host,
    readonly cpu: number,
  ) {}

  get isOn(): boolean {
    return this.guests.length > 0 || this.isHeld;
  }

  clear(): void {
    if (this.guests.length > 0) this.guests.length = 0;
    this.use = this.mean = this.variance = 0;
    this.hasNewcomer = false;
  }

  add(guest: Guest): void {
    this.guests.push(guest);
    this.#count(guest, 1);
  }

  remove(guest: Guest): void {
    this.guests.splice(this.guests.indexOf(guest), 1);
    this.#count(guest, -1);
  }

  #count({ use, mean, variance }: Load, sign: 1 | -1): void {
    this.use = Math.max(0, this.use + sign * use);
    this.mean += sign * mean;
    this.variance = Math.max(0, this.variance + sign * variance);
  }
}

export const binsOf = ({ nodes }: SubstrateView): Bin[] =>
  nodes.map(({ cpu }, host) => new Bin(host, cpu));

/** The bins are filled afresh for each decision, so a checkpoint needs none of them. */
export function refill(
  bins: readonly Bin[],
  substrate: SubstrateView,
  leases: readonly Lease[],
  weigh: Weigh,
): void {
  for (const bin of bins) bin.clear();
  for (const lease of leases) {
    const { request, hosts } = lease;
    for (let node = 0; node < hosts.length; node++)
      bins[hosts[node]].add(weigh(request, request.nodes[node], lease));
  }
  for (const bin of bins) bin.isHeld = bin.guests.length === 0 && substrate.isOn(bin.host);
  for (const { move } of leases) if (move) for (const host of move.hosts) bins[host].isHeld = false;
  for (const { paths, flows } of leases) {
    if (paths.length === 0 || !substrate.transitNodesOn) continue;
    for (const path of [...paths, ...(flows ?? []).map((flow) => flow.path)])
      for (let hop = 1; hop < path.length - 1; hop++) bins[path[hop]].isHeld = true;
  }
}

/** The share of its CPU that a node uses now. */
export const shareOf = (node: VirtualNode, lease: Lease | undefined): number =>
  lease?.usage?.[node.index] ?? 1;

/** Sums of fractions drift, and this much is no excess. */
export const HAIR = 1e-9;
