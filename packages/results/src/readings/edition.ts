import { EDITION } from '@vnesim/formats';
import { isRecord } from '@vnesim/model';
import { type Cell, classesOf, type Scenario } from '@vnesim/scenario';

/** Whether a node may allow only some hosts, which drafts did not reserve in edition 1. */
export const mayRestrictHosts = ({ workload }: Scenario): boolean =>
  'file' in workload ||
  'plugin' in workload ||
  [...classesOf(workload).values()].some(({ pinEnds }) => pinEnds);

/** The cells, with their files to be read and their nodes placed by the rules of an edition. */
export function inEdition(cells: readonly Cell[], edition: number): readonly Cell[] {
  if (edition === EDITION) return cells;
  const mark = <Section>(section: Section): Section =>
    isRecord(section) && 'file' in section ? { ...section, edition } : section;
  return cells.map((cell) => {
    const { substrate, workload, regions } = cell.scenario;
    const scenario = { ...cell.scenario, substrate: mark(substrate), workload: mark(workload) };
    if (mayRestrictHosts(scenario)) scenario.rules = { ...scenario.rules, reserveHosts: false };
    for (const [name, { price, carbon, ...rest }] of Object.entries(regions ?? {}))
      scenario.regions = {
        ...scenario.regions,
        [name]: { ...rest, price: mark(price), carbon: mark(carbon) },
      };
    return { ...cell, scenario };
  });
}
