import type { Draft, Flow, Host, VirtualLink } from '@vnesim/policy';
import { groupBy } from './flow-model.js';
import { minus, Program, type Solve, sum, type Variable } from './program.js';
import { pathAlong } from './solution.js';

/** The share of a link that crosses a substrate link, in one direction. */
interface Arc {
  link: VirtualLink;
  over: number;
  from: Host;
  to: Host;
  variable: Variable;
}

/** A smaller share is the solver's rounding. */
const DUST = 1e-9;

/**
 * Routes the links of a draft whose nodes are placed. Those that may be split are routed together, by
 * the multi-commodity flow of least price, and after the others.
 */
export function routeByFlow(
  draft: Draft,
  solve: Solve,
  priceOf: (link: VirtualLink, over: number) => number,
): boolean {
  const { request, substrate } = draft;
  const links = request.links.filter(({ splittable, bandwidth }) => splittable && bandwidth > 0);
  if (!request.links.every((link) => links.includes(link) || draft.route(link))) return false;
  if (links.length === 0) return true;

  const program = new Program('fractional');
  const open = substrate.links.filter(({ index }) => draft.freeBandwidth(index) > 0);
  const arcsOf = links.map((link) =>
    open.flatMap(({ index: over, source, target }) =>
      [
        [source, target],
        [target, source],
      ].map(([from, to]): Arc => {
        return { link, over, from, to, variable: program.variable(priceOf(link, over)) };
      }),
    ),
  );
  links.forEach((link, at) => {
    const [leaving, entering] = (['from', 'to'] as const).map((end) =>
      groupBy(arcsOf[at], substrate.hosts.length, (arc) => arc[end]).map((arcs) =>
        arcs.map(({ variable }) => variable),
      ),
    );
    for (const host of substrate.hosts) {
      const sent =
        Number(host === draft.hostOf(link.source)) - Number(host === draft.hostOf(link.target));
      program.exactly([...sum(leaving[host]), ...minus(entering[host])], sent);
    }
  });
  groupBy(arcsOf.flat(), substrate.links.length, ({ over }) => over).forEach((arcs, over) => {
    const free = draft.freeBandwidth(over);
    program.atMost(
      arcs.map(({ link, variable }) => [link.bandwidth / free, variable]),
      1,
    );
  });
  const { values } = solve(program);
  if (!values) return false;

  links.forEach((link, at) => draft.setFlows(link, flowsAlong(arcsOf[at], values, link, draft)));
  // The solver may overfill by a hair, and knows nothing of delay. Exact routing then mends link after link.
  for (const link of links) if (draft.overfull && !draft.route(link)) draft.unroute(link);
  return draft.routeAll() && !draft.overfull;
}

/** Takes path after path out of a link's flow. The widest comes first. */
function flowsAlong(
  arcs: readonly Arc[],
  shares: Float64Array,
  link: VirtualLink,
  draft: Draft,
): Omit<Flow, 'link'>[] {
  const [from, to] = [link.source, link.target].map((node) => draft.hostOf(node) as Host);
  const found: { path: Flow['path']; share: number }[] = [];
  for (;;) {
    const left = arcs.filter(({ variable }) => shares[variable] > DUST);
    const path = pathAlong(left, from, to);
    if (!path) break;
    const crossed = path
      .slice(1)
      .map((host, hop) => left.find((arc) => arc.from === path[hop] && arc.to === host) as Arc);
    const share = Math.min(...crossed.map(({ variable }) => shares[variable]));
    for (const { variable } of crossed) shares[variable] -= share;
    found.push({ path, share });
  }
  const [widest, ...others] = found
    .sort((a, b) => b.share - a.share)
    .map(({ path, share }) => ({
      path,
      bandwidth: Number((share * link.bandwidth).toPrecision(9)),
    }));
  const rest = others.reduce((left, { bandwidth }) => left - bandwidth, link.bandwidth);
  return [{ path: widest.path, bandwidth: rest }, ...others];
}
