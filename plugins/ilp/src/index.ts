import {
  type Decision,
  definePolicy,
  type Draft,
  embedEach,
  embedTogether,
  type Plan,
} from '@vnesim/policy';
import { solveBatch, solveOne } from './exact.js';
import { loadSolver } from './program.js';
import { isTooLarge, screen } from './screen.js';
import { standardWatts } from './units.js';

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
      description: 'Seconds that the solver has for a request, or for a batch',
    },
    together: {
      default: false,
      description: 'Solve a batch as a whole, for the most revenue and then the least power',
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
    const { timeLimit, together } = options;
    const setting = {
      solve: await loadSolver(),
      rules,
      watts: standardWatts(substrate),
      timeLimit,
    };
    metrics.count('notProvenOptimal', 0);

    function embed(draft: Draft): Decision {
      const reason = screen(draft, rules.colocation);
      if (reason === 'too-large') metrics.count('notProvenOptimal');
      if (reason) return draft.reject(reason === 'no-host' ? 'infeasible' : reason);
      const { values, outOfTime } = solveOne(draft, setting);
      if (outOfTime) metrics.count('notProvenOptimal');
      return values ? draft.accept() : draft.reject(outOfTime ? 'out-of-time' : 'infeasible');
    }

    function embedAll(plan: Plan): Decision[] {
      const { drafts } = plan;
      const doubt = isTooLarge(drafts)
        ? 'too-large'
        : solveBatch(drafts, setting).outOfTime && 'out-of-time';
      if (doubt) metrics.count('notProvenOptimal', drafts.length);
      return plan.decide(doubt || undefined);
    }

    return events$.pipe(together ? embedTogether(embedAll, embed) : embedEach(embed));
  },
});
