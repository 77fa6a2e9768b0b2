// The built-in policies as users import them, to build on.
export { default as bla } from '@vnesim/bla';
export { consolidate, thrMmt } from '@vnesim/consolidation';
export { default as ehAlg } from '@vnesim/eh-alg';
export { dVine, default as ilp, rVine } from '@vnesim/ilp';
export { aco, ga, mcts, pso, sa } from '@vnesim/metaheuristics';
export { default as minCost } from '@vnesim/min-cost';
export { default as minPower } from '@vnesim/min-power';
export { default as randomFit } from '@vnesim/random';
export { grcRank, neaRank, nrmRank, plRank, rwRank } from '@vnesim/rank';
export { default as trCl } from '@vnesim/tr-cl';
export { agentPolicy } from '@vnesim/external';
