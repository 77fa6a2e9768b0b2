import type { Kernel } from '@vnesim/kernel';
import { type Id, type Lease, Request, type RequestData } from '@vnesim/model';
import type { Departed, PolicyEvent, SimulationEvent } from '@vnesim/policy';
import type { Books } from './books/books.js';
import type { Signals } from './books/signals.js';
import type { PolicyDriver } from './plugins/policy-driver.js';
import type { Due } from './setup/due.js';
import type { Setup } from './setup/setup.js';
import { deadlineOf } from './setup/timetable.js';

type Chore = () => void | Promise<void>;

/** Takes each request from its arrival to its end, and sees that the observers and the policy hear of each step. */
export class Lifecycle {
  /** What must wait until the policy is done with the event in hand. */
  readonly #chores: Chore[] = [];
  readonly #setup: Setup;
  readonly #kernel: Kernel<Due, SimulationEvent>;
  readonly #books: Books;
  readonly #signals: Signals;
  readonly #driver: PolicyDriver;

  constructor(
    setup: Setup,
    kernel: Kernel<Due, SimulationEvent>,
    books: Books,
    signals: Signals,
    driver: PolicyDriver,
  ) {
    this.#setup = setup;
    this.#kernel = kernel;
    this.#books = books;
    this.#signals = signals;
    this.#driver = driver;
    kernel.on('offer', () => driver.offer());
    kernel.on('departure', ({ id, time }) => {
      // The request may have gone early, and another may have its id.
      if (books.leases.get(id)?.departure === time) this.#depart(id);
    });
    kernel.on('expiry', ({ id, time }) => {
      if (this.#deadlineOf(id) <= time) this.#turnAway(id, 'expired');
    });
    // A policy that knows nothing of failures or standbys may have counted on the place.
    signals.on('refused', (request, { hosts, paths }) =>
      this.tell({ type: 'departed', time: kernel.now, request, hosts, paths, cause: 'refused' }),
    );
  }

  get hasChores(): boolean {
    return this.#chores.length > 0;
  }

  arrive(data: RequestData): void {
    const { substrate, rules } = this.#setup;
    const request = new Request(data, substrate.ids, substrate.terms);
    this.#books.hold(request);
    this.publish({ type: 'arrived', time: this.#kernel.now, request });
    if (rules.admission === 'immediate') this.#driver.offer();
  }

  decided(event: SimulationEvent): void {
    const kernel = this.#kernel;
    if (event.type === 'accepted') {
      const { id } = event.request;
      const { departure: time } = this.#books.leases.get(id) as Lease;
      if (time <= this.#setup.horizon) kernel.schedule({ type: 'departure', time, id });
    } else if (event.type === 'deferred') {
      const { id } = event.request;
      kernel.schedule({ type: 'expiry', time: Math.max(kernel.now, this.#deadlineOf(id)), id });
    }
    this.publish(event);
    if (event.type === 'dropped' || event.type === 'evicted')
      this.#depart(event.request.id, event.type);
  }

  end(id: Id): void {
    if (this.#books.leases.get(id)) this.#depart(id, 'ended');
    else this.#turnAway(id, 'ended');
  }

  publish(event: SimulationEvent): void {
    this.#kernel.publish(event);
    this.#signals.emit('published', event);
  }

  afterwards(chore: Chore): void {
    this.#chores.push(chore);
  }

  tell(event: PolicyEvent): void {
    this.afterwards(() => this.#driver.tell(event));
  }

  offer(requests: readonly Request[]): void {
    this.afterwards(() => this.#driver.offer(requests));
  }

  /** A chore may add others. */
  async doChores(): Promise<void> {
    const driver = this.#driver;
    for (const chore of this.#chores) {
      if (driver.stopped) break;
      this.#setup.whereabouts.advance();
      const waiting = chore();
      if (waiting instanceof Promise) await waiting;
      if (driver.busy) await driver.settle();
    }
    this.#chores.length = 0;
  }

  /** Observers hear of it before the policy does, and so before whatever it causes. */
  #depart(id: Id, cause?: Departed['cause']): void {
    const policyKnows = this.#books.disruptions.get(id)?.isTold;
    const event = this.#books.departureOf(id, cause);
    this.#books.release(id);
    this.publish(event);
    if (policyKnows) return;
    // An early end comes in the middle of something else.
    if (cause) this.tell(event);
    else this.#driver.tell(event);
  }

  /** NaN if the request is not waiting. */
  #deadlineOf(id: Id): number {
    const { disruptions, waiting } = this.#books;
    return deadlineOf(disruptions.get(id)?.since ?? waiting.get(id)?.arrival ?? NaN, this.#setup);
  }

  #turnAway(id: Id, reason: string): void {
    this.decided(this.#books.reject(this.#books.find(id) as Request, reason, this.#kernel.now));
  }
}
