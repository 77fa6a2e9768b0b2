import { complete, defineSearch, NONE, type Placement, type Trial } from './search.js';

/** The first temperature, as a share of the first score, and the share of that which is left at the end. */
const HEAT = 0.02;
const COOLED = 0.05;

function anneal(trial: Trial): void {
  const { random, evaluations, score, isOver } = trial;
  let placement: Placement = [];
  let current = Infinity;
  while (current === Infinity && !isOver()) current = score((placement = complete(trial, [])));

  const cooling = COOLED ** (1 / evaluations);
  for (let temperature = HEAT * Math.abs(current); !isOver(); temperature *= cooling) {
    const neighbour = complete(trial, placement.with(random.int(0, placement.length - 1), NONE));
    const next = score(neighbour);
    // Metropolis's rule: a worse placement is taken with a chance that falls as it cools.
    if (next <= current || random.float() < Math.exp((current - next) / temperature))
      [placement, current] = [neighbour, next];
  }
}

export const sa = defineSearch(
  {
    name: 'sa',
    description: 'Simulated annealing: one node moves at a time, and worse moves grow rarer.',
    source: 'Zhang et al., IEEE ICC, 2011',
  },
  anneal,
);
