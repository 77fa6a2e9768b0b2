// Formats of text that are not read, and would pass for an edge list.
import { Fault } from '../text/file-error.js';

export const SPLIT_IT =
  'Split it in two: the links in one file, titled "source target bandwidth", and the nodes in another, titled "id cpu", for --node-table';

const TO_LINKS = 'Convert it to GML, or to a line of "from to" for each link';

/** Each has its name, its sign and what to do. */
const UNREAD: [string, RegExp, string?][] = [
  ['Matrix Market', /^%+MatrixMarket/i],
  ['DIMACS', /^p \w+ \d+ \d+ *\n(c.*\n|\n)*[aen] /m],
  ['Pajek', /^\*vertices\b/im],
  ['Graphviz', /^(strict\s+)?(di)?graph\b[^\n[{]*\n?\s*\{/i],
  ["Rocketfuel's router map", /^-?\d+ [^(\n]*\(\d+\).* -> /m],
  ['TSPLIB', /^(NODE_COORD|EDGE_WEIGHT)_SECTION/m],
  ['SteinLib', /^SECTION Graph/im],
  ['LEDA', /^LEDA\.GRAPH/],
  ["UCINET's DL", /^dl[\s,]+n ?=/i],
  ['GDF', /^nodedef>/i, SPLIT_IT],
  ['an ns-2 script', /^\$ns_? (du|sim)plex-link/m],
  ['a Python script', /^(import \w+( as \w+)?$|from [\w.]+ import )/m],
  ['YAML', /^[ \t]*(nodes|links|edges): *(\n[ \t]*(- |\w+:)|\[)/m],
];

/**
 * @param head the file's first lines
 * @param start the same without comments
 */
export function refuseUnread(head: string, start: string): void {
  const [name, , remedy = TO_LINKS] = UNREAD.find(([, sign]) => sign.test(start)) ?? [];
  const refusal = (name: string, remedy: string): Fault =>
    new Fault(`its format, ${name}, is not read. ${remedy}`);
  if (name) throw refusal(name, remedy);
  // In these two, a # begins no comment.
  if (isLgl(head)) throw refusal("igraph's LGL", TO_LINKS);
  if (/^1( .*)?\n2( .*)?\n(\d+( .*)?\n)*#\n\d+ \d/.test(head)) throw refusal('TGF', SPLIT_IT);
}

/** A `# name` line for a node, above its neighbours. Unlike comments, those names are used as nodes. */
function isLgl(head: string): boolean {
  const lines = head
    .trim()
    .split(/\n+/)
    .map((line) => line.trim().split(/\s+/));
  const heads = lines.filter(([first]) => first === '#').map(([, name]) => name);
  const names = new Set(lines.map(([first]) => first));
  const isShort = lines.every((cells) => cells.length <= 2);
  return (
    lines[0][0] === '#' && isShort && heads.length > 1 && heads.some((name) => names.has(name))
  );
}
