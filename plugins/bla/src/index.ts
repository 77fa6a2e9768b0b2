import {
  definePolicy,
  type Draft,
  embedEach,
  type Host,
  largestFirst,
  type VirtualNode,
} from '@vnesim/policy';

/** Up to this many nodes, a scan for each is quicker than keeping the hosts in order. */
const FEW_NODES = 100;

const allAlike = (): number => 0;

function firstFit(draft: Draft, node: VirtualNode, distinct: boolean): Host | undefined {
  if (draft.request.nodes.length > FEW_NODES)
    return draft.bestHostFor(node, allAlike, undefined, distinct);
  return draft.firstHostFor(node, 0, distinct);
}

export default definePolicy({
  name: 'bla',
  description: 'First fit, largest demand first, on fewest-hop paths. Blind to power.',
  source: 'Razzaq, Sjödin and Hidell, Network of the Future, 2011',
  resumable: true,
  options: {
    colocate: { default: false, description: "Let a request's nodes share a host" },
  },
  decide: ({ events$, rules, options }) =>
    events$.pipe(
      embedEach((draft) => {
        for (const node of largestFirst(draft.request.nodes, ({ cpu }) => cpu)) {
          const host = firstFit(draft, node, !(options.colocate && rules.colocation));
          if (host === undefined) return draft.reject('no-host');
          draft.place(node, host);
        }
        return draft.routeAll() ? draft.accept() : draft.reject('no-path');
      }),
    ),
});
