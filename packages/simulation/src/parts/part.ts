import type { Id, Request } from '@vnesim/model';
import type { Change, PolicyEvent, SimulationEvent, SwitchEvent } from '@vnesim/policy';
import type { Observable } from 'rxjs';
import type { Books } from '../books/books.js';
import type { Signals } from '../books/signals.js';
import type { Figures } from '../metering/meter.js';
import type { Sum } from '../metering/sum.js';
import type { Listeners } from '../plugins/listeners.js';
import type { Command } from '../plugins/policy-driver.js';
import type { Phase } from '../setup/due.js';
import type { Setup } from '../setup/setup.js';

/** What the simulation gives to a part. */
export interface World {
  readonly setup: Setup;
  readonly books: Books;
  readonly signals: Signals;
  readonly listeners: Listeners;
  readonly events$: Observable<SimulationEvent>;
  readonly changes$: Observable<Change>;
  /** Whether the run goes on from a checkpoint. */
  readonly isResumed: boolean;
  readonly now: () => number;
  /** Returns a function that sets an alarm. A checkpoint saves its subject, so that must be plain data. */
  readonly alarm: <Subject>(
    phase: Phase,
    ring: (subject: Subject) => void,
  ) => (time: number, subject: Subject) => void;
  /** Tells the observers and the log of something that has happened to the network. */
  readonly publish: (event: SwitchEvent | Change) => void;
  readonly lifecycle: {
    /** Does something once the event in hand is over, and before time moves on or a checkpoint is taken. */
    afterwards(chore: () => void | Promise<void>): void;
    /** Tells the observers and the log of a step in a request's life. */
    publish(event: SimulationEvent): void;
    /** These two reach the policy `afterwards`. */
    tell(event: PolicyEvent): void;
    offer(requests: readonly Request[]): void;
    /** Has a request that is live or waiting leave now, by its own wish. */
    end(id: Id): void;
  };
}

/** An optional feature of the model. docs/architecture.md shows how to add one. */
export interface Part extends Figures {
  /** All that it has added up, which a checkpoint saves and restores. */
  readonly totals?: readonly Sum[];
  /** Whatever else it must remember, as plain data. Its maker is given that back. */
  save?(): unknown;
  /** Called once the policy has started, and when the run ends. */
  start?(): Promise<void>;
  stop?(): void;
  /** By type, what a policy may emit beside decisions. */
  readonly commands?: Record<string, Command>;
}

/** Returns nothing if the scenario has no use for the part. */
export type PartMaker = (world: World, saved: never) => Part | undefined;

/** By name. */
export type SavedParts = Record<string, { totals?: readonly object[]; state?: unknown }>;
