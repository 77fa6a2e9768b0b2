// The network that a scenario's substrate file is read as.
import { createHash } from 'node:crypto';
import { readTopology, type Topology, type TopologyOptions } from '@vnesim/formats';

export type Section = TopologyOptions & { file: string };

export const read = (section: Section): Promise<Topology> => readTopology(section.file, section);

export function networkDigest({ nodes, links }: Topology): string {
  const hash = createHash('sha256');
  for (const { id, cpu, idle, peak, x, y } of nodes)
    hash.update(JSON.stringify([id, cpu, idle, peak, x, y]));
  for (const { source, target, bandwidth, power } of links)
    hash.update(JSON.stringify([source, target, bandwidth, power]));
  return hash.digest('hex');
}
