import type { AuditedHost, AuditedLink } from '../replay/elements.js';
import { tidy } from './placement.js';

/**
 * No less than the most that can flow from one of these hosts to a different one of the others,
 * by augmenting along shortest paths. It is exact for two single hosts, and stops at `enough`.
 */
export function mostFlow(
  from: readonly AuditedHost[],
  to: readonly AuditedHost[],
  roomOn: (link: AuditedLink) => number,
  enough: number,
): number {
  const [sources, sinks] = [new Set(from), new Set(to)];
  if (from.length === 1) sinks.delete(from[0]);
  else if (to.length === 1) sources.delete(to[0]);
  if ([...sources].some((host) => sinks.has(host))) return Infinity;

  const sent = new Map<AuditedLink, number>();
  const signOf = (link: AuditedLink, tail: AuditedHost): number => (link.ends[0] === tail ? 1 : -1);
  const spare = (link: AuditedLink, tail: AuditedHost): number =>
    roomOn(link) - signOf(link, tail) * (sent.get(link) ?? 0);
  let total = 0;
  while (tidy(total) < enough) {
    const ways = new Map([...sources].map((host) => [host, [] as [AuditedLink, AuditedHost][]]));
    for (const [tail, way] of ways)
      for (const link of tail.links.values()) {
        const head = link.ends[link.ends[0] === tail ? 1 : 0];
        if (!ways.has(head) && spare(link, tail) > enough * 1e-15)
          ways.set(head, [...way, [link, tail]]);
      }
    const [, way] = [...ways].find(([host]) => sinks.has(host)) ?? [];
    if (!way) break;
    const amount = Math.min(...way.map((hop) => spare(...hop)));
    for (const [link, tail] of way)
      sent.set(link, (sent.get(link) ?? 0) + signOf(link, tail) * amount);
    total += amount;
  }
  return tidy(total);
}
