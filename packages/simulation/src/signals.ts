import type { Booking, Host, Id } from '@vnesim/model';
import type { SimulationEvent } from '@vnesim/policy';
import type { EventEmitter } from 'eventemitter3';

/** What the parts of a simulation can listen to. */
export type Signals = EventEmitter<{
  /** What a request holds has been replaced. Either side may be nothing. */
  booked(id: Id, from: Booking | undefined, to: Booking | undefined): void;
  /** The observers and the log have heard of an event. */
  published(event: SimulationEvent): void;
  /** An event that the warm-up does not leave out. */
  counted(event: SimulationEvent): void;
  /** After the warm-up, a node with this much CPU has moved to another host. */
  moved(cpu: number, to: Host, time: number): void;
  /** The network has changed. The levels before that held from one time to the other. */
  stepped(from: number, to: number): void;
}>;
