// Hashes of what a build decides and measures, over the fields that a release had.
import { createHash } from 'node:crypto';
import { join } from 'node:path';

const words = (text) => text.split(/\s+/);

/** Version 0.2's are beside its hashes. */
export const FIRST_FIELDS = {
  decisions: words('type time request hosts paths reason'),
  metrics: words(`time policy power nodePower linkPower powerBound nodesOn linksOn cpuUtilisation
  bandwidthUtilisation live arrived accepted rejected acceptance revenue cost energy meanPower custom`),
  results: words(`horizon warmup arrived accepted rejected acceptance revenue cost revenueToCost
  timeWeightedRevenueToCost revenuePerTime energy nodeEnergy linkEnergy migrationEnergy
  energyPerRevenue meanPower meanNodePower meanLinkPower meanPowerBound powerOverBound meanNodesOn
  meanLinksOn meanCpuUtilisation meanBandwidthUtilisation offeredLoad meanWait migrations
  migratedCpu rejections custom`),
};

const BUILT_IN = [
  'eh-alg',
  'eh-alg:as=as-printed,priority=as-printed,threshold=0.8',
  'tr-cl',
  'bla',
  'grc-rank',
  'grc-rank:as=grc-10,k=10',
  'nrm-rank',
  'rw-rank',
  'random',
];
const EXAMPLES = ['most-free-cpu', 'richest-first', 'patient', 'round-robin', 'unhurried'];

const ALL = [...BUILT_IN, ...EXAMPLES];
const ADDED = ['warm-pool', 'spare-the-gpus', 'along-the-way'];

/** The scenarios that the first release bundled. The million requests of one are cut to five thousand. */
export const FIRST_CASES = Object.fromEntries(
  words(`paper paper-heavy paper-colocation paper-figures data-centre day-and-night long-horizon
    plugins small`).map((scenario) => [
    scenario,
    { scenario, policies: ALL, set: scenario === 'long-horizon' ? { horizon: 3000 } : {} },
  ]),
);

const withBoots = (boot, shutdown) => ({
  nodeCurve: 'asus-rs700a-e11',
  nodeOff: 9.75,
  boot: { time: boot, power: 125.2 },
  shutdown: { time: shutdown, power: 101 },
});
const realPower = (power) => ({
  scenario: 'paper-real-power',
  policies: ['eh-alg', 'tr-cl', 'warm-pool'],
  set: { power },
});

/** The scenarios that version 0.2 added. Its baselines were wrong where nodes are pinned to hosts. */
export const ADDED_CASES = {
  ...Object.fromEntries(
    ['crowded', 'memory-and-gpus', 'real-servers', 'two-regions'].map((scenario) => [
      scenario,
      { scenario, policies: [...ALL, ...ADDED] },
    ]),
  ),
  'service-chains': { scenario: 'service-chains', policies: ['along-the-way', 'least-delay'] },
  'paper-real-power with a line': realPower({ nodeIdle: 150, nodePeak: 300 }),
  'paper-real-power with one curve': realPower({ nodeCurve: 'nettrix-r620-g40' }),
  'paper-real-power with another curve': realPower({ nodeCurve: 'asus-rs700a-e11' }),
  'paper-real-power with short boots': realPower(withBoots(0.042089, 0.0016944)),
  'paper-real-power with long boots': realPower(withBoots(2.5253, 0.10167)),
};

const OPENINGS = { crowded: 400, 'real-servers': 120, 'two-regions': 5 };

/** Every case of both releases, cut short. */
export const SHORT_CASES = Object.fromEntries(
  Object.entries({ ...FIRST_CASES, ...ADDED_CASES }).map(([name, { set, ...rest }]) => [
    name,
    { ...rest, set: { ...set, horizon: OPENINGS[name] ?? 30, warmup: 2 } },
  ]),
);

/**
 * @param root the folder of the build, whose example plugins are run
 * @param fields for each kind of line, those to hash
 */
export async function pinsOf(run, root, { scenario, policies, set }, fields) {
  const example = (name) => join(root, `scenarios/policies/${name}.ts`);
  const hashes = {};
  const into = (part) => (line) => {
    const hash = ((hashes[line.policy] ??= {})[part] ??= createHash('sha256'));
    hash.update(JSON.stringify(fields[part].map((field) => line[field])));
  };
  // Only an observer hears of switches. As it is an object, every run stays in this process.
  const listener = {
    name: 'listener',
    observe: ({ switches$, policy }) =>
      switches$.subscribe((event) => into('switches')({ ...event, policy })),
  };
  const job = run({
    scenario,
    set: { ...set, observers: [example('peak-power'), listener] },
    policies: policies.map((name) => (BUILT_IN.includes(name) ? name : example(name))),
  });
  job.events$.subscribe(into('decisions'));
  job.metrics$.subscribe(into('metrics'));
  (await job).runs.forEach(into('results'));
  const mapValues = (object, change) =>
    Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
  return mapValues(hashes, (parts) => mapValues(parts, (hash) => hash.digest('hex').slice(0, 16)));
}
