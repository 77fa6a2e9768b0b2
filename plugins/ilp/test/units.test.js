import test from 'ava';
import { sized } from '../../../test/support.js';
import { run } from '../../../dist/index.js';

async function decisionsIn(policy, { cpu = 1, bandwidth = 1, watts = 1 }) {
  const between = (low, high, unit) => ({ uniform: [low * unit, high * unit] });
  const job = run({
    scenario: 'small',
    policies: [policy],
    set: {
      horizon: 12,
      // The exact solver's time grows steeply with the size of a request.
      'workload.nodes': { uniformInt: [2, sized(3, 4)] },
      'substrate.cpu': between(50, 100, cpu),
      'substrate.bandwidth': between(50, 100, bandwidth),
      'workload.cpu': between(5, 25, cpu),
      'workload.bandwidth': between(5, 25, bandwidth),
      power: { nodeIdle: 150 * watts, nodePeak: 300 * watts, link: 15 * watts },
    },
  });
  const decisions = [];
  job.events$.subscribe(({ type, hosts, paths }) => decisions.push({ type, hosts, paths }));
  const { failures } = await job;
  return { decisions, failures };
}

const DECIMAL = [
  { cpu: 1e3, bandwidth: 1e9, watts: 1e-9 },
  { cpu: 1e-9, bandwidth: 1e-9, watts: 1e6 },
];
const ANY = [...DECIMAL, { cpu: 1 / 7, bandwidth: 2 ** 23, watts: 3.412 }];
const UNITS = {
  'ilp:timeLimit=600': ANY,
  'd-vine': ANY,
  'r-vine': ANY,
  'd-vine:objective=cost': DECIMAL,
  'r-vine:objective=cost': DECIMAL,
};

for (const [policy, choices] of Object.entries(UNITS)) {
  test(`${policy} decides alike in other units`, async (t) => {
    const usual = await decisionsIn(policy, {});
    t.true(usual.decisions.some(({ type }) => type === 'accepted'));
    for (const units of choices) t.deepEqual(await decisionsIn(policy, units), usual);
  });
}
