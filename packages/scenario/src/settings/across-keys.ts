import { show, suggest } from '@vnesim/model';
import type { Draw, Draws } from '@vnesim/workload';
import type * as z from 'zod';
import { sectionsIn } from './classes.js';
import { demandNames } from './demand-names.js';
import { priceNames } from './revenue.js';
import type { Scenario } from './scenario.js';

function isAmount(draw: Draw): boolean {
  if (typeof draw !== 'object') return typeof draw === 'number' && draw >= 0;
  return !('choice' in draw) || draw.choice.every(isAmount);
}

/** The faults that no key shows by itself. */
export function checkAcrossKeys(scenario: Scenario, context: z.RefinementCtx): void {
  const {
    substrate,
    workload,
    rules,
    power,
    resources = [],
    revenue = {},
    clock,
    regions = {},
  } = scenario;
  const fault = (path: string[], message: string): void =>
    context.addIssue({ code: 'custom', path, message });

  const needAmounts = (path: string[], draws: Draws = {}, names: readonly string[]): void => {
    for (const [name, draw] of Object.entries(draws))
      if (names.includes(name) && !isAmount(draw))
        fault(
          [...path, name],
          'must be a number that is 0 or more, or a distribution of such numbers',
        );
  };
  const [delay, limit] = rules.delay ? [['delay'], ['maxDelay']] : [[], []];
  needAmounts(['substrate', 'nodeAttributes'], substrate.nodeAttributes, resources);
  needAmounts(['substrate', 'linkAttributes'], substrate.linkAttributes, delay);
  const sections = sectionsIn(workload);
  for (const [path, keys] of sections) {
    needAmounts([...path, 'nodeAttributes'], keys.nodeAttributes, demandNames(scenario));
    needAmounts([...path, 'linkAttributes'], keys.linkAttributes, limit);
    needAmounts([...path, 'attributes'], keys.attributes, [...limit, ...priceNames(scenario)]);
    if (sections.length > 1 && keys.attributes?.class !== undefined)
      fault(
        [...path, 'attributes', 'class'],
        "is the name of a request's class. Choose another name",
      );
  }

  const earners = ['cpu', 'bandwidth', ...resources];
  for (const [name, value] of Object.entries(revenue)) {
    const isPrice = name === 'factor' || name === 'given';
    if (typeof value === 'string') {
      if (!isPrice)
        fault(['revenue', name], `must be a number that is 0 or more, not ${show(value)}`);
    } else if (!earners.includes(name)) {
      const unknown = `is not one of the scenario's resources. ${suggest(name, earners)}`;
      fault(
        ['revenue', name],
        isPrice ? 'must name an attribute of the requests, such as price' : unknown,
      );
    }
  }
  for (const name of Object.keys(power.resources ?? {}))
    if (!resources.includes(name))
      fault(
        ['power', 'resources', name],
        `is not one of the scenario's resources. List it under resources`,
      );
  if (power.pue !== undefined && !clock)
    fault(
      ['power', 'pue'],
      'changes only kWh, the bill and carbon, which need clock.unit. Add one, such as clock: { unit: 1s }',
    );
  if (rules.processingDelay && !rules.delay)
    fault(['rules', 'processingDelay'], 'needs rules.delay to be true as well');

  const all = Object.entries(regions);
  if (all.length > 0 && !clock)
    fault(
      ['regions'],
      'needs clock.unit, the length of a time unit, to turn energy into kWh. If the horizon and the lifetimes are in seconds, add clock: { unit: 1s }, and for hours 1h',
    );
  for (const key of ['price', 'carbon'] as const) {
    const lacking = all.filter(([, region]) => region[key] === undefined);
    if (lacking.length > 0 && lacking.length < all.length)
      fault(
        ['regions', lacking[0][0]],
        `has no ${key}, and another region has. Give every region one, or none`,
      );
  }
}
