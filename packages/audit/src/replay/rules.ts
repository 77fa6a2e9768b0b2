// The rules that a placement must keep, beside the capacities.
import { type Attributes, numberOf, type RequestData, type Rules, show, sum } from '@vnesim/model';
import { Mismatch } from './mismatch.js';
import type { Placement } from './elements.js';

/** Everything about a placement that can be judged without the network. */
export function checkPlacement(
  { nodes, links }: RequestData,
  { hosts, paths }: Placement,
  colocation: boolean,
): void {
  if (!Array.isArray(hosts) || hosts.length !== nodes.length)
    throw new Mismatch(`it needs ${nodes.length} hosts`);
  if (!Array.isArray(paths) || paths.length !== links.length)
    throw new Mismatch(`it needs ${links.length} paths`);
  if (!colocation && new Set(hosts).size < hosts.length) {
    throw new Mismatch('two nodes share a host, but rules.colocation is false');
  }
  const hostOf = new Map(nodes.map(({ id }, index) => [id, hosts[index]]));
  for (const { id, hosts: allowed } of nodes) {
    if (allowed && !allowed.map(String).includes(String(hostOf.get(id)))) {
      throw new Mismatch(`node ${show(id)} does not allow host ${show(hostOf.get(id))}`);
    }
  }
  links.forEach(({ source, target }, index) => {
    const path = paths[index];
    if (
      !Array.isArray(path) ||
      path[0] !== hostOf.get(source) ||
      path.at(-1) !== hostOf.get(target)
    ) {
      throw new Mismatch(
        `the path ${show(path)} does not join the hosts of link ${source}-${target}`,
      );
    }
    if (path.length > 1 && new Set(path).size < path.length)
      throw new Mismatch(`the path ${show(path)} has a loop`);
  });
}

export const limitOf = (item: { attributes?: Attributes }): number =>
  numberOf(item, 'maxDelay', Infinity);

/** A sum may pass a limit by its rounding. */
export const exceeds = (delay: number, limit: number): boolean => delay > limit * (1 + 2e-12);

export const processingOf = ({ nodes }: RequestData, rules: Rules): number =>
  rules.processingDelay ? sum(nodes.map((node) => numberOf(node, 'processingDelay', 0))) : 0;

/** @param delays of its paths */
export function checkDelays(request: RequestData, delays: readonly number[], rules: Rules): void {
  request.links.forEach((link, index) => {
    if (!exceeds(delays[index], limitOf(link))) return;
    throw new Mismatch(
      `link ${link.source}-${link.target} has a delay of ${delays[index]}, over its limit of ${limitOf(link)}`,
    );
  });
  const total = sum(delays) + processingOf(request, rules);
  if (exceeds(total, limitOf(request))) {
    throw new Mismatch(
      `its paths have a delay of ${total} in all, over its limit of ${limitOf(request)}`,
    );
  }
}
