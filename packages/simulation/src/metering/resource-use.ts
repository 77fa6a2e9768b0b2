import { type Ledger, meanUtilisationOf } from '@vnesim/model';
import type { MeterPart } from './part.js';
import { Integral, ratio } from './sum.js';

/** The utilisation of each resource beside CPU. */
export function resourceUse({ others, substrate }: Ledger): MeterPart {
  const totals = others.map(() => new Integral());
  const each = <Value>(
    entry: (name: string, index: number) => [string, Value],
  ): Record<string, Value> => Object.fromEntries(substrate.terms.resources.map(entry));
  return {
    totals,
    step(from, to) {
      for (let i = 0; i < totals.length; i++) totals[i].step(to - from, others[i].utilisation);
    },
    line: () => each((name, i) => [`${name}Utilisation`, others[i].utilisation]),
    results: (reading) =>
      each((name, i) => [meanUtilisationOf(name), ratio(reading.area(totals[i]), reading.span)]),
  };
}
