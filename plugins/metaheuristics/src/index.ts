export { aco } from './aco.js';
export { ga } from './ga.js';
export { mcts } from './mcts.js';
export { pso } from './pso.js';
export { sa } from './sa.js';
