import { type Id, type Request, show } from '@vnesim/model';
import {
  type AnyOptions,
  type Decision,
  type Draft,
  keepOn,
  type PluginContext,
  type PolicyEvent,
  type Random,
  type SimulationEvent,
} from '@vnesim/policy';
import { isObservable, type Observable, Subject, Subscription } from 'rxjs';
import type { Books } from '../books/books.js';
import type { Setup } from '../setup/setup.js';
import { answerTime } from '../setup/timetable.js';
import { PluginFault } from './fault.js';
import { guarded } from './guard.js';
import type { SolvingTimes } from './solving-times.js';

/** Does what a policy has asked, or returns the fault in words. */
export type Command = (command: never) => string | undefined;

/** What the driver needs of the simulation. */
export interface Owner {
  readonly now: () => number;
  readonly times: SolvingTimes;
  decided(event: SimulationEvent): void;
  /** By type, what the parts let a policy emit beside decisions. */
  commandFor(type: unknown): Command | undefined;
  fail(fault: PluginFault): void;
  /** How messages name a plugin, by its position in `pluginsOf`. */
  nameOf(plugin: number): string;
  /** What every kind of plugin is given. */
  contextOf(plugin: number): PluginContext<AnyOptions, unknown>;
}

const OUT_OF_TURN =
  'it emitted a decision while no event was waiting for one. To act later on a departure or a tick, call pauseUntil(promise)';
const HOW_TO_ANSWER =
  'Every request of an "offered" event needs draft.accept(), draft.reject(reason) or draft.defer()';

/** Feeds a policy its events, passes its decisions to the books, and waits when it must. */
export class PolicyDriver {
  readonly #setup: Setup;
  readonly #books: Books;
  readonly #owner: Owner;
  readonly #events = new Subject<PolicyEvent>();
  readonly #subscription = new Subscription();
  /** Whether an event is being handled. At any other moment a decision has no definite time. */
  #listening = false;
  readonly #pauses = new Set<Promise<void>>();
  #starting: 'afresh' | 'again' | undefined;
  #stopped = false;
  #completed = false;
  /** The request that the policy was last seen working on, to blame for a throw. */
  #current: Request | undefined;
  #wake: (() => void) | undefined;

  constructor(setup: Setup, books: Books, owner: Owner) {
    this.#setup = setup;
    this.#books = books;
    this.#owner = owner;
  }

  get stopped(): boolean {
    return this.#stopped;
  }

  /** Whether simulated time must stand still. */
  get busy(): boolean {
    return !this.#stopped && (this.#books.offered.size > 0 || this.#pauses.size > 0);
  }

