import { Components, numberOf, type RequestData, type Rules, show, sum } from '@vnesim/model';
import type { Network } from '../replay/network.js';
import { type AuditedHost, type AuditedLink, isDown } from '../replay/elements.js';
import { routingOf } from '../replay/flows.js';
import { exceeds, limitOf, processingOf } from '../replay/rules.js';
import { mostFlow } from './most-flow.js';
import { freeOf, tidy } from './placement.js';
import { reachFrom } from './reach.js';

type Node = RequestData['nodes'][number];
type Link = RequestData['links'][number];

/** The hosts that each node may go on, and that had room for it. */
type Room = Map<Node['id'], AuditedHost[]>;

interface Resource {
  name: string;
  demand: (node: Node) => number;
  free: (host: AuditedHost) => number;
}

const round = (amount: number): number => Number(amount.toPrecision(6));
const most = (amounts: number[]): number => amounts.reduce((a, b) => Math.max(a, b), 0);
const roomOn = (link: AuditedLink): number => (isDown(link) ? 0 : freeOf(link));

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
    const [needed, had] = [
      sum(request.nodes.map(demand)),
      sum(hosts.filter((host) => !isDown(host)).map(free)),
    ].map(tidy);
    if (needed > had)
      shortages.push(
        `It needs ${round(needed)} ${name} in all, and the substrate had ${round(had)} free.`,
      );
  }
  if (!rules.colocation) shortages.push(...distinctHostShortages(request, roomFor));
  const isAnyDown = hosts.some(({ links }) => [...links.values()].some(isDown));
  const path = isAnyDown ? 'working path' : 'path';
  return [...shortages, ...pathShortages(request, roomFor, resources, rules, path)];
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

/** A test of whether a host worked, and had room for all of these nodes. */
function holding(nodes: Node[], resources: Resource[]): (host: AuditedHost) => boolean {
  const needs = resources.map(({ demand }) => tidy(sum(nodes.map(demand))));
  return (host) =>
    !isDown(host) && resources.every(({ free }, index) => free(host) >= needs[index]);
}

function whyHomeless(node: Node, allowed: AuditedHost[], resources: Resource[]): string[] {
  const name = `Node ${show(node.id)}`;
  if (allowed.length === 0) return [`${name} allows no host.`];
  const working = allowed.filter((host) => !isDown(host));
  const kind = node.hosts ? 'host that it allows' : 'host';
  if (working.length === 0) return [`${name} had nowhere to go, since every ${kind} was down.`];
  const which = working.length < allowed.length ? `working ${kind}` : kind;
  const need = ({ name, demand }: Resource): string => `${round(demand(node))} ${name}`;
  const short = resources.filter((resource) => !allowed.some(holding([node], [resource])));
  if (short.length === 0) {
    const needs = resources.filter(({ demand }) => demand(node) > 0).map(need);
    return [`${name} needs ${needs.join(' and ')}, and no ${which} had them free together.`];
  }
  return short.map(
    (resource) =>
      `${name} needs ${need(resource)}, and the most that any ${which} had free was ${round(most(working.map(resource.free)))}.`,
  );
}

/** The least that a link needs of any path that it takes. */
function leastOf(request: RequestData, link: Link, rules: Rules): number {
  const isSplittable = routingOf(request, link, rules) === 'splittable';
  return Math.min(link.bandwidth, isSplittable ? Number.MIN_VALUE : Infinity);
}

/** @param path what to call one */
function pathShortages(
  request: RequestData,
  roomFor: Room,
  resources: Resource[],
  rules: Rules,
  path: string,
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
    const { bandwidth } = link;
    const routing = routingOf(request, link, rules);
    const least = reachFrom(from, leastOf(request, link, rules))(to);
    total += least;
    const needs = `${name} needs ${round(bandwidth)} bandwidth`;
    const between = 'hosts with room for its ends';
    const carried = routing === 'splittable' ? mostFlow(from, to, roomOn, bandwidth) : Infinity;
    const fits = (each: AuditedLink): number => Number(!isDown(each) && freeOf(each) >= bandwidth);
    if (carried < bandwidth) {
      shortages.push(
        `${needs}, and all the ${path}s between ${between} could carry at most ${round(carried)} together.`,
      );
    } else if (least === Infinity) {
      const amount = routing === 'splittable' && bandwidth > 0 ? 'any' : 'that much';
      shortages.push(`${needs}, and no ${path} with ${amount} free joined ${between}.`);
    } else if (routing === 'protected' && mostFlow(from, to, fits, 2) < 2) {
      shortages.push(
        `${needs} on each of two ${path}s that share no link, and no such pair joined ${between}.`,
      );
    } else if (rules.delay && exceeds(least, limitOf(link))) {
      shortages.push(
        `${name} allows a delay of ${round(limitOf(link))}, and the quickest ${path} with room for ${routing === 'splittable' ? 'any of it' : 'it'} took ${round(least)}.`,
      );
    }
  }
  if (!rules.delay || limitOf(request) === Infinity || total === Infinity) return shortages;
  const least = Math.max(total, delayBetweenPins(request, roomFor, rules));
  const processing = processingOf(request, rules);
  if (least < Infinity && exceeds(least + processing, limitOf(request))) {
    const nodes = processing > 0 ? ` its nodes take ${round(processing)} to process,` : '';
    shortages.push(
      `It allows a delay of ${round(limitOf(request))} in all,${nodes} and its paths would have taken at least ${round(least)}.`,
    );
  }
  return shortages;
}

/** Wherever the other nodes go, the paths must lead from one restricted node to another. */
function delayBetweenPins(request: RequestData, roomFor: Room, rules: Rules): number {
  const { nodes, links } = request;
  const positions = new Map(nodes.map(({ id }, position) => [id, position]));
  const parts = new Components(nodes.length);
  for (const { source, target } of links)
    parts.join(positions.get(source) as number, positions.get(target) as number);
  const thinnest = links.reduce(
    (least, link) => Math.min(least, leastOf(request, link, rules)),
    Infinity,
  );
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
      (roomFor.get(id) ?? []).map((host) => tidy(sum([...host.links.values()].map(roomOn)))),
    );
    if (needed <= widest) continue;
    shortages.push(
      `Node ${show(id)} needs ${round(needed)} bandwidth around it, and the most that a host with room for it had was ${round(widest)}.`,
    );
  }
  return shortages;
}
