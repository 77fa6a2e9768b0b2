// What SNDlib's two formats share.
import type { RawAttributes, RawGraph } from '../graph/raw-graph.js';
import { amount, fromText } from '../text/values.js';

/** Capacity that is installed, or that could be bought. */
export interface Module {
  capacity?: string;
  cost?: string;
}

export interface LinkText {
  id?: string;
  preInstalled: Module;
  routingCost?: string;
  setupCost?: string;
  modules: readonly Module[];
}

/** A pre-installed capacity of 0 means that none is given. */
export function linkAttributes(link: LinkText): RawAttributes {
  const capacity = amount(link.preInstalled.capacity ?? 0, 'the pre-installed capacity');
  const modules = link.modules.map((each) => ({
    capacity: amount(each.capacity, "a module's capacity"),
    cost: fromText(each.cost),
  }));
  return {
    id: link.id,
    ...(capacity > 0 && { capacity }),
    preInstalledCost: fromText(link.preInstalled.cost),
    routingCost: fromText(link.routingCost),
    setupCost: fromText(link.setupCost),
    ...(modules.length > 0 && {
      modules,
      largest_module: modules.reduce((most, each) => Math.max(most, each.capacity), 0),
    }),
  };
}

export function placeOnEarth({ nodes }: RawGraph): void {
  for (const { attributes } of nodes)
    Object.assign(attributes, { longitude: attributes.x, latitude: attributes.y });
}

export function withNotes(graph: RawGraph, demands: number): RawGraph {
  const bare = graph.links.filter(({ attributes }) => attributes.capacity === undefined).length;
  if (bare > 0)
    graph.warnings.push(`links with no pre-installed capacity, read as having no figure: ${bare}`);
  if (demands > 0) graph.warnings.push(`the traffic matrix of ${demands} demands is not modelled`);
  return { ...graph, undirected: true };
}
