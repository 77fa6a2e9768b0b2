import { Kernel } from '@vnesim/kernel';
import { type Id, type Lease, Request, type RequestData } from '@vnesim/model';
import type { Change, Departed, Metrics, SimulationEvent, SwitchEvent } from '@vnesim/policy';
import { EventEmitter } from 'eventemitter3';
import { filter, type Observable, Subject } from 'rxjs';
import { Books } from './books/books.js';
import { type Due, orderUnder } from './setup/due.js';
import { pluginNames } from './plugins/fault.js';
import { guarded } from './plugins/guard.js';
import { Listeners } from './plugins/listeners.js';
import { type BatchEnd, Meter } from './metering/meter.js';
import type { Results } from './metering/results.js';
import type { Part, World } from './parts/part.js';
import { PARTS } from './parts/index.js';
import { type Owner, PolicyDriver } from './plugins/policy-driver.js';
import { restoreBooks, saveBooks } from './books/saved-books.js';
import { pluginsOf, type RequestSource, type Setup } from './setup/setup.js';
import type { Signals } from './books/signals.js';
import { type Snapshot, upgraded } from './snapshot.js';
import { type SolvingTime, SolvingTimes } from './plugins/solving-times.js';
import { catchStrays } from './plugins/strays.js';
import { batchEndTime, deadlineOf, tickTime } from './setup/timetable.js';

/** Milliseconds of work between pauses for output, progress and Ctrl-C. */
const BREATH_INTERVAL = 40;

/** What a display of progress is made from. */
export interface Vitals {
  decided: number;
  accepted: number;
  power: number;
}

/** One policy, run once over one workload. Subscribe to the streams, then call `run`. */
export class Simulation {
  /** A subscriber that throws ends the run with its error. */
  readonly events$: Observable<SimulationEvent>;
  /** What the parts publish of the network. */
  readonly network$: Observable<SwitchEvent | Change>;
  readonly metrics$: Observable<Metrics>;
  readonly #setup: Setup;
  readonly #saved: Snapshot | undefined;
  readonly #kernel: Kernel<Due, SimulationEvent>;
  readonly #books: Books;
  readonly #meter: Meter;
  readonly #owner: Owner;
  readonly #driver: PolicyDriver;
  readonly #listeners: Listeners;
  readonly #signals: Signals = new EventEmitter();
  readonly #parts = new Map<string, Part>();
  readonly #network = new Subject<SwitchEvent | Change>();
  readonly #samples = new Subject<Metrics>();
  readonly #states: unknown[] = [];
  /** Keyed by name, so that a policy's draws do not depend on its label or on which others run. */
  readonly #random: ReturnType<Setup['randomFor']>;
  readonly #chores: (() => void | Promise<void>)[] = [];
  /** The request whose arrival is in the queue. */
  #next: RequestData | undefined;
  #arrivals = 0;
  #ticks = 0;
  #finished = false;
  #stopped = false;
  #failure: { error: unknown } | undefined;

