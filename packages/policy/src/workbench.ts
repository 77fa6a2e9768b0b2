import { HostStates, Ledger, PowerMeter, type Rules } from '@vnesim/model';
import type { Holdings } from './holdings.js';
import { HostScores } from './host-scores.js';
import { FlowRouter } from './routing/flow-router.js';
import { Router } from './routing/router.js';
import { SubstrateView } from './substrate-view.js';

/** What one draft holds, or all those of a plan. */
export type Shown = Pick<Holdings, 'book'>;

/**
 * Where drafts are worked out: a second ledger that follows the real one and holds one draft on top.
 * Using another draft swaps it in, so drafts need no closing and nothing is ever copied.
 */
export class Workbench {
  readonly view: SubstrateView;
  /** Of the real ledger. */
  readonly power: PowerMeter;
  readonly scratch: Ledger;
  readonly router: Router;
  readonly states: HostStates;
  #shown: Shown | undefined;
  #hostScores?: HostScores;
  #flowRouter?: FlowRouter;
  #scratchPower?: PowerMeter;

  constructor(
    readonly ledger: Ledger,
    readonly rules: Rules,
    now: () => number = () => 0,
  ) {
    this.scratch = new Ledger(ledger.substrate, ledger.useVaries);
    this.power = new PowerMeter(ledger);
    this.states = new HostStates(ledger, now);
    this.view = new SubstrateView(ledger, this.states, () => this.power);
    this.router = new Router(this.scratch);
  }

  // These are made on first use, so that other policies do not pay for keeping them.

  get hostScores(): HostScores {
    return (this.#hostScores ??= new HostScores(this.scratch));
  }

  get flowRouter(): FlowRouter {
    return (this.#flowRouter ??= new FlowRouter(this.scratch, this.router));
  }

  readonly scratchPower = (): PowerMeter => (this.#scratchPower ??= new PowerMeter(this.scratch));

  /** What the network would draw with no draft, once every boot and shutdown under way is over. */
  get settledPower(): number {
    if (!this.states.switching) return this.power.total;
    this.#shown?.book(-1);
    const { total } = this.scratchPower();
    this.#shown?.book(1);
    return total;
  }

  show(holdings: Shown): void {
    if (this.#shown === holdings) return;
    this.#shown?.book(-1);
    holdings.book(1);
    this.#shown = holdings;
  }
}
