import type { Columns } from '../columns/columns.js';
import { type RawAttributes, emptyGraph, type RawGraph } from '../graph/raw-graph.js';
import { skippedLines, spelledKeys } from '../tables/layout.js';
import {
  attributesOf,
  isCounts,
  readTable,
  repeatsTitles,
  type TableOptions,
} from '../tables/table.js';
import { cellReader, doubtPoints, numberSpeller } from '../text/rows.js';
import { fromText, idFromText } from '../text/values.js';
import { checkCounts, doubtFirstLink, lookalikes } from './edge-checks.js';
import { endColumns, linkTable } from './edge-ends.js';
import { showsLinks, unknownKind } from './evidence.js';
import { quoteLinks } from './python-cells.js';
import { checkShape } from './unread-tables.js';

export interface EdgeListOptions extends TableOptions {
  /** Nobody has said that the file is a substrate, so a table must show it. */
  needsEvidence?: boolean;
  /** The path of a table of the nodes, with their attributes. */
  nodeTable?: string;
}

export function readEdgeList(text: string, columns: Columns, options: EdgeListOptions): RawGraph {
  const lines = text.normalize().split('\n');
  const { rows: all, ...layout } = readTable(
    options.edition === 1 || !/[([{]/.test(text) ? lines : quoteLinks(lines),
    linkTable(columns.byTitle()),
    options,
  );
  const { titles, above, separator } = layout;
  const rows = all.filter((row) => !repeatsTitles(row, layout));
  const isShown = showsLinks(layout, rows, columns);
  if (options.needsEvidence && !isShown) throw unknownKind(titles ? [titles, ...rows] : rows);
  checkShape(layout, rows, columns, options);
  const ends = endColumns(layout, rows, columns);

  const spell = numberSpeller(rows, separator === 'semicolon');
  const [keys, read] = [spelledKeys(layout), cellReader(rows, spell)];
  const graph: RawGraph = {
    ...emptyGraph(),
    layouts: { link: layout },
    spell,
    warnings: separator === 'semicolon' ? doubtPoints(rows) : [],
  };
  const seen = new Set<string>();
  for (const row of rows) {
    const attributes = withDictionary(attributesOf(row, keys, ends, read));
    const [source, target] = ends.map((column) => {
      const id = idFromText(row.cells[column]);
      if (seen.size < seen.add(row.cells[column]).size)
        graph.nodes.push({ id, attributes: {}, line: row.line });
      return id;
    });
    graph.links.push({ source, target, attributes, line: row.line });
  }
  // First fit depends on the order of hosts, so numbered nodes keep the order of their numbers.
  if (graph.nodes.every(({ id }) => typeof id === 'number'))
    graph.nodes.sort((a, b) => Number(a.id) - Number(b.id));

  if (!isShown && columns.settings.source === undefined)
    graph.cpuAdvice =
      'If each row is a host and not a link, name the column of its CPU with substrate.columns.cpu. If it is a job, give the file to --requests';
  checkCounts(above.filter(isCounts), graph);
  graph.warnings.push(...lookalikes(seen));
  if (!titles && !above.some(isCounts) && options.titleLine === undefined)
    graph.warnings.push(...doubtFirstLink(rows, above, graph, columns));
  graph.warnings.push(...skippedLines(above.filter((row) => !isCounts(row))));
  if (
    columns.settings.bandwidth === undefined &&
    graph.links.some(({ attributes }) => 'column3' in attributes)
  )
    graph.warnings.push('column 3 has no title, and is not used');
  return graph;
}

/** NetworkX ends each line with a Python dictionary, such as {'bw': 10, 'name': 'core'}. */
function withDictionary(attributes: RawAttributes): RawAttributes {
  const { column3, ...others } = attributes;
  if (typeof column3 !== 'string' || !/^\{.*\}$/.test(column3)) return attributes;
  return { ...others, ...(wholeDictionary(column3) ?? simplePairs(column3)) };
}

const PYTHON_TOKEN =
  /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|np\.\w+\(([^()']*)\)|,\)|[()]|\b(?:True|False|None|nan)\b/g;
const AS_JSON: Record<string, string> = {
  '(': '[',
  ')': ']',
  ',)': ']',
  True: 'true',
  False: 'false',
};

function wholeDictionary(text: string): RawAttributes | undefined {
  const json = text.replace(
    PYTHON_TOKEN,
    (token, single?: string, double?: string, number?: string) => {
      const string = (single ?? double)?.replace(/\\(['\\])/g, '$1');
      return string === undefined ? (number ?? AS_JSON[token] ?? 'null') : JSON.stringify(string);
    },
  );
  try {
    return JSON.parse(json) as RawAttributes;
  } catch {
    return undefined;
  }
}

/** What can be had from a dictionary that holds objects of other kinds. */
function simplePairs(text: string): RawAttributes {
  const pairs = text.matchAll(/'([^']*)': (?:np\.\w+\()?('[^']*'|"[^"]*"|[^,})]*)/g);
  return Object.fromEntries(
    Array.from(pairs, ([, key, value]) => [key, fromText(value.replace(/^['"]|['"]$/g, ''))]),
  );
}
