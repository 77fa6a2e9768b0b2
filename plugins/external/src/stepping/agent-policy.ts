import {
  checkOptions,
  type Decision,
  definePolicy,
  embedEach,
  type Policy,
  type PolicyContext,
} from '@vnesim/policy';
import type { Observable } from 'rxjs';
import { STEP_OPTIONS, type StepSettings } from './settings.js';
import { faultInAction, type Layout, type Observation, Stepper } from './stepper.js';

/**
 * An agent. It returns a host for the node in hand, or the number of hosts to reject the node's
 * request.
 */
export type Act = (observation: Observation, layout: Layout) => number | PromiseLike<number>;

/**
 * Makes a policy of an agent, which then sees what it would see in an `environment` with the same
 * settings.
 *
 * @example
 * ```ts
 * import { agentPolicy } from 'vnesim';
 *
 * export default agentPolicy({
 *   name: 'first-allowed',
 *   act: ({ action_mask }) => action_mask.indexOf(1),
 * });
 * ```
 */
export function agentPolicy({
  name,
  act,
  ...given
}: { name: string; act: Act } & Partial<StepSettings>): Policy<{}, undefined> {
  return definePolicy({
    name,
    decide: (context) => decideByStep(context, stepperFor(context, given), act),
  });
}

export function stepperFor(context: PolicyContext, given: Partial<StepSettings>): Stepper {
  return new Stepper(context, checkOptions(STEP_OPTIONS, given));
}

export function decideByStep(
  { events$ }: PolicyContext,
  stepper: Stepper,
  act: Act,
): Observable<Decision> {
  return events$.pipe(
    embedEach(async (draft) => {
      const placement = stepper.begin(draft);
      for (;;) {
        const action = await act(stepper.show(placement), stepper.layout);
        const fault = faultInAction(action, stepper.layout);
        if (fault) throw new Error(fault);
        const decision = placement.take(action);
        if (decision) return decision;
      }
    }),
  );
}
