// The messages of docs/external.md. Nodes and links go by their positions, counting from 0.
import type {
  Attributes,
  Decision,
  Draft,
  Embedding,
  Flow,
  Host,
  Id,
  Lease,
  Path,
  Rules,
  SubstrateView,
} from '@vnesim/policy';

export interface Answer {
  type: 'accept' | 'reject';
  request: Id;
  hosts?: Host[];
  paths?: Path[];
  flows?: Flow[] | null;
  reason?: string;
  metrics?: Record<string, number>;
  keepOn?: { host: Host; until: number }[];
}

export function startMessage(
  { nodes, links, resources, regions, secondsPerUnit, transitNodesOn }: SubstrateView,
  rules: Rules,
  seed: number,
): object {
  return {
    type: 'start',
    protocol: 1,
    seed,
    rules,
    substrate: {
      nodes,
      links,
      resources,
      regions: regions.map(({ name }) => name),
      secondsPerUnit,
      transitNodesOn,
    },
  };
}

/** JSON leaves out what is undefined, so a plain request stays short. */
function extrasOf({ attributes, maxDelay }: { attributes: Attributes; maxDelay?: number }): object {
  return {
    maxDelay: maxDelay === Infinity ? undefined : maxDelay,
    attributes: Object.keys(attributes).length === 0 ? undefined : attributes,
  };
}

function placeOf({ hosts, paths, flows, usage, departure }: Lease): object {
  return { hosts, paths, flows, usage, departure };
}

/** The network is read from the empty draft, in which a disrupted request's own holdings are free. */
export function offerMessage(draft: Draft, time: number): object {
  const { request, substrate, lease } = draft;
  const { hosts } = substrate;
  const wires = substrate.links.map(({ index }) => index);
  const hostsDown = hosts.filter((host) => draft.isDown(host));
  const linksDown = wires.filter((link) => draft.isLinkDown(link));
  const { id, arrival, lifetime } = request;
  const switches = substrate.nodes.some(
    ({ boot, shutdown, idleTimeout }) => boot.time + shutdown.time + idleTimeout > 0,
  );
  const several = substrate.resources.length > 0;
  const nodes = request.nodes.map(({ cpu, demands, allowedHosts, attributes }) => ({
    cpu,
    demands: several ? demands : undefined,
    allowedHosts,
    ...extrasOf({ attributes }),
  }));
  const links = request.links.map(({ source, target, bandwidth, ...rest }) => ({
    source: source.index,
    target: target.index,
    bandwidth,
    splittable: rest.splittable || undefined,
    protected: rest.protected || undefined,
    ...extrasOf(rest),
  }));
  return {
    type: 'offer',
    time,
    request: { id, arrival, lifetime, nodes, links, ...extrasOf(request) },
    disrupted: lease && placeOf(lease),
    freeCpu: hosts.map((host) => draft.freeCpu(host)),
    usedCpu: substrate.tracksUse ? hosts.map((host) => draft.usedCpu(host)) : undefined,
    free: several
      ? hosts.map((host) => substrate.resources.map((name) => draft.free(host, name)))
      : undefined,
    freeBandwidth: wires.map((link) => draft.freeBandwidth(link)),
    nodesOn: hosts.map((host) => draft.isOn(host)),
    linksOn: wires.map((link) => draft.isLinkOn(link)),
    ...(hostsDown.length + linksDown.length > 0 && { hostsDown, linksDown }),
    power: substrate.power,
    ...(switches && {
      states: hosts.map((host) => substrate.stateOf(host)),
      readyAt: hosts.map((host) => substrate.readyAt(host)),
    }),
    ...(substrate.regions.length > 0 && {
      regions: substrate.regions.map(({ price, carbon }) => ({
        price: price?.at(time),
        carbon: carbon?.at(time),
      })),
    }),
  };
}

