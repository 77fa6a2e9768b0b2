import {
  type Decision,
  definePolicy,
  type Draft,
  embedEach,
  embedTogether,
  MAX_PATHS,
  type Plan,
} from '@vnesim/policy';
import { type PriceList, searchBy } from '@vnesim/search';
import { placeTogether } from './together.js';

/** Small prices, against a hop's 1, on using up a link's bandwidth and a host's CPU. They mostly break ties. */
const BANDWIDTH_SCARCITY = 0.08;
const CPU_SCARCITY = 0.25;
const EFFORT = 28;

function pricesFor(draft: Draft): PriceList {
  const { request } = draft;
  const scale = request.bandwidth / request.links.length || 1;
  return {
    scale,
    bandwidth: (link) => 1 + (BANDWIDTH_SCARCITY * scale) / (scale + draft.freeBandwidth(link)),
    load: (host, cpu) => cpu && (CPU_SCARCITY * scale * cpu) / Math.max(cpu, draft.freeCpu(host)),
    move: () => scale,
  };
}

export default definePolicy({
  name: 'min-cost',
  description: 'Accepts as many requests as it can, by searching for the least bandwidth × hops.',
  source: "vnesim's own",
  options: {
    effort: {
      default: EFFORT,
      min: 1,
      max: 100_000,
      integer: true,
      description: 'Node placements to try, for each link of a request',
    },
    caution: {
      default: 1.7,
      min: 0,
      description:
        'How readily to turn away a large, long request when others are being blocked; 0 never does',
    },
    k: {
      default: 0,
      min: 0,
      max: MAX_PATHS,
      integer: true,
      description: 'Use only the k shortest paths; 0 allows any',
    },
    together: { default: false, description: 'Search across a batch for the most revenue' },
  },
  state: () => ({}),
  resumable: true,
  version: 3,
  decide(context) {
    const { options, state: memory } = context;
    const { effort, k } = options;
    const byLifetime = options.caution > 0;
    const { embed } = searchBy(context, pricesFor, { ...options, byLifetime, memory });
    if (!options.together) return context.events$.pipe(embedEach(embed));

    // In a batch, further effort goes into more rounds, and no request is turned away on suspicion.
    const search = searchBy(context, pricesFor, { effort: Math.min(effort, EFFORT), k });
    function embedAll(plan: Plan): Decision[] {
      placeTogether(plan, search.embed, options, context.random);
      return plan.decide();
    }
    return context.events$.pipe(embedTogether(embedAll, embed));
  },
});
