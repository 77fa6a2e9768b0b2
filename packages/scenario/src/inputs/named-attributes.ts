// Checks that the requests, as read and as drawn, have the attributes that the scenario names.
import { attributeOf, InputError, MAX_GROUPS, show, suggest } from '@vnesim/model';
import type { Draw } from '@vnesim/workload';
import { classesOf } from '../settings/classes.js';
import { revenueTerms } from '../settings/revenue.js';
import type { Scenario } from '../settings/scenario.js';
import { emptyOffer, type Offer, tooManyGroups } from './request-attributes.js';

export function checkNamedAttributes(scenario: Scenario, read?: Offer): void {
  const { workload, groupBy, rules, migration } = scenario;
  const { names, amounts, groups } = read ?? { ...emptyOffer(), groups: [null] };
  const classes = [...classesOf(workload)];
  const drawn = classes.map(([name, { attributes }]) => ({
    ...attributes,
    ...(name && { class: name }),
  }));
  const known = [...new Set([...names, ...drawn.flatMap(Object.keys)])];
  const { factor, given } = revenueTerms(scenario).price ?? {};
  for (const [key, name] of Object.entries({
    'revenue.factor': factor,
    'revenue.given': given,
    groupBy,
  }))
    if (name !== undefined && !known.includes(name))
      throw new InputError(
        `${key} names ${show(name)}, but no request has that attribute. ${known.length > 0 ? `${suggest(name, known)}, or set` : 'Set'} workload.attributes.${name}.`,
      );
  if ([factor, given].includes('class') && classes[0][0] !== undefined)
    throw new InputError(
      'revenue names "class", which is a class\'s name and no price. Give each class an attribute such as price, and name that.',
    );

  const ofNodes = [
    'cpu',
    ...amounts,
    ...classes.flatMap(([, keys]) => Object.keys(keys.nodeAttributes ?? {})),
  ];
  // A size that no node has would make every move instant.
  if (migration && 'size' in migration && !ofNodes.includes(migration.size))
    throw new InputError(
      `migration.size is ${show(migration.size)}, but no node of a request has that as a number. ${suggest(migration.size, [...new Set(ofNodes)])}, or set workload.nodeAttributes.${migration.size}.`,
    );
  if (rules.processingDelay && !ofNodes.includes('processingDelay'))
    throw new InputError(
      'rules.processingDelay is on, but no node has a "processingDelay". Set workload.nodeAttributes.processingDelay, or remove the rule.',
    );

  if (groupBy === undefined || !groups.includes(null)) return;
  const others = drawn.flatMap((attributes) =>
    valuesOf(attributeOf({ attributes } as never, groupBy) as Draw | undefined),
  );
  if (new Set([...groups.filter((group) => group !== null), ...others]).size > MAX_GROUPS)
    throw new InputError(`${tooManyGroups(groupBy)}.`);
}

/** What a draw can give, cut short once that is too much. */
function valuesOf(draw: Draw | undefined): (string | undefined)[] {
  if (typeof draw !== 'object') return [draw?.toString()];
  if ('choice' in draw) return draw.choice.map(String);
  const wholeNumbers = (min: number, max: number): string[] =>
    Array.from({ length: Math.min(max - min, MAX_GROUPS) + 1 }, (_, index) => `${min + index}`);
  if ('uniformInt' in draw) return wholeNumbers(...draw.uniformInt);
  if ('uniform' in draw && draw.uniform[0] === draw.uniform[1]) return [`${draw.uniform[0]}`];
  // Draws more than five deviations from the mean are too rare to count.
  return wholeNumbers(0, 'poisson' in draw ? 10 * Math.sqrt(draw.poisson) : Infinity);
}
