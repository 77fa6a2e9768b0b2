// The load and the energy of each host and each link.
import type { PartUsage } from '@vnesim/audit';
import { kilowattHoursOf, meanUtilisationOf } from '@vnesim/model';
import type { Inputs } from '@vnesim/scenario';
import type { History } from '../data/history.js';
import { nameOf } from '../map/graph.js';
import type { Download } from './blocks.js';

export function usageFiles(
  { scenario, substrate, substrateData }: Inputs,
  histories: readonly History[],
): Download[] {
  const { grid } = substrate;
  const resources = scenario.resources ?? [];
  const header = ['shareOn', 'meanUtilisation', 'peakUtilisation', 'meanPower', 'energy'];
  if (grid) header.push('kilowattHours');

  const mayFail = Boolean(scenario.dynamics?.length);
  const mayOverload = histories.some(({ hasOverload }) => hasOverload);
  if (mayFail) header.push('shareDown');

  function figuresOf(usage: PartUsage, span: number, isHost: boolean): unknown[] {
    const { timeOn, timeDown, timeOverloaded, loads, peakLoad, energy } = usage;
    const [load, ...others] = loads.map((each) => each / span);
    const metered = grid ? [kilowattHoursOf(energy, grid)] : [];
    const down = mayFail ? [timeDown / span] : [];
    if (mayOverload && isHost) others.push(timeOverloaded / span);
    return [
      timeOn / span,
      load,
      peakLoad,
      energy / span,
      energy,
      ...metered,
      ...down,
      ...others,
    ].map((value) => (Number.isFinite(value) ? Number(value.toPrecision(12)) : null));
  }

  const file = (
    part: 'hosts' | 'links',
    first: string[],
    cells: unknown[][],
    last: string[],
  ): Download => ({
    type: 'download',
    name: `${part}-usage`,
    caption: `The load and the energy of each of the ${part}, from the end of the warm-up:`,
    rows: [
      ['policy', 'seed', ...first, ...header, ...last],
      ...histories.flatMap(({ policy, usage, span }) =>
        usage[part].map((each, index) => [
          policy,
          scenario.seed,
          ...cells[index],
          ...figuresOf(each, span, part === 'hosts'),
        ]),
      ),
    ],
  });
  const hosts = substrateData.nodes.map((node) => [node.id, nameOf(node), node.cpu]);
  const links = substrateData.links.map(({ source, target, bandwidth }) => [
    source,
    target,
    bandwidth,
  ]);
  const others = [...resources.map(meanUtilisationOf), ...(mayOverload ? ['shareOverloaded'] : [])];
  return [
    file('hosts', ['host', 'name', 'cpu'], hosts, others),
    file('links', ['source', 'target', 'bandwidth'], links, []),
  ];
}
