import type { Host, Path } from '@vnesim/policy';
import { type FlowModel, type Hop, type Placement, variablesOf } from './flow-model.js';
import type { Variable } from './program.js';

const chosenIn = <Choice extends Placement | Hop>(
  values: Float64Array,
  choices: readonly Choice[],
): Choice[] => choices.filter(({ variable }) => values[variable] > 0.5);

/** Puts a solution in the model's draft, unless it leaves the request out. */
export function draftSolution({ draft, placements, hops }: FlowModel, values: Float64Array): void {
  const chosen = chosenIn(values, placements.flat());
  if (chosen.length === 0) return;
  for (const { node, host } of chosen) draft.place(node, host);
  for (const link of draft.request.links) {
    const [from, to] = [link.source, link.target].map(({ index }) => chosen[index].host);
    const path = pathAlong(chosenIn(values, hops[link.index]), from, to);
    if (!path) throw new Error(`the solver's flow does not lead from host ${from} to host ${to}`);
    draft.setPath(link, path);
  }
}

/** For each host or link that the drafts overfill, the variables that together make it so. */
export function overfullChoices(models: readonly FlowModel[], values: Float64Array): Variable[][] {
  const [{ draft }] = models;
  const { hosts, links, resources } = draft.substrate;
  const overfull: (Placement | Hop)[][] = [
    ...hosts
      .filter((host) => ['cpu', ...resources].some((each) => draft.free(host, each) < 0))
      .map((host) => models.flatMap(({ guests }) => guests[host])),
    ...links
      .filter(({ index }) => draft.freeBandwidth(index) < 0)
      .map(({ index }) => models.flatMap(({ crossings }) => crossings[index])),
  ];
  // Then a delay is over its limit.
  if (overfull.length === 0)
    for (const model of models)
      if (model.draft.unplaced().length === 0 && model.draft.overfull)
        overfull.push(model.hops.flat());
  return overfull.map((choices) => variablesOf(chosenIn(values, choices)));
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
