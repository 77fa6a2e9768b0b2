import { type Draft, largestFirst, type Path, type VirtualLink } from '@vnesim/policy';
import type { PartialEmbedding, Saved } from './partial-embedding.js';
import { partsOf } from './router.js';

/** Puts what the search has found in its draft. False if it sought only hosts, and the draft cannot join them. */
export function drawIn(
  { network, nodes, thinning }: PartialEmbedding,
  { hosts, routes }: Saved,
): boolean {
  const { draft } = network;
  const { links } = draft.request;
  for (const node of nodes) draft.place(node, hosts[node.index]);
  if (thinning !== undefined)
    return largestFirst(links, ({ bandwidth }) => bandwidth).every((link) => draft.route(link));

  for (const link of links) {
    const [path, standby] = partsOf(routes[link.index] ?? []).map((part): Path => {
      let host = hosts[link.source.index];
      return [host, ...part.map((hop) => (host = network.otherEnd(hop, host)))];
    });
    const { bandwidth } = link;
    if (standby)
      draft.setFlows(link, [
        { path, bandwidth },
        { path: standby, bandwidth, standby: true },
      ]);
    else draft.setPath(link, path);
  }
  for (const link of links)
    if (link.protected) shorten(draft, link, network.prices.link !== undefined);
  return true;
}

/** The search takes a pair of paths one after the other, which may miss the pair with the fewest hops. */
function shorten(draft: Draft, link: VirtualLink, mindsPower: boolean): void {
  if ((draft.pathOf(link) as Path).length <= 3) return;
  const [mark, cost, power] = [draft.mark(), draft.cost, mindsPower ? draft.power : Infinity];
  if (!draft.route(link) || draft.cost > cost || (mindsPower && draft.power > power))
    draft.undo(mark);
}
