import type { TableOptions } from '../tables/table.js';
import { refuseUnread, SPLIT_IT } from './unread.js';
import { Fault } from '../text/file-error.js';
import { type Row, numberRows } from '../text/rows.js';

const SIGNS = [
  ['graphml', /^\s*(?=<)[^]*<(\w+:)?graphml\b/],
  ['sndlib-xml', /^\s*(?=<)[^]*<(\w+:)?network\b/],
  ['node-link', /^\s*[{[]/],
  ['sndlib-native', /^[ \t]*(\?SNDlib|NODES\s*\()/m],
  ['brite', /^[ \t]*Topology:\s*\(/m],
  ['gtitm-alt', /^[ \t]*GRAPH\s\(#nodes/m],
  ['gml', /(^|\s)graph\s*\[/i],
] as const;

export function detectFormat(
  text: string,
  { columns }: TableOptions = {},
): (typeof SIGNS)[number][0] | 'embed' | 'vineyard' | 'edge-list' {
  const head = text.slice(0, 65536);
  const start = head.replace(/^[ \t]*(#|\/\/|```).*$/gm, '').trimStart();
  if (text.trim() === '') throw new Fault('the file is empty. Give one that lists nodes and links');
  const [format] = SIGNS.find(([, sign]) => sign.test(start)) ?? [];
  if (format) return format;
  if (start[0] === '<')
    throw new Fault(
      `it is XML or HTML that opens with <${/<(\w[\w:.-]*)/.exec(start)?.[1] ?? ''}>, and so neither GraphML nor SNDlib. Convert it to GraphML or, if it is a web page, fetch the raw file`,
    );
  refuseUnread(head, start);
  if (columns?.source !== undefined) return 'edge-list';

  const rows = numberRows(text);
  if (isRequestFile(rows))
    throw new Fault('it holds a request, not a substrate. Give its folder to --requests');
  return countedFormat(rows) ?? 'edge-list';
}

const allNumbers = ({ cells }: Row): boolean =>
  cells.every((cell) => /^[+-]?[\d.,]+(e[+-]?\d+)?$/i.test(cell));

/** A header of 6 or 7 numbers, above narrower lines. */
export function isRequestFile([header, second]: readonly Row[]): boolean {
  return [6, 7].includes(header?.cells.length) && allNumbers(header) && second?.cells.length < 6;
}

/** Both dialects open with "nodes links". Only their columns tell them apart, and from an edge list. */
function countedFormat([header, ...rows]: readonly Row[]): 'embed' | 'vineyard' | undefined {
  if (!/^\d+ \d+$/.test(header?.cells.join(' ')) || rows.length === 0) return undefined;
  if (rows[0].cells.every((cell) => /^\p{L}/u.test(cell))) return undefined;
  const [nodes, links] = header.cells.map(Number);
  const widths = new Set(rows.map(({ cells }) => cells.length));
  if (rows[0].cells.length === 1) return 'embed';
  const isAnother = !widths.has(4) && rows.length === nodes + links && rows.length !== 2 * links;
  if (rows[0].cells.length === 3 && isAnother && nodes > 0 && links > 0)
    throw new Fault(
      `it lists ${nodes} nodes and then ${links} links, as Inet does. ${SPLIT_IT}`,
      rows[nodes].line,
    );
  if (rows[0].cells.length === 3 && (widths.has(4) || ![links, 2 * links].includes(rows.length)))
    return 'vineyard';
  if (widths.size === 1 || rows.length !== nodes + links) return undefined;
  throw new Fault(
    `it is laid out like sub.txt, but its nodes have ${rows[0].cells.length} columns, where embed has 1 and ViNE-Yard 3. ${SPLIT_IT}`,
    rows[0].line,
  );
}
