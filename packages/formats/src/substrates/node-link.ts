import { type Id, isRecord } from '@vnesim/model';
import { Columns, type Fields, preferred } from '../columns/columns.js';
import {
  type RawAttributes,
  DIRECTED,
  emptyGraph,
  type RawGraph,
  valueIn,
  without,
} from '../graph/raw-graph.js';
import { Fault, onLine } from '../text/file-error.js';
import { parseJson } from '../text/json.js';
import { id, idFromText, list, record } from '../text/values.js';

interface Item {
  fields: RawAttributes;
  line: () => number | undefined;
}

/** Node-link JSON, which is also the native format. */
export function readNodeLink(
  text: string,
  columns: Columns,
  { nodeTable }: { nodeTable?: string },
): RawGraph {
  const hint = /"arrival"/.test(text.slice(0, 65536))
    ? 'If it is a trace, give it to --requests'
    : undefined;
  const { value, lineOf } = parseJson(text, hint);
  const whole = onLine(1, () => lowerCased(record(value, 'the file')));
  const wrapper = wrapperOf(whole, columns);
  const file = wrapper.length === 0 ? whole : lowerCased(whole[wrapper[0]] as RawAttributes);
  if (file.adjacency !== undefined && file.links === undefined && file.edges === undefined)
    throw new Fault(
      "its format, NetworkX's adjacency JSON, is not read. Save it with node_link_data",
    );
  if (wrapper[0] === 'elements')
    throw new Fault("its format, Cytoscape's JSON, is not read. Export it as GraphML");
  const graph = {
    ...emptyGraph(),
    undirected: file.directed === false && file.multigraph !== false,
  };
  if (file.directed === true) graph.warnings.push(DIRECTED);

  const [nodes, links] = (['nodes', 'links'] as const).map((name): Item[] => {
    const key = columns.require(name, { noun: 'file', keys: Object.keys(file) }, preferred);
    const items = file[key];
    // Nodes may be the values of an object, under their ids.
    const places =
      name === 'nodes' && isRecord(items) && Object.values(items).every(isRecord)
        ? Object.keys(items)
        : undefined;
    const listed = places?.map((id) => ({
      id: idFromText(id),
      ...(items as Record<string, object>)[id],
    }));
    return (listed ?? list(items, `"${key}"`)).map((item, index) => {
      const line = (): number | undefined => lineOf([...wrapper, key, places?.[index] ?? index]);
      return { fields: onLine(line, () => fieldsOf(item, key)), line };
    });
  });
  const ends = (['source', 'target'] as const).map((end, index) => {
    const fields = keysOf(links, 'link');
    if (links.length === 0) return end;
    const isList = columns.settings[end] === undefined && fields.keys[0] === 'column1';
    return isList
      ? columns.use(end, `column${index + 1}`)
      : onLine(links[0].line, () => columns.require(end, fields, preferred));
  });
  graph.links = links.map(({ fields, line }) =>
    onLine(line, () => ({
      source: nodeId(valueIn(fields, ends[0]), `a link's "${ends[0]}"`),
      target: nodeId(valueIn(fields, ends[1]), `a link's "${ends[1]}"`),
      attributes: without(fields, ...ends),
      line,
    })),
  );
  // Beside a node table, the setting for ids is the table's.
  const key = idKey(
    nodes,
    graph.links,
    nodeTable === undefined ? columns : new Columns(columns.section),
  );
  graph.nodes = nodes.map(({ fields, line }, position) => {
    if (key === undefined) return { id: position, attributes: fields, line };
    const [name, others] = [valueIn(fields, key), without(fields, key)];
    return { id: onLine(line, () => nodeId(name, `a node's "${key}"`)), attributes: others, line };
  });
  return withPositionsAsIds(graph, Array.isArray(file.graph));
}

function lowerCased(fields: RawAttributes): RawAttributes {
  const names = Object.keys(fields).map((name) => name.toLowerCase());
  return Object.fromEntries(names.map((name) => [name, valueIn(fields, name)]));
}

