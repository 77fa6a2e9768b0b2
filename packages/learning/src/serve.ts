// The simulator's side of docs/learning-protocol.md.
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { Frame, STEP_PROTOCOL } from '@vnesim/external';
import { InputError, isRecord, messageOf, show } from '@vnesim/model';
import { checkOption } from '@vnesim/policy';
import { PluginFault } from '@vnesim/simulation';
import { Environment, layoutOf, type Step } from './environment.js';
import { type EnvironmentOptions, episodeSettings } from './options.js';
import { Source } from './source.js';

const COUNT = { default: 1, min: 1, max: 10_000, integer: true };

type Figures = Record<string, (step: Step) => number>;

/** Each step sends these as numbers, and the rest of its `info` only when it has any. */
const FIGURES = {
  reward: ({ reward }) => reward,
  terminated: ({ terminated }) => +terminated,
  truncated: ({ truncated }) => +truncated,
  decided: ({ info }) => +info.decided,
  accepted: ({ info }) => +info.accepted,
  time: ({ info }) => info.time,
  revenue: ({ info }) => info.revenue,
  cost: ({ info }) => info.cost,
  added_power: ({ info }) => info.addedPower,
  energy: ({ info }) => info.energy,
} satisfies Figures;

const UNDER_DYNAMICS: Figures = { ...FIGURES, lost_revenue: ({ info }) => info.lostRevenue ?? 0 };

/** An action, a reset, or nothing for now. */
type Order = number | 'stay' | { seed?: number; nextSeed?: number };

type Reply = [header: object, ...bytes: Uint8Array[]];

/** Answers a client's lines until they end. */
export async function serve(input: Readable, output: Writable, version: string): Promise<void> {
  const session = new Session();
  /** The bytes are used again, so they must have gone before the next line is answered. */
  function send([header, ...parts]: Reply): Promise<unknown> {
    const bytes = parts.reduce((sum, { length }) => sum + length, 0);
    return new Promise((resolve) => {
      output.cork();
      output.write(`${JSON.stringify({ ...header, bytes })}\n`, resolve);
      for (const part of parts) output.write(part);
      output.uncork();
    });
  }
  await send([{ type: 'hello', protocol: STEP_PROTOCOL, version }]);
  for await (const line of createInterface({ input })) {
    try {
      await send(await session.answer(line));
    } catch (error) {
      if (!(error instanceof InputError || error instanceof PluginFault)) throw error;
      await send([{ type: 'error', message: error.message }]);
    }
  }
  session.close();
}

class Session {
  readonly #warnings: string[] = [];
  #environments: Environment[] = [];
  #frame: Frame | undefined;
  #figures: Figures = FIGURES;

  answer(line: string): Promise<Reply> {
    let message: unknown;
    try {
      message = JSON.parse(line);
    } catch (error) {
      throw new InputError(`Each line must be JSON: ${messageOf(error)}.`);
    }
    const { type, options = {}, count = 1, orders } = isRecord(message) ? message : {};
    if (type === 'open' && isRecord(options)) return this.#open(options, count);
    if (type === 'step' && Array.isArray(orders)) return this.#step(orders as Order[]);
    throw new InputError(
      `Expected "open" with "options", or "step" with "orders", not ${show(message)}.`,
    );
  }

  close(): void {
    for (const each of this.#environments) each.close();
  }

  async #open(options: EnvironmentOptions, count: unknown): Promise<Reply> {
    checkOption('The number of environments', COUNT, count);
    const settings = episodeSettings(options);
    const source = await Source.open({
      ...options,
      onWarning: (text) => this.#warnings.push(text),
    });
    const layout = await layoutOf(source, settings);
    this.close();
    this.#frame = undefined;
    this.#figures = source.hasDynamics ? UNDER_DYNAMICS : FIGURES;
    this.#environments = Array.from(
      { length: Number(count) },
      () => new Environment(source, settings, layout),
    );
    return [
      {
        type: 'opened',
        layout,
        figures: Object.keys(this.#figures),
        warnings: this.#warnings.splice(0),
      },
    ];
  }

  async #step(orders: readonly Order[]): Promise<Reply> {
    const environments = this.#environments;
    const count = environments.length;
    if (orders.length !== count || count === 0)
      throw new InputError(
        `${count} environments are open, and ${orders.length} actions were given.`,
      );
    // All are checked first, so that a bad action moves none of them.
    orders.forEach((order, index) => {
      const isAction = !isRecord(order) && !(order === 'stay' && this.#frame);
      const fault = isAction && environments[index].faultIn(order);
      if (fault) throw new InputError(`Cannot step: ${fault}.`);
    });

    const readers = Object.values(this.#figures);
    const figures = new Float64Array(readers.length * count);
    const decisions: object[] = [];
    for (const [index, order] of orders.entries()) {
      if (order === 'stay') continue;
      const each = environments[index];
      const step = await (typeof order === 'number' ? each.step(order) : each.reset(order));
      (this.#frame ??= new Frame(step.observation, count)).put(step.observation, index);
      readers.forEach((read, row) => (figures[row * count + index] = read(step)));
      const { decided, request, restored, reason, hosts, paths, flows, summary } = step.info;
      if (decided)
        decisions.push({ index, request, restored, reason, hosts, paths, flows, summary });
    }
    return [
      { type: 'stepped', decisions, warnings: this.#warnings.splice(0) },
      new Uint8Array(figures.buffer),
      (this.#frame as Frame).bytes,
    ];
  }
}
