// CloudSim's PlanetLab day under both policies, other days made from it, and the speed and memory.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { kwhOf, planetLab } from '../../planetlab.js';
import { check, folderFrom, measure, measureFloor, scratch } from '../measure.js';

const FLOOR_REQUESTS = 350_000;
const eachTrace = (change) => (traces) => traces.map(change);
const OTHER_DAYS = {
  backwards: eachTrace((trace) => trace.toReversed()),
  'other sizes': (traces) => traces.map((_, index) => traces[(401 * index) % traces.length]),
  'half the machines': (traces) => traces.filter((_, index) => index % 2),
  'half as busy again': eachTrace((trace) => trace.map((use) => Math.min(100, 1.5 * use))),
};

const describe = (run) =>
  `${kwhOf(run).toFixed(1)} kWh, ${run.migrations} moves, ${(100 * run.overload).toFixed(3)}% overload`;

function play(data, policy, variant) {
  writeFileSync(join(scratch, 'day.json'), JSON.stringify(planetLab(data, scratch, variant)));
  const usage = measure('run', 'day.json', '--policy', policy, '--out', 'out', '--force');
  return { ...usage, ...usage.json.runs[0] };
}

function playAndVerify(...args) {
  const run = play(...args);
  measure('verify', 'out');
  return run;
}

const data = folderFrom(
  'PLANETLAB_DIR',
  'a folder with hosts.csv, vms.csv (id, cpu, ram) and usage.csv.gz',
);
if (data) {
  const before = measureFloor();
  const day = playAndVerify(data, 'consolidate');
  const allowed = FLOOR_REQUESTS / ((before + measureFloor()) / 2);
  const isThrifty = kwhOf(day) <= 160 && day.migrations <= 1500 && day.overload <= 0.001;
  check('consolidate', describe(day), '160, 1500, 0.1%', isThrifty && day.acceptance === 1);
  check('its CPU time', `${day.cpu.toFixed(1)} s`, `${allowed.toFixed(1)} s`, day.cpu <= allowed);

  const baseline = playAndVerify(data, 'thr-mmt');
  const shares = [kwhOf(baseline) / 171, baseline.migrations / 47_866, baseline.overload / 0.0044];
  const isNear = shares.every((share) => Math.abs(share - 1) <= 0.1);
  check('thr-mmt', describe(baseline), 'within 10% of 171, 47866, 0.44%', isNear);

  const alter = eachTrace((trace) => Array.from({ length: 10 }, () => trace).flat());
  const { megabytes } = play(data, 'consolidate', { alter });
  const figure = `${Math.round(megabytes)} MB, and ${Math.round(day.megabytes)} MB for one`;
  check('ten days', figure, '1.2 times', megabytes <= 1.2 * day.megabytes);

  for (const [name, alter] of Object.entries(OTHER_DAYS))
    console.log(`consolidate, ${name}: ${describe(playAndVerify(data, 'consolidate', { alter }))}`);
}
