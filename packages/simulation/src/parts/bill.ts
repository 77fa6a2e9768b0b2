import { kilowattHoursOf, type Series, sum } from '@vnesim/model';
import type { Reading } from '../metering/meter.js';
import { Integral, Sum } from '../metering/sum.js';
import type { Part, World } from './part.js';

/** Prices are for a MWh and carbon is in grams, so both come out a thousand times too large. */
const TARIFFS = [
  ['electricityCost', 'price'],
  ['carbon', 'carbon'],
] as const;

/**
 * Energy in kWh, and what it costs and emits. It integrates each series over the times between changes
 * to the network, so a step in a series is no event, and costs nothing.
 */
export function bill({ setup: { substrate }, books, signals }: World): Part | undefined {
  const { grid } = substrate;
  if (!grid) return undefined;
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
  signals.on('stepped', (from, to) => {
    if (to > from) for (const { series, total } of charges) total.add(accrued(series, from, to));
    for (let i = 0; i < power.length; i++) power[i].step(to - from, books.bench.power.inRegion(i));
  });
  signals.on('moved', (cpu, host, time) => {
    const energy = cpu * substrate.power.migration;
    const { region } = substrate.nodes[host];
    moved.add(energy);
    for (const { series, total } of charges) total.add(energy * series[region].at(time));
  });
  const totals = [...power, moved, ...charges.map(({ total }) => total)];
  return { totals, line: figures, results: figures };
}
