// The rules on links with several paths.
import { isDenied, isRecord, type RequestData, type Rules, show, sum } from '@vnesim/model';
import type { Placement } from './elements.js';
import { Mismatch } from './mismatch.js';
import type { Network } from './network.js';
import { routesOf } from './pieces.js';

/** What the rules ask or allow of a link that joins two hosts. */
export function routingOf(
  request: RequestData,
  link: RequestData['links'][number],
  rules: Rules,
): 'protected' | 'splittable' | 'single' {
  const binds = (name: string): boolean => !isDenied(request, name) && !isDenied(link, name);
  if (rules.protection && binds('protected')) return 'protected';
  return rules.splitting && binds('splittable') ? 'splittable' : 'single';
}

export function checkFlows(
  request: RequestData,
  placement: Placement,
  rules: Rules,
  network: Network,
): void {
  const { paths, flows = [] } = placement;
  const isFlow = (flow: unknown): boolean =>
    isRecord(flow) &&
    Number.isInteger(flow.link) &&
    (flow.link as number) in request.links &&
    Array.isArray(flow.path) &&
    typeof flow.bandwidth === 'number' &&
    flow.bandwidth >= 0;
  if (!Array.isArray(flows) || !flows.every(isFlow))
    throw new Mismatch(
      `each of its "flows" needs a link, a path and a bandwidth, and they are ${show(flows)}`,
    );
  const unitsOf = (amount: number): number => Math.round(amount * network.bandwidth.perOne);
  routesOf(request, placement).forEach((routes, index) => {
    const link = request.links[index];
    const path = paths[index];
    const refuse = (what: string): never => {
      throw new Mismatch(`link ${link.source}-${link.target} ${what}`);
    };
    const routing = routingOf(request, link, rules);
    if (JSON.stringify(routes[0].path) !== JSON.stringify(path))
      refuse('has a first flow that is not its path');
    for (const { path: other } of routes)
      if (
        other[0] !== path[0] ||
        other.at(-1) !== path.at(-1) ||
        new Set(other).size < other.length
      )
        refuse(`has a flow ${show(other)}, which is no path between its hosts`);

    if (routing === 'protected' && path.length > 1) {
      if (routes.length !== 2 || routes[0].standby || routes[1].standby !== true)
        refuse('needs one standby');
      if (routes.some(({ bandwidth }) => bandwidth !== link.bandwidth))
        refuse('needs its whole bandwidth on both paths');
      const crossed = routes.flatMap((route) => network.linksOn(route.path));
      if (new Set(crossed).size < crossed.length)
        refuse('has a standby that shares a link with its path');
      return;
    }
    if (routes.some(({ standby }) => standby)) refuse('has a standby, and is not protected');
    if (routes.length > 1 && routing !== 'splittable') refuse('is split, and may not be');
    if (sum(routes.map(({ bandwidth }) => unitsOf(bandwidth))) !== unitsOf(link.bandwidth))
      refuse(`has flows that do not add up to its bandwidth of ${link.bandwidth}`);
  });
}
