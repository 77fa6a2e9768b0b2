import { show } from '@vnesim/model';
import { Fault } from '../text/file-error.js';
import {
  type RawAttributes,
  DIRECTED,
  emptyGraph,
  noAttributes,
  type RawGraph,
  valueIn,
  without,
} from '../graph/raw-graph.js';
import { fromText, idFromText, unquoted } from '../text/values.js';
import { eachElement, required } from './xml.js';

export function readGraphml(text: string): RawGraph {
  const graph = emptyGraph();
  /** Key ids differ from file to file, so each is turned into its name and type. */
  const keys = new Map<string, { title: string; type?: string }>();
  const defaults: Record<string, RawAttributes> = {
    node: noAttributes(),
    edge: noAttributes(),
    graph: noAttributes(),
  };
  let data = noAttributes();
  let keyDefault: string | undefined;
  let holdsJson = false;
  let graphs = 0;

  eachElement(text, (element) => {
    const { path, name, attributes, line } = element;
    if (path === 'graphml/key/default') keyDefault = element.text.trim();
    else if (path === 'graphml/key/desc') holdsJson = element.text === 'JSON';
    else if (path === 'graphml/key') {
      const type = holdsJson ? 'json' : attributes['attr.type'];
      const title =
        attributes['attr.name'] ??
        (attributes['yfiles.type'] ? 'graphics' : required(element, 'id'));
      for (const owner of Object.keys(defaults).filter((owner) =>
        [owner, 'all'].includes(attributes.for ?? 'all'),
      )) {
        keys.set(`${owner}/${required(element, 'id')}`, { title, type });
        if (keyDefault !== undefined) defaults[owner][title] = typed(keyDefault, type);
      }
      [keyDefault, holdsJson] = [undefined, false];
    } else if (path === 'graphml/graph/node/data' || path === 'graphml/graph/edge/data') {
      const key = keys.get(`${path.slice(14, 18)}/${required(element, 'key')}`);
      if (key === undefined)
        throw new Fault(`no <key> above declares ${show(attributes.key)} for it`);
      data[key.title] = typed(element.text.trim(), key.type);
    } else if (/^(Node|Edge)Label$/.test(name)) {
      // yEd keeps labels among its drawing hints.
      data.label ??= element.text.trim() || null;
    } else if (path === 'graphml/graph/data') {
      const key = keys.get(`graph/${attributes.key}`);
      if (key) defaults.graph[key.title] = typed(element.text.trim(), key.type);
    } else if (path === 'graphml/graph/node' || path === 'graphml/graph/edge') {
      const item = { attributes: { ...defaults[name], ...data }, line };
      const idAt = (key: string): string | number => idFromText(required(element, key));
      if (name === 'node') graph.nodes.push({ id: idAt('id'), ...item });
      else graph.links.push({ source: idAt('source'), target: idAt('target'), ...item });
      data = noAttributes();
    } else if (name === 'graph' || name === 'hyperedge') {
      if (path !== 'graphml/graph' || ++graphs > 1) {
        throw new Fault(
          'nested graphs, further graphs and hyperedges cannot be read. Flatten it to one graph',
        );
      }
      if (attributes.edgedefault === 'directed') graph.warnings.push(DIRECTED);
      graph.undirected = attributes.edgedefault === 'undirected';
      graph.attributes = {
        id: valueIn(defaults.graph, 'id') ?? attributes.id,
        ...without(defaults.graph, 'id'),
      };
    }
  });
  return graph;
}

/** Text that does not fit its type stays text. */
function typed(text: string, type: string | undefined): unknown {
  if (type === 'string') return text || null;
  if (type === undefined || fromText(text) === null) return fromText(text);
  if (type === 'boolean') return /^(true|false|1|0)$/i.test(text) ? /^[t1]/i.test(text) : text;
  if (type !== 'json') return unquoted(text);
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
