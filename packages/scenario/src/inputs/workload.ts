import { InputError } from '@vnesim/model';
import type { RequestSource } from '@vnesim/simulation';
import type { TraceDates } from '@vnesim/traces';
import { arrivalTimes, generateRequests, MAX_REQUESTS, meanOf } from '@vnesim/workload';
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
  const settings = { linkProbability: 0.5, shape: 'random' as const, ...section, interarrival };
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
    demands: { cpu: meanOf(section.cpu), bandwidth: meanOf(section.bandwidth) },
    async *requests(skip) {
      yield generateRequests(settings, seed, skip);
    },
  };
}
