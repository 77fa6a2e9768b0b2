// min-power against every other heuristic, on regular networks from nearly empty to full.
import { check, measure } from '../measure.js';
import { scenarioFile } from '../power-means.js';

const amounts = { cpu: 32, bandwidth: 10 };
/** Each with its number of servers. */
const NETWORKS = {
  'fat tree of 54': [{ generator: 'fat-tree', k: 6, switchPower: 100, ...amounts }, 54],
  'fat tree of 250': [{ generator: 'fat-tree', k: 10, switchPower: 150, ...amounts }, 250],
  grid: [{ generator: 'grid', rows: 7, columns: 7, ...amounts }, 49],
  'transit-stub': [
    {
      generator: 'transit-stub',
      transitDomains: 1,
      transitNodes: 4,
      stubDomains: 2,
      stubNodes: 6,
      ...amounts,
    },
    52,
  ],
};
const LOADS = [0.015, 0.05, 0.15, 0.5, 0.95];
/** A request's mean CPU times its mean lifetime. */
const FOOTPRINT = 3.5 * 4.5 * 10;
const REQUESTS = 500;
const SEED = 11;
const LEFT_OUT = [
  'min-power',
  'external',
  'agent',
  'ilp',
  'd-vine',
  'r-vine',
  'thr-mmt',
  'consolidate',
];
/** These are slow, so `sa` stands for them, with power as its objective. */
const SEARCHES = ['pso', 'ga', 'sa', 'aco', 'mcts'];

const rivals = [
  ...measure('policies')
    .json.policies.map(({ name }) => name)
    .filter((name) => ![...LEFT_OUT, ...SEARCHES].includes(name)),
  ...['bla', 'tr-cl'].map((use) => ({ use, as: `${use}-sharing`, colocate: true })),
  { use: 'sa', objective: 'power' },
];

/** The ratio of min-power's energy per revenue to the least of those that accept as many. */
function ratioOn([substrate, servers], load, colocation) {
  const arrivalRate = (load * servers * amounts.cpu) / FOOTPRINT;
  const workload = {
    count: REQUESTS,
    arrivalRate,
    lifetime: { exponential: 10 },
    shape: 'star',
    nodes: { uniformInt: [2, 5] },
    cpu: { uniformInt: [1, 8] },
    bandwidth: { uniform: [0.1, 1] },
  };
  const scenario = { substrate, workload, rules: { colocation }, power: { link: 4, linkPeak: 8 } };
  const file = scenarioFile({ ...scenario, slot: 1e6, policies: ['min-power', ...rivals] });
  const flags = `--seeds ${SEED} --jobs 1 --log none --out out --force`;
  const [own, ...others] = measure('sweep', file, ...flags.split(' ')).json.runs;
  const asMany = others.filter(({ accepted }) => accepted >= own.accepted);
  return own.energyPerRevenue / Math.min(...asMany.map(({ energyPerRevenue }) => energyPerRevenue));
}

for (const [name, network] of Object.entries(NETWORKS)) {
  for (const colocation of [false, true]) {
    const ratios = [];
    for (const load of LOADS) ratios.push(ratioOn(network, load, colocation));
    const figures = ratios.map((ratio) => (ratio > 0 ? ratio.toFixed(3) : 'no rival')).join(', ');
    check(
      `${name}, ${colocation ? 'shared' : 'distinct'} hosts`,
      figures,
      '1.02',
      Math.max(...ratios) <= 1.02,
    );
  }
}
