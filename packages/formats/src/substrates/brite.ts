import { Fault } from '../text/file-error.js';
import { type RawAttributes, emptyGraph, type RawGraph } from '../graph/raw-graph.js';
import { cellValue, CountedRows, numberSpeller, spacedRows } from '../text/rows.js';
import { idFromText } from '../text/values.js';

const NODES = /^Nodes: ?\( ?(\d+) ?\)/;
const NODE_COLUMNS = ['id', 'x', 'y', 'inDegree', 'outDegree', 'asId', 'type'];
const LINK_COLUMNS = ['id', 'from', 'to', 'length', 'delay', 'bandwidth', 'asFrom', 'asTo', 'type'];

export function readBrite(text: string): RawGraph {
  const all = spacedRows(text);
  const rows = new CountedRows(all);
  const graph = { ...emptyGraph(), spell: numberSpeller(all) };
  const named = (names: string[], cells: string[]): RawAttributes =>
    Object.fromEntries(names.map((name, column) => [name, cellValue(cells[column], graph.spell)]));
  rows.skipUntil(/^Topology:/);
  const [, ...announced] = rows.heading(
    /^Topology: ?\( ?(\d+) Nodes ?, ?(\d+) Edges/i,
    'Topology: ( N Nodes, M Edges )',
  );

  rows.skipUntil(NODES);
  const [, nodes] = rows.heading(NODES, 'Nodes: ( N )');
  while (graph.nodes.length < Number(nodes)) {
    const {
      cells: [id, ...cells],
      line,
    } = rows.take(NODE_COLUMNS, { atLeast: true });
    graph.nodes.push({ id: idFromText(id), attributes: named(NODE_COLUMNS.slice(1), cells), line });
  }
  const [, links] = rows.heading(/^Edges: ?\( ?(\d+) ?\)/, 'Edges: ( M )');
  while (graph.links.length < Number(links)) {
    const {
      cells: [id, from, to, ...cells],
      line,
    } = rows.take(LINK_COLUMNS, { atLeast: true });
    const attributes = named(['id', ...LINK_COLUMNS.slice(3), 'direction'], [id, ...cells]);
    // BRITE gives links between autonomous systems no delay, and writes that as -1.
    if (attributes.delay === -1) attributes.delay = null;
    graph.links.push({
      source: idFromText(from),
      target: idFromText(to),
      attributes,
      line,
    });
  }
  rows.end();
  if (announced.join() !== [nodes, links].join()) {
    throw new Fault(
      `it announces ${announced.join(' nodes and ')} edges, but lists ${nodes} and ${links}. Mend the counts`,
      all[0].line,
    );
  }
  return graph;
}
