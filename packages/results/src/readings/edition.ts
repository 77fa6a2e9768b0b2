import { EDITION } from '@vnesim/formats';
import type { Cell, SeriesSetting } from '@vnesim/scenario';

/** The cells, with each of their files to be read by the rules of an edition. */
export function inEdition(cells: readonly Cell[], edition: number): readonly Cell[] {
  if (edition === EDITION) return cells;
  const mark = <Section extends object | SeriesSetting | undefined>(section: Section): Section =>
    typeof section === 'object' && 'file' in section ? { ...section, edition } : section;
  return cells.map((cell) => {
    const { substrate, workload, regions } = cell.scenario;
    const scenario = { ...cell.scenario, substrate: mark(substrate), workload: mark(workload) };
    for (const [name, { price, carbon }] of Object.entries(regions ?? {}))
      scenario.regions = {
        ...scenario.regions,
        [name]: { price: mark(price), carbon: mark(carbon) },
      };
    return { ...cell, scenario };
  });
}
