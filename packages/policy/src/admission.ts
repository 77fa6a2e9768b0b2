import type { Request } from '@vnesim/model';
import { filter, map, merge, type Observable, share, Subject, tap } from 'rxjs';
import type { Decision, KeepOn } from './decision.js';
import type { PolicyEvent } from './events.js';
import type { OptionSpecs, OptionValues } from './options.js';
import type { Policy, PolicyContext } from './plugin.js';

/**
 * Puts a rule in front of a policy, which then hears only of the requests that the rule lets
 * through. The new policy has the options and the state of the old. Under `rules.admission: slot`,
 * the rule judges all of a slot's requests before the policy places any. A disrupted request is not
 * judged again.
 *
 * @param rule.refuse returns the reason to reject a request with, or nothing to let it through
 *
 * @example
 * ```ts
 * import { ehAlg, withAdmission } from 'vnesim';
 *
 * export default withAdmission(ehAlg, {
 *   name: 'short-stays',
 *   refuse: (request) => request.lifetime > 200 && 'too-long',
 * });
 * ```
 */
export function withAdmission<Specs extends OptionSpecs, State>(
  policy: Policy<Specs, State>,
  rule: {
    name: string;
    refuse(
      request: Request,
      context: PolicyContext<OptionValues<Specs>, State>,
    ): string | false | undefined;
  },
): Policy<Specs, State> {
  return {
    ...policy,
    name: rule.name,
    async decide(context): Promise<Observable<Decision | KeepOn>> {
      const refusals = new Subject<Decision>();
      const isAdmitted = (request: Request): boolean => {
        const reason = !request.disrupted && rule.refuse(request, context);
        if (reason) refusals.next({ type: 'reject', request, reason });
        return !reason;
      };
      const events$ = context.events$.pipe(
        map((event): PolicyEvent =>
          event.type === 'offered'
            ? { ...event, requests: event.requests.filter(isAdmitted) }
            : event,
        ),
        filter((event) => event.type !== 'offered' || event.requests.length > 0),
        tap({ complete: () => refusals.complete() }),
        share(),
      );
      return merge(refusals, await policy.decide({ ...context, events$ }));
    },
  };
}
