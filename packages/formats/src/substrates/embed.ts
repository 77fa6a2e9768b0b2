// The files of embed (Yu, Yi, Rexford and Chiang) and of its descendant ViNE-Yard: a header that
// begins with two counts, then a line for each node, then a line for each link.
import { onLine } from '../text/file-error.js';
import { type RawAttributes, emptyGraph, type RawGraph } from '../graph/raw-graph.js';
import { CountedRows, numberSpeller, type Row, numberRows } from '../text/rows.js';
import { count, numberOrText } from '../text/values.js';

export const DIALECTS = {
  embed: {
    request: ['nodes', 'links', 'split', 'time', 'duration', 'topo'],
    node: ['cpu'],
    link: ['from', 'to', 'bandwidth'],
    splittable: 0,
  },
  vineyard: {
    request: ['nodes', 'links', 'split', 'time', 'duration', 'topo', 'maxD'],
    node: ['x', 'y', 'cpu'],
    link: ['from', 'to', 'bandwidth', 'delay'],
    splittable: 1,
  },
};

export function readEmbed(text: string): RawGraph {
  return readCounted(numberRows(text), ['nodes', 'links'], DIALECTS.embed);
}

export function readVineyard(text: string): RawGraph {
  return readCounted(numberRows(text), ['nodes', 'links'], DIALECTS.vineyard);
}

const typed = (fields: Record<string, string>): RawAttributes =>
  Object.fromEntries(Object.entries(fields).map(([name, text]) => [name, numberOrText(text)]));

export function readCounted(
  all: readonly Row[],
  headerColumns: string[],
  dialect: (typeof DIALECTS)['embed'],
): RawGraph & { header: Record<string, string> } {
  const rows = new CountedRows(all);
  const spell = numberSpeller(all);
  const graph = emptyGraph();
  const take = (columns: string[]): { fields: Record<string, string>; line: number } => {
    const { cells, line } = rows.take(columns);
    return {
      fields: onLine(line, () =>
        Object.fromEntries(columns.map((name, index) => [name, spell(cells[index])])),
      ),
      line,
    };
  };

  const { fields: header, line: first } = take(headerColumns);
  const [nodes, links] = onLine(first, () => [
    count(header.nodes, 'the count of nodes'),
    count(header.links, 'the count of links'),
  ]);
  while (graph.nodes.length < nodes) {
    const { fields, line } = take(dialect.node);
    graph.nodes.push({ id: graph.nodes.length, attributes: typed(fields), line });
  }
  while (graph.links.length < links) {
    const {
      fields: { from, to, ...attributes },
      line,
    } = take(dialect.link);
    const [source, target] = onLine(line, () =>
      [from, to].map((end) => count(end, "a link's end")),
    );
    graph.links.push({ source, target, attributes: typed(attributes), line });
  }
  rows.end();
  return { ...graph, header };
}
