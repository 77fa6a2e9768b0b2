// The rates of the five searches, at the load of Virne's paper.
import { checkRate, measureFloor, measureRun, wx100 } from '../measure.js';

const { workload, ...rest } = wx100(2000);
const crowded = { ...rest, workload: { ...workload, interarrival: { poisson: 1 / 0.16 } } };

measureFloor();
for (const name of ['pso', 'ga', 'sa', 'aco', 'mcts'])
  checkRate(`${name}:k=10`, measureRun(crowded, `${name}:k=10`), 320, 300);
