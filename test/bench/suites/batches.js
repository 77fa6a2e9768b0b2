// min-cost across whole batches: against the exact optimum, and on batches that exactly fill a network.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  check,
  folderFrom,
  inputsIn,
  measure,
  measureFloor,
  percent,
  scratch,
  verified,
} from '../measure.js';
import { flagsFor } from '../power-means.js';

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

function againstOptimum() {
  const uniformInt = (...range) => ({ uniformInt: range });
  const scenario = {
    rules: { colocation: false },
    substrate: {
      generator: 'random',
      nodes: 4,
      links: 4,
      cpu: uniformInt(10, 20),
      bandwidth: uniformInt(10, 20),
    },
    workload: {
      offline: true,
      count: 5,
      nodes: uniformInt(2, 3),
      cpu: uniformInt(3, 10),
      bandwidth: uniformInt(3, 10),
    },
  };
  writeFileSync(join(scratch, 'small.json'), JSON.stringify(scenario));
  const policies = ['ilp:together=true,timeLimit=50', 'min-cost:together=true', 'min-cost'];
  const { runs } = verified(
    'sweep',
    'small.json',
    '--seeds',
    '1..20',
    '--jobs',
    '1',
    ...flagsFor(policies),
  );
  const [exact, ...others] = [...new Set(runs.map(({ policy }) => policy))].map((label) =>
    runs.filter(({ policy }) => policy === label),
  );
  const unproven = exact.filter(({ custom }) => custom.notProvenOptimal > 0).length;
  check('ilp, batches not proven', String(unproven), '0', unproven === 0);
  others.forEach((own, index) => {
    const shares = own.map(({ revenue }, seed) => revenue / exact[seed].revenue);
    const matched = shares.filter((share) => share === 1).length;
    console.log(
      `       ${policies[index + 1]}: ${percent(mean(shares))} of the optimum, ${percent(Math.min(...shares))} at worst, equal in ${matched} of ${own.length}`,
    );
  });
}

function onFullNetworks(data, policy, target) {
  const shares = [0, 2, 4, 6, 8].map((size) => {
    const [substrate, requests] = inputsIn(join(data, `batches/pss-${size}`));
    const run = ['run', '--substrate', substrate, '--requests', requests, '--policy', policy];
    const settings =
      '--set workload.offline=true --set rules.colocation=false --log events --out out --force';
    const { json, cpu } = measure(...run, ...settings.split(' '));
    measure('verify', 'out');
    const { totalCpu, totalBandwidth } = measure('inspect', requests).json;
    const share = json.runs[0].revenue / (totalCpu + totalBandwidth);
    const asFloor = (cpu * measureFloor()) / 1e6;
    const figure = `${percent(share)} in ${cpu.toFixed(1)} s, as ${asFloor.toFixed(2)} million of the floor`;
    check(`${policy}, pss-${size}`, figure, '2.5 million', asFloor <= 2.5);
    return share;
  });
  check(
    `${policy}, mean`,
    percent(mean(shares)),
    target ? percent(target) : 'any',
    mean(shares) >= target,
  );
}

againstOptimum();
const data = folderFrom(
  'VNESIM_BENCH_DATA',
  'a folder with the data that docs/performance.md lists',
);
if (data) {
  onFullNetworks(data, 'min-cost', 0);
  onFullNetworks(data, 'min-cost:together=true,effort=3', 0);
  onFullNetworks(data, 'min-cost:together=true', 0.76);
}
