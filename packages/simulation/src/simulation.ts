import { Kernel } from '@vnesim/kernel';
import { type Id, type Lease, Request, type RequestData } from '@vnesim/model';
import type { Metrics, SimulationEvent, SwitchEvent } from '@vnesim/policy';
import { EventEmitter } from 'eventemitter3';
import { type Observable, Subject } from 'rxjs';
import { Books } from './books.js';
import { type Due, orderUnder } from './due.js';
import { pluginNames } from './fault.js';
import { guarded } from './guard.js';
import { type BatchEnd, Meter } from './metering/meter.js';
import type { Results } from './metering/results.js';
import { Observers } from './observers.js';
import type { Part, World } from './part.js';
import { PARTS } from './parts/index.js';
import { type Owner, PolicyDriver } from './policy-driver.js';
import type { RequestSource, Setup } from './setup.js';
import type { Signals } from './signals.js';
import { type Snapshot, upgraded } from './snapshot.js';
import { type SolvingTime, SolvingTimes } from './solving-times.js';
import { catchStrays } from './strays.js';
import { batchEndTime, deadlineOf, tickTime } from './timetable.js';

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
  readonly network$: Observable<SwitchEvent>;
  readonly metrics$: Observable<Metrics>;
  readonly #setup: Setup;
  readonly #saved: Snapshot | undefined;
  readonly #kernel: Kernel<Due, SimulationEvent>;
  readonly #books: Books;
  readonly #meter: Meter;
  readonly #owner: Owner;
  readonly #driver: PolicyDriver;
  readonly #observers: Observers;
  readonly #signals: Signals = new EventEmitter();
  readonly #parts = new Map<string, Part>();
  readonly #network = new Subject<SwitchEvent>();
  readonly #samples = new Subject<Metrics>();
  readonly #states: unknown[] = [];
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
        )[plugin],
    };
    this.#kernel = new Kernel<Due, SimulationEvent>(orderUnder(setup.rules), saved?.time);
    this.#books = new Books(setup.substrate, setup.rules, this.#owner.now, this.#signals);
    if (saved) this.#books.restore(saved.books);
    this.#meter = new Meter(this.#books, setup, this.#signals);
    this.#driver = new PolicyDriver(setup, this.#books, this.#owner);
    this.#observers = new Observers(setup, this.#owner);
    this.events$ = guarded(this.#kernel.events$, this.#fail);
    this.network$ = guarded(this.#network.asObservable(), this.#fail);
    this.metrics$ = guarded(this.#samples.asObservable(), this.#fail);
    this.events$.subscribe((event) => this.#meter.record(event));

    this.#kernel.on('arrival', () => this.#arrive());
    this.#kernel.on('offer', ({ time }) => this.#driver.offer(time));
    this.#kernel.on('departure', ({ id }) => this.#depart(id));
    this.#kernel.on('tick', ({ time }) => this.#announce({ type: 'tick', time }));
    this.#kernel.on('expiry', ({ id }) => this.#expire(id));
    this.#kernel.on('batch', () => this.#endBatch());
    this.#kernel.on('sample', () => this.#sample());

    for (const name of Object.keys(PARTS)) this.#addPart(name, saved);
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
    const { ownsProcess, observers } = this.#setup;
    const stopCatching = ownsProcess || observers.length > 0 ? catchStrays(this.#claim) : undefined;
    try {
      await this.#begin();
      await this.#loop(breathe, interval);
    } finally {
      this.#driver.stop();
      this.#kernel.close();
      this.#network.complete();
      this.#samples.complete();
      await this.#driver.cleanedUp();
      await deferredErrors();
      stopCatching?.();
      this.#observers.stop();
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
      books: this.#books.save(),
      meter: this.#meter.save(),
      parts: Object.fromEntries(
        [...this.#parts].map(([name, part]) => [
          name,
          { totals: part.totals, state: part.save?.() },
        ]),
      ),
      random: this.#setup.random.state,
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
      now: this.#owner.now,
      alarm(type, ring) {
        kernel.on(type, ({ part, subject }) => part === name && ring(subject as never));
        return (time, subject) => kernel.schedule({ type, time, part: name, subject });
      },
      publish: (event) => this.#network.next(event),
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

  async #begin(): Promise<void> {
    const { policy, observers, rules, random, warmup, horizon, slot } = this.#setup;
    const saved = this.#saved;
    const stateOf = (index: number): unknown =>
      (this.#states[index] = saved
        ? saved.states[index]
        : [policy, ...observers][index].plugin.state?.());

    const context = {
      events$: this.events$,
      switches$: this.network$,
      metrics$: this.metrics$,
      substrate: this.#books.bench.view,
      policy: policy.label,
      rules: Object.freeze({ ...rules }),
      warmup,
      horizon,
      slot,
      metrics: this.#meter.custom.publisher('observer'),
    };
    await this.#observers.start(context, stateOf);
    const metrics = this.#meter.custom.publisher('policy');
    await this.#driver.start(metrics, () => stateOf(0), saved !== undefined);

    if (saved) {
      // After the plugins have started, so that what they count or draw in starting is not done twice.
      this.#meter.restore(saved.meter);
      random.state = saved.random;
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
          if (performance.now() < breathAt || this.#stopped) continue;
          await breathe();
          breathAt = performance.now() + interval;
        }
      }
    }
  }

  #arrive(): void {
    const { ids, terms } = this.#setup.substrate;
    const request = new Request(this.#next as RequestData, ids, terms);
    this.#next = undefined;
    this.#arrivals++;
    this.#books.hold(request);
    this.#publish({ type: 'arrived', time: this.now, request });
    if (this.#setup.rules.admission === 'immediate') this.#driver.offer(this.now);
  }

  #decided(event: SimulationEvent): void {
    if (event.type === 'accepted') {
      const { id } = event.request;
      const { departure } = this.#books.leases.get(id) as Lease;
      this.#kernel.schedule({ type: 'departure', time: departure, id });
    } else if (event.type === 'deferred') {
      const time = Math.max(this.now, deadlineOf(event.request, this.#setup));
      this.#kernel.schedule({ type: 'expiry', time, id: event.request.id });
    }
    this.#publish(event);
  }

  #publish(event: SimulationEvent): void {
    this.#kernel.publish(event);
    this.#signals.emit('published', event);
  }

  #depart(id: Id): void {
    const lease = this.#books.depart(id, this.now);
    if (!lease) return;
    const { request, hosts, paths } = lease;
    this.#announce({ type: 'departed', time: this.now, request, hosts, paths });
  }

  /** Observers hear of an event before the policy does, and so before whatever it causes. */
  #announce(event: SimulationEvent & { type: 'departed' | 'tick' }): void {
    this.#publish(event);
    this.#driver.tell(event);
  }

  #expire(id: Id): void {
    const request = this.#books.waiting.get(id);
    if (request === undefined || deadlineOf(request, this.#setup) > this.now) return;
    this.#books.waiting.delete(id);
    this.#publish({ type: 'rejected', time: this.now, request, reason: 'expired' });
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
    if (this.#observers.claim(error)) return true;
    if (this.#setup.ownsProcess) this.#driver.fail(error);
    return this.#setup.ownsProcess;
  };
}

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
