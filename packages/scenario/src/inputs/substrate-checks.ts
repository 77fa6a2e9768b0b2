// Checks the attributes of a substrate that its scenario relies on.
import {
  attributeOf,
  type Attributes,
  nameIn,
  SERVERS,
  show,
  type SubstrateData,
  suggest,
} from '@vnesim/model';
import type { Scenario } from '../settings/scenario.js';
import { settleAmount } from './amounts.js';

type Node = SubstrateData['nodes'][number];
type Link = SubstrateData['links'][number];

export const lacks = (item: { attributes?: Attributes }, name: string): boolean =>
  (attributeOf(item, name) ?? null) === null;

/** Up to five, each with its label if it has one. */
export function listOf(nodes: readonly Node[]): string {
  const names = nodes.slice(0, 5).map((node) => {
    const label = nameIn(node, 'label');
    return label === undefined || label === String(node.id)
      ? show(node.id)
      : `${show(node.id)} (${label})`;
  });
  return names.join(', ') + (nodes.length > 5 ? ` and ${nodes.length - 5} more` : '');
}

export function checkHosts(
  nodes: readonly Node[],
  { resources = [], power, regions = {} }: Scenario,
  fail: (fault: string) => never,
): void {
  const require = (name: string, why: string, example: string): void => {
    const lacking = nodes.filter((node) => lacks(node, name));
    if (lacking.length === 0) return;
    const known = [
      ...new Set(nodes.slice(0, 100).flatMap(({ attributes = {} }) => Object.keys(attributes))),
    ];
    const others =
      lacking.length === nodes.length && known.length > 0
        ? `, or name the column that holds it (${known.slice(0, 20).join(', ')}) with substrate.columns.${name}`
        : '';
    fail(
      `${why}, but ${lacking.length} of ${nodes.length} nodes have no "${name}": ${listOf(lacking)}. Fill it in with --set 'substrate.nodeAttributes.${name}=${example}'${others}`,
    );
  };
  const requireKnown = (attribute: string, known: readonly string[], where: string): void => {
    for (const node of nodes) {
      const name = nameIn(node, attribute);
      if (name !== undefined && !known.includes(name))
        fail(
          `node ${show(node.id)} has the ${attribute} ${show(name)}, which is not in ${where}. Add it there. ${suggest(name, known)}`,
        );
    }
  };

  for (const name of resources) {
    const onlySwitches = nodes.every((node) => node.cpu === 0 || !lacks(node, name));
    require(name, `resources lists ${name}`, onlySwitches ? '0' : '{uniformInt: [50, 100]}');
    for (const node of nodes) {
      const fault = settleAmount(node, name);
      if (fault) fail(`node ${show(node.id)}'s ${fault}`);
    }
  }
  if (power.servers)
    requireKnown(
      'server',
      [...Object.keys(power.servers), ...Object.keys(SERVERS)],
      'power.servers',
    );
  const names = Object.keys(regions);
  if (names.length < 2) return;
  require('region', 'there are several regions', `{choice: [${names.join(', ')}]}`);
  requireKnown('region', names, 'regions');
}

export function checkLinks(
  links: readonly Link[],
  { rules, power }: Scenario,
  fail: (fault: string) => never,
): void {
  const binding = [
    ...(rules.delay ? ['delay'] : []),
    ...(power.linkPeak === undefined ? [] : ['peak']),
  ];
  for (const name of binding) {
    for (const link of links) {
      const fault = settleAmount(link, name);
      if (fault) fail(`link ${link.source}-${link.target}'s ${fault}`);
    }
  }
  const lacking = rules.delay ? links.filter((link) => lacks(link, 'delay')) : [];
  if (lacking.length === 0) return;
  fail(
    `rules.delay is on, but ${lacking.length} of ${links.length} links have no delay, such as ${lacking[0].source}-${lacking[0].target}. ` +
      "Work it out from latitude and longitude with --set substrate.delay=distance, or draw it with --set 'substrate.delay={uniform: [1, 10]}'",
  );
}
