// A beam search for an embedding whose every link takes one hop, and fits it closely.
import {
  type Draft,
  type Host,
  largestFirst,
  maxBy,
  type Random,
  type VirtualNode,
} from '@vnesim/policy';
import FlatQueue from 'flatqueue';

/** Against the 1 that it costs to leave anything on a link: the most that leaving more adds, and from what share of a mean demand. */
const LOOSENESS = 0.5;
const LOOSE_FROM = 0.4;
/** In the same unit: the price of all the CPU that a host has left, and the most noise. */
const CPU_SCARCITY = 3;
const NOISE = 0.3;
/** What rounding may leave of an exact fit, as a share of the demand. */
const HAIR = 1e-9;

/** The hosts of the first nodes, as a list that runs from the last of them. */
interface Branch {
  readonly host: Host;
  readonly before: Branch | undefined;
  readonly price: number;
}

/** Fills the draft, or leaves it empty. @param width how many branches go on to each next node */
export function packTightly(draft: Draft, width: number, random: Random): void {
  const { request, substrate } = draft;
  if (request.links.some((link) => link.protected)) return;
  const { adjacency } = substrate;
  const { first, neighbour } = adjacency;
  const free = new Float64Array(substrate.links.length);
  for (let link = 0; link < free.length; link++)
    free[link] = draft.isLinkDown(link) ? -1 : draft.freeBandwidth(link);
  const meanDemand = request.bandwidth / request.links.length || 1;
  const order = mostTiedFirst(draft, meanDemand, random);
  const hostPrices = new Float64Array(substrate.hosts.length);
  /** Of the branch in hand, by place in the order. */
  const hosts: Host[] = [];

  function unfold(branch: Branch | undefined, count: number): void {
    for (hosts.length = count; branch; branch = branch.before) hosts[--count] = branch.host;
  }

  function hopPrice(link: number, bandwidth: number, maxDelay: number): number {
    const left = link < 0 ? -Infinity : free[link] - bandwidth;
    if (left < -HAIR * bandwidth) return Infinity;
    if (maxDelay < Infinity && substrate.links[link].delay > maxDelay) return Infinity;
    return left <= HAIR * bandwidth
      ? 0
      : 1 + LOOSENESS * Math.min(1, left / (LOOSE_FROM * meanDemand));
  }

  /** The cheapest ways to give the next node a host, cheapest first. */
  function extend(beam: readonly (Branch | undefined)[], node: VirtualNode, at: number): Branch[] {
    const ties = largestFirst(request.linksOf(node), ({ bandwidth }) => bandwidth)
      .map(({ source, target, bandwidth, maxDelay }) => ({
        other: order.indexOf(source === node ? target : source),
        bandwidth,
        maxDelay,
      }))
      .filter(({ other }) => other < at);
    hostPrices.fill(Infinity);
    for (const host of draft.hostsFor(node, true))
      hostPrices[host] =
        CPU_SCARCITY * (node.cpu / draft.freeCpu(host) || 0) + NOISE * random.float();

    const dearestFirst = new FlatQueue<Branch>();
    let limit = Infinity;
    for (const before of beam) {
      const soFar = before?.price ?? 0;
      if (soFar >= limit) break;
      unfold(before, at);
      const anchor = ties.length > 0 ? hosts[ties[0].other] : -1;
      const end = anchor < 0 ? hostPrices.length : first[anchor + 1];
      for (let arc = anchor < 0 ? 0 : first[anchor]; arc < end; arc++) {
        const host = anchor < 0 ? arc : neighbour[arc];
        let price = soFar + hostPrices[host];
        for (let tie = 0; tie < ties.length && price < limit; tie++) {
          const { other, bandwidth, maxDelay } = ties[tie];
          const link = tie === 0 ? adjacency.link[arc] : adjacency.linkBetween(hosts[other], host);
          price += hopPrice(link, bandwidth, maxDelay);
        }
        if (price >= limit || hosts.includes(host)) continue;
        dearestFirst.push({ host, before, price }, -price);
        if (dearestFirst.length <= width) continue;
        dearestFirst.pop();
        limit = -(dearestFirst.peekValue() as number);
      }
    }
    return Array.from(
      { length: dearestFirst.length },
      () => dearestFirst.pop() as Branch,
    ).reverse();
  }

  let beam: readonly (Branch | undefined)[] = [undefined];
  for (let at = 0; at < order.length && beam.length > 0; at++) beam = extend(beam, order[at], at);
  if (beam.length === 0) return;
  unfold(beam[0], order.length);
  order.forEach((node, at) => draft.place(node, hosts[at]));
  for (const link of request.links)
    draft.setPath(
      link,
      [link.source, link.target].map((node) => draft.hostOf(node) as Host),
    );
  // The draft counts exactly, and knows the limit on the whole request's delay.
  if (draft.overfull) draft.undo();
}

/** Each next node is the one with the most links to those before it, which has the fewest choices. */
function mostTiedFirst({ request }: Draft, meanDemand: number, random: Random): VirtualNode[] {
  const weightOf = ({ bandwidth }: { bandwidth: number }): number => bandwidth + meanDemand;
  const pulls = request.nodes.map(
    (node) =>
      (request.linksOf(node).reduce((sum, link) => sum + weightOf(link), 0) *
        (1 + random.float())) /
      10,
  );
  return request.nodes.map(() => {
    const node = maxBy(request.nodes, ({ index }) => pulls[index]) as VirtualNode;
    pulls[node.index] = -Infinity;
    for (const link of request.linksOf(node))
      pulls[(link.source === node ? link.target : link.source).index] += weightOf(link);
    return node;
  });
}
