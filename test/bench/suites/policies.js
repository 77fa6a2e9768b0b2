// Every policy side by side, with each run verified.
import { measure, median } from '../measure.js';

const SOLVERS = ['ilp', 'd-vine', 'r-vine'];
const names = measure('policies')
  .json.policies.map(({ name }) => name)
  .filter((name) => !['external', 'agent', 'thr-mmt', 'consolidate'].includes(name));
const all = names.flatMap((name) => (name === 'min-power' ? [name, `${name}:migrate=true`] : name));

function printTable(title, policies, flags) {
  console.log(
    `\n${title}\n\n| Policy | Acceptance, % | Revenue / cost | Power, W | Power / bound | Energy / revenue | ms a request |`,
  );
  console.log('| --- | --: | --: | --: | --: | --: | --: |');
  for (const policy of policies) {
    const { json } = measure(
      'sweep',
      ...flags.split(' '),
      '--policy',
      policy,
      ...'--jobs 1 --log events --out out --force'.split(' '),
    );
    measure('verify', 'out');
    const { metrics } = json.aggregates[0];
    const cell = (name, decimals, scale = 1) => {
      const { mean, high } = metrics[name];
      return (
        (scale * mean).toFixed(decimals) +
        (high === null ? '' : ` ± ${(scale * (high - mean)).toFixed(decimals)}`)
      );
    };
    const milliseconds = 1000 * median(json.timing.solving.map((run) => run.median));
    const cells = [
      cell('acceptance', 1, 100),
      cell('revenueToCost', 2),
      cell('meanPower', 0),
      cell('powerOverBound', 2),
      cell('energyPerRevenue', 1),
    ];
    console.log(
      `| \`${policy}\` | ${cells.join(' | ')} | ${Number(milliseconds.toPrecision(2))} |`,
    );
  }
}

printTable(
  'paper, seeds 1 to 10',
  all.filter((name) => !SOLVERS.includes(name)),
  'paper --seeds 1..10',
);
printTable(
  'small, seed 1',
  all.map((name) => (name === 'ilp' ? 'ilp:timeLimit=120' : name)),
  'small',
);
