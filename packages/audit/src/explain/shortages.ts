import { Components, numberOf, type RequestData, type Rules, show, sum } from '@vnesim/model';
import type { Network } from '../replay/network.js';
import type { AuditedHost } from '../replay/elements.js';
import { exceeds, limitOf } from '../replay/rules.js';
import { freeOf, tidy } from './placement.js';
import { reachFrom } from './reach.js';

type Node = RequestData['nodes'][number];

/** The hosts that each node may go on, and that had room for it. */
type Room = Map<Node['id'], AuditedHost[]>;

interface Resource {
  name: string;
  demand: (node: Node) => number;
  free: (host: AuditedHost) => number;
}

const round = (amount: number): number => Number(amount.toPrecision(6));
const most = (amounts: number[]): number => amounts.reduce((a, b) => Math.max(a, b), 0);

/**
 * Reasons why no policy could have embedded a request just then. The tests are necessary and not
 * sufficient, so an empty list does not prove that there was a way.
 */
export function findShortages(request: RequestData, network: Network, rules: Rules): string[] {
  const hosts = [...network.hosts.values()];
  const resources = resourcesOf(network);
  const allowedFor = ({ hosts: ids }: Node): AuditedHost[] => {
    const allowed = new Set(ids?.map(String));
    return ids ? hosts.filter(({ id }) => allowed.has(String(id))) : hosts;
  };
  const roomFor: Room = new Map(
    request.nodes.map((node) => [node.id, allowedFor(node).filter(holding([node], resources))]),
  );
  const homeless = request.nodes.filter(({ id }) => roomFor.get(id)?.length === 0);
  if (homeless.length > 0)
    return homeless.flatMap((node) => whyHomeless(node, allowedFor(node), resources));

  const shortages: string[] = [];
  for (const { name, demand, free } of resources) {
    const [needed, had] = [sum(request.nodes.map(demand)), sum(hosts.map(free))].map(tidy);
    if (needed > had)
      shortages.push(
        `It needs ${round(needed)} ${name} in all, and the substrate had ${round(had)} free.`,
      );
  }
  if (!rules.colocation) shortages.push(...distinctHostShortages(request, roomFor));
  return [...shortages, ...pathShortages(request, roomFor, resources, rules)];
}

function resourcesOf({ resources }: Network): Resource[] {
  return [
    { name: 'CPU', demand: ({ cpu }) => cpu, free: freeOf },
    ...resources.map(({ name }, index) => ({
      name,
      demand: (node: Node) => numberOf(node, name, 0),
      free: ({ holdings }: AuditedHost) => freeOf(holdings[index]),
    })),
  ];
}

/** A test of whether a host had room for all of these nodes. */
function holding(nodes: Node[], resources: Resource[]): (host: AuditedHost) => boolean {
  const needs = resources.map(({ demand }) => tidy(sum(nodes.map(demand))));
  return (host) => resources.every(({ free }, index) => free(host) >= needs[index]);
}

function whyHomeless(node: Node, allowed: AuditedHost[], resources: Resource[]): string[] {
  const name = `Node ${show(node.id)}`;
  if (allowed.length === 0) return [`${name} allows no host.`];
  const which = node.hosts ? 'host that it allows' : 'host';
  const need = ({ name, demand }: Resource): string => `${round(demand(node))} ${name}`;
  const short = resources.filter((resource) => !allowed.some(holding([node], [resource])));
  if (short.length === 0) {
    const needs = resources.filter(({ demand }) => demand(node) > 0).map(need);
    return [`${name} needs ${needs.join(' and ')}, and no ${which} had them free together.`];
  }
  return short.map(
    (resource) =>
      `${name} needs ${need(resource)}, and the most that any ${which} had free was ${round(most(allowed.map(resource.free)))}.`,
  );
}

function pathShortages(
  request: RequestData,
  roomFor: Room,
  resources: Resource[],
  rules: Rules,
): string[] {
  const nodeOf = new Map(request.nodes.map((node) => [node.id, node]));
  const shortages: string[] = [];
  let total = 0;
  for (const link of request.links) {
    const ends = [link.source, link.target].map((id) => nodeOf.get(id) as Node);
    const [from, to] = ends.map(({ id }) => roomFor.get(id) ?? []);
    const [second, holdsBoth] = [new Set(to), holding(ends, resources)];
    if (rules.colocation && from.some((host) => second.has(host) && holdsBoth(host))) continue;
    const name = `Link ${link.source}-${link.target}`;
    const least = reachFrom(from, link.bandwidth)(to);
    total += least;
    if (least === Infinity) {
      shortages.push(
        `${name} needs ${round(link.bandwidth)} bandwidth, and no path with that much free joined hosts with room for its ends.`,
      );
    } else if (rules.delay && exceeds(least, limitOf(link))) {
      shortages.push(
        `${name} allows a delay of ${round(limitOf(link))}, and the quickest path with room for it took ${round(least)}.`,
      );
    }
  }
  if (!rules.delay || limitOf(request) === Infinity || total === Infinity) return shortages;
  const least = Math.max(total, delayBetweenPins(request, roomFor));
  if (least < Infinity && exceeds(least, limitOf(request))) {
    shortages.push(
      `It allows a delay of ${round(limitOf(request))} in all, and its paths would have taken at least ${round(least)}.`,
    );
  }
  return shortages;
}

/** Wherever the other nodes go, the paths must lead from one restricted node to another. */
function delayBetweenPins({ nodes, links }: RequestData, roomFor: Room): number {
  const positions = new Map(nodes.map(({ id }, position) => [id, position]));
  const parts = new Components(nodes.length);
  for (const { source, target } of links)
    parts.join(positions.get(source) as number, positions.get(target) as number);
  const thinnest = links.reduce((least, { bandwidth }) => Math.min(least, bandwidth), Infinity);
  const pins = nodes.flatMap(({ id, hosts }, position) =>
    hosts ? { part: parts.rootOf(position), hosts: roomFor.get(id) ?? [] } : [],
  );
  return most(
    pins.slice(0, -1).flatMap(({ part, hosts }, index) => {
      const [own, delayTo] = [new Set(hosts), reachFrom(hosts, thinnest)];
      return pins
        .slice(index + 1)
        .filter((other) => other.part === part && !other.hosts.some((host) => own.has(host)))
        .map((other) => delayTo(other.hosts));
    }),
  );
}

function distinctHostShortages({ nodes, links }: RequestData, roomFor: Room): string[] {
  const shortages: string[] = [];
  const used = new Set<AuditedHost>();
  for (const [index, node] of nodes.toSorted((a, b) => b.cpu - a.cpu).entries()) {
    for (const host of roomFor.get(node.id) ?? []) used.add(host);
    if (used.size > index) continue;
    shortages.push(
      `Its ${index + 1} largest nodes need a host each, and only ${used.size} had room for any of them.`,
    );
    break;
  }
  for (const { id } of nodes) {
    const needed = tidy(
      sum(
        links
          .filter(({ source, target }) => source === id || target === id)
          .map(({ bandwidth }) => bandwidth),
      ),
    );
    const widest = most(
      (roomFor.get(id) ?? []).map((host) => tidy(sum([...host.links.values()].map(freeOf)))),
    );
    if (needed <= widest) continue;
    shortages.push(
      `Node ${show(id)} needs ${round(needed)} bandwidth around it, and the most that a host with room for it had was ${round(widest)}.`,
    );
  }
  return shortages;
}
