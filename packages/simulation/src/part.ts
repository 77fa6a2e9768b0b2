import type { SwitchEvent } from '@vnesim/policy';
import type { Books } from './books.js';
import type { Phase } from './due.js';
import type { Figures } from './metering/meter.js';
import type { Sum } from './metering/sum.js';
import type { Setup } from './setup.js';
import type { Signals } from './signals.js';

/** What the simulation gives to a part. */
export interface World {
  readonly setup: Setup;
  readonly books: Books;
  readonly signals: Signals;
  readonly now: () => number;
  /** Returns a function that sets an alarm. A checkpoint saves its subject, so that must be plain data. */
  readonly alarm: <Subject>(
    phase: Phase,
    ring: (subject: Subject) => void,
  ) => (time: number, subject: Subject) => void;
  /** Tells the observers and the log of something that has happened to the network. */
  readonly publish: (event: SwitchEvent) => void;
}

/** Does what a policy has asked, or returns the fault in words. */
export type Command = (command: never) => string | undefined;

/** An optional feature of the model. docs/architecture.md shows how to add one. */
export interface Part extends Figures {
  /** All that it has added up, which a checkpoint saves and restores. */
  readonly totals?: readonly Sum[];
  /** Whatever else it must remember, as plain data. Its maker is given that back. */
  save?(): unknown;
  /** By type, what a policy may emit beside decisions. */
  readonly commands?: Record<string, Command>;
}

/** Returns nothing if the scenario has no use for the part. */
export type PartMaker = (world: World, saved: never) => Part | undefined;
