import {
  type Decision,
  definePolicy,
  type Draft,
  embedEach,
  MAX_PATHS,
  type Policy,
  type Ranking,
  type Routing,
  type SubstrateView,
  twoStage,
} from '@vnesim/policy';
import { byProximity, essentiality, pathAndLoad, type Proximity } from './proximity.js';
import { globalResourceCapacity, nodeResources, randomWalk } from './rankings.js';

const OPTIONS = {
  k: {
    default: 0,
    min: 0,
    max: MAX_PATHS,
    integer: true,
    description: 'Try only the k shortest paths, as Virne does with 10. With 0, any path that fits',
  },
} as const;

type Method = (substrate: SubstrateView, routing: Routing) => (draft: Draft) => Decision;

const inTwoStages =
  (ranking: Ranking): Method =>
  (substrate, routing) =>
    twoStage(substrate, ranking, routing);
const nearTogether =
  (proximity: Proximity): Method =>
  (_, routing) =>
    byProximity(proximity, routing);

function defineRank(
  method: Method,
  about: { name: string; description: string; source: string },
): Policy<typeof OPTIONS, undefined> {
  return definePolicy({
    ...about,
    resumable: true,
    options: OPTIONS,
    decide: ({ events$, substrate, options: { k } }) =>
      events$.pipe(embedEach(method(substrate, k === 0 ? 'fewest-hops' : { k }))),
  });
}

export const grcRank = defineRank(inTwoStages(globalResourceCapacity), {
  name: 'grc-rank',
  description: 'Matches nodes by their CPU and that of the nodes that they are well linked to.',
  source: 'Gong, Wen, Zhu and Lee, IEEE INFOCOM, 2014',
});

export const nrmRank = defineRank(inTwoStages(nodeResources), {
  name: 'nrm-rank',
  description: 'Matches nodes by their CPU times the bandwidth of their links.',
  source: 'Zhang, Yao and Liu, IEEE Internet of Things Journal, 2018',
});

export const rwRank = defineRank(inTwoStages(randomWalk), {
  name: 'rw-rank',
  description: 'Matches nodes by a random walk that is drawn to CPU and bandwidth.',
  source: 'Cheng et al., ACM SIGCOMM Computer Communication Review, 2011',
});

export const plRank = defineRank(nearTogether(pathAndLoad), {
  name: 'pl-rank',
  description:
    'Gives each node the host with the most free for its distance from those already taken.',
  source: 'Fan et al., IEEE Transactions on Parallel and Distributed Systems, 2021',
});

export const neaRank = defineRank(nearTogether(essentiality), {
  name: 'nea-rank',
  description: 'Gives each node a well-linked host with short, wide paths to those already taken.',
  source: 'Fan et al., IEEE Transactions on Parallel and Distributed Systems, 2023',
});
