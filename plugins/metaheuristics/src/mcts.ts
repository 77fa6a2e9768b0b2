import { type Host, maxBy } from '@vnesim/policy';
import { complete, defineSearch, type Placement, type Trial } from './search.js';

/** The weight of exploring, against rewards from 0 to 1. */
const EXPLORATION = 0.5;

/** A state in which the first nodes have these hosts. */
interface State {
  placed: Placement;
  visits: number;
  /** The scores of the simulations through it that fitted. */
  scores: number[];
  children: State[];
  untried?: Host[];
}

const stateOf = (placed: Placement): State => ({ placed, visits: 0, scores: [], children: [] });

function searchTree(trial: Trial): void {
  const { candidates, random, evaluations, score } = trial;
  let [least, most] = [Infinity, -Infinity];
  /** A failure earns 0, the worst fit so far a half, and the best 1. */
  const meanReward = ({ scores, visits }: State): number =>
    scores.reduce((sum, each) => sum + 1 - ((each - least) / (most - least) || 0) / 2, 0) / visits;

  /** Selects by UCT, expands one untried host, finishes at random, and tells each state on the way. */
  function simulate(root: State): void {
    const path = [root];
    for (let state = root; state.placed.length < candidates.length; path.push(state)) {
      const { placed, visits, children } = state;
      state.untried ??= random.shuffle(
        candidates[placed.length].filter((host) => !placed.includes(host)),
      );
      const host = state.untried.pop();
      if (host !== undefined) {
        path.push(children[children.push(stateOf([...placed, host])) - 1]);
        break;
      }
      const next = maxBy(
        children,
        (child) => meanReward(child) + EXPLORATION * Math.sqrt(Math.log(visits) / child.visits),
      );
      if (!next) break;
      state = next;
    }
    const result = score(complete(trial, [...path[path.length - 1].placed]));
    if (result < Infinity) [least, most] = [Math.min(least, result), Math.max(most, result)];
    for (const state of path) {
      state.visits++;
      if (result < Infinity) state.scores.push(result);
    }
  }

  // Each node in turn gets its share of the simulations, and then the host with the best mean reward.
  let root: State | undefined = stateOf([]);
  for (let node = 1, spent = 0; root && node <= candidates.length; node++) {
    for (; spent < (evaluations * node) / candidates.length; spent++) simulate(root);
    root = maxBy(root.children, meanReward);
  }
}

export const mcts = defineSearch(
  {
    name: 'mcts',
    description:
      'Monte Carlo tree search: node after node takes the host whose random completions do best.',
    source: 'Haeri and Trajković, IEEE Transactions on Cybernetics, 2018',
  },
  searchTree,
);
