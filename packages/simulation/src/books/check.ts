// The checks that every decision passes. Each returns the fault in words, or nothing.
import {
  type Booking,
  type Embedding,
  firstRepeat,
  type Ledger,
  overLimit,
  type Path,
  type Request,
  type Rules,
  show,
  type Substrate,
  type VirtualLink,
} from '@vnesim/model';
import type { Decision, Proposal, Workbench } from '@vnesim/policy';

const CHOOSE = 'Choose from draft.hostsFor(node)';

const DECISION_TYPES: readonly unknown[] = ['accept', 'reject', 'defer', 'migrate', 'evict'];

export function faultInDecision(decision: Decision | undefined, rules: Rules): string | undefined {
  if (!DECISION_TYPES.includes(decision?.type) || decision?.request?.id === undefined)
    return `it emitted ${show(decision)}, which is not a decision. Emit what draft.accept() or draft.reject(reason) returns`;
  if (decision.type === 'evict' && !rules.eviction)
    return 'it evicted a request, which the scenario does not allow. Set rules.eviction to true';
  if (decision.type === 'reject' && (typeof decision.reason !== 'string' || decision.reason === ''))
    return `a rejection needs a word for its reason, such as "no-host", not ${show(decision.reason)}`;
  return undefined;
}

/** Hosts and paths that are real, in the right places, and within the rules. */
export function faultInShape(
  request: Request,
  embedding: Proposal,
  substrate: Substrate,
  rules: Rules,
): string | undefined {
  const { nodes, links } = request;
  const { hosts, paths, advice } = embedding;
  if (!isListOf(nodes.length, hosts)) {
    return `"hosts" must list a host for each of the ${nodes.length} nodes, not ${show(hosts)}`;
  }
  if (!isListOf(links.length, paths)) {
    return `"paths" must list a path for each of the ${links.length} links, not ${show(paths)}`;
  }
  const sharer = rules.colocation ? -1 : firstRepeat(hosts);
  for (let i = 0; i < nodes.length; i++) {
    const { id, allowedHosts } = nodes[i];
    const host = hosts[i];
    if (!substrate.has(host))
      return `node ${show(id)} is put on ${show(host)}, which is not a host`;
    if (allowedHosts && !allowedHosts.includes(host)) {
      return `node ${show(id)} does not allow ${substrate.nameOf(host)}. ${advice ?? CHOOSE}`;
    }
    if (i === sharer) {
      return (
        `nodes ${show(nodes[hosts.indexOf(host)].id)} and ${show(id)} share ${substrate.nameOf(host)}, ` +
        `but rules.colocation is false. ${advice ?? CHOOSE}`
      );
    }
  }
  for (let i = 0; i < links.length; i++) {
    const fault = faultInRoute(links[i], paths[i], hosts, substrate);
    if (fault) return `${pathName(links[i])} ${fault}`;
  }
  return undefined;
}

/** As the end of a sentence that begins "the path". */
export function faultInRoute(
  link: VirtualLink,
  path: Path,
  hosts: Path,
  substrate: Substrate,
): string | undefined {
  const fault = substrate.faultInPath(path);
  if (fault) return fault;
  const from = hosts[link.source.index];
  const to = hosts[link.target.index];
  if (path[0] === from && path[path.length - 1] === to) return undefined;
  return `must run from its source's ${substrate.nameOf(from)} to its target's ${substrate.nameOf(to)}, but is ${show(path)}`;
}

export function faultInDelay(
  request: Request,
  embedding: Embedding,
  substrate: Substrate,
  advice?: string,
): string | undefined {
  const over = overLimit(request, embedding, substrate);
  if (!over) return undefined;
  const what = over.link ? `${pathName(over.link)} has` : 'its paths together have';
  return (
    `${what} a delay of ${over.delay}, and the limit is ${(over.link ?? request).maxDelay}. ` +
    (advice ?? 'Let draft.route find the paths, or ask draft.delayLeft(link)')
  );
}

/** Capacities, once the embedding has been booked. */
export function faultInLoad(booking: Booking, ledger: Ledger, advice?: string): string | undefined {
  const { substrate, cpu, bandwidth } = ledger;
  const part = ledger.overdrawn(booking);
  if (part === undefined) return undefined;
  if ('host' in part) {
    const node = substrate.nodes[part.host];
    const other = ledger.shortOf(part.host);
    const [name, account, capacity] =
      other < 0
        ? ['CPU', cpu, node.cpu * (substrate.terms.overbooking ?? 1)]
        : [substrate.terms.resources[other], ledger.others[other], node.capacities[other]];
    return (
      `${substrate.nameOf(part.host)} is overfull: it is ${-account.free(part.host)} ${name} short, with a capacity of ` +
      `${capacity}. ${advice ?? `${CHOOSE}, or ask draft.canHost(node, host)`}`
    );
  }
  const link = substrate.links[part.link];
  return (
    `the link between ${substrate.nameOf(link.source)} and ${substrate.nameOf(link.target)} is ` +
    `overfull: it is ${-bandwidth.free(link.index)} bandwidth short, with a capacity of ` +
    `${link.bandwidth}. ${advice ?? 'Ask draft.freeBandwidth(link), or let draft.route find a path'}`
  );
}

export function faultInMove(
  from: Booking | undefined,
  to: Booking,
  { ledger, states }: Workbench,
): string | undefined {
  const isBarred = from && states.barredFor(from);
  const host = isBarred && ledger.hostsNeeded(to).find(isBarred);
  if (host === undefined) return undefined;
  return (
    `a move takes no time, so it may add only hosts that are on, and ${ledger.substrate.nameOf(host)} is ${states.stateOf(host)}. ` +
    `${CHOOSE} and let draft.route find the paths, or wake it first with keepOn`
  );
}

function isListOf(length: number, value: unknown): boolean {
  return Array.isArray(value) && value.length === length;
}

function pathName({ source, target }: VirtualLink): string {
  return `the path of link ${source.id}-${target.id}`;
}
