import { type Decision, definePolicy, type Draft, embedEach } from '@vnesim/policy';
import { leastPowerModel } from './least-power.js';
import { loadSolver, sum } from './program.js';
import { screen } from './screen.js';
import { draftSolution } from './solution.js';
import { leastPowerRouting, standardWatts } from './units.js';

export { dVine, rVine } from './vine.js';

export default definePolicy({
  name: 'ilp',
  description:
    'The embedding that adds the least power, by integer programming. For small networks.',
  source: 'Jia, Jiang, He and Wu, Tsinghua Science and Technology 21(4), 2016, equations 4 to 9',
  resumable: true,
  options: {
    timeLimit: {
      default: 10,
      min: 0,
      max: 1e9,
      description: 'Seconds that the solver has for a request',
    },
  },
  checkScenario({ rules }) {
    const rule = (['protection', 'splitting'] as const).find((name) => rules[name]);
    if (rule)
      throw new Error(
        `its program gives each link one path, so it cannot honour rules.${rule}. Turn that off, or leave ilp out`,
      );
  },
  async decide({ events$, substrate, rules, options, metrics }) {
    const solve = await loadSolver();
    const watts = standardWatts(substrate);
    metrics.count('notProvenOptimal', 0);

    function embed(draft: Draft): Decision {
      const reason = screen(draft, rules.colocation);
      if (reason === 'too-large') metrics.count('notProvenOptimal');
      if (reason) return draft.reject(reason === 'no-host' ? 'infeasible' : reason);
      const model = leastPowerModel(draft, rules, watts);
      const deadline = performance.now() / 1000 + options.timeLimit;
      for (;;) {
        const seconds = Math.max(0, deadline - performance.now() / 1000);
        const { values, outOfTime } = solve(model.program, seconds);
        const overfull = values ? draftSolution(draft, model, values) : [];
        if (overfull.length === 0) {
          if (outOfTime) metrics.count('notProvenOptimal');
          if (values === undefined) return draft.reject(outOfTime ? 'out-of-time' : 'infeasible');
          // Detours over what is on cost the program nothing, but take bandwidth from later requests.
          for (const link of draft.request.links) {
            const [mark, power] = [draft.mark(), draft.power];
            const found = draft.route(link, leastPowerRouting(draft, link.bandwidth, watts));
            // Within a limit on delay, the routing may settle for a dearer path.
            if (rules.delay && (!found || draft.power > power)) draft.undo(mark);
          }
          return draft.accept();
        }
        for (const together of overfull) model.program.atMost(sum(together), together.length - 1);
        draft.undo();
      }
    }

    return events$.pipe(embedEach(embed));
  },
});
