import { type Id, show } from '@vnesim/model';
import { type Change, faultInChange, type Wake } from '@vnesim/policy';
import { isObservable, Subject, takeWhile, tap } from 'rxjs';
import { Register } from '../books/register.js';
import { Changes } from './changes.js';
import type { Part, World } from './part.js';

/** A plugin that emits more than this while the clock stands still is taken to be in a loop. */
const MOST_AT_ONCE = 1_000_000;

const OUT_OF_TURN =
  'it emitted a change while simulated time was not held for it. Emit in answer to an event or a wake, or call pauseUntil(promise)';
const ENDLESS = `it emitted over ${MOST_AT_ONCE} changes while simulated time stood still. Give each a later time than what it answers, and emit a long series a few at a time, with a wake for the next`;

/** What the plugins have emitted for one time, each with its plugin's position in `setup.dynamics`. */
interface Moment {
  time: number;
  entries: [source: number, Change | Wake][];
}

interface Saved {
  agenda: Moment[];
  downs: Changes['downs'];
  randoms: (readonly number[])[];
}

/** Runs the dynamics plugins, and applies their changes when the time comes. */
export function dynamics(world: World, saved?: Saved): Part | undefined {
  const { setup, books, listeners, now } = world;
  if (setup.dynamics.length === 0) return undefined;
  const changes = new Changes(world, saved?.downs);
  const agenda = new Register<Moment>();
  for (const moment of saved?.agenda ?? []) agenda.set(moment.time, moment);
  const sources = setup.dynamics.map(({ label }, index) => ({
    plugin: 1 + setup.observers.length + index,
    random: setup.randomFor(`dynamics/${label}`),
    wakes: new Subject<Wake>(),
    pauses: 0,
    burst: { time: 0, count: 0 },
  }));
  let starting = true;
  let failed = false;

  function fail(source: number, cause: unknown): void {
    failed = true;
    listeners.fail(sources[source].plugin, cause);
  }

  function faultIn(source: number, entry: Change | Wake): string | undefined {
    const { burst, pauses } = sources[source];
    if (!starting && !listeners.delivering && pauses === 0) return OUT_OF_TURN;
    if (burst.time !== now()) [burst.time, burst.count] = [now(), 0];
    if (++burst.count > MOST_AT_ONCE) return ENDLESS;
    const fault = entry?.type === 'wake' ? undefined : faultInChange(entry, books.bench.view);
    if (fault || (typeof entry.time === 'number' && entry.time >= now())) return fault;
    return `"${entry.type}" has the time ${show(entry.time)}, which is not now or later. Add now() to a delay`;
  }

  function receive(source: number, entry: Change | Wake): void {
    // A checkpoint holds all that the first start emitted.
    if (starting && saved) return;
    const fault = faultIn(source, entry);
    if (fault) return fail(source, fault);
    const { time } = entry;
    if (time > setup.horizon) return;
    if (!agenda.get(time)) {
      agenda.set(time, { time, entries: [] });
      setAlarm(time, time);
    }
    agenda.get(time)?.entries.push([source, entry.type === 'wake' ? { ...entry } : copyOf(entry)]);
  }

  /** Whatever a plugin adds for this time meanwhile, or once its pause is over, joins the moment. */
  function play(time: number): void {
    const { entries } = agenda.get(time) as Moment;
    for (let next = 0; next < entries.length && !failed; next++) {
      const [source, entry] = entries[next];
      const fault =
        entry.type === 'wake' ? sources[source].wakes.next(entry) : changes.apply(entry);
      if (fault) fail(source, fault);
    }
    entries.length = 0;
    if (sources.some(({ pauses }) => pauses > 0))
      return world.lifecycle.afterwards(() => play(time));
    agenda.delete(time);
    if (!failed) changes.settle();
  }
  const setAlarm = world.alarm('after-departures', play);

  function pauseUntil(source: number, work: PromiseLike<unknown>): void {
    const own = sources[source];
    own.pauses++;
    const done = Promise.resolve(work).catch((error: unknown) => fail(source, error));
    const over = done.then(() => own.pauses--);
    world.lifecycle.afterwards(() => listeners.waitFor(own.plugin, over));
  }

  async function startOne(source: number): Promise<void> {
    const { plugin, random, wakes } = sources[source];
    const { label, plugin: own } = setup.dynamics[source];
    const context = {
      events$: world.events$,
      changes$: world.changes$,
      wakes$: wakes.asObservable(),
      random,
      randomFor: (...keys: Id[]) => setup.randomFor(`dynamics/${label}/${JSON.stringify(keys)}`),
      now,
      leases: () => books.allLive(),
      lease: (id: Id) => books.live(id),
      pauseUntil: (work: PromiseLike<unknown>) => pauseUntil(source, work),
    };
    await listeners.start(plugin, context, async (given) => {
      const emitted$ = await own.change(given);
      if (!isObservable(emitted$))
        return fail(
          source,
          `change returned ${show(emitted$)}. It must return an observable of changes`,
        );
      return emitted$.pipe(
        takeWhile(() => !failed),
        tap((entry) => receive(source, entry as Change)),
      );
    });
  }

  return {
    async start() {
      for (const source of sources.keys()) await startOne(source);
      world.lifecycle.afterwards(() => {
        starting = false;
        saved?.randoms.forEach((state, source) => (sources[source].random.state = state));
      });
    },
    stop: () => sources.forEach(({ wakes }) => wakes.complete()),
    save: (): Saved => ({
      agenda: agenda.list(),
      downs: changes.downs,
      randoms: sources.map(({ random }) => random.state),
    }),
  };
}

/** Frozen, so that no plugin can alter a change between its check and its time. */
function copyOf(change: Change): Change {
  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(change)) {
    const value = (change as Record<string, unknown>)[key];
    if (value !== undefined) copy[key] = Array.isArray(value) ? Object.freeze([...value]) : value;
  }
  return copy as Change;
}
