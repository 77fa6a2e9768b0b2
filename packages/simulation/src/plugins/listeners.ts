import { AsyncLocalStorage } from 'node:async_hooks';
import type { Id } from '@vnesim/model';
import { isObservable, Observable } from 'rxjs';
import type { Setup } from '../setup/setup.js';
import { answerTime } from '../setup/timetable.js';
import type { Turn } from '../setup/whereabouts.js';
import { PluginFault } from './fault.js';
import { guarded } from './guard.js';
import type { Owner } from './policy-driver.js';

type Context = Record<string, unknown>;

/**
 * Connects the plugins other than the policy to a run, so that whatever one throws fails the run in
 * its name. A plugin goes by its position in `pluginsOf`.
 */
export class Listeners {
  readonly #setup: Setup;
  readonly #owner: Owner;
  /** Follows a plugin's work into timers and promises, where rxjs also throws what a subscriber threw. */
  readonly #turns = new AsyncLocalStorage<Turn>();
  #deliveries = 0;

  constructor(setup: Setup, owner: Owner) {
    this.#setup = setup;
    this.#owner = owner;
  }

  /** Whether a plugin is being handed an event at this moment. */
  get delivering(): boolean {
    return this.#deliveries > 0;
  }

  /**
   * Calls a plugin's method, and waits for it.
   * @param own is added to the context that every plugin gets. Its streams are delivered in the plugin's turn
   * @param method may return an observable, which is subscribed to
   */
  async start(plugin: number, own: Context, method: (context: never) => unknown): Promise<void> {
    const { whereabouts } = this.#setup;
    const fail = (error: unknown): void => this.fail(plugin, error);
    const call = async (): Promise<void> => {
      const context: Context = { ...this.#owner.contextOf(plugin) };
      for (const [name, value] of Object.entries(own))
        context[name] = isObservable(value) ? guarded(this.#inTurnOf(plugin, value), fail) : value;
      const result = await method(context as never);
      if (isObservable(result)) guarded(result, fail).subscribe();
    };
    const turn = { plugin, time: this.#owner.now() };
    whereabouts.advance();
    whereabouts.enter(plugin, turn.time);
    await this.#turns.run(turn, () => call().catch(fail));
    whereabouts.leave();
  }

  /** Waits for a plugin's work, for as long as a policy may take over an answer. */
  async waitFor(plugin: number, work: Promise<unknown>): Promise<void> {
    const { whereabouts, answerTimeout } = this.#setup;
    whereabouts.enter(plugin, this.#owner.now());
    let timer;
    const isLate = await Promise.race([
      work.then(() => false),
      new Promise((resolve) => (timer = setTimeout(resolve, answerTime(this.#setup), true))),
    ]);
    clearTimeout(timer);
    whereabouts.leave();
    if (isLate)
      this.fail(
        plugin,
        `its pause went on for ${answerTimeout} s. If it is only slow, raise answerTimeout`,
      );
  }

  /** @param cause a description of the fault, or what was thrown */
  fail(plugin: number, cause: unknown): void {
    const own = this.#turns.getStore();
    const turn = own?.plugin === plugin ? own : { time: this.#owner.now() };
    this.#owner.fail(new PluginFault(this.#owner.nameOf(plugin), turn, cause));
  }

  /** Fails the run if an exception that nothing caught is one of these plugins', and says whether it is. */
  claim(error: unknown): boolean {
    const turn = this.#turns.getStore();
    if (turn) this.fail(turn.plugin, error);
    return turn !== undefined;
  }

  stop(): void {
    this.#turns.disable();
  }

  #inTurnOf(plugin: number, source: Observable<unknown>): Observable<unknown> {
    const { whereabouts } = this.#setup;
    const inTurn = (request: Id | undefined, deliver: () => void): void => {
      const time = this.#owner.now();
      whereabouts.enter(plugin, time, request);
      this.#deliveries++;
      this.#turns.run({ plugin, time, request }, deliver);
      this.#deliveries--;
      whereabouts.leave();
    };
    return new Observable((subscriber) =>
      source.subscribe({
        next: (value) =>
          inTurn((value as { request?: { id?: Id } }).request?.id, () => subscriber.next(value)),
        complete: () => inTurn(undefined, () => subscriber.complete()),
      }),
    );
  }
}
