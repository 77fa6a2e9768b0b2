// First fit that makes room for a dear request by evicting cheap ones. It needs `rules.eviction: true`.
import { mergeMap } from 'rxjs';
import { type Decision, definePolicy, largestFirst, type Lease, type Request } from 'vnesim';
import { firstFit } from './first-fit.js';

export default definePolicy({
  name: 'preempt',
  resumable: true,
  options: {
    margin: {
      default: 2,
      min: 0,
      description: 'How many times its victims a request must be worth',
    },
  },
  checkScenario({ rules }) {
    if (!rules.eviction) throw new Error('it evicts requests. Set rules.eviction to true');
  },
  decide({ events$, substrate, draft, leases, now, options }) {
    const freeCpu = (): number =>
      substrate.hosts.reduce((sum, host) => sum + substrate.freeCpu(host), 0);

    /** What evicting a request would lose: its revenue, for the share of its life that is left. */
    const lossOf = ({ request, departure }: Lease): number =>
      request.revenue * Math.min(1, (departure - now()) / request.lifetime || 1);

    /** The live requests that a new one can afford to evict, those that free most for their loss first. */
    function victimsFor({ revenue, cpu }: Request): Lease[] {
      let budget = revenue / options.margin;
      const victims = largestFirst(
        leases(),
        (lease) => lease.request.cpu / lossOf(lease) || 0,
      ).filter((lease) => (budget -= lossOf(lease)) >= 0);
      const freed = victims.reduce((sum, lease) => sum + lease.request.cpu, 0);
      return freed + freeCpu() >= cpu ? victims : [];
    }

    function* embed(request: Request): Generator<Decision> {
      let victims: Lease[] | undefined;
      for (;;) {
        const attempt = draft(request);
        if (firstFit(attempt)) return yield attempt.accept();
        const victim = (victims ??= victimsFor(request)).shift();
        if (!victim) return yield attempt.reject('no-room');
        // It takes effect as it is yielded, so the next draft sees the room.
        yield draft(victim.request).evict();
      }
    }

    return events$.pipe(
      mergeMap(function* (event) {
        if (event.type === 'offered') for (const request of event.requests) yield* embed(request);
      }),
    );
  },
});
