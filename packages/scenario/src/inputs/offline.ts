import type { RequestData } from '@vnesim/model';
import type { Scenario } from '../settings/scenario.js';
import type { Workload } from './workload.js';

/** Longer than any run, and still a number that JSON can hold and that sums do not overflow. */
const FOR_EVER = 1e100;

/** Every request of a workload, at time 0 and to stay. One time unit is enough to measure the power. */
export async function offlineWorkload(
  scenario: Scenario,
  open: (scenario: Scenario) => Promise<Workload>,
): Promise<Workload> {
  const workload = await open({ ...scenario, horizon: undefined });
  return {
    ...workload,
    horizon: scenario.horizon ?? 1,
    async *requests(skip) {
      for await (const batch of workload.requests(skip)) yield Array.from(batch, atOnce);
    },
  };
}

const atOnce = (request: RequestData): RequestData => ({
  ...request,
  arrival: 0,
  lifetime: FOR_EVER,
});
