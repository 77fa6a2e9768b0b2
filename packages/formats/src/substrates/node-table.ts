// A table with a row for each node. It stands beside a file of links, or is a substrate with none.
import { show } from '@vnesim/model';
import { type Columns, preferred } from '../columns/columns.js';
import { keysLike } from '../columns/usual-names.js';
import { AttributeReader } from '../graph/attributes.js';
import { emptyGraph, type RawGraph, valueIn, without } from '../graph/raw-graph.js';
import { type Layout, skippedLines, spelledKeys } from '../tables/layout.js';
import {
  attributesOf,
  firstLines,
  readTable,
  refuseSummary,
  repeatsTitles,
  type TableKind,
  type TableOptions,
} from '../tables/table.js';
import { Fault } from '../text/file-error.js';
import { cellReader, doubtPoints, numberSpeller, type Row } from '../text/rows.js';
import { idFromText, isNumber } from '../text/values.js';
import { titledEnds } from './edge-ends.js';
import { quoteNode } from './python-cells.js';
import { secondPart } from './unread-tables.js';

const linesOf = (text: string): string[] => text.normalize().split('\n').map(quoteNode);

/** @param known the nodes that links name */
function nodeTable(columns: Columns, known: ReadonlyMap<string, unknown> = new Map()): TableKind {
  const isAlone = known.size === 0;
  const titled = columns.byTitle();
  const isTitles = ({ cells }: Row): boolean =>
    !known.has(cells[0]) &&
    (isAlone
      ? titled.likely('cpu', { keys: cells }) !== undefined
      : titled.candidates('cpu', { keys: cells }).length > 0) &&
    cells.filter(Boolean).length > 1;
  return {
    isTitles,
    isData: ({ cells }, rows) =>
      known.has(cells[0]) ||
      (cells === rows[0].cells && !cells.some((cell) => /^[\d.,]+$/.test(cell))
        ? false
        : undefined),
    merit: (rows) => Number(isAlone && rows.slice(0, 10).some(isTitles)),
  };
}

/** Whether a table has a column of CPU, and none that links or requests would have. */
export function isHostList(text: string, columns: Columns, options: TableOptions): boolean {
  try {
    const top = firstLines(text, options).map(quoteNode);
    const { keys, titles, rows } = readTable(top, nodeTable(columns), options, false);
    const fields = { keys, order: keys };
    const cpu = keys.indexOf(columns.likely('cpu', fields) ?? '');
    return (
      rows.some(({ cells }) => isNumber(cells[cpu])) &&
      // Links have a capacity too.
      (keys[cpu] !== 'capacity' || columns.settings.cpu !== undefined) &&
      !(titles && titledEnds(titles, columns)) &&
      !(columns.likely('lifetime', fields) ?? columns.likely('departure', fields)) &&
      !keys.some((key) => /^(job|task|vm|request)[ _]?id/.test(key)) &&
      !secondPart(titles ? [titles, ...rows] : rows, columns)
    );
  } catch (error) {
    if (error instanceof Fault) return false;
    throw error;
  }
}