/** Returns the answer, or what is wrong with the line. */
export function parseAnswer(line: string, { request, substrate }: Draft): Answer | string {
  let answer: Partial<Answer> | null;
  try {
    answer = JSON.parse(line) as Partial<Answer> | null;
  } catch {
    return 'is not JSON. Print anything else to standard error';
  }
  if (answer?.type !== 'accept' && answer?.type !== 'reject')
    return 'needs a "type" of "accept" or "reject"';
  if (answer.request !== request.id)
    return `needs "request": ${JSON.stringify(request.id)}, the id that was offered`;
  if (
    answer.type === 'accept' &&
    !(Array.isArray(answer.hosts) && answer.hosts.length === request.nodes.length)
  ) {
    return `needs "hosts", with a host for each of the ${request.nodes.length} nodes`;
  }
  const isHost = (host: unknown): boolean => substrate.hosts[host as Host] === host;
  if (answer.type === 'accept' && !answer.hosts?.every(isHost))
    return `needs each of its "hosts" to be a position from 0 to ${substrate.hosts.length - 1}, and not an id`;
  if (answer.type === 'accept' && answer.flows && !answer.paths)
    return 'needs "paths" beside its "flows", with the first or widest path of each link';
  if (answer.keepOn !== undefined && !Array.isArray(answer.keepOn))
    return 'needs "keepOn" to be a list, such as [{ "host": 3, "until": 50 }]';
  return answer as Answer;
}

const ADVICE =
  'Answer with hosts and paths that fit what the offer says is free and allowed, or else with "reject". ' +
  'Without "paths", vnesim finds them';

/** An answer without paths is routed on fewest-hop paths. The simulation checks the rest. */
export function toDecision(answer: Answer, draft: Draft): Decision {
  const { type, hosts = [], paths, reason } = answer;
  const { request } = draft;
  if (type === 'reject') return draft.reject(reason);
  if (!paths) {
    if (hosts.some((host) => draft.isDown(host))) return draft.reject('down');
    for (const node of request.nodes) draft.place(node, hosts[node.index]);
    return draft.routeAll() ? { ...draft.accept(), type, advice: ADVICE } : draft.reject('no-path');
  }
  const embedding = { hosts, paths, flows: answer.flows ?? undefined };
  try {
    draft.take(withFirstPaths(embedding));
    draft.addStandbys();
  } catch {
    // The draft only prices them. The simulation says better what is wrong with one.
  }
  return { type, request, ...embedding, advice: ADVICE };
}

/** An answer may list a standby alone, and a draft needs both paths. */
function withFirstPaths({ hosts, paths, flows = [] }: Embedding): Embedding {
  const firsts = flows
    .filter(({ link }) => flows.every((other) => other.link !== link || other.standby))
    .map(({ link, bandwidth }) => ({ link, path: paths[link], bandwidth }));
  return { hosts, paths, flows: [...firsts, ...flows] };
}

/** What a draft says of itself, which must be read before its decision takes effect. */
export type Prices = Pick<Draft, 'cost' | 'addedPower'>;

/** @param lease where the decision has put the request, unless that was rejected or refused */
export function decidedMessage(
  decision: Decision,
  lease: Lease | undefined,
  prices: Prices,
  substrate: SubstrateView,
): object {
  const { id, revenue } = decision.request;
  const about = { type: 'decided', request: id, accepted: lease !== undefined };
  if (!lease) return { ...about, reason: reasonAgainst(decision, substrate) };
  const { hosts, paths, flows } = lease;
  return { ...about, hosts, paths, flows, revenue, ...prices };
}

/** The simulation turns an acceptance into a rejection for these reasons, in this order. */
function reasonAgainst(decision: Decision, substrate: SubstrateView): string {
  if (decision.type === 'reject') return decision.reason;
  if (decision.request.maxDelay < 0) return 'delay';
  const { hosts, paths, flows = [] } = decision as Embedding;
  const isCut = (path: Path): boolean =>
    path
      .slice(1)
      .some((to, hop) => substrate.isLinkDown(substrate.linkBetween(path[hop], to) as number));
  const isDown =
    hosts.some((host) => substrate.isDown(host)) ||
    [...paths, ...flows.map(({ path }) => path)].some(isCut);
  return isDown ? 'down' : 'no-path';
}
