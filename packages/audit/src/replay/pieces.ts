// All that a request holds, as one list of nodes and one of paths.
import { type Id, type Migration, numberOf, type RequestData, sum } from '@vnesim/model';
import type { Held, Placement } from './elements.js';

export interface Guest {
  host: Id;
  node: RequestData['nodes'][number];
  /** The share of its CPU that it uses. */
  usage: number;
  /** Whether it is still on its way here. */
  isCopy: boolean;
}

export interface Route {
  path: Id[];
  bandwidth: number;
  standby?: boolean;
}

/** Each link's paths. */
export function routesOf({ links }: RequestData, { paths, flows }: Placement): Route[][] {
  const routes = links.map(({ bandwidth }, index): Route[] => [{ path: paths[index], bandwidth }]);
  for (const { link } of flows ?? []) routes[link] = [];
  for (const flow of flows ?? []) routes[flow.link].push(flow);
  return routes;
}

export function piecesOf({ request, placement, usage, move }: Held): {
  guests: Guest[];
  routes: Route[];
} {
  const { hosts } = placement;
  const guests = request.nodes.map((node, index) => ({
    host: hosts[index],
    node,
    usage: usage?.[index] ?? 1,
    isCopy: move !== undefined && move.placement.hosts[index] !== hosts[index],
  }));
  const byLink = routesOf(request, placement);
  const routes: Route[] = [];
  for (const own of byLink) routes.push(...own);
  if (!move) return { guests, routes };
  move.request.nodes.forEach((node, index) => {
    const host = move.placement.hosts[index];
    if (host !== hosts[index])
      guests.push({ host, node, usage: usage?.[index] ?? 1, isCopy: false });
  });
  routesOf(move.request, move.placement).forEach((own, link) => {
    if (!areAlike(own, byLink[link])) routes.push(...own);
  });
  return { guests, routes };
}

/** How long a move takes once its hosts are on, or nothing if it changes nothing. */
export function durationOf(
  request: RequestData,
  from: Placement,
  to: Placement,
  migration: Migration,
): number | undefined {
  const movers = request.nodes.filter((_, index) => from.hosts[index] !== to.hosts[index]);
  const before = routesOf(request, from);
  if (
    movers.length === 0 &&
    routesOf(request, to).every((own, link) => areAlike(own, before[link]))
  )
    return undefined;
  if ('time' in migration) return migration.time;
  let largest = 0;
  for (const node of movers)
    largest = Math.max(
      largest,
      migration.size === 'cpu' ? node.cpu : numberOf(node, migration.size, 0),
    );
  return largest / migration.rate;
}

/** A placement whose flows carry a request's new bandwidths, in the old proportions. */
export function rescaled(placement: Placement, request: RequestData, perOne: number): Placement {
  if (!placement.flows) return placement;
  const flows = routesOf(request, placement).flatMap((routes, link) => {
    const { bandwidth } = request.links[link];
    if (routes.length === 1) return [];
    if (routes[1].standby) return routes.map((route) => ({ ...route, link, bandwidth }));
    const wanted = Math.round(bandwidth * perOne);
    const had = routes.map((route) => Math.round(route.bandwidth * perOne));
    const others = had.slice(1).map((units) => Math.floor(units * (wanted / sum(had))) || 0);
    return [wanted - sum(others), ...others].map((units, at) => ({
      link,
      path: routes[at].path,
      bandwidth: units / perOne,
    }));
  });
  return { ...placement, flows };
}

function areAlike(some: readonly Route[], others: readonly Route[]): boolean {
  const textOf = (routes: readonly Route[]): string =>
    JSON.stringify(routes.map(({ path }) => path));
  return textOf(some) === textOf(others);
}
