import { Kernel } from '@vnesim/kernel';
import type { RequestData } from '@vnesim/model';
import type { Change, Metrics, SimulationEvent, SwitchEvent } from '@vnesim/policy';
import { EventEmitter } from 'eventemitter3';
import { filter, type Observable, Subject } from 'rxjs';
import { Books } from './books/books.js';
import { restoreBooks, saveBooks } from './books/saved-books.js';
import type { Signals } from './books/signals.js';
import { Lifecycle } from './lifecycle.js';
import { type BatchEnd, Meter } from './metering/meter.js';
import type { Results } from './metering/results.js';
import { Parts } from './parts/index.js';
import { pluginNames } from './plugins/fault.js';
import { guarded } from './plugins/guard.js';
import { Listeners } from './plugins/listeners.js';
import { type Owner, PolicyDriver } from './plugins/policy-driver.js';
import { type SolvingTime, SolvingTimes } from './plugins/solving-times.js';
import { catchStrays } from './plugins/strays.js';
import { type Due, orderUnder } from './setup/due.js';
import { pluginsOf, type RequestSource, type Setup } from './setup/setup.js';
import { batchEndTime, tickTime } from './setup/timetable.js';
import { type Snapshot, upgraded } from './snapshot.js';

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
  readonly #lifecycle: Lifecycle;
  readonly #parts: Parts;
  readonly #network = new Subject<SwitchEvent | Change>();
  readonly #samples = new Subject<Metrics>();
  readonly #states: unknown[] = [];
  /** Keyed by name, so that a policy's draws do not depend on its label or on which others run. */
  readonly #random: ReturnType<Setup['randomFor']>;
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
      decided: (event) => this.#lifecycle.decided(event),
      commandFor: (type) => this.#parts.commands.get(type),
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
    const lifecycle = new Lifecycle(setup, this.#kernel, this.#books, this.#signals, this.#driver);
    this.#lifecycle = lifecycle;
    this.#listeners = new Listeners(setup, this.#owner);
    this.events$ = guarded(this.#kernel.events$, this.#fail);
    this.network$ = guarded(this.#network.asObservable(), this.#fail);
    this.metrics$ = guarded(this.#samples.asObservable(), this.#fail);
    this.events$.subscribe((event) => this.#meter.record(event));

    this.#kernel.on('arrival', () => this.#arrive());
    this.#kernel.on('tick', ({ time }) => {
      lifecycle.publish({ type: 'tick', time });
      this.#driver.tell({ type: 'tick', time });
    });
    this.#kernel.on('batch', () => this.#endBatch());
    this.#kernel.on('sample', () => this.#sample());

    const world = {
      setup,
      books: this.#books,
      signals: this.#signals,
      listeners: this.#listeners,
      lifecycle,
      events$: this.events$,
      changes$: this.network$.pipe(filter(isChange)),
      now: this.#owner.now,
      publish: (event: SwitchEvent | Change) => this.#network.next(event),
    };
    this.#parts = new Parts(world, this.#kernel, saved);
    this.#meter.parts.push(...this.#parts.all);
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
      for (const part of this.#parts.all) part.stop?.();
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

  /** Calls back each time that the network's power may have changed. */
  onChange(listener: () => void): void {
    this.#signals.on('changed', listener);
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
      parts: this.#parts.save(),
      random: this.#random.state,
      states: this.#states,
      times: this.#owner.times.saved,
    };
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
    for (const part of this.#parts.all) await part.start?.();
    await this.#lifecycle.doChores();

    if (saved) {
      // After the plugins have started, so that what they count or draw in starting is not done twice.
      this.#meter.restore(saved.meter);
      this.#random.state = saved.random;
      this.#ticks = saved.ticks;
      this.#arrivals = saved.arrivals;
      for (const due of saved.queue) this.#kernel.schedule(due);
    } else {
      if (this.#setup.workload?.offline) this.#kernel.schedule({ type: 'offer', time: 0 });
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
          if (this.#lifecycle.hasChores) await this.#lifecycle.doChores();
          if (performance.now() < breathAt || this.#stopped) continue;
          await breathe();
          breathAt = performance.now() + interval;
        }
      }
    }
  }

  #arrive(): void {
    const data = this.#next as RequestData;
    this.#next = undefined;
    this.#arrivals++;
    this.#lifecycle.arrive(data);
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
