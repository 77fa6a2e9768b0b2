// What a random scenario may add to the paper's model. Each function changes the scenario in place.
import { join } from 'node:path';
import { mergeMap, startWith } from 'rxjs';
import { definePolicy } from '../dist/index.js';
import { scratch } from './support.js';

/** A policy that keeps random hosts on, and moves nodes to hosts that are ready. */
export const keeper = definePolicy({
  name: 'keeper',
  decide({ events$, substrate, random, now, draft, keepOn, leases }) {
    const anyHost = () => random.int(0, substrate.nodes.length - 1);
    const keep = () =>
      keepOn(anyHost(), now() + random.pick([0, 0.1, 0.5, 1, 3, 3 * random.float()]));
    const fill = (attempt) =>
      attempt.unplaced().every((node) => {
        const hosts = attempt.hostsFor(node);
        if (hosts.length > 0) attempt.place(node, random.pick(hosts));
        return hosts.length > 0;
      }) && attempt.routeAll();
    return events$.pipe(
      mergeMap(function* (event) {
        if (random.float() < 0.4) yield keep();
        if (random.float() < 0.01) yield keepOn(anyHost(), Infinity);
        for (const request of event.type === 'offered' ? event.requests : []) {
          const attempt = draft(request);
          yield fill(attempt) ? attempt.accept() : attempt.reject();
        }
        if (leases().length === 0) return;
        const move = draft(random.pick(leases()).request);
        move.unplace(random.pick(move.request.nodes));
        if (fill(move) && move.start <= now()) yield move.accept();
      }),
      startWith(keep()),
    );
  },
});

const add = (section, key, draws) => (section[key] = { ...section[key], ...draws });

function resources(scenario, { pick, chance }) {
  scenario.resources = pick([['ram'], ['gpu', 'ram']]);
  for (const name of scenario.resources) {
    const unit = pick([1, 1, 0.1, 1e9]);
    const capacity = pick([3 * unit, { uniform: [0, 9 * unit] }, { choice: [0, 6 * unit] }]);
    add(scenario.substrate, 'nodeAttributes', { [name]: capacity });
    if (chance(0.1)) continue;
    const demand = pick([unit, { uniform: [0, 3 * unit] }, { choice: [0, 2 * unit] }]);
    add(scenario.workload, 'nodeAttributes', { [name]: demand });
  }
}

function weights(scenario, { pick, chance }) {
  const names = ['cpu', 'bandwidth', ...(scenario.resources ?? [])].filter(() => chance(0.6));
  scenario.revenue = Object.fromEntries(names.map((name) => [name, pick([0, 0.1, 1, 7])]));
}

function delays({ rules, substrate, workload }, { pick, chance }) {
  const limit = () => pick([0, 0.3, 0.3, 2, { uniform: [0, 4] }]);
  rules.delay = true;
  substrate.delay = pick([0.1, { uniformInt: [0, 2] }, { uniform: [0, 2] }]);
  if (chance(0.7)) add(workload, 'linkAttributes', { maxDelay: limit() });
  if (chance(0.6)) add(workload, 'attributes', { maxDelay: limit() });
}

function pinnedEnds({ workload }) {
  workload.pinEnds = true;
}

const curve = ({ pick }) =>
  pick(['dell-r740', [0, 90, 100], [50, 20, 200, 120], [0.3, 0.7], [80, 80, 1e9]]);

function curves({ power }, draw) {
  power.nodeCurve = curve(draw);
}

/** Times that tie with those of arrivals and ticks, and some that do not. */
function switchingKeys({ pick, chance, between }) {
  const time = () => pick([0, 0.1, 0.2, 0.5, 1, between(0, 3)]);
  const transition = () => ({
    ...(chance(0.8) && { time: time() }),
    ...(chance(0.6) && { power: pick([0, 120, 900.5]) }),
  });
  return {
    ...(chance(0.5) && { nodeOff: pick([0, 10, 0.01]) }),
    ...(chance(0.7) && { boot: transition() }),
    ...(chance(0.6) && { shutdown: transition() }),
    ...(chance(0.6) && { idleTimeout: chance(0.1) ? 1e308 : time() }),
  };
}

function switching({ power }, draw) {
  Object.assign(power, switchingKeys(draw));
}

function servers({ power, substrate }, draw) {
  const kind = () => ({
    ...draw.pick([{}, { nodeCurve: curve(draw) }, { nodeIdle: 20, nodePeak: 70 }, { nodeIdle: 0 }]),
    ...(draw.chance(0.4) && switchingKeys(draw)),
  });
  power.servers = { old: kind(), recent: kind() };
  add(substrate, 'nodeAttributes', { server: { choice: ['old', 'recent', 'hp-ml110-g5'] } });
}

function linkLoad({ power }, { pick }) {
  power.linkPeak = pick([15, 35, 15.003]);
}

/** The same steps as a file, which may begin before the run or after it. */
function inFile(steps, start, outside) {
  const rows = steps.map(([time, value]) => `${start + time},${value}\n`);
  return { file: join(scratch({ 'a.csv': `time,value\n${rows.join('')}` }), 'a.csv'), outside };
}

function regions(scenario, { pick, chance, int, between }) {
  scenario.clock = { unit: pick(['1h', '15min', 1]) };
  const names = pick([[], ['de'], ['de', 'ca'], ['de', 'ca', 'fr']]);
  if (names.length === 0) return;
  const series = (least) => {
    const value = () => pick([0, 80, least, between(least, 300)]);
    const gap = pick([0.25, 1, between(0.1, 5)]);
    if (chance(0.4)) return value();
    const steps = Array.from({ length: int(1, 30) }, (_, at) => [at * gap, value()]);
    return chance(0.4) ? inFile(steps, pick([0, 3, -7.5]), pick(['hold', 'repeat'])) : steps;
  };
  const [priced, counted] = pick([
    [true, true],
    [true, true],
    [true, false],
    [false, true],
  ]);
  const region = () => ({
    ...(priced && { price: series(-80) }),
    ...(counted && { carbon: series(0) }),
  });
  scenario.regions = Object.fromEntries(names.map((name) => [name, region()]));
  if (names.length > 1) add(scenario.substrate, 'nodeAttributes', { region: { choice: names } });
}

const SHARES = [
  [resources, 0.5],
  [weights, 0.3],
  [delays, 0.5],
  [pinnedEnds, 0.2],
  [curves, 0.4],
  [switching, 0.6],
  [servers, 0.3],
  [linkLoad, 0.4],
  [regions, 0.6],
];

export function addToModel(scenario, draw) {
  for (const [addition, share] of SHARES) if (draw.chance(share)) addition(scenario, draw);
}
