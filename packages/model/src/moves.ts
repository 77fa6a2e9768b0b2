import { numberOf } from './attributes.js';
import { type Embedding, flowsByLink, type PartialEmbedding } from './embedding.js';
import type { Request } from './request.js';
import type { Migration } from './terms.js';

/** What a move must go on holding of its old place: the hosts and paths that the new one does not have. */
export function leftBehind(from: Embedding, to: PartialEmbedding): PartialEmbedding {
  const [before, after] = [from, to].map(flowsByLink);
  const differs = from.paths.map(
    (path, link) =>
      JSON.stringify([path, before.get(link)?.map((flow) => flow.path)]) !==
      JSON.stringify([to.paths[link], after.get(link)?.map((flow) => flow.path)]),
  );
  return {
    hosts: from.hosts.map((host, node) => (host === to.hosts[node] ? -1 : host)),
    paths: from.paths.map((path, link) => (differs[link] ? path : undefined)),
    flows: from.flows?.filter(({ link }) => differs[link]),
  };
}

/** How long a move takes once its hosts are on. One that changes nothing takes no time. */
export function moveTime(request: Request, left: PartialEmbedding, migration: Migration): number {
  const moving = request.nodes.filter(({ index }) => left.hosts[index] >= 0);
  if ('time' in migration)
    return moving.length > 0 || left.paths.some(Boolean) ? migration.time : 0;
  const { size, rate } = migration;
  const sizes = moving.map((node) => (size === 'cpu' ? node.cpu : numberOf(node, size, 0)));
  return sizes.reduce((largest, each) => Math.max(largest, each), 0) / rate;
}
