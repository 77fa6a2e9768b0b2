import {
  amount,
  type RawAttributes,
  besidesId,
  carry,
  type Columns,
  Fault,
  id,
  list,
  onLine,
  type RawGraph,
  record,
} from '@vnesim/formats';
import { type Id, IdIndex, isRecord, type RequestData, show } from '@vnesim/model';
import { lifetimeBetween } from './elapsed.js';
import { liftKeys } from './own-attributes.js';
import { type Shape, Shapes } from './shapes.js';
import type { TraceOptions } from './source.js';

type Node = RequestData['nodes'][number];
type Link = RequestData['links'][number];
type NodeName = 'id' | 'cpu' | 'hosts';

const REQUEST = ['id', 'arrival', 'lifetime', 'departure', 'nodes', 'links', 'cpu'] as const;
/** What Virne saves, with each request, of the generator that made it. */
const GENERATOR_SETTING = /_attrs_setting$|^(topology|output)___/;

/** Checks requests. Every format's pass through here, and the keys that are left over become attributes. */
export class RequestReader {
  private readonly columns: Columns;
  readonly #isOffline: boolean;
  readonly #requests;
  readonly #nodes;
  /** A graph's nodes have their ids already. */
  readonly #graphNodes;
  readonly #links;

  /** @param forAttributes the user's settings, where the format fixes the other columns */
  constructor(
    { columns, options }: { columns: Columns; options?: TraceOptions },
    forAttributes = columns,
  ) {
    this.columns = columns;
    this.#isOffline = options?.offline ?? false;
    this.#requests = new Shapes(columns, 'request', REQUEST, forAttributes);
    this.#nodes = new Shapes<NodeName>(
      columns,
      'virtual node',
      ['id', 'cpu', 'hosts'],
      forAttributes,
    );
    this.#graphNodes = new Shapes<NodeName>(
      columns,
      'virtual node',
      ['cpu', 'hosts'],
      forAttributes,
    );
    this.#links = new Shapes(
      columns,
      'virtual link',
      ['source', 'target', 'bandwidth'],
      forAttributes,
    );
  }

  /** @param otherwiseId the id of a request that has none */
  fromRecord(value: unknown, otherwiseId?: Id): RequestData {
    const given = record(value, 'a request');
    // NetworkX keeps a graph's own attributes under "graph".
    const fields = isRecord(given.graph) && !('arrival' in given) ? withGraphKeys(given) : given;
    const shape = this.#requests.of(fields);
    const { keys } = shape;
    if (
      keys.arrival === undefined &&
      keys.lifetime === undefined &&
      keys.id === undefined &&
      keys.links &&
      otherwiseId === undefined
    )
      throw new Fault('it has no "id" or "arrival". If it is a substrate, give it to --substrate');
    const header = this.#header(fields, shape, otherwiseId);
    // A virtual machine is its own one node.
    if (keys.nodes === undefined && keys.cpu !== undefined) {
      const node = { id: 0, cpu: amount(fields[keys.cpu], '"cpu"') };
      const nodes = [withOthers<Node>(node, fields, shape)];
      return liftKeys({ ...header, nodes, links: [] }, this.columns);
    }

    const nodes = list(this.#requests.need(fields, shape, 'nodes'), '"nodes"').map(
      (node, position) => this.#node(node, position, this.#nodes),
    );
    const ids = indexOf(nodes);
    const links =
      nodes.length === 1 && keys.links === undefined
        ? []
        : this.#requests.need(fields, shape, 'links');
    const { id, arrival, lifetime } = header;
    const request = {
      id,
      arrival,
      lifetime,
      nodes,
      links: list(links, '"links"').map((link) => this.#link(link, nodes, ids)),
    };
    return withOthers<RequestData>(request, fields, shape);
  }

  /** The same for a request that was read as a graph, so that a fault has the line of its node or link. */
  fromGraph(
    graph: Pick<RawGraph, 'nodes' | 'links'>,
    fields: RawAttributes,
    otherwiseId?: Id,
  ): RequestData {
    const shape = this.#requests.of(fields);
    const { id, arrival, lifetime } = this.#header(fields, shape, otherwiseId);
    const nodes = graph.nodes.map((item) => {
      const node = onLine(item.line, () => this.#node(besidesId(item), 0, this.#graphNodes));
      node.id = item.id;
      return node;
    });
    const ids = indexOf(nodes);
    const links = graph.links.map(({ source, target, attributes, line }) =>
      onLine(line, () => this.#link({ ...attributes, source, target }, nodes, ids)),
    );
    return withOthers<RequestData>({ id, arrival, lifetime, nodes, links }, fields, shape);
  }

  #header(
    fields: RawAttributes,
    shape: Shape<(typeof REQUEST)[number]>,
    otherwiseId?: Id,
  ): Omit<RequestData, 'nodes' | 'links'> {
    const { keys } = shape;
    const given = (keys.id === undefined ? undefined : fields[keys.id]) ?? otherwiseId;
    if (this.#isOffline) return { id: id(given, '"id"'), arrival: 0, lifetime: 0 };
    const arrival = amount(this.#requests.need(fields, shape, 'arrival'), '"arrival"');
    return {
      id: id(given, '"id"'),
      arrival,
      lifetime:
        keys.departure === undefined
          ? amount(this.#requests.need(fields, shape, 'lifetime'), '"lifetime"')
          : lifetimeBetween(arrival, amount(fields[keys.departure], '"departure"')),
    };
  }

  #node(item: unknown, position: number, shapes: Shapes<NodeName>): Node {
    const fields = record(item, 'a node');
    const shape = shapes.of(fields);
    const { keys } = shape;
    const node: Node = {
      id: keys.id === undefined ? position : id(fields[keys.id], 'a node\'s "id"'),
      cpu: amount(shapes.need(fields, shape, 'cpu'), 'a node\'s "cpu"'),
    };
    const hosts = keys.hosts === undefined ? undefined : fields[keys.hosts];
    if (hosts !== undefined && hosts !== null)
      node.hosts = list(hosts, 'a node\'s "hosts"').map((host) => id(host, 'a host'));
    return withOthers(node, fields, shape);
  }

  #link(item: unknown, nodes: readonly Node[], ids: IdIndex): Link {
    const fields = record(item, 'a link');
    const shape = this.#links.of(fields);
    const end = (name: 'source' | 'target', title: string): Id => {
      const value = this.#links.need(fields, shape, name);
      const position = ids.positionOf(id(value, title));
      if (position !== undefined) return nodes[position].id;
      throw new Fault(
        `${title} is ${show(value)}, but no node has that id. Add the node or mend the link`,
      );
    };
    const source = end('source', 'a link\'s "source"');
    const target = end('target', 'a link\'s "target"');
    if (source === target)
      throw new Fault(`a link joins node ${show(source)} to itself. Remove it`);
    const link = {
      source,
      target,
      bandwidth: amount(this.#links.need(fields, shape, 'bandwidth'), 'a link\'s "bandwidth"'),
    };
    return withOthers<Link>(link, fields, shape);
  }
}

function withOthers<Item extends Node | Link | RequestData>(
  item: Item,
  fields: RawAttributes,
  { others, aliases }: Pick<Shape<never>, 'others' | 'aliases'>,
): Item {
  const attributes = carry(fields, others, aliases);
  if (attributes) item.attributes = attributes;
  return item;
}

function withGraphKeys({ graph, ...fields }: RawAttributes): RawAttributes {
  return { ...withoutSettings(graph as RawAttributes), ...fields };
}

/** A graph's own attributes, less its generator's. */
export function withoutSettings(fields: RawAttributes): RawAttributes {
  return Object.fromEntries(Object.entries(fields).filter(([key]) => !GENERATOR_SETTING.test(key)));
}

function indexOf(nodes: readonly Node[]): IdIndex {
  if (nodes.length === 0) throw new Fault('"nodes" is empty. A request needs at least one node');
  const ids = new IdIndex(nodes);
  const twin = nodes.find((node, index) => ids.positionOf(node.id) !== index);
  if (twin) throw new Fault(`two nodes have the id ${show(twin.id)}. Give each its own`);
  return ids;
}
