import { InputError, sum } from '@vnesim/model';
import type { RequestSource } from '@vnesim/simulation';
import type { TraceDates } from '@vnesim/traces';
import {
  arrivalTimes,
  generateRequests,
  MAX_REQUESTS,
  meanOf,
  type RequestClass,
} from '@vnesim/workload';
import { classesOf } from '../settings/classes.js';
import type { GeneratedWorkload, Scenario } from '../settings/scenario.js';
import type { Offer } from './request-attributes.js';
import type { Titles } from './titled-units.js';
import type { Demands } from './units.js';

export interface Workload {
  horizon: number;
  /** The mean of a node and of a link. */
  demands: Demands;
  /** What a file has. */
  offer?: Offer;
  titles?: Titles;
  dates?: TraceDates;
  /** The requests afresh, less the first `skip`. They may go on past the horizon. */
  requests: (skip?: number) => RequestSource;
}

export function generatedWorkload(section: GeneratedWorkload, scenario: Scenario): Workload {
  const { horizon } = scenario;
  const { seed = scenario.seed } = section;
  const { arrivalRate = 1, interarrival = { exponential: 1 / arrivalRate } } = section;
  const settings = { ...section, interarrival };
  const classes = new Map(
    Array.from(classesOf(section), ([name, keys]) => [
      name,
      { weight: 1, lifetime: 0, ...keys } as RequestClass,
    ]),
  );
  const weighted = (of: (keys: RequestClass) => number): number =>
    sum(Array.from(classes.values(), (keys) => keys.weight * of(keys)));
  const mean = (key: keyof Demands & keyof RequestClass): number =>
    weighted((keys) => meanOf(keys[key])) / weighted(() => 1);
  if (settings.count === undefined) {
    if (horizon === undefined)
      throw new InputError(
        'A generated workload never ends. Give the scenario a horizon or a workload.count.',
      );
    if (horizon / meanOf(interarrival) > MAX_REQUESTS) {
      throw new InputError(
        `This workload has more than the limit of ${MAX_REQUESTS} requests. Shorten the horizon, or lower the rate.`,
      );
    }
  }
  let lastArrival = 0;
  if (horizon === undefined) for (const time of arrivalTimes(settings, seed)) lastArrival = time;
  return {
    horizon: horizon ?? lastArrival,
    demands: { cpu: mean('cpu'), bandwidth: mean('bandwidth') },
    async *requests(skip) {
      yield generateRequests(settings, classes, seed, skip);
    },
  };
}
