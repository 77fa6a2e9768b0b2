import { faultAt, readTopology } from '@vnesim/formats';
import { hostPower, show, type SubstrateData } from '@vnesim/model';
import { meanOf, RandomStream, sampler } from '@vnesim/workload';
import type { Scenario } from '../settings/scenario.js';
import { generateTopology } from './generated-topology.js';
import { completeAttributes } from './substrate-attributes.js';
import type { Titles } from './titled-units.js';
import { typical } from './units.js';

/** The scenario's substrate, read or generated, with every capacity and attribute filled in. */
export async function makeSubstrate(
  scenario: Scenario,
  warn: (warning: string) => void,
): Promise<SubstrateData & { titles: Titles }> {
  const { substrate: section, power } = scenario;
  const { seed = scenario.seed } = section;
  const file = 'file' in section ? section.file : '';
  const { nodes, links, warnings, reading } =
    'file' in section
      ? await readTopology(file, { ...section, wanted: soughtOfHosts(scenario) })
      : generateTopology(section, new RandomStream(seed, 'substrate/links'));

  function fill<Key extends 'cpu' | 'bandwidth'>(
    items: { [K in Key]?: number }[],
    key: Key,
    noun: string,
  ): void {
    const lacking = items.filter((item) => item[key] === undefined);
    const distribution = section[key];
    if (lacking.length === 0) return;
    const count = `${lacking.length} of ${items.length} ${noun}`;
    const remedies = [
      key === 'cpu' &&
        lacking.length < items.length &&
        section.cpu !== 0 &&
        'If they are switches, which host nothing, add --set substrate.cpu=0',
      reading?.advice[key],
    ].filter(Boolean);
    if (distribution === undefined) {
      remedies.push(`To draw it at random, add --set 'substrate.${key}={uniform: [50, 100]}'`);
      if (key === 'cpu' && lacking.length === items.length)
        remedies.push('To give each node\'s own, add --node-table with a table titled "id cpu"');
      throw faultAt(file, undefined, [`"${key}" is missing from ${count}`, ...remedies].join('. '));
    }
    const given = typical(items.map((item) => item[key] ?? 0));
    const draw = sampler(distribution);
    const random = new RandomStream(seed, `substrate/${key}`);
    for (const item of lacking) item[key] = draw(random);
    warnings.push(
      [`filled in the ${key} of ${count} from substrate.${key}`, ...remedies].join('. '),
    );
    const drawn = meanOf(distribution);
    if (given > 0 && drawn > 0 && Math.abs(Math.log10(given / drawn)) > 3) {
      warnings.push(
        `its own ${key} figures, typically ${given}, seem to be in other units than those filled in. Set substrate.${key}Scale`,
      );
    }
  }
  fill(nodes, 'cpu', 'nodes');
  fill(links, 'bandwidth', 'links');

  const odd = nodes.find(({ idle, peak }) => {
    const own =
      (idle ?? peak) === undefined ? undefined : hostPower({ idle, peak }, undefined, power);
    return own && own.idle > own.peak;
  });
  if (odd) {
    throw faultAt(
      file,
      undefined,
      `node ${show(odd.id)} draws more idle than at its peak. Give it both "idle" and a higher "peak"`,
    );
  }
  const data = { nodes, links } as SubstrateData;
  warnings.push(...completeAttributes(data, scenario));
  if (file) for (const warning of warnings) warn(`${file}: ${warning}`);
  return { ...data, titles: reading?.columns ?? {} };
}

/** The attributes that the scenario relies on, which a file may spell in capitals or with a unit. */
function soughtOfHosts({ resources = [], power, regions }: Scenario): string[] {
  return [...resources, ...(power.servers ? ['server'] : []), ...(regions ? ['region'] : [])];
}
