// What a random scenario may add to make its world change, with a policy that uses every freedom.
import { filter, merge, mergeMap, startWith } from 'rxjs';
import { dice, randomJob } from './random-scenario.js';

/** Emits changes of every kind, on a grid of times that makes them tie with other events. */
export const chaos = {
  name: 'chaos',
  resumable: true,
  state: () => ({ ids: [] }),
  change({ wakes$, events$, substrate, random, state, leases }) {
    const { hosts, links, resources } = substrate;
    const soon = (time) =>
      Number((time + random.pick([0, 0.1, 0.5, 1, 3 * random.float()])).toFixed(9));
    function* upset({ time }) {
      const { source, target } = random.pick(links) ?? {};
      const place =
        links.length > 0 && random.float() < 0.7
          ? { link: [target, source] }
          : { host: random.pick(hosts) };
      const live = random.pick(leases())?.request;
      const request = random.pick(state.ids) ?? 0;
      const scaled = (amount) => random.pick([null, 0, amount / 3, amount * 2]);
      const kind = random.int(0, 5);
      if (kind < 2)
        yield* [
          { type: 'down', time, ...place },
          { type: 'up', time: soon(time), ...place },
        ];
      else if (kind === 2)
        yield { type: 'usage', time, request, cpu: random.pick([0, 1, random.float()]) };
      else if (kind === 3) yield { type: random.pick(['end', 'resize']), time, request };
      else if (kind === 4)
        yield {
          type: 'resize',
          time,
          request,
          [random.pick(['cpu', ...resources])]: random.pick([0, 1, 9]),
        };
      else if (live) {
        const cpu = live.nodes.map((node) => scaled(node.cpu));
        const bandwidth = live.links.map((link) => scaled(link.bandwidth));
        yield { type: 'resize', time, request: live.id, cpu, bandwidth };
      }
      yield { type: 'wake', time: soon(time) };
    }
    const firstUse$ = events$.pipe(
      filter(({ type }) => type === 'arrived'),
      mergeMap(({ time, request: { id } }) => {
        state.ids = [...state.ids.slice(-4), id];
        return random.float() < 0.3 ? [{ type: 'usage', time, request: id, cpu: 0.5 }] : [];
      }),
    );
    return merge(firstUse$, wakes$.pipe(mergeMap(upset), startWith({ type: 'wake', time: 0 })));
  },
};

export const fidget = {
  name: 'fidget',
  resumable: true,
  decide({ events$, substrate, rules, random, now, draft, keepOn, leases, waiting }) {
    const fill = (attempt) =>
      attempt.unplaced().every((node) => {
        const hosts = attempt.hostsFor(node);
        if (hosts.length > 0) attempt.place(node, random.pick(hosts));
        return hosts.length > 0;
      }) && attempt.routeAll(random.pick(['fewest-hops', 'least-power', 'least-delay', { k: 2 }]));
    return events$.pipe(
      mergeMap(function* (event) {
        if (random.float() < 0.1) yield keepOn(random.pick(substrate.hosts), now() + 1);
        for (const request of event.type === 'offered' ? event.requests : waiting()) {
          const attempt = draft(request);
          if (random.float() < 0.5) attempt.keep();
          if (random.float() < 0.8 && fill(attempt)) yield attempt.accept();
          else yield random.float() < 0.7 ? attempt.defer() : attempt.reject();
        }
        if (leases().length === 0 || random.float() < 0.5) return;
        const move = draft(random.pick(leases()).request);
        if (rules.eviction && random.float() < 0.1) return yield move.evict();
        move.unplace(random.pick(move.request.nodes));
        // An instant move cannot wait for a boot. Any other that cannot be made is ignored.
        if (fill(move) && (substrate.migration || !move.overfull)) yield move.accept();
      }),
    );
  },
};

/** The options for `run`. */
export function randomWorld(seed) {
  const { scenario, ...job } = randomJob(seed);
  const { pick, chance } = dice(seed, 'world');
  const hasSolver = ['ilp', 'd-vine', 'r-vine'].includes(scenario.policies[0]);
  delete scenario.sweep;
  if (!hasSolver) scenario.policies = [fidget, scenario.policies[0]];
  if (chance(0.8)) scenario.dynamics = [chaos];
  if (chance(0.3)) scenario.rules.eviction = true;
  if (chance(0.3)) scenario.rules.overbooking = pick([1, 1.5, 100]);
  if (chance(0.4))
    scenario.migration = pick([{ time: 0 }, { time: 0.5 }, { size: 'cpu', rate: 3 }]);
  if (scenario.policies[0] !== 'ilp' && chance(0.4)) scenario.rules.splitting = true;
  if (scenario.policies[0] !== 'ilp' && chance(0.3)) {
    scenario.rules.protection = true;
    scenario.workload.linkAttributes = {
      ...scenario.workload.linkAttributes,
      protected: { choice: [true, false] },
    };
  }
  const { workload, power, rules, regions = {}, resources = [] } = scenario;
  if (chance(0.3)) {
    workload.attributes = { ...workload.attributes, price: { choice: [0, 1, 2.5] } };
    scenario.revenue = { ...scenario.revenue, [pick(['factor', 'given'])]: 'price' };
    scenario.groupBy = 'price';
  }
  if (scenario.clock && chance(0.5)) power.pue = 1.3;
  for (const region of Object.values(regions)) if (chance(0.3)) region.pue = 2;
  if (resources.length > 0 && chance(0.5)) power.resources = { [resources[0]]: pick([0.5, 30]) };
  if (rules.delay && chance(0.5)) {
    rules.processingDelay = true;
    workload.nodeAttributes = { ...workload.nodeAttributes, processingDelay: { choice: [0, 0.1] } };
  }
  return { ...job, scenario };
}
