// Solves the program of one request or of a batch, and puts the answer in the drafts.
import type { Draft, Rules } from '@vnesim/policy';
import type { FlowModel } from './flow-model.js';
import { leastPowerModels } from './least-power.js';
import { Program, type Solution, type Solve, sum, type Term } from './program.js';
import { draftSolution, overfullChoices } from './solution.js';
import { leastPowerRouting, type Scale } from './units.js';

/** Revenues within this share of a batch's highest count as equal, as the solver cannot tell them apart. */
const TOLERANCE = 1e-6;

export interface Setting {
  readonly solve: Solve;
  readonly rules: Rules;
  readonly watts: Scale;
  /** In seconds, for a request or a batch. */
  readonly timeLimit: number;
}

/** The embedding that adds the least power. Without values, the draft stays empty. */
export function solveOne(draft: Draft, setting: Setting): Solution {
  const program = new Program('binary');
  const models = leastPowerModels(program, [draft], setting);
  const solution = solveToFit(program, models, seconds() + setting.timeLimit, setting);
  if (solution.values) shortenPaths(draft, setting);
  return solution;
}

/** The requests that earn the most together, and of all such choices and embeddings the one of least power. */
export function solveBatch(
  drafts: readonly Draft[],
  setting: Setting,
): Pick<Solution, 'outOfTime'> {
  const deadline = seconds() + setting.timeLimit;
  const highest = drafts.reduce((most, { request }) => Math.max(most, request.revenue), 0) || 1;
  const program = new Program('binary');
  const accepts = drafts.map(({ request, substrate }) =>
    program.variable(
      setting.watts(request.nodes.reduce((all, node) => all + substrate.wattsOfResources(node), 0)),
    ),
  );
  const models = leastPowerModels(program, drafts, setting, accepts);
  const loss = drafts.map(({ request }, at): Term => [-request.revenue / highest, accepts[at]]);

  const richest = solveToFit(program, models, deadline, setting, loss);
  const { values } = richest;
  if (!values) return richest;
  program.atMost(
    loss,
    loss.reduce((total, [share, at]) => total + share * Math.round(values[at]), TOLERANCE),
  );
  const leanest = solveToFit(program, models, deadline, setting);
  if (!leanest.values) for (const model of models) draftSolution(model, values);
  for (const draft of drafts) if (draft.unplaced().length === 0) shortenPaths(draft, setting);
  return { outOfTime: richest.outOfTime || leanest.outOfTime };
}

const seconds = (): number => performance.now() / 1000;

/** The solver lets a capacity be passed by a hair, and the books do not. Such an answer is forbidden, and it tries again. */
function solveToFit(
  program: Program,
  models: readonly FlowModel[],
  deadline: number,
  { solve }: Setting,
  objective?: readonly Term[],
): Solution {
  for (;;) {
    for (const { draft } of models) draft.undo();
    const solution = solve(program, Math.max(0, deadline - seconds()), objective);
    const { values } = solution;
    if (!values) return solution;
    for (const model of models) draftSolution(model, values);
    const overfull = overfullChoices(models, values);
    if (overfull.length === 0) return solution;
    for (const together of overfull) program.atMost(sum(together), together.length - 1);
  }
}

/** Detours over what is on cost the program nothing, but take bandwidth from later requests. */
function shortenPaths(draft: Draft, { rules, watts }: Setting): void {
  for (const link of draft.request.links) {
    const [mark, power] = [draft.mark(), draft.power];
    const found = draft.route(link, leastPowerRouting(draft, link.bandwidth, watts));
    // Within a limit on delay, the routing may settle for a dearer path.
    if (rules.delay && (!found || draft.power > power)) draft.undo(mark);
  }
}
