import { type Attributes, Components, groupBy, type Id, IdIndex, show } from '@vnesim/model';
import type { Columns } from '../columns/columns.js';
import { type TableReading, tableReading } from '../tables/layout.js';
import { AttributeReader } from './attributes.js';
import { type Link, mergeLinks } from './merge-links.js';
import type { EditionOption } from '../text/edition.js';
import { Fault, onLine } from '../text/file-error.js';
import { type RawGraph, valueIn } from './raw-graph.js';

/**
 * A substrate as it was read from a file, which may lack capacities. Each of its `nodes` has an
 * `id`, and each of its `links` has a `source` and a `target`.
 */
export interface Topology {
  format: string;
  nodes: {
    id: Id;
    cpu?: number;
    idle?: number;
    peak?: number;
    x?: number;
    y?: number;
    attributes?: Attributes;
  }[];
  links: Link[];
  warnings: string[];
  /** How a file was read. */
  reading?: {
    linkRecords: number;
    selfLoops: number;
    cpuAttribute?: string;
    bandwidthAttribute?: string;
    /** The title or key that each of our names was read from. */
    columns: Record<string, string>;
    nodeTable?: TableReading;
    linkTable?: TableReading;
    /** Parallel links with a capacity that were added up, though listed evenly in both directions. */
    opposedLinks: number;
    /** For a capacity that the file lacks, how to use each unread number that might be it. */
    advice: { cpu?: string; bandwidth?: string };
  };
}

export interface AttributeChoice {
  cpuAttribute?: string;
  bandwidthAttribute?: string;
  /** What the file's figures are multiplied by. */
  cpuScale?: number;
  bandwidthScale?: number;
}

/** These go without saying when a graph file uses our own names for them. */
const STRUCTURE = ['nodes', 'links', 'id', 'source', 'target'];

/** Applies the rules that all formats share. docs/formats.md lists them. */
export function toTopology(
  format: string,
  raw: RawGraph,
  columns: Columns,
  choice: AttributeChoice & EditionOption,
): Topology {
  if (raw.nodes.length === 0) throw new Fault('it has no nodes. A substrate needs at least one');
  const ofNodes = new AttributeReader(raw, 'node', columns);
  const ofLinks = new AttributeReader(raw, 'link', columns);
  const [cpu, idle, peak] = (['cpu', 'idle', 'peak'] as const).map((name) => ofNodes.pick(name));
  const [bandwidth, power] = (['bandwidth', 'power'] as const).map((name) => ofLinks.pick(name));
  const [restOfNode, restOfLink] = [ofNodes.rest(choice), ofLinks.rest(choice)];
  columns.checkAllUsed();

  const ids = new IdIndex(raw.nodes);
  const seen = new Set<string>();
  const nodes = raw.nodes.map((node) => {
    const { id, attributes, line } = node;
    if (seen.size === seen.add(String(id)).size)
      fail(line, `two nodes have the id ${show(id)}. Give each its own`);
    const [x, y] = ['x', 'y'].map((axis) => coordinate(valueIn(attributes, axis)));
    return {
      id,
      cpu: scaled(cpu.of(node), choice.cpuScale),
      idle: idle.of(node),
      peak: peak.of(node),
      x,
      y,
      ...restOfNode(node),
    };
  });
  const records = raw.links.map((link): Link => {
    const [source, target] = [link.source, link.target].map((end) => {
      const position =
        ids.positionOf(end) ??
        fail(
          link.line,
          `a link ends at ${show(end)}, but no node has that id. Add the node or mend the link`,
        );
      return nodes[position].id;
    });
    return {
      source,
      target,
      bandwidth: scaled(bandwidth.of(link), choice.bandwidthScale),
      power: power.of(link),
      ...restOfLink(link),
    };
  });

  const { links, selfLoops, opposedLinks, warnings } = mergeLinks(
    records,
    ids,
    nodes.length,
    raw.undirected,
  );
  return {
    format,
    nodes,
    links,
    warnings: [...raw.warnings, ...warnings],
    reading: {
      linkRecords: records.length,
      selfLoops,
      cpuAttribute: cpu.name,
      bandwidthAttribute: bandwidth.name,
      columns: Object.fromEntries(
        [...columns.decided].filter(
          ([name, key]) => raw.layouts || name !== key || !STRUCTURE.includes(name),
        ),
      ),
      nodeTable: tableReading(raw.layouts?.node),
      linkTable: tableReading(raw.layouts?.link),
      opposedLinks,
      advice: {
        cpu:
          ofNodes.advice('cpu', (at) => nodes[at].cpu === undefined) ??
          (cpu.name ? undefined : raw.cpuAdvice),
        bandwidth: links.some((link) => link.bandwidth === undefined)
          ? ofLinks.advice('bandwidth', (at) => records[at].bandwidth === undefined)
          : undefined,
      },
    },
  };
}

function fail(line: RawGraph['nodes'][number]['line'], fault: string): never {
  return onLine(line, () => {
    throw new Fault(fault);
  });
}

function coordinate(value: unknown): number | undefined {
  const number = typeof value === 'string' && value !== '' ? Number(value) : value;
  return Number.isFinite(number) ? (number as number) : undefined;
}

/** Rounded, so that 155,000,000 × 1e-6 is 155. */
function scaled(amount: number | undefined, scale = 1): number | undefined {
  if (amount === undefined || scale === 1) return amount;
  if (amount * scale === Infinity)
    throw new Fault(`${amount} × ${scale} is too large. Use a smaller scale`);
  return Number((amount * scale).toPrecision(15));
}

/** The ids in each connected part, largest first. */
export function componentsOf({
  nodes,
  links,
}: {
  nodes: { id: Id }[];
  links: Pick<Link, 'source' | 'target'>[];
}): Id[][] {
  const ids = new IdIndex(nodes);
  const components = new Components(nodes.length);
  for (const { source, target } of links) components.join(ids.require(source), ids.require(target));
  const parts = groupBy(
    nodes.map(({ id }) => id),
    (_, position) => components.rootOf(position),
  );
  return [...parts.values()].sort((a, b) => b.length - a.length);
}
