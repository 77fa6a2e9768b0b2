import { type AuditedHost, isDown } from '../replay/elements.js';
import { freeOf } from './placement.js';

interface Way {
  from: AuditedHost;
  to: AuditedHost;
  delay: number;
}

/**
 * Explores the working links that have some bandwidth free. The result gives the least delay from one of these
 * hosts to a different one of a list, or Infinity if no path joins them.
 */
export function reachFrom(
  hosts: readonly AuditedHost[],
  bandwidth: number,
): (targets: readonly AuditedHost[]) => number {
  // Two ways from different hosts are kept, since the best may begin at the target itself.
  const best = new Map<AuditedHost, Way[]>();
  const queue: Way[] = [];
  const offer = (way: Way): void => {
    const known = best.get(way.to) ?? [];
    if (known.some(({ from, delay }) => from === way.from && delay <= way.delay)) return;
    const kept = [...known.filter(({ from }) => from !== way.from), way]
      .sort((a, b) => a.delay - b.delay)
      .slice(0, 2);
    best.set(way.to, kept);
    if (kept.includes(way)) queue.push(way);
  };
  for (const host of hosts) offer({ from: host, to: host, delay: 0 });
  for (const way of queue) {
    if (!best.get(way.to)?.includes(way)) continue;
    for (const link of way.to.links.values()) {
      const to = link.ends[link.ends[0] === way.to ? 1 : 0];
      if (!isDown(link) && freeOf(link) >= bandwidth)
        offer({ from: way.from, to, delay: way.delay + link.delay });
    }
  }
  return (targets) =>
    targets
      .flatMap((target) => best.get(target) ?? [])
      .reduce(
        (least, { from, to, delay }) => (from === to ? least : Math.min(least, delay)),
        Infinity,
      );
}
