import {
  type Decision,
  definePolicy,
  type Draft,
  embedEach,
  type Host,
  maxBy,
  type Policy,
  type Random,
  type Request,
  type SubstrateView,
} from '@vnesim/policy';
import { FlowModel, type Settings } from './flow-model.js';
import { routeByFlow } from './multi-commodity.js';
import { loadSolver, Program } from './program.js';
import { screen } from './screen.js';
import { standardAmounts } from './units.js';

interface Candidate {
  readonly host: Host;
  readonly weight: number;
}

type Rounding = (candidates: readonly Candidate[], random: Random) => Candidate | undefined;

const OPTIONS = {
  objective: {
    default: 'balance',
    choices: ['balance', 'cost'],
    description: 'Price a resource by the share taken of what is free, or by the amount taken',
  },
  tighten: {
    default: true,
    description: 'Make the relaxation send each link over a hop at least. Slower, but far better',
  },
} as const;

/**
 * Of the relaxation on the augmented graph, where each virtual node is joined to its possible hosts.
 * Such a meta-edge is a placement, and carries that placement's share of each of the node's links.
 */
function settingsOf(draft: Draft, objective: 'balance' | 'cost'): Settings {
  const { request, substrate } = draft;
  const pricing = (
    amountsIn: (network: Request | SubstrateView) => number[],
  ): ((demand: number, free: number) => number) =>
    objective === 'cost'
      ? standardAmounts(amountsIn(substrate), amountsIn(request))
      : (demand, free) => free && demand / free;
  // Every solution takes the same CPU, so scaling the two resources apart leaves the best ones best.
  const cpuPrice = pricing(({ nodes }) => nodes.map(({ cpu }) => cpu));
  const bandwidthPrice = pricing(({ links }) => links.map(({ bandwidth }) => bandwidth));
  return {
    program: new Program('fractional'),
    colocation: false,
    costOfPlacement: ({ cpu }, host) => cpuPrice(cpu, draft.freeCpu(host)),
    costOfHop: ({ bandwidth }, { index }) => bandwidthPrice(bandwidth, draft.freeBandwidth(index)),
  };
}

function defineVine(
  name: string,
  description: string,
  round: Rounding,
): Policy<typeof OPTIONS, undefined> {
  return definePolicy({
    name,
    description,
    source: 'Chowdhury, Rahman and Boutaba, IEEE INFOCOM, 2009',
    resumable: true,
    options: OPTIONS,
    async decide({ events$, substrate, rules, options, random }) {
      const solve = await loadSolver();

      function embed(draft: Draft): Decision {
        const reason = screen(draft, false);
        if (reason) return draft.reject(reason);
        const settings = settingsOf(draft, options.objective);
        const model = new FlowModel(draft, settings);
        const { program, placements } = model;
        if (options.tighten) model.keepEndsApart();
        const { values } = solve(program);
        if (values === undefined) return draft.reject('infeasible');

        for (const node of draft.request.nodes) {
          // The weight is a meta-edge's share times its flow, which is in proportion to the share.
          const candidates = placements[node.index]
            .filter(({ host }) => draft.canHost(node, host, true))
            .map(({ host, variable }) => ({ host, weight: values[variable] ** 2 }));
          const chosen = round(candidates, random);
          if (chosen === undefined) return draft.reject('no-host');
          draft.place(node, chosen.host);
        }
        const isRouted = rules.splitting
          ? routeByFlow(draft, solve, (link, over) =>
              settings.costOfHop(link, substrate.links[over]),
            )
          : draft.routeAll();
        return isRouted ? draft.accept() : draft.reject('no-path');
      }

      return events$.pipe(embedEach(embed));
    },
  });
}

/** Draws in proportion to weight, or evenly if all the weight lay on hosts that are now taken. */
export const drawByWeight: Rounding = (candidates, random) => {
  let rest = random.float() * candidates.reduce((total, { weight }) => total + weight, 0);
  return candidates.find(({ weight }) => (rest -= weight) < 0) ?? random.pick(candidates);
};

export const dVine = defineVine(
  'd-vine',
  'Solves a linear relaxation, and puts each node on the host that it favours most.',
  (candidates) => maxBy(candidates, ({ weight }) => weight),
);

export const rVine = defineVine(
  'r-vine',
  'Solves a linear relaxation, and draws the host of each node by its weights.',
  drawByWeight,
);
