import { meanUtilisationOf } from '@vnesim/model';
import { Integral, ratio } from '../metering/sum.js';
import type { Part, World } from './part.js';

/** The utilisation of each resource beside CPU. */
export function resourceUse({ books, signals }: World): Part | undefined {
  const { others, substrate } = books.ledger;
  if (others.length === 0) return undefined;
  const totals = others.map(() => new Integral());
  const each = <Value>(
    entry: (name: string, index: number) => [string, Value],
  ): Record<string, Value> => Object.fromEntries(substrate.terms.resources.map(entry));
  signals.on('stepped', (from, to) => {
    for (let i = 0; i < totals.length; i++) totals[i].step(to - from, others[i].utilisation);
  });
  return {
    totals,
    line: () => each((name, i) => [`${name}Utilisation`, others[i].utilisation]),
    results: (reading) =>
      each((name, i) => [meanUtilisationOf(name), ratio(reading.area(totals[i]), reading.span)]),
  };
}
