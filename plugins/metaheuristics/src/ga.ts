import { minBy } from '@vnesim/policy';
import { complete, defineSearch, NONE, type Placement, type Trial, wheelOf } from './search.js';

const POPULATION = 8;
const CROSSOVER = 0.8;

interface Individual {
  genes: Placement;
  score: number;
}

function evolve(trial: Trial): void {
  const { random, score, isOver } = trial;
  const born = (genes: Placement): Individual => ({ genes, score: score(complete(trial, genes)) });

  /** Two-point crossover. A gene of the mother's whose host the father's part has is drawn again. */
  function cross(mother: Placement, father: Placement): Placement {
    const ends = [0, 1].map(() => random.int(0, mother.length));
    const [from, to] = [Math.min(...ends), Math.max(...ends)];
    const inherited = new Set(father.slice(from, to));
    return mother.map((host, node) => {
      if (node >= from && node < to) return father[node];
      return inherited.has(host) ? NONE : host;
    });
  }

  /** About one gene of each child is drawn again. */
  const mutate = (genes: Placement): Placement =>
    genes.map((host) => (random.float() * genes.length < 1 ? NONE : host));

  let population: Individual[] = [];
  while (!isOver()) {
    const fit = population.filter(({ score }) => score < Infinity);
    const elite = minBy(fit, ({ score }) => score);
    const worst = Math.max(...fit.map(({ score }) => score));
    const wheel = wheelOf(fit, ({ score }) => worst - score, random);
    const parent = (): Placement => wheel().genes;
    const child = (): Placement =>
      mutate(random.float() < CROSSOVER ? cross(parent(), parent()) : parent());
    // The best lives on. Until some individual fits, each generation is drawn afresh.
    population = elite ? [elite] : [];
    while (population.length < POPULATION) population.push(born(elite ? child() : []));
  }
}

export const ga = defineSearch(
  {
    name: 'ga',
    description: 'A genetic algorithm: placements are selected, crossed and mutated.',
    source: 'Zhang et al., Peer-to-Peer Networking and Applications, 2019',
  },
  evolve,
);
