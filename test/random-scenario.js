// Small random scenarios that reach the corners of the model. Each part of the model has a function
// here or in random-additions.js, so a new part gets a new one, or a line in the one that it belongs to.
import { join } from 'node:path';
import { run, sweep } from '../dist/index.js';
import { RandomStream } from '../packages/workload/dist/index.js';
import { addToModel, keeper } from './random-additions.js';
import { caseCount, network, request, root, scratch } from './support.js';

const example = (name) => join(root, 'scenarios/policies', `${name}.ts`);

/** The draws of one case. The same seed and purpose give the same ones. */
export function dice(seed, purpose) {
  const random = new RandomStream(seed, purpose);
  return {
    int: (min, max) => random.int(min, max),
    pick: (items) => random.pick(items),
    chance: (share) => random.float() < share,
    between: (min, max) => min + (max - min) * random.float(),
  };
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Draws amounts of one resource: in one unit, or now and then in units that are far apart. */
function amounts({ pick, chance, int, between }) {
  const units = pick([[1], [1], [0.1], [1e9], [1e-7], [1e10, 0.001], [1, 1, 1e6, 1e-6]]);
  return (most) => (chance(0.1) ? 0 : pick(units) * pick([int(1, most), between(0, most)]));
}

function substrate({ int, chance }, { cpu, bandwidth, watts }, size) {
  const nodes = times(size, () => {
    const idle = watts(100);
    return { cpu: cpu(30), ...(chance(0.3) && { idle, peak: idle + watts(100) }) };
  });
  const tree = times(size - 1, (index) => [int(0, index), index + 1]);
  const ring = tree.some(([from, to]) => from === 0 && to === size - 1) ? [] : [[0, size - 1]];
  const data = network(
    nodes,
    [...tree, ...ring].map((ends) => [...ends, bandwidth(30)]),
  );
  for (const link of data.links) {
    if (chance(0.2)) link.power = watts(20);
    if (chance(0.2)) link.peak = (link.power ?? 15) + watts(20);
  }
  return data;
}

function trace({ int, pick, chance, between }, { cpu, bandwidth }, hosts, count) {
  let arrival = 0;
  return times(count, (id) => {
    arrival = Number((arrival + pick([0, 0.1, 0.5, 1, between(0, 1)])).toFixed(9));
    const lifetime = chance(0.05) ? 1e308 : pick([0, 0.2, 1, 3, between(0, 8)]);
    const nodes = times(int(1, 3), () => ({
      cpu: cpu(10),
      ...(chance(0.1) && { ram: int(0, 3) }),
      ...(chance(0.1) && { hosts: [int(0, hosts - 1)] }),
    }));
    const links = times(nodes.length - 1, (index) => [int(0, index), index + 1, bandwidth(10)]);
    const data = request(chance(0.2) ? `r${id}` : id, arrival, lifetime, nodes, links);
    for (const part of [data, ...data.links]) if (chance(0.1)) part.maxDelay = pick([0, 0.3, 2]);
    return data;
  });
}

function generatedInputs({ int, pick }) {
  const capacity = () => pick([20, { uniformInt: [0, 30] }, { uniform: [10, 30] }]);
  const demand = () => pick([0, 0.1, { uniformInt: [0, 3] }, { exponential: 5 }]);
  return {
    substrate: {
      generator: 'grid',
      rows: 2,
      columns: int(1, 4),
      cpu: capacity(),
      bandwidth: capacity(),
    },
    workload: {
      arrivalRate: pick([0.2, 1, 4]),
      lifetime: pick([
        3,
        3,
        { exponential: 4 },
        { uniform: [0, 9] },
        1e308,
        { exponential: 1e308 },
      ]),
      nodes: { uniformInt: [1, 3] },
      cpu: demand(),
      bandwidth: demand(),
    },
  };
}

function inputsFromFiles(draw, tiny) {
  const resources = { cpu: amounts(draw), bandwidth: amounts(draw), watts: amounts(draw) };
  const hosts = draw.int(2, tiny ? 3 : 7);
  const folder = scratch({
    'substrate.json': substrate(draw, resources, hosts),
    'requests.jsonl': trace(draw, resources, hosts, tiny ? 4 : draw.int(1, 60)),
  });
  return {
    substrate: { file: join(folder, 'substrate.json') },
    workload: { file: join(folder, 'requests.jsonl') },
  };
}

function clock({ pick, between }) {
  const horizon = pick([10, 21, between(10, 30)]);
  return {
    horizon,
    slot: pick([0.7, 1, 2, between(0.5, 2)]),
    warmup: pick([0, 0, 2, between(0, horizon / 2)]),
    batches: pick([0, 1, 2, 5, 40]),
  };
}

function power({ pick, chance }) {
  const nodeIdle = pick([0, 0, 150, 0.3]);
  return {
    nodeIdle,
    nodePeak: nodeIdle + pick([0, 150, 0.7, 1e9]),
    link: pick([0, 15, 0.001]),
    transitNodesOn: chance(0.5),
    migration: pick([0, 0.01, 2]),
  };
}

function rules({ pick, chance }) {
  return {
    colocation: chance(0.6),
    admission: pick(['immediate', 'slot']),
    ties: pick(['departures-first', 'arrivals-first']),
    maxWait: pick([0, 0.3, 4, 1e308]),
  };
}

const SOLVERS = ['ilp', 'd-vine', 'r-vine'];
const OTHERS = [
  'eh-alg',
  'tr-cl',
  'bla',
  'min-cost',
  'min-power',
  'grc-rank',
  'nrm-rank',
  'rw-rank',
  'random',
];
const SEARCHES = ['pso', 'ga', 'sa', 'aco', 'mcts'].map((use) => ({ use, evaluations: 12 }));
const LATER = ['pl-rank', 'nea-rank', ...SEARCHES, { use: 'min-cost', together: true, effort: 4 }];

function policies({ int, pick }, solver) {
  if (solver) return [pick(SOLVERS)];
  const [moving, waiting] = [{ use: 'min-power', migrate: true }, example('patient')];
  return times(int(1, 3), () =>
    pick([pick(OTHERS), pick([...OTHERS, ...LATER]), moving, waiting, keeper]),
  );
}

function sweepSection({ int, pick }) {
  return {
    seeds: times(int(1, 3), (index) => index + 1),
    vary: pick([{}, { 'power.link': [0, 7] }, { 'rules.admission': ['slot', 'immediate'] }]),
  };
}

/** The options for `run`, or for `sweep` if the scenario has that section. */
export function randomJob(seed) {
  const draw = dice(seed, 'scenario');
  const solver = draw.chance(0.06);
  const scenario = {
    seed,
    ...(solver || draw.chance(0.6) ? inputsFromFiles(draw, solver) : generatedInputs(draw)),
    ...clock(draw),
    power: power(draw),
    rules: rules(draw),
    policies: policies(draw, solver),
    observers: draw.chance(0.2) ? [example('peak-power')] : [],
  };
  // A sweep cannot take a plugin that has no file.
  if (!solver && !scenario.policies.includes(keeper) && draw.chance(0.15))
    scenario.sweep = sweepSection(draw);
  if (draw.chance(0.7)) addToModel(scenario, draw);
  return { scenario, log: 'events', gzip: draw.chance(0.1), metricsEvery: draw.pick([1, 1, 3]) };
}

/** Runs a job into a new folder. */
export async function stored(job) {
  const out = scratch();
  const summary = await (job.seeds || job.scenario.sweep
    ? sweep({ ...job, out, jobs: 1 })
    : run({ ...job, out, jobs: 1 }));
  return { out, summary };
}

/** The seeds of a property test. */
export const caseSeeds = (quick, full = quick) =>
  times(caseCount(quick, full), (index) => index + 1);
