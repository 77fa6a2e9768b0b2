import { Columns } from '../columns/columns.js';
import { detectFormat } from './detect.js';
import type { EdgeListOptions } from './edge-list.js';
import { inFile } from '../text/file-error.js';
import { findFile } from '../text/find-file.js';
import type { RawGraph } from '../graph/raw-graph.js';
import { decodingFor, readText } from '../text/text.js';
import {
  type AttributeChoice,
  componentsOf,
  type Topology,
  toTopology,
} from '../graph/topology.js';

type Reader = (text: string, columns: Columns, options: TopologyOptions) => RawGraph;

/** Each is loaded only when it is used. */
const READERS = {
  'node-link': async () => (await import('./node-link.js')).readNodeLink,
  gml: async () => (await import('./gml.js')).readGml,
  graphml: async () => (await import('./graphml.js')).readGraphml,
  'sndlib-native': async () => (await import('./sndlib-native.js')).readSndlibNative,
  'sndlib-xml': async () => (await import('./sndlib-xml.js')).readSndlibXml,
  brite: async () => (await import('./brite.js')).readBrite,
  'gtitm-alt': async () => (await import('./gtitm-alt.js')).readGtitmAlt,
  embed: async () => (await import('./embed.js')).readEmbed,
  vineyard: async () => (await import('./embed.js')).readVineyard,
  'edge-list': async () => (await import('./edge-list.js')).readEdgeList,
  'host-list': async () => (await import('./node-table.js')).readHostList,
} satisfies Record<string, () => Promise<Reader>>;

export type TopologyFormat = keyof typeof READERS;

export const TOPOLOGY_FORMATS = Object.keys(READERS) as TopologyFormat[];

export interface TopologyOptions extends AttributeChoice, EdgeListOptions {
  /** Told from the content if it is not given. */
  format?: TopologyFormat;
  /** Keep only the largest connected part. */
  largestComponent?: boolean;
}

/** Reads a substrate file, or the one in a folder that Virne saved. */
export async function readTopology(
  fileOrFolder: string,
  options: TopologyOptions = {},
): Promise<Topology> {
  const path = findFile(fileOrFolder, 'p_net.gml');
  const { cpuAttribute: cpu, bandwidthAttribute: bandwidth, nodeTable } = options;
  const columns = new Columns('substrate', { cpu, bandwidth, ...options.columns }, options.wanted);
  const guesses: string[] = [];
  const textOf = (file: string, prefix = ''): Promise<string> =>
    readText(
      file,
      decodingFor('substrate', options, (guess) => guesses.push(prefix + guess)),
    );

  const text = await textOf(path);
  const format = options.format ?? (await formatOf(path, text, columns, options));
  const raw = await readGraph(path, text, format, columns, options);
  if (nodeTable !== undefined) {
    const { addNodeTable } = await import('./node-table.js');
    const table = await textOf(nodeTable, 'as for the node table, ');
    inFile(nodeTable, () => addNodeTable(raw, table, columns, options));
  }
  raw.warnings.push(...guesses);
  return withParts(
    inFile(path, () => toTopology(format, raw, columns, options)),
    options.largestComponent,
  );
}

async function formatOf(
  path: string,
  text: string,
  columns: Columns,
  options: TopologyOptions,
): Promise<TopologyFormat> {
  const format = inFile(path, () => detectFormat(text, options));
  const hasLinks = options.nodeTable ?? columns.settings.source;
  if (format !== 'edge-list' || hasLinks || options.edition === 1) return format;
  const { isHostList } = await import('./node-table.js');
  return isHostList(text, columns, options) ? 'host-list' : format;
}

/** The graph in a file's text, just as it is listed. */
export async function readGraph(
  path: string,
  text: string,
  format: TopologyFormat,
  columns: Columns,
  options: TopologyOptions = {},
): Promise<RawGraph> {
  const read: Reader = await READERS[format]();
  return inFile(path, () => read(text, columns, options));
}

function withParts(topology: Topology, largestOnly = false): Topology {
  const { nodes, links, warnings } = topology;
  const [largest, ...others] = componentsOf(topology);
  if (others.length === 0 || (topology.format === 'host-list' && !largestOnly)) return topology;
  if (!largestOnly) {
    warnings.push(
      `it has ${others.length + 1} separate parts. All are kept, unless substrate.largestComponent is true`,
    );
    return topology;
  }
  const kept = new Set(largest);
  warnings.push(
    `kept the largest of ${others.length + 1} separate parts: ${kept.size} of ${nodes.length} nodes`,
  );
  return {
    ...topology,
    nodes: nodes.filter(({ id }) => kept.has(id)),
    links: links.filter(({ source }) => kept.has(source)),
  };
}
