import type { Id, RequestData } from '@vnesim/model';
import type { ChangeLine, EventLine } from '@vnesim/results';
import type { Inputs, RunKey } from '@vnesim/scenario';
import { partsHitBy } from '../replay/changes.js';
import type { Replay } from '../replay/replay.js';
import type { Stay } from '../replay/stays.js';
import { Experience, type NodeUse } from './experience.js';
import { describePlacement, type PlacementFacts } from './placement.js';
import { findShortages } from './shortages.js';

/**
 * One thing that happened to a request. A rejection or a drop lists the `shortages` that would have
 * stopped any policy. A disruption lists its `causes`, as lines of the log, and so does a failure
 * that a protected link `survived`. A resize has the `request` with its new demands.
 */
export type Step = { time: number } & (
  | ({ type: 'accepted' | 'migrated' | 'restored' } & PlacementFacts)
  | { type: 'rejected' | 'dropped'; reason: string; shortages: string[] }
  | { type: 'disrupted' | 'survived'; causes: ChangeLine[] }
  | { type: 'resized'; request: RequestData }
  | { type: 'deferred' | 'departed' | 'ended' | 'evicted' }
);

/** The story of one request in one run. */
export interface Explanation extends RunKey {
  /** The request, as the input gave it. */
  request: RequestData;
  /** What accepting it earns, where requests have prices of their own. */
  revenue?: number;
  /** What happened to it, in order. */
  steps: Step[];
  /** The time up to the horizon that it was promised and not served, if it was ever disrupted or evicted. */
  timeNotServed?: number;
  /** What each node used, where use varies or hosts are overbooked. */
  use?: NodeUse[];
}

/** Plays a log's lines on a replay, and notes all that they do to one request. */
export class Story {
  /** Whether the request is gone. */
  isOver = false;
  readonly #id: string;
  readonly #replay: Replay;
  readonly #scenario: Inputs['scenario'];
  readonly #steps: Step[] = [];
  #first: RequestData | undefined;
  #stay: Stay | undefined;
  #experience: Experience | undefined;

  constructor(id: Id, replay: Replay, scenario: Inputs['scenario']) {
    this.#id = String(id);
    this.#replay = replay;
    this.#scenario = scenario;
  }

  /** Whether its figures grow as time passes. */
  get isCounting(): boolean {
    return this.#experience !== undefined && !this.isOver;
  }

  /** Call the replay's `advanceTo` with the line's time first. */
  apply(event: EventLine): void {
    const replay = this.#replay;
    const { request: id } = event;
    const known =
      id !== undefined &&
      String(id) === this.#id &&
      (replay.undecided.get(id) ?? replay.stays.all.get(id));
    if (known) {
      this.#first ??= known.request;
      const step = this.#take(event, known);
      if (step) this.#steps.push(step);
      this.#stay ??= replay.stays.all.get(id);
      this.isOver = !replay.undecided.has(id) && !replay.stays.all.has(id);
      if (this.#stay && (replay.tally.overload || this.#scenario.rules.eviction))
        this.#experience ??= new Experience(replay, this.#stay);
    } else {
      replay.apply(event);
      if (event.type === 'down' && this.#survives(event))
        this.#steps.push({ type: 'survived', time: event.time, causes: [event] });
    }
    this.#experience?.update();
  }

  /** Up to the time that the replay has reached. Nothing if no line has named the request. */
  tell(): Omit<Explanation, keyof RunKey> | undefined {
    if (!this.#first) return undefined;
    const [steps, experience] = [this.#steps, this.#experience];
    const has = (...types: Step['type'][]): boolean =>
      steps.some(({ type }) => types.includes(type));
    experience?.update(has('dropped', 'evicted') ? this.#scenario.horizon : undefined);
    const use = this.#replay.tally.overload?.isShown && experience?.use;
    return {
      request: this.#first,
      steps,
      ...(has('disrupted', 'evicted') && { timeNotServed: experience?.timeNotServed }),
      ...(use && { use }),
    };
  }

  /** @param known has the request's latest demands, before the line and after it */
  #take(event: EventLine, known: { request: RequestData }): Step | undefined {
    const [replay, { rules }, { time }] = [this.#replay, this.#scenario, event];
    const apply = (): void => replay.apply(event);
    if ('hosts' in event) {
      const isRestored = event.type === 'restored';
      const own = isRestored ? this.#stay?.held : undefined;
      const facts = describePlacement(known.request, event, own, replay.network, rules, apply);
      if (isRestored) this.#experience?.serveFrom(event.start ?? time);
      return { type: event.type, time, ...facts };
    }
    apply();
    if (event.type === 'disrupted' || event.type === 'evicted')
      this.#experience?.serveFrom(Infinity);
    switch (event.type) {
      case 'rejected':
      case 'dropped': {
        // A dropped request has let go of its place by now, so that counts as free.
        const shortages = findShortages(known.request, replay.network, rules);
        return { type: event.type, time, reason: event.reason, shortages };
      }
      case 'disrupted':
        return { type: event.type, time, causes: this.#stay?.disruption?.causes ?? [] };
      case 'resize':
        return { type: 'resized', time, request: known.request };
      case 'end':
        return { type: 'ended', time };
      case 'deferred':
      case 'departed':
      case 'evicted':
        return { type: event.type, time };
      default:
        return undefined;
    }
  }

  #survives(failure: ChangeLine & { type: 'down' | 'up' }): boolean {
    const stay = this.#stay;
    if (!stay || stay.disruption) return false;
    const parts = partsHitBy(failure, this.#replay.network);
    return parts[0].downs === 1 && parts.some(({ tenants }) => tenants?.has(stay.request.id));
  }
}
