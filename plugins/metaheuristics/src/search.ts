// What the five searches share: their options, their budget, and ways to draw hosts.
import {
  definePolicy,
  type Draft,
  embedEach,
  type Host,
  MAX_PATHS,
  type PlacementScores,
  type Policy,
  type Random,
  scorePlacements,
} from '@vnesim/policy';

/** A host for each node. */
export type Placement = Host[];

/** Stands for a node that found no host. A placement with one does not fit. */
export const NONE = -1;

const OPTIONS = {
  evaluations: {
    default: 100,
    min: 1,
    max: 1e7,
    integer: true,
    description: 'How many placements to score for each request',
  },
  k: {
    default: 0,
    min: 0,
    max: MAX_PATHS,
    integer: true,
    description: 'Try only the k shortest paths, as Virne does with 10. With 0, any path that fits',
  },
  objective: {
    default: 'cost',
    choices: ['cost', 'power'],
    description: 'What to make least: the cost, or the watts that are added',
  },
} as const;

/** One request's search. */
export interface Trial extends Pick<PlacementScores, 'candidates'> {
  /** It is empty. */
  readonly draft: Draft;
  readonly random: Random;
  readonly evaluations: number;
  readonly savesPower: boolean;
  /** Lower is better, and Infinity does not fit. Once the evaluations are spent, nothing fits. */
  readonly score: (placement: Placement) => number;
  readonly isOver: () => boolean;
}

export function defineSearch(
  about: { name: string; description: string; source: string },
  search: (trial: Trial) => void,
): Policy<typeof OPTIONS, undefined> {
  return definePolicy({
    ...about,
    resumable: true,
    options: OPTIONS,
    decide: ({ events$, random, options }) =>
      events$.pipe(
        embedEach((draft) => {
          const { evaluations, objective } = options;
          const scores = scorePlacements(draft, options);
          const { candidates } = scores;
          const isOver = (): boolean => scores.count >= evaluations;
          const score = (placement: Placement): number =>
            isOver() ? Infinity : scores.score(placement);
          const hasHosts =
            candidates.length <= draft.substrate.hosts.length &&
            candidates.every(({ length }) => length > 0);
          if (hasHosts)
            search({
              draft,
              random,
              evaluations,
              savesPower: objective === 'power',
              candidates,
              score,
              isOver,
            });
          return scores.decide();
        }),
      ),
  });
}

/** Returns a roulette wheel, which draws in proportion to weight, or evenly if there is none. */
export function wheelOf<Item>(
  items: readonly Item[],
  weightOf: (item: Item) => number,
  random: Random,
): () => Item {
  let total = 0;
  const ends = items.map((item) => (total += weightOf(item)));
  return () => {
    const spot = random.float() * total;
    let at = 0;
    while (at < ends.length && ends[at] <= spot) at++;
    return items[at] ?? (random.pick(items) as Item);
  };
}

/** Gives each node that has no host one that no other has. It changes the placement. */
export function complete(
  { candidates, random }: Trial,
  placement: Placement,
  draw = (node: number): Host | undefined => random.pick(candidates[node]),
): Placement {
  for (let node = 0; node < candidates.length; node++) {
    if ((placement[node] ?? NONE) !== NONE) continue;
    // The first draw is nearly always free, which saves listing those that are.
    let host = draw(node);
    if (placement.includes(host as Host))
      host = random.pick(candidates[node].filter((each) => !placement.includes(each)));
    placement[node] = host ?? NONE;
  }
  return placement;
}
