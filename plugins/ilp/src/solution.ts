import type { Draft, Host, Path } from '@vnesim/policy';
import { type FlowModel, type Hop, type Placement, variablesOf } from './flow-model.js';
import type { Variable } from './program.js';

/**
 * Drafts a whole solution. The solver lets a capacity be passed by a hair, and the books do not.
 * @returns for each host or link that is overfull, the variables that together make it so
 */
export function draftSolution(draft: Draft, model: FlowModel, values: Float64Array): Variable[][] {
  const isChosen = ({ variable }: Placement | Hop): boolean => values[variable] > 0.5;
  const placements = model.placements.flat().filter(isChosen);
  for (const { node, host } of placements) draft.place(node, host);
  for (const link of draft.request.links) {
    const [from, to] = [link.source, link.target].map(({ index }) => placements[index].host);
    const path = pathAlong(model.hops[link.index].filter(isChosen), from, to);
    if (!path) throw new Error(`the solver's flow does not lead from host ${from} to host ${to}`);
    draft.setPath(link, path);
  }
  const resources = ['cpu', ...draft.substrate.resources];
  const overfull = [
    ...model.guests.filter((_, host) => resources.some((each) => draft.free(host, each) < 0)),
    ...model.crossings.filter((_, link) => draft.freeBandwidth(link) < 0),
  ];
  // Then a delay is over its limit.
  if (overfull.length === 0 && draft.overfull) overfull.push(model.hops.flat());
  return overfull.map((choices: (Placement | Hop)[]) => variablesOf(choices.filter(isChosen)));
}

/** The shortest way along a flow. That leaves out its cycles, which are free where all is on. */
export function pathAlong(
  hops: readonly Pick<Hop, 'from' | 'to'>[],
  from: Host,
  to: Host,
): Path | undefined {
  const paths = new Map<Host, Path>([[from, [from]]]);
  for (const [host, path] of paths) {
    if (host === to) return path;
    for (const hop of hops) {
      if (hop.from === host && !paths.has(hop.to)) paths.set(hop.to, [...path, hop.to]);
    }
  }
  return undefined;
}
