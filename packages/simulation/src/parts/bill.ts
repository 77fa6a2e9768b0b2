import { kilowattHoursOf, type Series, sum } from '@vnesim/model';
import type { Reading } from '../metering/meter.js';
import type { Results } from '../metering/results.js';
import { Integral, Sum } from '../metering/sum.js';
import type { Part, World } from './part.js';

/** Prices are for a MWh and carbon is in grams, so both come out a thousand times too large. */
const TARIFFS = [
  ['electricityCost', 'price'],
  ['carbon', 'carbon'],
] as const;

/** For each region: the energy of moves to it, and then its part of each charge. */
type ByRegion = Sum[][];

/**
 * Energy in kWh, and what it costs and emits. It integrates each series over the times between changes
 * to the network, so a step in a series is no event, and costs nothing.
 */
export function bill(
  { setup: { substrate }, books, signals, isResumed }: World,
  saved?: ByRegion,
): Part | undefined {
  const { grid } = substrate;
  if (!grid) return undefined;
  const { regions } = grid;
  const pues = regions.length > 0 ? regions.map(({ pue = 1 }) => pue) : [substrate.power.pue ?? 1];
  const power = pues.map(() => new Integral());
  const moved = new Sum();
  const charges = TARIFFS.filter(([, key]) => regions[0]?.[key]).map(([name, key]) => ({
    name,
    series: regions.map((region) => region[key] as Series),
    total: new Sum(),
  }));
  const parts: ByRegion = pues.map((_, region) =>
    [moved, ...charges].map((_, at) => Object.assign(new Sum(), saved?.[region][at])),
  );
  // A checkpoint of version 0.2.0 did not keep the regions apart.
  const knowsRegions = regions.length > 0 && (saved !== undefined || !isResumed);
  const accrued = (series: readonly Series[], region: number, from: number, to: number): number =>
    power[region].level * series[region].integral(from, to);

  signals.on('stepped', (from, to) => {
    for (let at = 0; to > from && at < charges.length; at++) {
      let amount = 0;
      for (let region = 0; region < regions.length; region++) {
        const own = accrued(charges[at].series, region, from, to);
        parts[region][at + 1].add(own);
        amount += own;
      }
      charges[at].total.add(amount);
    }
    for (let i = 0; i < power.length; i++)
      power[i].step(to - from, pues[i] * books.bench.power.inRegion(i));
  });
  signals.on('moved', (cpu, host, time) => {
    const { region } = substrate.nodes[host];
    const energy = cpu * substrate.power.migration * pues[region];
    for (const each of [moved, parts[region][0]]) each.add(energy);
    charges.forEach(({ series, total }, at) => {
      for (const each of [total, parts[region][at + 1]]) each.add(energy * series[region].at(time));
    });
  });

  /** @param sums the energy of moves, and each charge, of those regions */
  const figuresOf = (
    { time, since, area }: Reading,
    some: number[],
    sums: Sum[],
  ): Record<string, number> => ({
    kilowattHours: kilowattHoursOf(
      sum(some.map((region) => area(power[region]))) + sums[0].value,
      grid,
    ),
    ...Object.fromEntries(
      charges.map(({ name, series }, at) => {
        const latest = sum(some.map((region) => accrued(series, region, since, time)));
        return [name, kilowattHoursOf(sums[at + 1].value + latest, grid) / 1000];
      }),
    ),
  });
  const totals = [moved, ...charges.map(({ total }) => total)];
  const line = (reading: Reading): Record<string, number> =>
    figuresOf(reading, [...pues.keys()], totals);
  const ofRegions = (reading: Reading): Results['regions'] =>
    Object.fromEntries(regions.map(({ name }, at) => [name, figuresOf(reading, [at], parts[at])]));
  return {
    totals: [...power, ...totals],
    save: () => (knowsRegions ? parts : undefined),
    line,
    results: (reading) => ({
      ...line(reading),
      ...(knowsRegions && { regions: ofRegions(reading) }),
    }),
  };
}