  /** @param resumed whether the run goes on from a checkpoint, which holds all that the first start did */
  async start(random: Random, resumed: boolean): Promise<void> {
    const { policy } = this.#setup;
    const books = this.#books;
    const connect = async (): Promise<void> => {
      const decisions$ = await policy.plugin.decide({
        ...this.#owner.contextOf(0),
        events$: guarded(this.#events.asObservable(), this.fail),
        random,
        now: () => this.#owner.now(),
        draft: this.#draft,
        keepOn,
        waiting: () => books.waiting.list(),
        leases: () => books.allLive(),
        lease: (id) => books.live(id),
        pauseUntil: this.#pauseUntil,
      });
      if (isObservable(decisions$)) return this.#subscribe(decisions$ as Observable<Decision>);
      this.fail(
        `decide returned ${show(decisions$)}. It must return an observable of decisions, ` +
          'such as events$.pipe(embedEach((draft) => ...))',
      );
    };
    this.#setup.whereabouts.advance();
    this.#enter();
    this.#starting = resumed ? 'again' : 'afresh';
    this.#pauseUntil(connect());
    await this.settle();
    this.#starting = undefined;
  }

  /** @param requests those that are held for the tick, if no others are given */
  offer(requests: readonly Request[] = this.#books.held.list()): void {
    const time = this.#owner.now();
    this.#books.offer(requests);
    if (requests.length > 0) this.tell({ type: 'offered', time, requests, draft: this.#draft });
  }

  tell(event: PolicyEvent): void {
    this.#current = event.type === 'departed' ? event.request : undefined;
    this.#listening = true;
    this.#enter(event.type === 'offered' ? event.requests[0] : this.#current);
    this.#startTiming();
    this.#events.next(event);
    this.#listening = this.busy;
    if (!this.#listening) this.#setup.whereabouts.leave();
  }

  /** Waits until the policy is no longer busy, or until it is plain that it never will answer. */
  async settle(): Promise<void> {
    const { answerTimeout, ownsProcess } = this.#setup;
    const giveUp = (why: string) => (): void => {
      this.#current = undefined;
      this.fail(why);
    };
    const silent = giveUp(
      `it gave no answer for ${answerTimeout} s. ${HOW_TO_ANSWER}. If it is only slow, raise answerTimeout`,
    );
    const forgot = giveUp(`it never answered. ${HOW_TO_ANSWER}`);

    const timer = setTimeout(silent, answerTime(this.#setup));
    // With the timer not holding the process open, Node tells at once if nothing else does.
    if (ownsProcess) process.once('beforeExit', forgot);
    if (ownsProcess || answerTimeout === Infinity) timer.unref();
    while (this.busy) {
      if (this.#completed && this.#pauses.size === 0) forgot();
      else await new Promise<void>((resolve) => (this.#wake = resolve));
      timer.refresh();
    }
    process.off('beforeExit', forgot);
    clearTimeout(timer);
    this.#listening = false;
    this.#setup.whereabouts.leave();
  }

  /** Lets the policy clean up. It may be called while `settle` waits, which then returns. */
  stop(): void {
    if (this.#stopped) return;
    this.#stopped = true;
    this.#listening = false;
    // From here on, only the clean-up is worth waiting for.
    this.#pauses.clear();
    this.#setup.whereabouts.advance();
    this.#enter();
    try {
      this.#events.complete();
      this.#subscription.unsubscribe();
    } catch (error) {
      this.fail(error);
    }
    this.#wake?.();
  }

  async cleanedUp(): Promise<void> {
    this.#enter();
    await Promise.all(this.#pauses);
    this.#setup.whereabouts.leave();
  }

  /** @param cause a description of the fault, or what was thrown */
  readonly fail = (cause: unknown): void => {
    const request = (this.#current ?? this.#books.offered.first())?.id;
    const owner = this.#owner;
    owner.fail(new PluginFault(owner.nameOf(0), { time: owner.now(), request }, cause));
  };

  #enter(request?: Request): void {
    this.#setup.whereabouts.enter(0, this.#owner.now(), request?.id);
  }

  /** Reading the clock takes time too, so it is read only while an answer may come. */
  #startTiming(): void {
    const { offered, waiting } = this.#books;
    if (offered.size + waiting.size > 0) this.#owner.times.start();
  }

  #subscribe(decisions$: Observable<Decision>): void {
    const complete = (): void => {
      this.#completed = true;
      this.#wake?.();
    };
    this.#subscription.add(
      guarded(decisions$, this.fail).subscribe({ next: this.#receive, complete }),
    );
  }

  readonly #receive = (decision: Decision): void => {
    if (this.#stopped) return;
    const obey = this.#owner.commandFor(decision?.type);
    if (obey) return this.#command(obey, decision);
    if (decision?.request?.id !== undefined) this.#current = decision.request;
    const { offered, waiting } = this.#books;
    const owed = offered.size;
    const id = this.#current?.id as Id;
    const answered = offered.get(id) ?? waiting.get(id);
    if (answered) this.#owner.times.stop(answered.nodes.length);
    const outcome = this.#listening ? this.#books.apply(decision, this.#owner.now()) : OUT_OF_TURN;
    if (typeof outcome === 'string') return this.fail(outcome);
    if (offered.size < owed) this.#setup.whereabouts.advance();
    if (outcome) this.#owner.decided(outcome);
    this.#current = undefined;
    this.#enter(offered.size > 0 ? offered.first() : undefined);
    this.#startTiming();
    this.#wake?.();
  };

  #command(obey: Command, command: object): void {
    if (this.#starting === 'again') return;
    const fault = this.#listening || this.#starting ? obey(command as never) : OUT_OF_TURN;
    if (fault) return this.fail(fault);
    this.#enter(this.#current);
  }

  readonly #draft = (request: Request): Draft => {
    const draft = this.#books.draft(request);
    this.#current = request;
    this.#enter(request);
    return draft;
  };

  readonly #pauseUntil = (work: PromiseLike<unknown>): void => {
    const pause = Promise.resolve(work)
      .catch(this.fail)
      .then(() => {
        this.#pauses.delete(pause);
        this.#wake?.();
      });
    this.#pauses.add(pause);
  };
}
