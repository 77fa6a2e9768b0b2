import type { Draft, Rules } from '@vnesim/policy';
import { FlowModel, groupBy, variablesOf } from './flow-model.js';
import { minus, sum, type Term, type Variable } from './program.js';
import type { Scale } from './units.js';

/**
 * The integer program whose cost is the watts that the request adds. On a curve, each node is priced
 * as if it were the request's only one on its host, which is exact without co-location.
 */
export function leastPowerModel(draft: Draft, { colocation }: Rules, watts: Scale): FlowModel {
  const { substrate } = draft;
  const { nodes } = substrate;
  const model = new FlowModel(draft, {
    domain: 'binary',
    colocation,
    costOfPlacement(node, host) {
      const { curve, idle, peak } = nodes[host];
      const [before, after] = [draft.utilisation(host), draft.utilisationWith(node, host)];
      if (curve.length === 2) return watts(peak - idle) * (after - before);
      return watts(substrate.wattsAt(host, after) - substrate.wattsAt(host, before));
    },
    costOfHop: ({ bandwidth }, { index }) => watts(substrate.wattsToCarry(index, bandwidth)),
  });
  if (!colocation) model.keepEndsApart();
  addHostSwitches(model, draft, watts);
  addLinkSwitches(model, draft, watts);
  return model;
}

function addHostSwitches(model: FlowModel, draft: Draft, watts: Scale): void {
  const { request, substrate } = draft;
  const transit = substrate.transitNodesOn ? request.links : [];
  const entering = transit.map((link) => model.hopsAt(link, 'to'));
  for (const { index: host, idle, off } of substrate.nodes) {
    if (draft.isOn(host)) continue;
    addSwitch(model, watts(Math.max(0, idle - off)), model.loadOfHost(host), [
      ...model.guests[host].map(({ variable }) => [variable]),
      // A loop-free path starts at a host or enters it, once at most.
      ...transit.map((link) => [
        ...model.placing(link.source, host),
        ...entering[link.index][host],
      ]),
    ]);
  }
}

function addLinkSwitches(model: FlowModel, draft: Draft, watts: Scale): void {
  for (const { index, power } of draft.substrate.links) {
    if (draft.isLinkOn(index)) continue;
    const bothWays = groupBy(model.crossings[index], model.hops.length, ({ link }) => link.index);
    addSwitch(model, watts(power), model.loadOfLink(index), bothWays.map(variablesOf));
  }
}

/**
 * Adds a variable that costs `watts`, and must be 1 for any of the uses, even one of zero demand.
 * Tying the load to it as well rules out no embedding, and tightens the solver's bounds.
 */
function addSwitch({ program }: FlowModel, watts: number, load: Term[], uses: Variable[][]): void {
  const on = minus([program.variable(watts)]);
  for (const terms of [load, ...uses.map(sum)]) program.atMost([...terms, ...on], 0);
}
