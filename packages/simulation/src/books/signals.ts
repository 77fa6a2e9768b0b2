import type { Booking, Embedding, Host, Id, Request } from '@vnesim/model';
import type { SimulationEvent } from '@vnesim/policy';

/** What the parts of a simulation can listen to. */
interface Handlers {
  /** What a request holds has been replaced. Either side may be nothing. */
  booked(id: Id, from: Booking | undefined, to: Booking | undefined, staysInPlace: boolean): void;
  /** A policy has accepted a request onto something that is down, or with no room for a standby, which counts as a rejection. */
  refused(request: Request, embedding: Embedding): void;
  /** A host has been taken down or brought up. */
  outage(host: Host): void;
  /** A move that took time has freed its old place. */
  moveEnded(): void;
  /** A change has said how much a request really uses. */
  used(): void;
  /** The observers and the log have heard of an event. */
  published(event: SimulationEvent): void;
  /** An event that the warm-up does not leave out. */
  counted(event: SimulationEvent): void;
  /** After the warm-up, a node with this much CPU has moved to another host. */
  moved(cpu: number, to: Host, time: number): void;
  /** The network has changed, so the meter must read it. A part that changes it emits this. */
  changed(): void;
  /** The meter has read it. The levels before that held from one time to the other. */
  stepped(from: number, to: number): void;
}

/** An eventemitter3, typed here so that users need not install its types. */
export interface Signals {
  on<Name extends keyof Handlers>(name: Name, handler: Handlers[Name]): this;
  emit<Name extends keyof Handlers>(name: Name, ...values: Parameters<Handlers[Name]>): void;
}
