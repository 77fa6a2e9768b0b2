import type { Host, Request, VirtualNode } from '@vnesim/model';

/** Up to this many hosts, searching the list is quicker than making a set of it. */
const SHORT = 64;

const sets = new WeakMap<readonly Host[], Set<Host>>();

export function isAllowedOn({ allowedHosts }: VirtualNode, host: Host): boolean {
  if (allowedHosts === undefined) return true;
  if (allowedHosts.length <= SHORT) return allowedHosts.includes(host);
  let set = sets.get(allowedHosts);
  if (set === undefined) sets.set(allowedHosts, (set = new Set(allowedHosts)));
  return set.has(host);
}

export function hasRestrictedNode({ nodes }: Request): boolean {
  for (let i = 0; i < nodes.length; i++) if (nodes[i].allowedHosts) return true;
  return false;
}
