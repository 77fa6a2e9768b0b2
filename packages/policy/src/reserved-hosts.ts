import type { Host, Ledger, VirtualNode } from '@vnesim/model';
import { type Holdings, UNPLACED } from './holdings.js';

/** A node with this many hosts to choose from is left to its luck. No test weighs more rivals, or takes more steps. */
const MANY_HOSTS = 64;
const MOST_RIVALS = 64;
const MOST_STEPS = 1000;

/**
 * Stops a node from taking the room that others of its request cannot do without, because they allow
 * only a few hosts. It refuses a host only when it is sure, so it never rules out an embedding.
 */
export class ReservedHosts {
  readonly #ledger: Ledger;
  readonly #holdings: Holdings;
  /** By host, the nodes that allow it and have few other choices. */
  readonly #wanted = new Map<Host, VirtualNode[]>();

  /** Make it and ask it only while the ledger shows these holdings. */
  constructor(ledger: Ledger, holdings: Holdings) {
    this.#ledger = ledger;
    this.#holdings = holdings;
    const { nodes } = holdings.request;
    // With a host for every node of the request, the others cannot take them all.
    const enough = Math.min(nodes.length, MANY_HOSTS);
    for (const node of nodes) {
      const choices: Host[] = [];
      const isChoice = (host: Host): boolean =>
        holdings.hosts[node.index] === host || this.#holds(host, [node]);
      if (node.allowedHosts?.some((host) => isChoice(host) && choices.push(host) === enough))
        continue;
      for (const host of choices)
        if (!this.#wanted.get(host)?.push(node)) this.#wanted.set(host, [node]);
    }
  }

  /** @param distinct whether each node is to have a host of its own */
  leavesRoom(node: VirtualNode, host: Host, distinct: boolean): boolean {
    const wanters = this.#wanted.get(host);
    if (!wanters || (wanters.length === 1 && wanters[0] === node)) return true;
    const rivals = this.#rivalsFor(host, node);
    const guests = new Map([[host, [node]]]);
    let steps = 0;
    const canPlaceFrom = (next: number): boolean =>
      next === rivals.length ||
      ++steps > MOST_STEPS ||
      (rivals[next].allowedHosts as Host[]).some((other) => {
        const before = guests.get(other) ?? [];
        const after = [...before, rivals[next]];
        if (distinct && (before.length > 0 || this.#holdings.uses(other))) return false;
        if (!this.#holds(other, after)) return false;
        guests.set(other, after);
        const found = canPlaceFrom(next + 1);
        guests.set(other, before);
        return found;
      });
    return canPlaceFrom(0);
  }

  /** The unplaced nodes that want a host, or the other hosts of those that do. The most restricted come first. */
  #rivalsFor(host: Host, node: VirtualNode): VirtualNode[] {
    const rivals = new Set<VirtualNode>();
    const hosts = new Set([host]);
    for (const each of hosts) {
      for (const rival of this.#wanted.get(each) ?? []) {
        if (rivals.size === MOST_RIVALS) break;
        if (rival === node || rivals.has(rival) || this.#holdings.hosts[rival.index] !== UNPLACED)
          continue;
        rivals.add(rival);
        for (const other of rival.allowedHosts ?? []) hosts.add(other);
      }
    }
    const choicesOf = ({ allowedHosts = [] }: VirtualNode): number => allowedHosts.length;
    return [...rivals].sort((a, b) => choicesOf(a) - choicesOf(b));
  }

  #holds(host: Host, nodes: readonly VirtualNode[]): boolean {
    const { cpu, others } = this.#ledger;
    const has = (account: typeof cpu, demandOf: (node: VirtualNode) => number): boolean =>
      nodes.reduce((sum, node) => sum + account.unitsOf(demandOf(node)), 0) <=
      account.freeUnits[host];
    return (
      has(cpu, (node) => node.cpu) &&
      others.every((account, i) => has(account, (node) => node.demands[i] ?? 0))
    );
  }
}
