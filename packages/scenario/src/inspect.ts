import {
  componentsOf,
  readTopology,
  showDate,
  type TableReading,
  tableReading,
  type Topology,
  type TopologyOptions,
} from '@vnesim/formats';
import { type Attributes, type RequestData, sum } from '@vnesim/model';
import { isTrace, openTrace, type TraceOptions } from '@vnesim/traces';
import { lateStart, type Survey, surveyTrace } from './inputs/survey.js';

/** How to read a file, where the guesses are wrong. These are the keys of docs/formats.md#keys. */
export interface InspectOptions extends Omit<TopologyOptions, 'needsEvidence'>, TraceOptions {
  /** What the file holds. Without it, a table is refused unless its content tells. */
  kind?: 'topology' | 'trace';
}

/** What is told of both a topology and a trace. */
interface Common {
  /** The format that the file was read as. */
  format: string;
  /** How many nodes it has. */
  nodes: number;
  /** How many links it has, once parallel ones are merged. */
  links: number;
  /** How many connected parts it has. */
  components: number;
  /** What parts the cells, if the file is a table. */
  separator?: string;
  /** The titles of a table's columns. One with no title is `column3` and so on. */
  titles?: string;
  /** The title or key that each of our names was read from. */
  columns: Record<string, string>;
  /** The names of the nodes' attributes, if they have any. */
  nodeAttributes?: string;
  /** The names of the links' attributes, if they have any. */
  linkAttributes?: string;
  /** The names of the requests' attributes, if they have any. */
  requestAttributes?: string;
  /** What was guessed, left out or found to be odd. */
  warnings: string[];
}

/**
 * What a topology or a trace holds, with its first few items. For a trace, the counts are over all
 * its requests.
 */
export type Inspection =
  | (Common &
      Survey & {
        kind: 'trace';
        /** If it has dates, that of the first arrival, in UTC. */
        from?: string;
        /** The same for the last departure. */
        until?: string;
        firstRequests: RequestData[];
      })
  | (Common & {
      kind: 'topology';
      linkRecords: number;
      selfLoops: number;
      cpuAttribute?: string;
      bandwidthAttribute?: string;
      firstNodes: Topology['nodes'];
      firstLinks: Topology['links'];
      nodesWithCpu: number;
      linksWithBandwidth: number;
      totalCpu?: number;
      totalBandwidth?: number;
    });

const SHOWN = 3;
const MAX_NAMES = 100;

class AttributeNames {
  readonly #names = new Set<string>();

  add(items: readonly { attributes?: Attributes }[]): this {
    for (const { attributes } of items)
      for (const name in attributes) if (this.#names.size <= MAX_NAMES) this.#names.add(name);
    return this;
  }

  list(): string | undefined {
    if (this.#names.size === 0) return undefined;
    const names = [...this.#names]
      .slice(0, MAX_NAMES)
      .join(', ')
      .replace(/\p{Cc}/gu, '?');
    return this.#names.size > MAX_NAMES ? `${names} and more` : names;
  }
}

const tableFacts = (table?: TableReading): Pick<Common, 'separator' | 'titles'> =>
  table ? { separator: table.separator, titles: table.titles.join(', ') } : {};

/** Without the dust that adding up leaves. */
const tidy = (total: number): number => Number(total.toPrecision(13));

/**
 * Says what a topology or a trace holds, and how it was read.
 *
 * @example
 * ```ts
 * import { generate, inspect } from 'vnesim';
 *
 * const { files } = await generate({ scenario: 'paper', out: 'inspected' });
 * const { kind, nodes } = await inspect(files[0]);
 * console.log(kind, nodes); // topology 100
 * ```
 */
export async function inspect(path: string, options: InspectOptions = {}): Promise<Inspection> {
  const {
    kind = (options.format ?? options.nodeTable ?? options.columns?.source)
      ? 'topology'
      : undefined,
  } = options;
  if (kind ? kind === 'trace' : await isTrace(path, options)) return inspectTrace(path, options);
  const topology = await readTopology(path, { ...options, needsEvidence: !kind });
  const { format, nodes, links, reading, warnings } = topology;
  const {
    columns,
    linkTable,
    nodeTable,
    advice,
    linkRecords,
    selfLoops,
    cpuAttribute,
    bandwidthAttribute,
  } = reading as NonNullable<typeof reading>;
  const cpus = nodes.flatMap(({ cpu }) => cpu ?? []);
  const bandwidths = links.flatMap(({ bandwidth }) => bandwidth ?? []);
  return {
    kind: 'topology',
    format,
    nodes: nodes.length,
    links: links.length,
    components: componentsOf(topology).length,
    linkRecords,
    selfLoops,
    cpuAttribute,
    bandwidthAttribute,
    nodesWithCpu: cpus.length,
    linksWithBandwidth: bandwidths.length,
    totalCpu: tidy(sum(cpus)) || undefined,
    totalBandwidth: tidy(sum(bandwidths)) || undefined,
    ...tableFacts(format === 'host-list' ? nodeTable : linkTable),
    columns,
    nodeAttributes: new AttributeNames().add(nodes).list(),
    linkAttributes: new AttributeNames().add(links).list(),
    firstNodes: nodes.slice(0, SHOWN),
    firstLinks: links.slice(0, SHOWN),
    warnings: [...warnings, ...[advice.cpu, advice.bandwidth].filter((each) => each !== undefined)],
  };
}

async function inspectTrace(path: string, options: TraceOptions): Promise<Inspection> {
  const trace = await openTrace(path, undefined, options);
  const firstRequests: RequestData[] = [];
  let [components, lastDeparture] = [0, 0];
  const [ofRequests, ofNodes, ofLinks] = Array.from({ length: 3 }, () => new AttributeNames());
  const survey = await surveyTrace(trace, (request) => {
    if (firstRequests.length < SHOWN) firstRequests.push(request);
    lastDeparture = Math.max(lastDeparture, request.arrival + request.lifetime);
    ofRequests.add([request]);
    ofNodes.add(request.nodes);
    ofLinks.add(request.links);
    components += request.links.length === 0 ? request.nodes.length : componentsOf(request).length;
    return undefined;
  });
  const { dates } = trace;
  const totals = { totalCpu: tidy(survey.totalCpu), totalBandwidth: tidy(survey.totalBandwidth) };
  return {
    kind: 'trace',
    format: trace.format,
    ...survey,
    ...(dates && { from: showDate(dates.first), until: showDate(dates.start + lastDeparture) }),
    ...totals,
    components,
    ...tableFacts(tableReading(trace.layout)),
    columns: Object.fromEntries(trace.columns.decided),
    requestAttributes: ofRequests.list(),
    nodeAttributes: ofNodes.list(),
    linkAttributes: ofLinks.list(),
    firstRequests,
    warnings: [...trace.warnings, ...lateStart(survey, 0, dates)],
  };
}
