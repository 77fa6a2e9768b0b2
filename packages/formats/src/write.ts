// The native files, in which attributes stand beside the other keys.
import {
  type Attributes,
  InputError,
  type RequestData,
  show,
  type SubstrateData,
} from '@vnesim/model';
import { type ColumnName, usualKeys } from './columns/usual-names.js';
import { NESTED } from './graph/carry.js';
import { keyIn } from './graph/raw-graph.js';

type Flat = Record<string, unknown>;

/** XML has no way to write these, not even as a number. */
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/**
 * Makes a function that puts an item's attributes beside its other keys. Any that would be read back
 * as something else go under `attributes`.
 * @param own the keys that are always written, and so outrank their other names
 * @param optional those that may be absent
 */
function flattener(own: string[], optional: ColumnName[] = []) {
  const clashes = (name: string): boolean =>
    name === NESTED ||
    own.includes(name) ||
    NOT_XML.test(name) ||
    optional.some((ours) => usualKeys(ours, [name]).length > 0);
  return ({ attributes, ...fields }: { attributes?: Attributes }): Flat => {
    if (attributes === undefined) return fields;
    const all = Object.entries(attributes);
    const apart = all.filter(([name]) => clashes(name));
    if (apart.length === 0) return { ...fields, ...attributes };
    const beside = Object.fromEntries(all.filter(([name]) => !clashes(name)));
    return { ...fields, ...beside, [NESTED]: Object.fromEntries(apart) };
  };
}

const flatHost = flattener(['id', 'cpu'], ['idle', 'peak']);
const flatLink = flattener(['source', 'target', 'bandwidth'], ['power']);
const flatRequest = flattener([
  'id',
  'arrival',
  'lifetime',
  'nodes',
  'links',
  'directed',
  'multigraph',
]);
const flatNode = flattener(['id', 'cpu'], ['hosts']);
const flatVirtualLink = flattener(['source', 'target', 'bandwidth']);

function flatSubstrate({ nodes, links }: SubstrateData): { nodes: Flat[]; links: Flat[] } {
  return {
    nodes: nodes.map((node) => {
      const flat = flatHost(node);
      // Coordinates that are attributes too are written once, as those are spelt.
      for (const axis of ['x', 'y'])
        if ((keyIn(node.attributes ?? {}, axis) ?? axis) !== axis) delete flat[axis];
      return flat;
    }),
    links: links.map(flatLink),
  };
}

/** The native substrate file, one node or link a line. */
export function substrateJson(substrate: SubstrateData): string {
  const { nodes, links } = flatSubstrate(substrate);
  const rows = (items: object[]): string =>
    items.map((item) => `\n${JSON.stringify(item)}`).join(',');
  return `{"nodes":[${rows(nodes)}\n],"links":[${rows(links)}\n]}\n`;
}

const hasSome = (item: { attributes?: Attributes }): boolean => item.attributes !== undefined;

export const hasAttributes = (request: RequestData): boolean =>
  hasSome(request) || request.nodes.some(hasSome) || request.links.some(hasSome);

/** A line of the native trace, without its ending. */
export function requestLine(request: RequestData): string {
  if (!hasAttributes(request)) return JSON.stringify(request);
  return JSON.stringify({
    ...flatRequest(request),
    nodes: request.nodes.map(flatNode),
    links: request.links.map(flatVirtualLink),
  });
}

const NODE_KEYS = ['cpu', 'idle', 'peak', 'x', 'y'];
const LINK_KEYS = ['bandwidth', 'power'];

const escaped = (text: string): string =>
  text.replace(/[&<>"\t\n\r\x7f-\x9f\u2028]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function quote(id: unknown): string {
  if (NOT_XML.test(String(id)))
    throw new InputError(
      `GraphML cannot hold the node id ${show(id)}, which has a character that XML forbids. Rename the node, or leave out --graphml.`,
    );
  return `"${escaped(String(id))}"`;
}

/** GraphML's type for a value, and its text. What it has no type for, or would trim, is JSON. */
function spelt(value: unknown): [type: string, text: string] {
  if (typeof value === 'number') return ['double', String(value)];
  if (typeof value === 'boolean') return ['boolean', String(value)];
  if (typeof value === 'string' && value !== '' && value === value.trim() && !NOT_XML.test(value))
    return ['string', value];
  const code = (sign: string): string => `\\u${sign.charCodeAt(0).toString(16)}`;
  return ['json', JSON.stringify(value).replace(/[\ufffe\uffff]/g, code)];
}

export function substrateGraphml(substrate: SubstrateData): string {
  return flatGraphml(flatSubstrate(substrate));
}

/** The same from what a native substrate file holds. */
export function flatGraphml({ nodes, links }: { nodes: Flat[]; links: Flat[] }): string {
  const ids = new Map<string, string>();
  const declarations: string[] = [];
  function keyId(owner: string, name: string, type: string, id = `d${ids.size}`): string {
    const signature = `${owner} ${type} ${name}`;
    if (!ids.has(signature)) {
      ids.set(signature, id);
      const ending = type === 'json' ? '"string"><desc>JSON</desc></key>' : `"${type}"/>`;
      declarations.push(
        `<key id="${id}" for="${owner}" attr.name="${escaped(name)}" attr.type=${ending}`,
      );
    }
    return ids.get(signature) as string;
  }
  for (const name of NODE_KEYS) keyId('node', name, 'double', name);
  for (const name of LINK_KEYS) keyId('edge', name, 'double', name);
  const data = (owner: string, fields: Flat, first: string[]): string =>
    [...new Set([...first, ...Object.keys(fields)])]
      .filter((name) => fields[name] !== undefined)
      .map((name) => {
        const [type, text] = spelt(fields[name]);
        return `<data key="${keyId(owner, name, type)}">${escaped(text)}</data>`;
      })
      .join('');
  const items = [
    ...nodes.map(
      ({ id, ...fields }) => `<node id=${quote(id)}>${data('node', fields, NODE_KEYS)}</node>`,
    ),
    ...links.map(
      ({ source, target, ...fields }) =>
        `<edge source=${quote(source)} target=${quote(target)}>${data('edge', fields, LINK_KEYS)}</edge>`,
    ),
  ];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...declarations,
    '<graph edgedefault="undirected">',
    ...items,
    '</graph>',
    '</graphml>\n',
  ].join('\n');
}
