import { numberOf, type RequestData, sum } from '@vnesim/model';
import type { Inputs } from '@vnesim/scenario';
import type { Placement } from './elements.js';
import { routesOf } from './pieces.js';

export type Worth = (
  request: RequestData,
  placement: Placement,
) => { revenue: number; cost: number };

/** What an embedded request earns and costs, at the scenario's weights. */
export function worthUnder({ resources = [], revenue = {} }: Inputs['scenario']): Worth {
  const entries = Object.entries(revenue);
  const given = new Map(
    entries.filter((entry): entry is [string, number] => typeof entry[1] === 'number'),
  );
  const priceOf = (request: RequestData, key: string, otherwise: number): number =>
    typeof revenue[key] === 'string' ? numberOf(request, revenue[key], otherwise) : otherwise;
  const weightOf = (name: string): number => given.get(name) ?? 1 / (resources.length + 1);
  const perBandwidth = given.get('bandwidth') ?? 1;
  return (request, placement) => {
    const { nodes, links } = request;
    let ofNodes = weightOf('cpu') * sum(nodes.map(({ cpu }) => cpu));
    for (const name of resources)
      ofNodes += weightOf(name) * sum(nodes.map((node) => numberOf(node, name, 0)));
    let carried = 0;
    for (const routes of routesOf(request, placement))
      for (const { path, bandwidth } of routes) carried += bandwidth * (path.length - 1);
    const usual = ofNodes + perBandwidth * sum(links.map(({ bandwidth }) => bandwidth));
    return {
      revenue: priceOf(request, 'given', usual) * priceOf(request, 'factor', 1),
      cost: ofNodes + perBandwidth * carried,
    };
  };
}
