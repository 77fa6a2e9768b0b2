import type { Embedding, Host, Path, Request, VirtualLink, VirtualNode } from '@vnesim/model';

/** What this needs of a draft. */
interface Refillable {
  readonly request: Request;
  hostOf(node: VirtualNode): Host | undefined;
  pathOf(link: VirtualLink): Path | undefined;
  canHost(node: VirtualNode, host: Host): boolean;
  place(node: VirtualNode, host: Host): void;
  setPath(link: VirtualLink, path: Path): void;
}

/** Puts back each node and path of an old embedding that has no other place yet, and still fits. */
export function keepWhatWorks(
  draft: Refillable,
  old: Embedding | undefined,
  carries: (link: VirtualLink, path: Path) => boolean,
): boolean {
  if (!old) return false;
  const { hosts, paths } = old;
  const { nodes, links } = draft.request;
  for (const node of nodes)
    if (draft.hostOf(node) === undefined && draft.canHost(node, hosts[node.index]))
      draft.place(node, hosts[node.index]);
  const isHome = (node: VirtualNode): boolean => draft.hostOf(node) === hosts[node.index];
  for (const link of links) {
    const isOpen = !draft.pathOf(link) && isHome(link.source) && isHome(link.target);
    if (isOpen && carries(link, paths[link.index])) draft.setPath(link, paths[link.index]);
  }
  return (
    nodes.every((node) => draft.hostOf(node) !== undefined) &&
    links.every((link) => draft.pathOf(link))
  );
}
