import { keysLike, USUAL_ATTRIBUTES } from '@vnesim/formats';
import { attributeOf, nameIn, SERVERS, type SubstrateData } from '@vnesim/model';
import type { Draws } from '@vnesim/workload';
import { classesOf, sectionsIn } from '../settings/classes.js';
import { demandNames } from '../settings/demand-names.js';
import type { Scenario } from '../settings/scenario.js';
import type { Offer } from './request-attributes.js';

const USUAL_RESOURCE = /^(gpus?|ram|mem|memory|disk|storage)$/i;
const DESCRIPTIVE =
  /^(x|y|z|pos|lat.*|lon.*|id|index|key|label|name|type|region|zone|server|max_.*)$/i;

const numeric = (draws: Draws = {}): string[] =>
  Object.keys(draws).filter((name) => !['string', 'boolean'].includes(typeof draws[name]));

/** Warns where the inputs and the scenario's rules do not meet. */
export function unaskedWarnings(
  scenario: Scenario,
  { nodes, links }: SubstrateData,
  inFile?: Offer,
): string[] {
  const { workload, resources = [], rules, power } = scenario;
  const classes = [...classesOf(workload).values()];
  const drawn = classes.flatMap(({ nodeAttributes }) => numeric(nodeAttributes));
  const demanded = new Set([...(inFile?.amounts ?? []), ...drawn]);
  const offered = new Set<string>();
  for (const { attributes } of nodes)
    for (const name in attributes) if (typeof attributes[name] === 'number') offered.add(name);
  const unlisted = [...new Set([...offered, ...demanded])].filter(
    (name) =>
      !demandNames(scenario).some((resource) => keysLike(resource, [], [name]).length > 0) &&
      !DESCRIPTIVE.test(name) &&
      (USUAL_RESOURCE.test(name) || (offered.has(name) && demanded.has(name))),
  );
  const hasLimits =
    inFile?.hasLimits ||
    classes.some(
      ({ attributes, linkAttributes }) => 'maxDelay' in { ...attributes, ...linkAttributes },
    );
  const hasDelays = links.some((link) => attributeOf(link, 'delay') !== undefined);
  const hasServers =
    !power.servers && nodes.some((node) => Object.hasOwn(SERVERS, nameIn(node, 'server') ?? ''));

  const unasked = [
    unlisted.length > 0 && [
      unlisted.join(', '),
      `'resources=[${[...resources, ...unlisted].join(', ')}]'`,
    ],
    !rules.delay &&
      (hasLimits || hasDelays) && [hasLimits ? 'limits on delay' : 'delays', 'rules.delay=true'],
    hasServers && ['kinds of server', "'power.servers={}'"],
  ].filter((pair) => Array.isArray(pair));
  const warnings = resources
    .filter((name) => !demanded.has(name))
    .map(
      (name) =>
        `resources lists ${name}, but no request demands any. Check its spelling, or set workload.nodeAttributes.${name}`,
    );
  if (unasked.length > 0)
    warnings.push(
      `the inputs have ${unasked.map(([what]) => what).join(' and ')}, which the scenario only carries as attributes. ` +
        `To make them count, add ${unasked.map(([, setting]) => `--set ${setting}`).join(' ')}`,
    );
  return [...warnings, ...misnamedDraws(scenario), ...fallingCurves(scenario)];
}

/** SPECpower's reports list the watts from full load down. */
function fallingCurves({ power }: Scenario): string[] {
  const kinds = Object.entries(power.servers ?? {}).map(
    ([name, server]) => [`power.servers.${name}`, server] as const,
  );
  return [['power', power] as const, ...kinds].flatMap(([section, { nodeCurve: watts }]) =>
    Array.isArray(watts) && watts[0] > watts[watts.length - 1]
      ? `${section}.nodeCurve falls with load, from ${watts[0]} W when idle to ${watts.at(-1)} W when full. If it is listed backwards, add --set '${section}.nodeCurve=[${watts.toReversed().join(', ')}]'`
      : [],
  );
}

/** A file may spell a delay or its limit in many ways, but a scenario only in one. */
function misnamedDraws({ substrate, workload, rules }: Scenario): string[] {
  const sections = [
    ['substrate.linkAttributes', substrate.linkAttributes, 'link'],
    ...sectionsIn(workload).flatMap(([path, { attributes, linkAttributes }]) => [
      [`${path.join('.')}.attributes`, attributes, 'request'] as const,
      [`${path.join('.')}.linkAttributes`, linkAttributes, 'virtual link'] as const,
    ]),
  ] as const;
  return (rules.delay ? sections : []).flatMap(([key, draws = {}, owner]) =>
    [...USUAL_ATTRIBUTES[owner]].flatMap(([name, others]) =>
      keysLike(name, others, Object.keys(draws))
        .filter((given) => given !== name)
        .map((given) => `${key}.${given} binds nobody. To make it count, call it ${name}`),
    ),
  );
}