export function readHostList(text: string, columns: Columns, options: TableOptions): RawGraph {
  const graph = emptyGraph();
  const { rows, ...layout } = readTable(linesOf(text), nodeTable(columns), options);
  columns.settings.cpu ??= columns.likely('cpu', layout);
  const hosts = rows.filter((row) => !repeatsTitles(row, layout));
  addNodes(graph, hosts, layout, columns, options);
  graph.warnings.push(...skippedLines(layout.above));
  const isMany = ({ id, attributes }: RawGraph['nodes'][number]): boolean =>
    /\[\d+[-,]/.test(`${id}`) ||
    ['count', 'quantity', 'nodes'].some((key) => Number(valueIn(attributes, key)) > 1);
  const many = graph.nodes.find(isMany);
  if (many)
    graph.warnings.push(
      `each row is one host, though ${show(many.id)} seems to stand for several. Give each its own row, as sinfo -N does`,
    );
  return graph;
}

/** Gives a graph's nodes the attributes and the order of a table, which must list them all and may add more. */
export function addNodeTable(
  graph: RawGraph,
  text: string,
  columns: Columns,
  { edition }: TableOptions,
): void {
  const kind = nodeTable(columns, nodesByName(graph));
  const { rows, ...layout } = readTable(linesOf(text), kind, { edition });
  addNodes(graph, rows, layout, columns, { edition });
}

const nodesByName = ({ nodes }: RawGraph): Map<string, RawGraph['nodes'][number]> =>
  new Map(nodes.map((node) => [String(node.id), node]));

function addNodes(
  graph: RawGraph,
  body: readonly Row[],
  layout: Layout,
  columns: Columns,
  { edition }: TableOptions,
): void {
  const known = nodesByName(graph);
  if (body.length === 0) throw new Fault('the node table is empty');
  const hasSemicolons = layout.separator === 'semicolon';
  const cpu = layout.keys.indexOf(columns.likely('cpu', layout) ?? '');
  if (layout.separator !== 'comma')
    for (const warning of doubtPoints(body, hasSemicolons ? undefined : cpu))
      graph.warnings.push(known.size > 0 ? `in the node table, ${warning}` : warning);
  const key = idColumn(layout, body, [...known.keys()], columns);
  for (const row of body) if (!known.has(row.cells[key])) refuseSummary(row, key);

  const spell = numberSpeller(body, hasSemicolons);
  const [keys, read] = [spelledKeys(layout), cellReader(body, spell)];
  const listed = new Set<string>();
  const nodes = body.map((row, position) => {
    const attributes = attributesOf(row, keys, key < 0 ? [] : [key], read);
    const name = row.cells[key] ?? String(position);
    if (listed.size === listed.add(name).size)
      throw new Fault(
        `node ${show(name)} is listed twice. Remove one or, if the ids are in another column, name it with substrate.columns.id${known.size === 0 ? '. To number the rows, set that to false' : ''}`,
        row.line,
      );
    return { id: known.get(name)?.id ?? idFromText(name), attributes, line: row.line };
  });
  const missing = [...known.keys()].find((name) => !listed.has(name));
  if (missing !== undefined)
    throw new Fault(
      `the links use node ${show(missing)}, which is not listed. Add it, or name the column of ids with substrate.columns.id`,
      body.at(-1)?.line,
    );

  // Check the numbers now, so that a bad one is reported in this file.
  graph.layouts = { ...graph.layouts, node: layout };
  const reader = new AttributeReader({ ...graph, nodes, spell }, 'node', columns);
  const figures = (['cpu', 'idle', 'peak'] as const).map((name) => reader.pick(name));
  const rest = reader.rest({ edition });
  graph.nodes = nodes.map((node) => {
    for (const { of } of figures) of(node);
    rest(node);
    const replaced = [
      ...Object.keys(node.attributes),
      ...figures.flatMap(({ name }) => name ?? []),
    ];
    const earlier = without(known.get(String(node.id))?.attributes ?? {}, ...replaced);
    return { ...node, attributes: { ...earlier, ...node.attributes } };
  });
}

/**
 * A column titled as the id, or as the name if it holds those that the links use. Else the first, if it
 * has no rival. Hosts that no link names may have none, which is -1.
 */
function idColumn(
  { keys, titles }: Layout,
  rows: readonly Row[],
  used: readonly string[],
  columns: Columns,
): number {
  const cellsOf = (key: string): string[] => {
    const column = keys.indexOf(key);
    return rows.map(({ cells }) => cells[column]);
  };
  const holdsAll = (key: string): boolean => {
    const names = new Set(cellsOf(key));
    return used.every((name) => names.has(name));
  };
  const fields = { noun: 'node', keys, order: keys };
  const id = columns.find('id', fields, preferred);
  const titled = columns.settings.id
    ? id
    : ([id, ...columns.candidates('name', fields)].find((key) => key && holdsAll(key)) ?? id);
  const figures = columns.candidates('cpu', fields);
  const isAmount = [...figures, ...columns.wanted].some(
    (name) => keysLike(name, [], [keys[0]]).length > 0,
  );
  if (used.length === 0 && (columns.settings.id === false || (!titled && isAmount))) return -1;
  const rivals = keys.filter(
    (key) =>
      !titled &&
      used.length > 0 &&
      !figures.includes(key) &&
      holdsAll(key) &&
      cellsOf(key).join() !== cellsOf(keys[0]).join() &&
      new Set(cellsOf(key)).size === rows.length,
  );
  if (rivals.length === 0) return keys.indexOf(columns.use('id', titled ?? keys[0]));
  throw columns.doubt(
    'it is not clear which column holds the ids that the links use',
    [keys[0], ...rivals]
      .filter(holdsAll)
      .map((key) => ({ meaning: `if it is ${show(key)}`, settings: { 'columns.id': key } })),
    titles ? [titles, ...rows] : rows,
  );
}
