// Use that varies, overbooking, and moves that take time. Every figure is worked by hand.
import test from 'ava';
import { mergeMap } from 'rxjs';
import { near, network, request } from './support.js';
import { down, live } from './world.js';

const usage = (time, request, ...cpu) => ({ type: 'usage', time, request, cpu });

/** First fit, which then moves request 0's first node at the given times. It keeps what it can of a disrupted one. */
const mover = (plan, seen = []) => ({
  name: 'mover',
  decide: ({ events$, draft, lease }) =>
    events$.pipe(
      mergeMap(function* (event) {
        for (const request of event.type === 'offered' ? event.requests : []) {
          const attempt = draft(request);
          attempt.keep();
          const [node] = attempt.unplaced();
          const host = node && attempt.firstHostFor(node);
          if (host !== undefined) attempt.place(node, host);
          yield attempt.unplaced().length === 0 ? attempt.accept() : attempt.reject();
        }
        if (event.type !== 'tick' || !(event.time in plan)) return;
        const move = draft(lease(0).request);
        move.place(move.request.nodes[0], plan[event.time]);
        seen.push({ overfull: move.overfull, moveTime: move.moveTime });
        yield move.accept();
      }),
    ),
});

test('power, utilisation and the bound follow use, and what is free follows the booking', async (t) => {
  const seen = [];
  const observe = ({ metrics$, substrate }) =>
    metrics$.subscribe(() =>
      seen.push([substrate.freeCpu(0), substrate.usedCpu(0), substrate.utilisation(0)]),
    );
  const { result, metrics } = await live(t, {
    substrate: network([10]),
    requests: [request(0, 0, 10, [8])],
    changes: [usage(2, 0, 0.25)],
    observers: [{ name: 'gauge', observe }],
  });
  t.deepEqual(seen.slice(0, 2), [
    [2, 8, 0.8],
    [2, 2, 0.2],
  ]);
  t.like(metrics[1], { power: 180, powerBound: 60, cpuUtilisation: 0.2 });
  t.like(result, { energy: 2 * 270 + 8 * 180, overload: 0, unservedCpu: 0, netRevenue: 8 });
});

test('an overbooked host draws its peak, and use that it cannot serve earns nothing', async (t) => {
  const { result, story } = await live(t, {
    substrate: network([10]),
    requests: [request(0, 0, 10, [8]), request(1, 0, 10, [7]), request(2, 0, 10, [0.1])],
    changes: [usage(2, 0, 0.375), usage(6, 1, 0)],
    rules: { overbooking: 1.5 },
  });
  t.is(story[2], '0 rejected 2');
  // It is asked for 15 for 2, for exactly its 10 for 4, and for 3 for the last 4.
  t.like(result, {
    energy: 6 * 300 + 4 * 195,
    overload: 0.6,
    meanPowerBound: (6 * 300 + 4 * 90) / 10,
  });
  near(t, result.unservedCpu, 10 / 82);
  near(t, result.netRevenue, (15 * 72) / 82);
  near(t, result.energyPerRevenue, result.energy / result.netRevenue);
});

test('failures alone add no figures of overload', async (t) => {
  const { result } = await live(t, {
    substrate: network([10]),
    requests: [request(0, 0, 1, [10])],
    changes: [down(5, 0)],
  });
  t.false('overload' in result);
});

const MOVING = {
  substrate: network([10, 10, 20]),
  requests: [request(0, 0, 8, [{ cpu: 5, ram: 30 }])],
  migration: { size: 'ram', rate: 10 },
  policy: mover({ 1: 1 }),
};

test('a move holds both places for its time, the bound counts it once, and a second is ignored', async (t) => {
  const seen = [];
  const { events, metrics, result } = await live(t, {
    ...MOVING,
    policy: mover({ 1: 1, 2: 2 }, seen),
  });
  t.like(events, [
    { hosts: [0] },
    { type: 'migrated', hosts: [1], until: 4 },
    { type: 'departed', time: 8 },
  ]);
  t.deepEqual(seen, [
    { overfull: false, moveTime: 3 },
    { overfull: true, moveTime: 3 },
  ]);
  t.like(metrics[2], { power: 450, powerBound: 75, nodesOn: 2 });
  t.like(result, { energy: (8 + 3) * 225, migrations: 1 });
});

test('a move may wait for a boot', async (t) => {
  const found = { ...MOVING, policy: mover({ 3: 1 }), power: { boot: { time: 2, power: 100 } } };
  const { events, result } = await live(t, found);
  t.like(events[1], { time: 3, until: 8 });
  // The first host works from 2 to 8, and the second from 5 to 10.
  t.is(result.energy, 2 * 200 + (6 + 5) * 225);
});

test('a departure in the middle of a move frees both places', async (t) => {
  const { result } = await live(t, { ...MOVING, policy: mover({ 6: 1 }) });
  t.is(result.energy, (8 + 2) * 225);
});

test('a failure of either place calls a move off', async (t) => {
  const restored = async (host) =>
    (await live(t, { ...MOVING, changes: [down(2, host)] })).events[4];
  t.deepEqual(await restored(1), { type: 'restored', time: 2, request: 0, hosts: [0], paths: [] });
  t.deepEqual(await restored(0), { type: 'restored', time: 2, request: 0, hosts: [1], paths: [] });
});

test('a resize in the middle of a move changes the new place, and use changes both', async (t) => {
  const changes = [{ type: 'resize', time: 2, request: 0, cpu: 10 }, usage(3, 0, 0.2)];
  const { metrics } = await live(t, { ...MOVING, changes });
  t.deepEqual(
    metrics.slice(1, 4).map(({ power }) => power),
    [225 + 300, 165 + 180, 180],
  );
});

test('a restoration that leaves a working host is timed and charged as a move', async (t) => {
  const changes = [{ type: 'resize', time: 2, request: 0, cpu: 20 }];
  const { events, result } = await live(t, {
    ...MOVING,
    policy: mover({}),
    changes,
    power: { migration: 1 },
  });
  t.like(events[3], { type: 'restored', hosts: [2], until: 5 });
  t.like(result, { migrations: 1, availability: 1, energy: 5 * 225 + 6 * 300 + 20 });
});

test('a restoration with no room for both places stops for the time of its move', async (t) => {
  const { events, result } = await live(t, {
    substrate: network([10, 8], [[0, 1, 1]]),
    requests: [request(0, 0, 8, [8, 6])],
    changes: [{ type: 'resize', time: 2, request: 0, cpu: [8, 10] }],
    migration: { time: 2 },
  });
  t.like(events[3], { type: 'restored', hosts: [1, 0], start: 4, until: undefined });
  t.is(result.availability, 0.75);
});
