import { type Grid, kilowattHoursOf, type Ledger, type Series, sum } from '@vnesim/model';
import type { MeterPart, Reading } from './part.js';
import { Integral, Sum } from './sum.js';

/** Prices are for a MWh and carbon is in grams, so both come out a thousand times too large. */
const TARIFFS = [
  ['electricityCost', 'price'],
  ['carbon', 'carbon'],
] as const;

/**
 * Energy in kWh, and what it costs and emits. It integrates each series over the times between changes
 * to the network, so a step in a series is no event, and costs nothing.
 */
export function bill({ draws, substrate }: Ledger, grid: Grid): MeterPart {
  const { regions } = grid;
  const power = Array.from({ length: Math.max(1, regions.length) }, () => new Integral());
  const moved = new Sum();
  const charges = TARIFFS.filter(([, key]) => regions[0]?.[key]).map(([name, key]) => ({
    name,
    series: regions.map((region) => region[key] as Series),
    total: new Sum(),
  }));
  const accrued = (series: readonly Series[], from: number, to: number): number => {
    let amount = 0;
    for (let i = 0; i < series.length; i++) amount += power[i].level * series[i].integral(from, to);
    return amount;
  };
  const figures = ({ time, since, area }: Reading): Record<string, number> => ({
    kilowattHours: kilowattHoursOf(sum(power.map(area)) + moved.value, grid),
    ...Object.fromEntries(
      charges.map(({ name, series, total }) => [
        name,
        kilowattHoursOf(total.value + accrued(series, since, time), grid) / 1000,
      ]),
    ),
  });
  return {
    totals: [...power, moved, ...charges.map(({ total }) => total)],
    step(from, to) {
      if (to > from) for (const { series, total } of charges) total.add(accrued(series, from, to));
      for (let i = 0; i < power.length; i++) power[i].step(to - from, draws.inRegion(i));
    },
    count(event) {
      if (event.type !== 'migrated') return;
      for (const { index, cpu } of event.request.nodes) {
        if (event.hosts[index] === event.from.hosts[index]) continue;
        const energy = cpu * substrate.power.migration;
        const { region } = substrate.nodes[event.hosts[index]];
        moved.add(energy);
        for (const { series, total } of charges) total.add(energy * series[region].at(event.time));
      }
    },
    line: figures,
    results: figures,
  };
}
