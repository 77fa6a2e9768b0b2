import { Whereabouts } from '@vnesim/simulation';
import type { Channel, Job } from '../jobs/job.js';
import type { Caller, Stall } from './messages.js';

/** Does a job in this process, which nothing shields from its plugins. */
export async function performInPlace<Input, Output>(
  job: Job<Input, Output>,
  input: Input,
  caller: Caller,
  { ownsProcess, kept }: Pick<Channel, 'ownsProcess' | 'kept'>,
): Promise<Output> {
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  let fault: Error | undefined;
  const whereabouts = new Stopwatch((stall) => {
    fault ??= caller.onStall(stall);
    if (fault) stop();
  });
  caller.signal?.addEventListener('abort', stop);
  if (caller.signal?.aborted) stop();
  try {
    const output = await job.perform(input, {
      signal: controller.signal,
      ownsProcess,
      whereabouts,
      kept,
      get wants() {
        return caller.wants();
      },
      send: (note) => caller.onNote(note),
      report: async (pulse) => caller.onPulse(pulse),
    });
    if (fault) throw fault;
    return output;
  } finally {
    caller.signal?.removeEventListener('abort', stop);
  }
}

const SHORTEST_STALL = 0.05;

/** With no other thread to watch, a long turn is known only once it is over. */
class Stopwatch extends Whereabouts {
  readonly #onStall: (stall: Stall) => void;
  #since: number | undefined;

  constructor(onStall: (stall: Stall) => void) {
    super();
    this.#onStall = onStall;
  }

  override enter(...turn: Parameters<Whereabouts['enter']>): void {
    this.#since ??= performance.now();
    super.enter(...turn);
  }

  override advance(): void {
    this.#lap();
    super.advance();
  }

  override leave(): void {
    this.#lap();
    super.leave();
  }

  #lap(): void {
    if (this.#since === undefined) return;
    const seconds = (performance.now() - this.#since) / 1000;
    this.#since = undefined;
    const turn = seconds < SHORTEST_STALL ? undefined : this.turn;
    if (turn) this.#onStall({ ...turn, seconds, step: this.steps, over: true });
  }
}