  /** @param snapshot of the same setup, to go on from */
  constructor(setup: Setup, snapshot?: Snapshot) {
    const saved = snapshot && upgraded(snapshot);
    this.#setup = setup;
    this.#saved = saved;
    this.#random = setup.randomFor(`policy/${setup.policy.plugin.name}`);
    this.#owner = {
      now: () => this.now,
      times: new SolvingTimes(saved?.times),
      decided: (event) => this.#decided(event),
      commands: new Map(),
      fail: this.#fail,
      nameOf: (plugin) =>
        pluginNames(
          setup.policy.label,
          setup.observers.map(({ label }) => label),
          setup.dynamics.map(({ label }) => label),
        )[plugin],
      contextOf: (plugin) => this.#contextOf(plugin),
    };
    this.#kernel = new Kernel<Due, SimulationEvent>(orderUnder(setup.rules), saved?.time);
    this.#books = new Books(setup, this.#owner.now, this.#signals);
    if (saved) restoreBooks(this.#books, saved.books);
    this.#meter = new Meter(this.#books, setup, this.#signals);
    this.#driver = new PolicyDriver(setup, this.#books, this.#owner);
    this.#listeners = new Listeners(setup, this.#owner);
    this.events$ = guarded(this.#kernel.events$, this.#fail);
    this.network$ = guarded(this.#network.asObservable(), this.#fail);
    this.metrics$ = guarded(this.#samples.asObservable(), this.#fail);
    this.events$.subscribe((event) => this.#meter.record(event));

    this.#kernel.on('arrival', () => this.#arrive());
    this.#kernel.on('offer', () => this.#driver.offer());
    this.#kernel.on('departure', ({ id, time }) => {
      // The request may have gone early, and another may have its id.
      if (this.#books.leases.get(id)?.departure === time) this.#depart(id);
    });
    this.#kernel.on('tick', ({ time }) => {
      this.#publish({ type: 'tick', time });
      this.#driver.tell({ type: 'tick', time });
    });
    this.#kernel.on('expiry', ({ id }) => this.#expire(id));
    this.#kernel.on('batch', () => this.#endBatch());
    this.#kernel.on('sample', () => this.#sample());

    for (const name of Object.keys(PARTS)) this.#addPart(name, saved);
    // A policy that knows nothing of failures or standbys may have counted on the place.
    this.#signals.on('refused', (request, { hosts, paths }) => {
      const event = {
        type: 'departed',
        time: this.now,
        request,
        hosts,
        paths,
        cause: 'refused',
      } as const;
      this.#chores.push(() => this.#driver.tell(event));
    });
    // Hosts may draw power while they are off.
    if (!saved) this.#signals.emit('changed');
  }

  get now(): number {
    return this.#kernel.now;
  }

  /** Whether the run has reached its horizon. */
  get finished(): boolean {
    return this.#finished;
  }

  get solvingTime(): SolvingTime | undefined {
    return this.#owner.times.summary();
  }

  get vitals(): Vitals {
    return { ...this.#meter.progress, power: this.#books.bench.power.total };
  }

  get batchEnds(): readonly BatchEnd[] {
    return this.#meter.batchEnds;
  }

  /**
   * Runs to the horizon, or until `stop`, and returns what was measured by then.
   * @param breathe called between events, and the run waits for it
   * @param interval the milliseconds of work between those calls
   */
  async run(breathe: () => unknown, interval = BREATH_INTERVAL): Promise<Results> {
    const { ownsProcess } = this.#setup;
    const stopCatching =
      ownsProcess || pluginsOf(this.#setup).length > 1 ? catchStrays(this.#claim) : undefined;
    try {
      await this.#begin();
      await this.#loop(breathe, interval);
    } finally {
      this.#driver.stop();
      for (const part of this.#parts.values()) part.stop?.();
      this.#kernel.close();
      this.#network.complete();
      this.#samples.complete();
      await this.#driver.cleanedUp();
      await deferredErrors();
      stopCatching?.();
      this.#listeners.stop();
    }
    if (this.#failure) throw this.#failure.error;
    return this.#meter.results(this.now);
  }

  /** Ends the run after the event in hand. */
  stop(): void {
    this.#stopped = true;
    if (this.#driver.busy) this.#driver.stop();
  }

  /** Only from within `breathe`. There is nothing to go on from once the run has failed or finished. */
  async snapshot(): Promise<Snapshot | undefined> {
    await deferredErrors();
    if (this.#failure || this.#finished) return undefined;
    return {
      time: this.now,
      ticks: this.#ticks,
      arrivals: this.#arrivals,
      queue: this.#kernel.pending().filter(({ type }) => type !== 'arrival'),
      books: saveBooks(this.#books),
      meter: this.#meter.save(),
      parts: Object.fromEntries(
        [...this.#parts].map(([name, part]) => [
          name,
          { totals: part.totals, state: part.save?.() },
        ]),
      ),
      random: this.#random.state,
      states: this.#states,
      times: this.#owner.times.saved,
    };
  }

  #addPart(name: string, saved: ReturnType<typeof upgraded> | undefined): void {
    const kernel = this.#kernel;
    const world: World = {
      setup: this.#setup,
      books: this.#books,
      signals: this.#signals,
      isResumed: saved !== undefined,
      listeners: this.#listeners,
      events$: this.events$,
      changes$: this.network$.pipe(filter(isChange)),
      now: this.#owner.now,
      alarm(type, ring) {
        kernel.on(type, ({ part, subject }) => part === name && ring(subject as never));
        return (time, subject) => kernel.schedule({ type, time, part: name, subject });
      },
      afterwards: (chore) => this.#chores.push(chore),
      publish: (event) => this.#publish(event),
      publishOfNetwork: (event) => this.#network.next(event),
      tell: (event) => this.#chores.push(() => this.#driver.tell(event)),
      offer: (requests) => this.#chores.push(() => this.#driver.offer(requests)),
      end: (id) =>
        this.#books.leases.get(id) ? this.#depart(id, 'ended') : this.#turnAway(id, 'ended'),
    };
    const { state, totals } = saved?.parts[name] ?? {};
    const part = PARTS[name](world, state as never);
    if (!part) return;
    part.totals?.forEach((total, i) =>
      Object.assign(total, totals?.[i] ?? saved?.unnamed?.shift()),
    );
    this.#parts.set(name, part);
    this.#meter.parts.push(part);
    for (const entry of Object.entries(part.commands ?? {})) this.#owner.commands.set(...entry);
  }

  #contextOf(index: number): ReturnType<Owner['contextOf']> {
    const { rules, warmup, horizon, slot } = this.#setup;
    const { plugin, options } = pluginsOf(this.#setup)[index];
    return {
      substrate: this.#books.bench.view,
      rules: Object.freeze({ ...rules }),
      warmup,
      horizon,
      slot,
      metrics: this.#meter.custom.publisher(index === 0 ? 'policy' : 'observer'),
      options: Object.freeze({ ...options }),
      state: (this.#states[index] = this.#saved ? this.#saved.states[index] : plugin.state?.()),
    };
  }

  async #begin(): Promise<void> {
    const { policy, observers } = this.#setup;
    const saved = this.#saved;
    const context = {
      events$: this.events$,
      switches$: this.network$.pipe(filter((event) => !isChange(event))),
      changes$: this.network$.pipe(filter(isChange)),
      metrics$: this.metrics$,
      policy: policy.label,
    };
    for (const [index, { plugin }] of observers.entries())
      await this.#listeners.start(index + 1, context, (given) => plugin.observe(given));
    await this.#driver.start(this.#random, saved !== undefined);
    for (const part of this.#parts.values()) await part.start?.();
    await this.#doChores();

    if (saved) {
      // After the plugins have started, so that what they count or draw in starting is not done twice.
      this.#meter.restore(saved.meter);
      this.#random.state = saved.random;
      this.#ticks = saved.ticks;
      this.#arrivals = saved.arrivals;
      for (const due of saved.queue) this.#kernel.schedule(due);
    } else {
      this.#scheduleTick();
      this.#scheduleBatchEnd();
    }
  }

  async #loop(breathe: () => unknown, interval: number): Promise<void> {
    let breathAt = performance.now() + interval;
    for await (const batch of thenNothing(this.#setup.requests(this.#arrivals))) {
      for (const request of batch) {
        this.#next = request;
        if (request) this.#kernel.schedule({ type: 'arrival', time: request.arrival });
        // Up to this arrival, or after the last one to the horizon.
        while (this.#next === request) {
          if (this.#finished || this.#stopped) return;
          this.#setup.whereabouts.advance();
          this.#kernel.step();
          if (this.#driver.busy) await this.#driver.settle();
          if (this.#chores.length > 0) await this.#doChores();
          if (performance.now() < breathAt || this.#stopped) continue;
          await breathe();
          breathAt = performance.now() + interval;
        }
      }
    }
  }

  /** A chore may add others. */
  async #doChores(): Promise<void> {
    for (const chore of this.#chores) {
      if (this.#failure || this.#driver.stopped) break;
      this.#setup.whereabouts.advance();
      const waiting = chore();
      if (waiting instanceof Promise) await waiting;
      if (this.#driver.busy) await this.#driver.settle();
    }
    this.#chores.length = 0;
  }

  #arrive(): void {
    const { ids, terms } = this.#setup.substrate;
    const request = new Request(this.#next as RequestData, ids, terms);
    this.#next = undefined;
    this.#arrivals++;
    this.#books.hold(request);
    this.#publish({ type: 'arrived', time: this.now, request });
    if (this.#setup.rules.admission === 'immediate') this.#driver.offer();
  }

  #decided(event: SimulationEvent): void {
    if (event.type === 'accepted') {
      const { id } = event.request;
      const { departure: time } = this.#books.leases.get(id) as Lease;
      if (time <= this.#setup.horizon) this.#kernel.schedule({ type: 'departure', time, id });
    } else if (event.type === 'deferred') {
      const { id } = event.request;
      this.#kernel.schedule({ type: 'expiry', time: Math.max(this.now, this.#deadlineOf(id)), id });
    }
    this.#publish(event);
    if (event.type === 'dropped' || event.type === 'evicted')
      this.#depart(event.request.id, event.type);
  }

  #publish(event: SimulationEvent): void {
    this.#kernel.publish(event);
    this.#signals.emit('published', event);
  }

  /** Observers hear of it before the policy does, and so before whatever it causes. */
  #depart(id: Id, cause?: Departed['cause']): void {
    const policyKnows = this.#books.disruptions.get(id)?.isTold;
    const event = this.#books.departureOf(id, cause);
    this.#books.release(id);
    this.#publish(event);
    if (policyKnows) return;
    // An early end comes in the middle of something else.
    if (cause) this.#chores.push(() => this.#driver.tell(event));
    else this.#driver.tell(event);
  }

  #deadlineOf(id: Id): number {
    const { disruptions, waiting } = this.#books;
    return deadlineOf(disruptions.get(id)?.since ?? waiting.get(id)?.arrival ?? NaN, this.#setup);
  }

  #expire(id: Id): void {
    if (this.#deadlineOf(id) <= this.now) this.#turnAway(id, 'expired');
  }

  #turnAway(id: Id, reason: string): void {
    this.#decided(this.#books.reject(this.#books.find(id) as Request, reason, this.now));
  }

  #scheduleTick(): void {
    const time = tickTime(++this.#ticks, this.#setup);
    if (this.#setup.rules.admission === 'slot') this.#kernel.schedule({ type: 'offer', time });
    this.#kernel.schedule({ type: 'tick', time });
    this.#kernel.schedule({ type: 'sample', time });
  }

  #sample(): void {
    this.#samples.next(this.#meter.sample(this.now, this.#setup.policy.label));
    if (this.now < this.#setup.horizon) this.#scheduleTick();
    else this.#finished = true;
  }

  #scheduleBatchEnd(): void {
    const time = batchEndTime(this.#meter.batchEnds.length + 1, this.#setup);
    if (time !== undefined) this.#kernel.schedule({ type: 'batch', time });
  }

  #endBatch(): void {
    this.#meter.endBatch(this.now);
    this.#scheduleBatchEnd();
  }

  /** The first failure is the one reported. */
  readonly #fail = (error: unknown): void => {
    if (this.#failure) return;
    this.#failure = { error };
    this.#stopped = true;
    this.#driver.stop();
  };

  readonly #claim = (error: unknown): boolean => {
    if (this.#listeners.claim(error)) return true;
    if (this.#setup.ownsProcess) this.#driver.fail(error);
    return this.#setup.ownsProcess;
  };
}

const isChange = (event: SwitchEvent | Change): event is Change =>
  event.type !== 'switched' && event.type !== 'keepOn';

/** Lets an exception that rxjs has put off to a timer surface, as it belongs to this run. */
function deferredErrors(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

async function* thenNothing(
  requests: RequestSource,
): AsyncGenerator<Iterable<RequestData | undefined>> {
  yield* requests;
  yield [undefined];
}
