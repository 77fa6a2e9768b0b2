import { type Id, show } from '@vnesim/model';
import { Fault } from '../text/file-error.js';
import {
  type RawAttributes,
  DIRECTED,
  emptyGraph,
  MAX_DEPTH,
  noAttributes,
  type RawGraph,
  valueIn,
  without,
} from '../graph/raw-graph.js';
import { fromText, idFromText, unquoted } from '../text/values.js';

const ENTITIES: Record<string, string> = { amp: '&', quot: '"', lt: '<', gt: '>', apos: "'" };

/** NetworkX writes this first, so that a list of one item stays a list. */
const LIST_START = '_networkx_list_start';

class Tokens {
  line = 1;
  readonly #pattern = /[ \t\f\v\u00a0]+|#.*|\n|("[^"]*"?|[[\]]|[^\s[\]"]+|[^])/y;

  constructor(private readonly text: string) {}

  next(): string | undefined {
    for (let match; (match = this.#pattern.exec(this.text));) {
      const [whole, token] = match;
      if (token?.[0] === '"' && !/."$/s.test(token))
        throw new Fault('a string is never closed. Is the file cut off?', this.line);
      if (whole.includes('\n')) this.line += whole.split('\n').length - 1;
      if (token !== undefined) return token;
    }
    this.#pattern.lastIndex = this.text.length;
    return undefined;
  }

  /**
   * Reads the pairs of a block, up to its ] or, at depth 0, the end of the file.
   * @param takeBlock may read an inner block itself, and return true
   */
  block(depth: number, takeBlock?: (key: string) => boolean): RawAttributes {
    if (depth > MAX_DEPTH)
      throw new Fault(`blocks are nested deeper than the limit of ${MAX_DEPTH}`, this.line);
    const attributes: RawAttributes = noAttributes();
    for (;;) {
      const token = this.next();
      if (token === (depth === 0 ? undefined : ']')) return attributes;
      const value = token === undefined || token === ']' ? token : this.next();
      if (token === undefined || value === undefined)
        throw new Fault('the file ends inside a block. Is it cut off?', this.line);
      if (!/^[\p{L}_]/u.test(token) || value === ']')
        throw new Fault(`expected a key and its value, but found ${show(token)}`, this.line);

      if (value === '[' && takeBlock?.(token.toLowerCase())) continue;
      const isText = value[0] === '"' || (depth <= 2 && /^(id|source|target)$/i.test(token));
      const parsed =
        value === '[' ? this.block(depth + 1) : isText ? textOf(value) : fromText(value);
      // A repeated key is a list, which is then refused wherever one value is needed.
      const earlier = Object.hasOwn(attributes, token) ? attributes[token] : undefined;
      if (Array.isArray(earlier)) earlier.push(parsed);
      else if (parsed === LIST_START) attributes[token] = [];
      else attributes[token] = earlier === undefined ? parsed : [earlier, parsed];
    }
  }
}

function textOf(token: string): string {
  if (token[0] !== '"') return token;
  return token
    .slice(1, -1)
    .replace(/&(?:#(\d{1,6})|(amp|quot|lt|gt|apos));/g, (_, code?: string, name = '') =>
      code ? String.fromCodePoint(Number(code)) : ENTITIES[name as string],
    );
}

/** `attributes` are those of the graph itself. */
export function readGml(text: string): RawGraph & { attributes: RawAttributes } {
  const tokens = new Tokens(text);
  const graph = emptyGraph();
  let attributes: RawAttributes | undefined;

  function takeItem(key: string): boolean {
    if (key !== 'node' && key !== 'edge') return false;
    const { line } = tokens;
    const fields = tokens.block(2);
    const idOf = (name: string): Id => {
      const value = valueIn(fields, name);
      if (typeof value === 'string') return idFromText(value);
      throw new Fault(`this ${key} needs one "${name}"`, line);
    };
    if (key === 'node') graph.nodes.push({ id: idOf('id'), attributes: fields, line });
    else
      graph.links.push({
        source: idOf('source'),
        target: idOf('target'),
        attributes: without(fields, 'source', 'target'),
        line,
      });
    return true;
  }

  tokens.block(0, (key) => {
    if (!['graph', 'node', 'edge'].includes(key)) return false;
    if (key !== 'graph' || attributes)
      throw new Fault(
        `"${key}" stands outside the first graph. Is there a stray ], or a second graph?`,
        tokens.line,
      );
    attributes = tokens.block(1, takeItem);
    return true;
  });
  if (!attributes) throw new Fault('it has no graph [ ... ] block, so it is not GML', tokens.line);
  const [directed, multigraph] = [
    valueIn(attributes, 'directed'),
    valueIn(attributes, 'multigraph'),
  ].map(unquoted);
  if (directed === 1) graph.warnings.push(DIRECTED);
  const undirected = directed === 0 || (directed === undefined && multigraph === 1);
  return { ...graph, attributes, undirected };
}
