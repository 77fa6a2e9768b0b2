// Our policies on other people's data. docs/performance.md says where it is published.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  check,
  checkRate,
  folderFrom,
  inputsIn,
  measureRun,
  percent,
  verified,
  wx100,
} from '../measure.js';
import { flagsFor, POWER_POLICIES, powerMeans, scenarioFile } from '../power-means.js';

/** The acceptance and time-weighted revenue-to-cost to reach, and the setting that a case needs. */
const CASES = {
  wx100: [0.995, 0.865],
  geant: [0.846, 0.882],
  brain: [0.848, 0.879],
  multi: [0.99, 0.86, 'resources=[gpu, ram]'],
  delay: [0.995, 0.94, 'rules.delay=true'],
};
const ARRIVAL_RATES = { wx100: 0.16, geant: 0.016, brain: 0.004 };

function runOn(folder, policies, ...settings) {
  const [substrate, requests] = inputsIn(folder);
  const inputs = ['--substrate', substrate, '--requests', requests];
  const sets = settings.flatMap((setting) => ['--set', setting]);
  return verified('run', ...inputs, ...sets, ...flagsFor(policies)).runs;
}

function onVirne(data) {
  for (const [name, [acceptance, ratio, ...settings]] of Object.entries(CASES)) {
    const folder = join(data, `virne/${name}-paper-seed0`);
    const policies = ['min-cost', 'min-cost:k=10', 'min-cost:caution=0'];
    const runs = runOn(folder, policies, 'rules.colocation=false', ...settings);
    const [main, ...others] = runs.map(
      (run) =>
        `${percent(run.acceptance)} / ${run.timeWeightedRevenueToCost.toFixed(3)}, revenue ${run.revenue}`,
    );
    check(
      `min-cost, ${name}`,
      main,
      `${percent(acceptance)} / ${ratio}`,
      runs[0].acceptance >= acceptance && runs[0].timeWeightedRevenueToCost >= ratio,
    );
    others.forEach((figures, index) => console.log(`       ${policies[index + 1]}: ${figures}`));
  }
}

/** Ten times as many requests of the same kind, from another seed. */
function onFreshRequests(data) {
  for (const [name, rate] of Object.entries(ARRIVAL_RATES)) {
    const [substrate] = inputsIn(join(data, `virne/${name}-paper-seed0`));
    const { workload } = wx100(10_000);
    const usage = measureRun(
      {
        substrate: { file: substrate },
        workload: { ...workload, interarrival: { poisson: 1 / rate } },
        rules: { colocation: false },
      },
      'min-cost',
    );
    checkRate(`min-cost, ${name}, fresh requests`, usage, name === 'wx100' ? 100 : Infinity, 300);
    console.log(
      `       ${percent(usage.result.acceptance)} / ${usage.result.timeWeightedRevenueToCost.toFixed(3)}`,
    );
  }
}

function onEmbed(data) {
  const substrate = join(data, 'formats/embed/sub.txt');
  const [paper, ...ours] = powerMeans('paper', '--substrate', substrate, '--seeds', '1..10');
  console.log(
    `       eh-alg: ${paper.powerOverBound.toFixed(3)} of the bound, ${percent(paper.acceptance)}`,
  );
  ours.forEach(({ powerOverBound, acceptance, migrations, accepted }, index) => {
    const target = [1.1, 1.07][index];
    const figure = `${powerOverBound.toFixed(3)} of the bound, ${percent(acceptance)}, ${(migrations / accepted).toFixed(2)} moves a request`;
    check(
      POWER_POLICIES[index + 1],
      figure,
      String(target),
      powerOverBound <= target && acceptance >= paper.acceptance && migrations <= accepted,
    );
  });
}

/** The table lists the cases, each with min-cost's acceptance and the best energy at the first release. */
function onPowerTable(data) {
  const table = JSON.parse(readFileSync(join(data, 'sparse/power-table.json'), 'utf8'));
  const ratios = table.map(({ case: name, colocation, best, 'min-cost': { acceptance } }) => {
    const folder = join(data, name.includes('seed') ? 'virne' : 'sparse', name);
    const policies = ['eh-alg', 'min-cost', 'min-power'];
    const runs = runOn(folder, policies, `rules.colocation=${colocation}`);
    const ratio = runs[2].energyPerRevenue / best.energyPerRevenue;
    const figures = runs.map(
      (run) => `${run.energyPerRevenue.toFixed(0)}, ${percent(run.acceptance)}`,
    );
    check(
      `${name}, ${colocation ? 'shared' : 'distinct'} hosts`,
      `${figures.join(' | ')}: ${ratio.toFixed(3)} of the best`,
      `1.05 at ${percent(acceptance - 0.02)}`,
      ratio <= 1.05 && runs[2].acceptance >= acceptance - 0.02,
    );
    return ratio;
  });
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  check('min-power, geometric mean', `${mean.toFixed(3)} of the best`, '1', mean <= 1);
}

/** The first fortnight of each month. A request has 60 CPU and stays 12 hours, so these hold 30% of WX100's. */
function onTwoGrids(data) {
  const [file] = inputsIn(join(data, 'virne/wx100-seed0'));
  const region = (zone) => ({
    carbon: { file: join(data, `energy/grid/${zone}_2024_hourly.csv`), column: 'LCA' },
  });
  const { count: _, interarrival: __, ...demands } = wx100().workload;
  const policies = ['energy', 'carbon', 'carbon,foresight=false'].map(
    (objective) => `min-power:objective=${objective}`,
  );
  for (const colocation of [true, false]) {
    const months = Array.from({ length: 12 }, (_, index) => {
      const month = String(index + 1).padStart(2, '0');
      const scenario = scenarioFile({
        seed: index + 1,
        horizon: 14 * 24,
        clock: { unit: '1h', start: `2024-${month}-01T00:00:00Z` },
        regions: { de: region('DE-LU'), ca: region('US-CAL-CISO') },
        substrate: { file, nodeAttributes: { region: { choice: ['de', 'ca'] } } },
        workload: { ...demands, arrivalRate: 3.125, lifetime: { exponential: 12 } },
        rules: { colocation },
      });
      return verified('run', scenario, ...flagsFor(policies)).runs;
    });
    const total = (index, name) => months.reduce((sum, runs) => sum + runs[index][name], 0);
    const [ahead, blind] = [1, 2].map((index) => 1 - total(index, 'carbon') / total(0, 'carbon'));
    const each = months.map((runs) => percent(1 - runs[1].carbon / runs[0].carbon));
    const accepted = total(1, 'accepted') / total(1, 'arrived');
    check(
      `carbon saved, ${colocation ? 'shared' : 'distinct'} hosts`,
      `${percent(ahead)} at ${percent(accepted)}, or ${percent(blind)} without foresight`,
      colocation ? '13%' : 'any',
      ahead >= (colocation ? 0.13 : 0),
    );
    console.log(`       by month: ${each.join(', ')}`);
  }
}

const data = folderFrom(
  'VNESIM_BENCH_DATA',
  'a folder with the data that docs/performance.md lists',
);
if (data)
  for (const suite of [onVirne, onPowerTable, onEmbed, onTwoGrids, onFreshRequests]) suite(data);
