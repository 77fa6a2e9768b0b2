// Every policy on the three workloads of Virne's paper, with each run verified.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { check, folderFrom, inputsIn, measure, percent, verified } from '../measure.js';

/** Each workload's mean time between arrivals. */
const WORKLOADS = { wx100: 1 / 0.16, geant: 1 / 0.016, brain: 1 / 0.004 };
/** These take seconds for a request, so they get only about the first few. */
const SOLVERS = { ilp: 'ilp:timeLimit=2', 'd-vine': 'd-vine', 'r-vine': 'r-vine' };
const FEW = 5;
/** On WX100: the acceptance in Virne's paper to come within a point of, or at least to reach. */
const MATCH = { 'pl-rank:k=10': 0.681, 'nea-rank:k=10': 0.64 };
const REACH = {
  'ga:k=10': 0.717,
  'pso:k=10': 0.691,
  'sa:k=10': 0.655,
  'aco:k=10': 0.74,
  mcts: 0.743,
};
const CONTROL = fileURLToPath(new URL('../best-of-random.ts', import.meta.url));

function runOn(data, name, policy, isFew) {
  const [substrate, requests] = inputsIn(join(data, `virne/${name}-paper-seed0`));
  const settings = ['rules.colocation=false', 'rules.ties=arrivals-first'];
  if (isFew) settings.push(`horizon=${FEW * WORKLOADS[name]}`);
  const { runs, timing } = verified(
    'run',
    '--substrate',
    substrate,
    '--requests',
    requests,
    '--policy',
    policy,
    ...settings.flatMap((setting) => ['--set', setting]),
  );
  return { ...runs[0], ratio: runs[0].timeWeightedRevenueToCost, seconds: timing.solving[0].mean };
}

function printTable(data) {
  const policies = measure('policies')
    .json.policies.filter(({ name }) => !['external', 'agent'].includes(name))
    .map(({ name, options }) => SOLVERS[name] ?? (options.k ? `${name}:k=10` : name));
  const onWx100 = {};
  console.log('| Policy | WX100 | GEANT | Brain |\n| --- | --: | --: | --: |');
  for (const policy of [...policies, `${CONTROL}:k=10`, 'mcts', CONTROL]) {
    const isFew = Object.values(SOLVERS).includes(policy);
    const runs = Object.keys(WORKLOADS).map((name) => runOn(data, name, policy, isFew));
    const cells = runs.map(
      ({ acceptance, ratio, seconds, arrived }) =>
        `${percent(acceptance)}${isFew ? ` of ${arrived}` : ''} / ${ratio.toFixed(2)} / ${Number((1000 * seconds).toPrecision(2))}`,
    );
    console.log(`| \`${policy.replace(CONTROL, 'best-of-random')}\` | ${cells.join(' | ')} |`);
    onWx100[policy] = runs[0];
  }
  return onWx100;
}

const data = folderFrom(
  'VNESIM_BENCH_DATA',
  'a folder with the data that docs/performance.md lists',
);
if (data) {
  const runs = printTable(data);
  for (const [policy, target] of Object.entries(MATCH)) {
    const { accepted, arrived, acceptance } = runs[policy];
    const isNear = Math.abs(accepted - Math.round(target * arrived)) <= arrived / 100;
    check(policy, percent(acceptance), `${percent(target)} ± 1`, isNear);
  }
  for (const [policy, target] of Object.entries(REACH)) {
    const { acceptance, ratio } = runs[policy];
    const control = runs[policy.replace(/^\w+/, () => CONTROL)].ratio;
    const [figure, wanted] = [
      [acceptance, ratio],
      [target, control],
    ].map(([share, ratio]) => `${percent(share)} / ${ratio.toFixed(3)}`);
    check(policy, figure, wanted, acceptance >= target && ratio > control);
  }
}
