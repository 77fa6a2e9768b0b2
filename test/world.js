// Small cases in which the world changes, each of which is verified.
import { from, tap } from 'rxjs';
import { verify } from '../dist/index.js';
import { network, play, request, scratch } from './support.js';

/** A dynamics plugin that emits these changes. */
export const script = (...changes) => ({
  name: 'script',
  resumable: true,
  change: () => from(changes),
});

export const down = (time, at) => ({
  type: 'down',
  time,
  [Array.isArray(at) ? 'link' : 'host']: at,
});
export const up = (time, at) => ({ ...down(time, at), type: 'up' });

export const triangle = (cpus = [10, 10, 10], bandwidth = 10) =>
  network(cpus, [
    [0, 1, bandwidth],
    [1, 2, bandwidth],
    [0, 2, bandwidth],
  ]);

/** Two nodes that are pinned to hosts 0 and 1, and a link between them. */
export const pinnedPair = (id, arrival, lifetime, cpu, bandwidth) =>
  request(
    id,
    arrival,
    lifetime,
    [0, 1].map((host) => ({ cpu, hosts: [host] })),
    [[0, 1, bandwidth]],
  );

/** Runs a case under some changes, and asserts that it ends and verifies. `story` is its log in short. */
export async function live(t, { changes = [], policy = 'bla', ...found }) {
  const out = scratch();
  const dynamics = changes.length > 0 ? [script(...changes)] : undefined;
  const played = await play({ dynamics, policy, out, ...found });
  t.is(played.failure, undefined);
  t.deepEqual((await verify(out)).runs[0].problem, undefined);
  const story = played.events.map(({ type, time, request }) =>
    [time, type, request].filter((part) => part !== undefined).join(' '),
  );
  return { ...played, story, out };
}

/** The same policy, which also lists the events that it is told. */
export const overheard = (policy, heard) => ({
  ...policy,
  decide: (context) =>
    policy.decide({ ...context, events$: context.events$.pipe(tap((event) => heard.push(event))) }),
});
