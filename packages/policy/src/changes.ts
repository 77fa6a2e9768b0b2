import { type Host, type Id, isRecord, show, suggest } from '@vnesim/model';
import type { SubstrateView } from './substrate-view.js';

/** A figure for each node or link in turn, in which null keeps the old one. One number serves for all. */
export type Demands = number | readonly (number | null)[];

/**
 * Something that happens to the network or to a request, whatever the policy wants. See
 * docs/dynamics.md#changes.
 */
export type Change = { readonly time: number } & (
  | { readonly type: 'down' | 'up'; readonly host: Host; readonly link?: undefined }
  | {
      readonly type: 'down' | 'up';
      readonly link: readonly [Host, Host];
      readonly host?: undefined;
    }
  | {
      readonly type: 'resize';
      readonly request: Id;
      readonly cpu?: Demands;
      readonly bandwidth?: Demands;
      readonly [resource: string]: unknown;
    }
  | { readonly type: 'usage'; readonly request: Id; readonly cpu: Demands }
  | { readonly type: 'end'; readonly request: Id }
);

/** An alarm that a dynamics plugin sets for itself. It changes nothing, and comes back on `wakes$`. */
export interface Wake<About = unknown> {
  /** Tells it from a change. */
  readonly type: 'wake';
  /** When it rings. */
  readonly time: number;
  /** Any plain data that the plugin will need then. */
  readonly about?: About;
}

const TYPES = ['down', 'up', 'resize', 'usage', 'end'];

/**
 * What is wrong with a change, in words, as far as the substrate alone can show. A run asks this of
 * every change, so a plugin needs it only to refuse a file beforehand.
 */
export function faultInChange(change: unknown, substrate: SubstrateView): string | undefined {
  if (isPlainUsage(change)) return undefined;
  if (!isRecord(change))
    return `${show(change)} is not a change. Write one such as { type: 'down', time: 5, host: 3 }`;
  const { type, time, ...rest } = change;
  if (type === undefined || time === undefined) return 'a change needs a "type" and a "time"';
  if (typeof type !== 'string' || !TYPES.includes(type))
    return `${show(type)} is not a type of change. ${suggest(typeof type === 'string' ? type : '', TYPES)}`;
  if (typeof time !== 'number' || !(time >= 0))
    return `the time of a change must be a number that is 0 or more, not ${show(time)}`;
  const isOutage = type === 'down' || type === 'up';
  const demands = type === 'resize' ? ['cpu', 'bandwidth', ...substrate.resources] : [];
  const keys = isOutage ? ['host', 'link'] : ['request', ...(type === 'usage' ? ['cpu'] : demands)];
  const given = Object.keys(rest).filter((key) => rest[key] !== undefined);
  const stray = given.find((key) => !keys.includes(key));
  if (stray !== undefined) return `"${type}" takes no ${show(stray)}. ${suggest(stray, keys)}`;
  if (isOutage)
    return given.length === 1
      ? faultInPlace(rest, substrate)
      : `"${type}" needs either a "host" or a "link"`;
  if (typeof rest.request !== 'string' && typeof rest.request !== 'number')
    return `"${type}" needs the id of a "request", not ${show(rest.request)}`;
  if (type === 'usage' && !(Array.isArray(rest.cpu) ? rest.cpu.every(isShare) : isShare(rest.cpu)))
    return `"cpu" must list the share of its CPU that each node uses, from 0 to 1, not ${show(rest.cpu)}`;
  const bad = demands.find((name) => given.includes(name) && ![rest[name]].flat().every(isDemand));
  return bad && `"${bad}" must list demands that are 0 or more, not ${show(rest[bad])}`;
}

/** The commonest change by far, which is passed without the cost of finding words for a fault. */
function isPlainUsage(change: unknown): boolean {
  if (!isRecord(change) || change.type !== 'usage') return false;
  const { time, request, cpu } = change;
  const isId = typeof request === 'string' || typeof request === 'number';
  const isTime = typeof time === 'number' && time >= 0;
  return isId && isTime && isShare(cpu) && Object.keys(change).length === 4;
}

function faultInPlace(
  { host, link }: Record<string, unknown>,
  substrate: SubstrateView,
): string | undefined {
  if (host === undefined && !(Array.isArray(link) && link.length === 2))
    return `"link" must list the hosts at its two ends, such as [3, 7], not ${show(link)}`;
  const ends = (host === undefined ? link : [host]) as Host[];
  const stranger = ends.findIndex((end) => end === undefined || substrate.hosts[end] !== end);
  if (stranger >= 0)
    return `${show(ends[stranger])} is not a host. Give a position from 0 to ${substrate.hosts.length - 1}`;
  if (ends.length === 1 || substrate.linkBetween(ends[0], ends[1]) !== undefined) return undefined;
  const [from, to] = ends.map((end) => show(substrate.nodes[end].id));
  return `no link joins the hosts with the ids ${from} and ${to}. Name the two ends of one link`;
}

function isDemand(value: unknown): boolean {
  return value === null || (Number.isFinite(value) && (value as number) >= 0);
}

function isShare(value: unknown): boolean {
  return isDemand(value) && (value as number) <= 1;
}
