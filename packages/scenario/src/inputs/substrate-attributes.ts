// Fills in the attributes that a substrate lacks.
import { InputError, type SubstrateData } from '@vnesim/model';
import { attributeFiller, type Draws } from '@vnesim/workload';
import type { Scenario } from '../settings/scenario.js';
import { delayByDistance } from './distance.js';
import { checkHosts, checkLinks, lacks, listOf } from './substrate-checks.js';

/** Returns warnings. */
export function completeAttributes(data: SubstrateData, scenario: Scenario): string[] {
  const { substrate: section, resources = [] } = scenario;
  const { seed = scenario.seed, delay, nodeAttributes = {} } = section;
  const linkAttributes: Draws = { ...section.linkAttributes };
  const warnings: string[] = [];
  const { file = 'The generated substrate', nodeTable = file } = 'file' in section ? section : {};
  const failIn =
    (place: string) =>
    (fault: string): never => {
      throw new InputError(`${place}: ${fault}.`);
    };

  if (delay === 'distance') {
    const lost = delayByDistance(data);
    const which = `${lost.length} of ${data.nodes.length} nodes have no latitude and longitude: ${listOf(lost)}`;
    if (
      lost.length === data.nodes.length ||
      (lost.length > 0 && !Object.hasOwn(linkAttributes, 'delay'))
    )
      failIn(nodeTable)(
        lost.length === data.nodes.length
          ? 'substrate.delay is distance, but no node has a latitude and longitude. Give substrate.delay a distribution instead, such as { uniform: [1, 10] }'
          : `substrate.delay is distance, but ${which}. Fill in their links with --set 'substrate.linkAttributes.delay={uniform: [1, 10]}'`,
      );
    if (lost.length > 0) warnings.push(which);
  } else if (delay !== undefined) linkAttributes.delay = delay;

  // A generated switch holds nothing.
  for (const node of 'file' in section || section.generator !== 'fat-tree' ? [] : data.nodes)
    if (node.cpu === 0 && resources.length > 0)
      node.attributes = Object.fromEntries(resources.map((name) => [name, 0]));

  for (const [kind, items, draws] of [
    ['node', data.nodes, nodeAttributes],
    ['link', data.links, linkAttributes],
  ] as const) {
    for (const name of Object.keys(draws)) {
      const count = items.filter((item) => lacks(item, name)).length;
      // A name that the file has nowhere is plainly the scenario's own.
      if (count > 0 && count < items.length)
        warnings.push(`drew the ${name} of ${count} of ${items.length} ${kind}s`);
    }
    items.forEach(attributeFiller(draws, seed, `substrate/${kind}Attributes`));
  }
  checkHosts(data.nodes, scenario, failIn(nodeTable));
  checkLinks(data.links, scenario, failIn(file));
  return warnings;
}
