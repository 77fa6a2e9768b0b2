import type { Draft, Rules } from '@vnesim/policy';
import { FlowModel, groupBy, variablesOf } from './flow-model.js';
import { minus, type Program, sum, type Term, type Variable } from './program.js';
import type { Scale } from './units.js';

/**
 * Fills an integer program whose cost is the watts that the requests add. On a curve, each node is
 * priced as if it were the only new one on its host, which is exact for one request without co-location.
 *
 * @param accepts by request, the variable for whether it is embedded at all. Without them, each must be
 */
export function leastPowerModels(
  program: Program,
  drafts: readonly Draft[],
  { rules: { colocation }, watts }: { rules: Rules; watts: Scale },
  accepts?: readonly Variable[],
): FlowModel[] {
  const { substrate } = drafts[0];
  const models = drafts.map((draft, at) => {
    const model = new FlowModel(draft, {
      program,
      accepted: accepts?.[at],
      colocation,
      costOfPlacement(node, host) {
        const { curve, idle, peak } = substrate.nodes[host];
        const [before, after] = [draft.utilisation(host), draft.utilisationWith(node, host)];
        if (curve.length === 2) return watts(peak - idle) * (after - before);
        return watts(substrate.wattsAt(host, after) - substrate.wattsAt(host, before));
      },
      costOfHop: ({ bandwidth }, { index }) => watts(substrate.wattsToCarry(index, bandwidth)),
    });
    if (!colocation) model.keepEndsApart();
    return model;
  });
  if (models.length > 1) shareCapacities(models);
  addHostSwitches(models, watts);
  addLinkSwitches(models, watts);
  return models;
}

/** Each model keeps only its own request within what is free. */
function shareCapacities(models: readonly FlowModel[]): void {
  const [{ program, draft }] = models;
  const { hosts, links, resources } = draft.substrate;
  for (const resource of ['cpu', ...resources])
    for (const host of hosts)
      program.atMost(
        models.flatMap((model) => model.shareOf(resource, host)),
        1,
      );
  for (const { index } of links)
    program.atMost(
      models.flatMap((model) => model.loadOfLink(index)),
      1,
    );
}

function addHostSwitches(models: readonly FlowModel[], watts: Scale): void {
  const [{ program, draft }] = models;
  const { nodes, transitNodesOn } = draft.substrate;
  const transit = models.map((model) =>
    (transitNodesOn ? model.draft.request.links : []).map((link) => ({
      link,
      entering: model.hopsAt(link, 'to'),
    })),
  );
  for (const { index: host, idle, off } of nodes) {
    if (draft.isOn(host)) continue;
    const needs = models.flatMap((model, at) => [
      model.loadOfHost(host),
      ...model.guests[host].map(({ variable }) => sum([variable])),
      // A loop-free path starts at a host or enters it, once at most.
      ...transit[at].map(({ link, entering }) =>
        sum([...model.placing(link.source, host), ...entering[host]]),
      ),
    ]);
    addSwitch(program, watts(Math.max(0, idle - off)), needs);
  }
}

function addLinkSwitches(models: readonly FlowModel[], watts: Scale): void {
  const [{ program, draft }] = models;
  for (const { index, power } of draft.substrate.links) {
    if (draft.isLinkOn(index)) continue;
    const needs = models.flatMap((model) => {
      const bothWays = groupBy(model.crossings[index], model.hops.length, ({ link }) => link.index);
      return [model.loadOfLink(index), ...bothWays.map(variablesOf).map(sum)];
    });
    addSwitch(program, watts(power), needs);
  }
}

/**
 * Adds a variable that costs `watts`, and must be 1 for any use, even one of zero demand. Tying the
 * load to it as well rules out no embedding, and tightens the solver's bounds.
 */
function addSwitch(program: Program, watts: number, needs: readonly Term[][]): void {
  const on = minus([program.variable(watts)]);
  for (const terms of needs) program.atMost([...terms, ...on], 0);
}
