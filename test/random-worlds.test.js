// Random scenarios in which everything may change. The audit and a resumed run must both agree with the first.
import test from 'ava';
import { verify } from '../dist/index.js';
import { decode, encode, eventFormatter } from '../packages/results/dist/index.js';
import { makeSetup } from '../packages/runner/dist/index.js';
import { loadScenario, openInputs } from '../packages/scenario/dist/index.js';
import { Simulation, Whereabouts } from '../packages/simulation/dist/index.js';
import { caseSeeds, stored } from './random-scenario.js';
import { randomWorld } from './random-world.js';

/** Plays the first policy in this process, and takes a few snapshots on the way. */
async function played(scenario, saved) {
  const inputs = await openInputs(await loadScenario({ scenario }));
  const { policies, observers, dynamics } = inputs.scenario;
  const channel = { whereabouts: new Whereabouts(), ownsProcess: false, send() {} };
  const setup = await makeSetup(inputs, { policy: policies[0], observers, dynamics }, channel);
  const simulation = new Simulation(setup, saved && decode(saved).snapshot);
  const format = eventFormatter(inputs.substrate);
  const [lines, snapshots] = [[], []];
  for (const stream of [simulation.events$, simulation.network$])
    stream.subscribe((event) => lines.push(...[format(event) ?? []].flat()));
  let chances = 0;
  const save = async () => {
    const snapshot =
      !saved && ++chances % 37 === 0 && snapshots.length < 3 && (await simulation.snapshot());
    if (snapshot) snapshots.push({ bytes: encode({ snapshot }), logged: lines.length });
  };
  return { results: await simulation.run(save, 0), lines, snapshots };
}

test('every run of a changing world verifies, and resumes to the same lines and figures', async (t) => {
  const reached = new Set();
  for (const seed of caseSeeds(12, 300)) {
    t.timeout(60_000);
    const job = randomWorld(seed);
    const { out, summary } = await stored(job);
    const problems = (await verify(out)).runs.flatMap(({ problem }) => problem ?? []);
    t.deepEqual(
      [...summary.failures.map(({ message }) => message), ...problems],
      [],
      `seed ${seed}`,
    );
    const whole = await played(job.scenario);
    for (const { bytes, logged } of whole.snapshots) {
      const { lines, results } = await played(job.scenario, bytes);
      t.deepEqual([lines, results], [whole.lines.slice(logged), whole.results], `seed ${seed}`);
    }
    for (const line of whole.lines) for (const word of line.match(/\w+/g)) reached.add(word);
  }
  const wanted = 'restored dropped evicted resize usage end flows standby until'.split(' ');
  t.deepEqual(
    wanted.filter((word) => !reached.has(word)),
    [],
  );
});
