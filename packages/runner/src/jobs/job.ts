// A job is work that the executor can do in another process. Its input and output are plain data.
import type { Metrics } from '@vnesim/policy';
import type { Pulse } from '@vnesim/results';
import type { Inputs } from '@vnesim/scenario';
import type { Whereabouts } from '@vnesim/simulation';

export interface Job<Input, Output> {
  /** How the other process finds it. */
  name: string;
  perform(input: Input, channel: Channel): Promise<Output>;
}

/** What a job tells its caller along the way. */
export type Note =
  | { warning: string }
  /** A line of `events.jsonl`. */
  | { event: string }
  | { metrics: Metrics }
  /** A file that a plugin has just imported, and that nobody had hashed. */
  | { file: string; hash: string };

/** Which lines somebody is listening for. */
export interface Wants {
  events: boolean;
  metrics: boolean;
}

/** A job's way back to its caller. */
export interface Channel {
  readonly signal: AbortSignal;
  readonly ownsProcess: boolean;
  readonly whereabouts: Whereabouts;
  readonly wants: Wants;
  /** What the last job here left for the next. */
  readonly kept: { inputs?: { keys: string[]; opened: Inputs } };
  send(note: Note): void;
  /** Says how it is doing, and waits if the caller has fallen behind. */
  report(pulse: Pulse): Promise<unknown>;
}