/** The key, if there is just one, under which a file without nodes of its own keeps a graph. */
function wrapperOf(file: RawAttributes, columns: Columns): string[] {
  const hasNodes = (value: unknown): boolean =>
    isRecord(value) && columns.candidates('nodes', { keys: Object.keys(value) }).length > 0;
  const keys = hasNodes(file) ? [] : Object.keys(file).filter((key) => hasNodes(file[key]));
  return keys.length === 1 ? keys : [];
}

/** A list is a row of a table without titles, and a bare value is an id. */
function fieldsOf(item: unknown, key: string): RawAttributes {
  if (typeof item === 'string' || typeof item === 'number') return { id: item };
  if (!Array.isArray(item)) return record(item, `each of "${key}"`);
  const cells = item.flatMap((cell, index): [string, unknown][] =>
    isRecord(cell) ? Object.entries(cell) : [[`column${index + 1}`, cell]],
  );
  return Object.fromEntries(cells);
}

function keysOf(items: readonly Item[], noun: string): Fields {
  const keys = new Set<string>();
  for (const { fields } of items) for (const key in fields) keys.add(key.toLowerCase());
  return { noun, keys: [...keys] };
}

/** Without ids, D3's links give the nodes' names, or else their positions, unless some other key fits as well. */
function idKey(
  nodes: readonly Item[],
  links: RawGraph['links'],
  columns: Columns,
): string | undefined {
  const fields = keysOf(nodes, 'node');
  const ends = links.flatMap(({ source, target }) => [source, target]);
  const holdsEnds = (key: string): boolean => {
    const names = new Set(nodes.map((node) => String(valueIn(node.fields, key))));
    return names.size === nodes.length && ends.every((end) => names.has(String(end)));
  };
  if (columns.settings.id !== undefined || fields.keys.includes('id'))
    return nodes.length > 0 ? columns.find('id', fields) : undefined;
  const names = new Set(nodes.map((node) => valueIn(node.fields, 'name')));
  if (ends.some((end) => typeof end === 'string' && names.has(end)))
    return columns.use('id', 'name');
  const usual = columns.candidates('id', fields).find(holdsEnds);
  if (usual) return columns.use('id', usual);

  const figures = columns.candidates('cpu', fields);
  const rivals = fields.keys.filter(
    (key) =>
      ends.length > 0 &&
      !figures.includes(key) &&
      holdsEnds(key) &&
      nodes.some((node, position) => String(valueIn(node.fields, key)) !== String(position)),
  );
  if (rivals.length === 0) return undefined;
  throw columns.doubt('its nodes have no "id", and it is not clear how the links name them', [
    ...(ends.every((end) => end in nodes)
      ? [{ meaning: 'if by position', settings: { 'columns.id': false } }]
      : []),
    ...rivals.map((key) => ({ meaning: `if by "${key}"`, settings: { 'columns.id': key } })),
  ]);
}

/**
 * NetworkX 1 wrote a link's ends as positions in the list. That shows only when no id is a number, or
 * in its early releases, whose "graph" is a list.
 */
function withPositionsAsIds(graph: RawGraph, isEarly: boolean): RawGraph {
  const { nodes, links } = graph;
  const isPosition = (end: unknown): boolean => typeof end === 'number' && end in nodes;
  const couldBeIds = nodes.some(({ id }) => /^\d+$/.test(String(id)));
  if (
    links.length === 0 ||
    (couldBeIds && !isEarly) ||
    nodes.every(({ id }, position) => id === position)
  )
    return graph;
  if (!links.every(({ source, target }) => isPosition(source) && isPosition(target))) return graph;
  for (const link of links)
    [link.source, link.target] = [link.source, link.target].map((end) => nodes[end as number].id);
  graph.warnings.push(
    "the links' ends are not ids, and were read as positions in the list of nodes",
  );
  return graph;
}

/** NetworkX writes a tuple, such as a grid's (0, 1), as a list. */
function nodeId(value: unknown, name: string): Id {
  return Array.isArray(value) && value.length > 0
    ? `(${value.map((part) => id(part, name)).join(', ')})`
    : id(value, name);
}
