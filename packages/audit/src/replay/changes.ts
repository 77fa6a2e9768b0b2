// What a line for a change does to the network, and to a request's demands.
import { type Id, type RequestData, show } from '@vnesim/model';
import type { ChangeLine } from '@vnesim/results';
import type { AuditedHost, AuditedLink } from './elements.js';
import { Mismatch } from './mismatch.js';
import type { Network } from './network.js';

type Outage = ChangeLine & { type: 'down' | 'up' };

/** The host or link that a line names, and then a host's links. */
export function partsHitBy(
  { host: id, link: ends }: Outage,
  network: Network,
): (AuditedHost | AuditedLink)[] {
  if ((id === undefined) === (ends === undefined) || (ends && ends.length !== 2))
    throw new Mismatch('it must name either a host or the two ends of a link');
  if (ends) return [network.link(...ends)];
  const host = network.host(id as Id);
  return [host, ...host.links.values()];
}

/** Returns the requests that have something on what has gone down. */
export function applyOutage(line: Outage, network: Network): Id[] {
  const { type, time } = line;
  const parts = partsHitBy(line, network);
  if (type === 'up' && parts[0].downs === 0) throw new Mismatch(`${parts[0].name} is not down`);
  parts[0].downs += type === 'down' ? 1 : -1;
  for (const part of parts)
    if ('links' in part) network.refresh(part, time);
    else network.meter.readLink(part);
  return type === 'up' ? [] : parts.flatMap(({ tenants = [] }) => [...tenants]);
}

/** @param resources the scenario's, beside CPU */
export function resized(
  request: RequestData,
  line: ChangeLine,
  resources: readonly string[],
): RequestData {
  const { type: _type, time: _time, request: _id, ...demands } = line as Record<string, unknown>;
  const copy = structuredClone(request);
  for (const [name, given] of Object.entries(demands)) {
    if (!['cpu', 'bandwidth', ...resources].includes(name))
      throw new Mismatch(`the scenario has no resource ${show(name)}`);
    const items = name === 'bandwidth' ? copy.links : copy.nodes;
    const amounts: unknown[] = Array.isArray(given) ? given : items.map(() => given);
    const isAmount = (each: unknown): boolean =>
      each === null || (typeof each === 'number' && each >= 0);
    if (amounts.length !== items.length || !amounts.every(isAmount))
      throw new Mismatch(
        `"${name}" needs ${items.length} demands of 0 or more, not ${show(given)}`,
      );
    for (const [index, item] of items.entries()) {
      if (amounts[index] === null) continue;
      const owner = resources.includes(name) ? (item.attributes ??= {}) : item;
      Object.assign(owner, { [name]: amounts[index] });
    }
  }
  return copy;
}

/** The share that each node uses after a line. */
export function usageAfter(
  { nodes }: RequestData,
  old: readonly number[] | undefined,
  cpu: unknown,
): number[] {
  const shares: unknown[] = Array.isArray(cpu) ? cpu : nodes.map(() => cpu);
  const isShare = (each: unknown): boolean =>
    each === null || (typeof each === 'number' && each >= 0 && each <= 1);
  if (shares.length !== nodes.length || !shares.every(isShare))
    throw new Mismatch(`"cpu" needs ${nodes.length} shares from 0 to 1, not ${show(cpu)}`);
  return shares.map((share, index) => (share as number | null) ?? old?.[index] ?? 1);
}
