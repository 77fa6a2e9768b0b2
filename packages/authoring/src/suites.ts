import { InputError, type RequestData } from '@vnesim/model';
import type { Random } from '@vnesim/policy';
import { withInputs } from '@vnesim/runner';
import { clockSetting, type Inputs, loadScenario, type ScenarioSource } from '@vnesim/scenario';
import {
  atCloseTimes,
  type Case,
  type Change,
  KINDS,
  MODEL_KINDS,
  ordinaryCase,
  SHORT_RUN,
} from './cases.js';
import { DYNAMIC_KINDS, RULE_KINDS } from './changing-cases.js';

/** The cases of one kind. */
export interface Suite {
  kind: string;
  cases: number;
  make(random: Random): Case;
}

/** How much of a scenario is run as it is. */
const FIRST_REQUESTS = 200;

function suitesOf(kinds: Record<string, Change>, cases: number, ordinary: Suite['make']): Suite[] {
  return Object.entries(kinds).map(([kind, change]) => ({
    kind,
    cases,
    make(random) {
      const found = ordinary(random);
      change(found, random);
      return found;
    },
  }));
}

export function generatedSuites(cases: number): Suite[] {
  return suitesOf({ ...KINDS, ...MODEL_KINDS, ...RULE_KINDS }, cases, ordinaryCase);
}

/** The start of a scenario, and then awkward cases made of its substrate and its requests, attributes and all. */
export async function scenarioSuites(
  source: ScenarioSource,
  cases: number,
  warn?: (warning: string) => void,
): Promise<Suite[]> {
  const [inputs, requests] = await withInputs(
    await loadScenario(source),
    warn,
    async (opened) => [opened, await firstRequests(opened)] as const,
  );
  if (requests.length === 0)
    throw new InputError(
      'The scenario has no requests to check the policy on. Lengthen its horizon.',
    );
  const { rules, slot, power, resources, revenue, regions, migration, dynamics } = inputs.scenario;
  const clock = clockSetting(inputs);
  const base = {
    substrate: inputs.substrateData,
    rules,
    settings: { power, resources, revenue, clock, regions, migration },
  };
  const horizon = Math.min(inputs.scenario.horizon, requests[requests.length - 1].arrival + slot);

  const itself = (): Case => ({ ...base, requests, settings: { horizon, slot, ...base.settings } });
  const sample = (random: Random): Case => ({
    ...structuredClone(base),
    requests: atCloseTimes(() => structuredClone(random.pick(requests) as RequestData), random),
    settings: { ...SHORT_RUN, ...base.settings },
  });
  return [
    { kind: 'the start of the scenario', cases: 1, make: itself },
    ...suitesOf({ ...KINDS, ...(dynamics && DYNAMIC_KINDS) }, cases, sample),
  ];
}

async function firstRequests({ requests, scenario }: Inputs): Promise<RequestData[]> {
  const first: RequestData[] = [];
  for await (const batch of requests()) {
    for (const request of batch) {
      if (request.arrival > scenario.horizon || first.length === FIRST_REQUESTS) return first;
      first.push(request);
    }
  }
  return first;
}
