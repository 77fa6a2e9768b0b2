import type { Id, Lease } from '@vnesim/policy';
import { shareOf, type Weigh } from './bins.js';

/** How many ticks of a node's own past count as much as what all nodes do. */
const CROWD_WEIGHT = 6;
/** The share of a node's departure from its mean that is expected to last. */
const PERSISTENCE = 0.4;

/** The shares that a node has used at past ticks, with older ones counting for less. */
interface Past {
  weight: number;
  mean: number;
  variance: number;
}

/** By request and then by node. */
export type History = Map<Id, Past[]>;

/** Adds the present to the history. @param memory in ticks */
export function remember(history: History, leases: readonly Lease[], memory: number): void {
  for (const lease of leases) {
    if (!lease.usage) continue;
    const { id, nodes } = lease.request;
    const pasts = history.get(id) ?? nodes.map(() => ({ weight: 0, mean: 0, variance: 0 }));
    history.set(id, pasts);
    pasts.forEach((past, index) => {
      past.weight = past.weight * (1 - 1 / memory) + 1;
      const gap = shareOf(nodes[index], lease) - past.mean;
      past.mean += gap / past.weight;
      past.variance = (1 - 1 / past.weight) * (past.variance + gap ** 2 / past.weight);
    });
  }
}

/** Expects of each node what it has done so far, and of a new one what the others do now. */
export function forecast(history: History, leases: readonly Lease[]): Weigh {
  const crowd = crowdOf(leases);
  return (request, node, lease) => {
    const { cpu } = node;
    const share = lease ? shareOf(node, lease) : crowd.mean;
    const past = history.get(request.id)?.[node.index] ?? { weight: 0, mean: share, variance: 0 };
    const doubt = lease && !lease.usage ? 0 : CROWD_WEIGHT / (CROWD_WEIGHT + past.weight);
    return {
      request,
      node,
      use: cpu * share,
      mean: cpu * (past.mean + PERSISTENCE * (share - past.mean)),
      variance: cpu ** 2 * (past.variance + doubt * (crowd.variance - past.variance)),
    };
  };
}

/** With nothing to go by, a node uses all that it books. */
function crowdOf(leases: readonly Lease[]): { mean: number; variance: number } {
  let [count, sum, squares] = [0, 0, 0];
  for (const { hosts, usage } of leases)
    for (let node = 0; node < hosts.length; node++) {
      const share = usage?.[node] ?? 1;
      count++;
      sum += share;
      squares += share ** 2;
    }
  const mean = count > 0 ? sum / count : 1;
  return { mean, variance: count > 0 ? Math.max(0, squares / count - mean ** 2) : 0 };
}
