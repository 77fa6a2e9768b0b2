// CloudSim's PlanetLab experiment as a scenario, from a folder with hosts.csv, vms.csv and usage.csv.gz.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';

const STEP = 300;
const rowsOf = (bytes) =>
  String(bytes)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));

export const kwhOf = ({ energy }) => energy / 3.6e6;

/**
 * Writes the inputs into `out`, and returns the scenario.
 * @param alter makes another day of the machines' lists of samples. The first so many machines get them
 */
export function planetLab(data, out, { pinned = false, alter = (traces) => traces } = {}) {
  const day = rowsOf(gunzipSync(readFileSync(join(data, 'usage.csv.gz'))));
  const traces = alter(day.map((row) => row.slice(1)));
  const machines = rowsOf(readFileSync(join(data, 'vms.csv'))).slice(1, traces.length + 1);
  const horizon = STEP * traces[0].length;
  const requests = machines.map(([id, cpu, ram, host]) => {
    const node = { id: 0, cpu: Number(cpu), ram: Number(ram), hosts: pinned ? [host] : undefined };
    return JSON.stringify({ id, arrival: 0, lifetime: horizon, nodes: [node], links: [] });
  });
  const samples = machines.map(([id], index) => [id, ...traces[index]].join(','));
  writeFileSync(join(out, 'vms.jsonl'), requests.join('\n'));
  writeFileSync(join(out, 'usage.csv.gz'), gzipSync(samples.join('\n')));
  return {
    horizon,
    slot: STEP,
    substrate: { file: join(data, 'hosts.csv') },
    workload: { file: join(out, 'vms.jsonl') },
    power: { servers: {} },
    rules: { overbooking: 100 },
    migration: { size: 'ram', rate: 62.5 },
    dynamics: [{ use: 'usage', file: join(out, 'usage.csv.gz'), step: STEP, scale: 0.01 }],
  };
}
