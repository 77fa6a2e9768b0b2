import { type Decision, definePolicy, type Lease, type Request } from '@vnesim/policy';
import { searchBy } from '@vnesim/search';
import { mergeMap } from 'rxjs';
import { leastSaving, candidateToMove } from './moves.js';
import { mean, pricing } from './prices.js';
import { emptyTenancy, moveIn, moveOut, partsOf, type Tenancy } from './tenancy.js';

/** How many live requests are reconsidered after each departure. */
const LOOKS = 2;
/** Each acceptance earns one move, and no more than this many can be saved up. */
const MAX_CREDIT = 20;

export default definePolicy({
  name: 'min-power',
  description:
    'Draws as little power as it can, by pricing what each choice keeps on, and for how long.',
  source: "vnesim's own",
  options: {
    effort: {
      default: 3,
      min: 1,
      max: 100_000,
      integer: true,
      description: 'How long to search for each request',
    },
    migrate: {
      default: false,
      description: 'Also move live requests, at most once for each one accepted',
    },
    objective: {
      default: 'energy',
      choices: ['energy', 'cost', 'carbon'],
      description: "What to save: energy, or its cost or carbon by each host's region",
    },
    foresight: {
      default: true,
      description: "Read a region's series up to a request's departure, and not only at present",
    },
    caution: {
      default: 2,
      min: 0,
      description: 'How readily to turn away a large, long request on a crowded network',
    },
  },
  state: (): { tenancy?: Tenancy; credit: number; memory: object } => ({ credit: 0, memory: {} }),
  resumable: true,
  version: 3,
  decide(context) {
    const { events$, substrate, rules, random, state, options, draft, lease, now } = context;
    const tenancy = (state.tenancy ??= emptyTenancy(substrate));
    const perCpu =
      mean(substrate.nodes, ({ cpu, peak }) => cpu && peak) /
        mean(substrate.nodes, ({ cpu }) => cpu) || 0;
    const search = searchBy(context, pricing(context, tenancy.until), {
      // Where nodes can share hosts, there are fewer paths to improve.
      effort: (rules.colocation ? 3 : 6) * options.effort,
      persistence: 13 * options.effort,
      byLifetime: !rules.colocation,
      caution: options.caution,
      memory: state.memory,
    });

    function embed(request: Request): Decision {
      const attempt = draft(request);
      const decision = search.embed(attempt);
      if (decision.type !== 'accept') return decision;
      const departure = attempt.lease?.departure ?? attempt.start + request.lifetime;
      moveIn(tenancy, partsOf(decision, substrate), { id: request.id, departure });
      state.credit = Math.min(state.credit + 1, MAX_CREDIT);
      return decision;
    }

    function reconsider(live: Lease): Decision | undefined {
      const { request, departure } = live;
      moveOut(tenancy, partsOf(live, substrate), request.id);
      const move = search.move(draft(request), leastSaving(live, now(), perCpu));
      const place = move?.type === 'migrate' ? move : live;
      moveIn(tenancy, partsOf(place, substrate), { id: request.id, departure });
      return move;
    }

    function* tidyUp(justLeft: readonly number[]): Generator<Decision> {
      for (let look = 0; look < LOOKS && state.credit > 0; look++) {
        const id = candidateToMove(substrate, tenancy, random, justLeft);
        const live = id === undefined ? undefined : lease(id);
        const move = live && live.departure > now() && reconsider(live);
        if (!move) continue;
        state.credit--;
        yield move;
      }
    }

    return events$.pipe(
      mergeMap(function* (event) {
        if (event.type === 'offered') {
          for (const request of event.requests) yield embed(request);
        } else if (event.type === 'departed') {
          const parts = partsOf(event, substrate);
          moveOut(tenancy, parts, event.request.id);
          // A disrupted request has not freed anything yet.
          if (options.migrate && event.cause !== 'disrupted') yield* tidyUp(parts);
        }
      }),
    );
  },
});
