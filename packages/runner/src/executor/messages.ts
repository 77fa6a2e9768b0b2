// What the executor and its processes say to each other.
import type { Pulse } from '@vnesim/results';
import type { Turn } from '@vnesim/simulation';
import type { Note, Wants } from '../jobs/job.js';

export type ToChild =
  | { type: 'start'; job: string; input: unknown; wants: Wants }
  /** Answers a message that has a `pulse`, once the caller is ready for more. */
  | { type: 'more'; wants: Wants }
  | { type: 'stop' };

export interface FromChild {
  notes: Note[];
  pulse?: Pulse;
  end?: ({ output: unknown } | { error: Pick<Error, 'name' | 'message' | 'stack'> }) & {
    /** Whether the process is fit for another job. */
    clean: boolean;
  };
}

/** A plugin that has held the run in one place for a while. */
export interface Stall extends Turn {
  seconds: number;
  /** The same for as long as it is the same stall. */
  step: number;
  /** Whether the plugin has returned by now. */
  over?: boolean;
}

/** The descriptor of the socket that the watchdog writes to: a `Stall` on each line, or null when it is over. */
export const WATCHDOG_FD = 4;

/** The other end of a job's channel. */
export interface Caller {
  signal?: AbortSignal;
  wants: () => Wants;
  onNote(note: Note): void;
  /** The job waits for a promise that this returns. */
  onPulse(pulse: Pulse): unknown;
  /** Returns the error to end the job with, if it has had long enough. */
  onStall(stall: Stall): Error | undefined;
  /** Makes the error for a job whose process has died. */
  onDeath(how: string, turn: Turn | undefined): Error;
}
