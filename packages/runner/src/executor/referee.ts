// What becomes of a plugin that holds a run up, or takes its process down.
import type { Scenario } from '@vnesim/scenario';
import { describeMoment, PluginFault, type Turn } from '@vnesim/simulation';
import type { Caller, Stall } from './messages.js';

/** Seconds that a plugin may go on after the job was told to stop. */
const STOP_GRACE = 2;
/** Lets a run report an asynchronous silence itself, at the same limit. */
const MARGIN = 0.25;
/** Compiling a plugin takes a while, whatever the limit on its answers. */
const LEAST_TO_LOAD = 10;

/** The job was told to stop, and had to be killed. */
export class Abandoned extends Error {}

export interface Patience extends Pick<Scenario, 'answerTimeout' | 'onTimeout'> {
  /** How messages name the job's plugins, in the order of `pluginsOf`. */
  names: readonly string[];
  signal?: AbortSignal;
  onWarning?: (warning: string) => void;
}

export function referee(patience: Patience): Pick<Caller, 'onStall' | 'onDeath'> {
  const { names, answerTimeout, onTimeout, signal, onWarning } = patience;
  let warnedAt: number | undefined;
  let stoppedAt: Stall | undefined;
  const doing = (turn: Turn): string =>
    turn.time === undefined ? 'loading' : `working${describeMoment(turn)}`;

  return {
    onStall(stall) {
      const who = names[stall.plugin];
      if (signal?.aborted && !stall.over) {
        if (stoppedAt?.step !== stall.step) stoppedAt = stall;
        if (stall.seconds - stoppedAt.seconds >= STOP_GRACE)
          return new Abandoned(`${who} was still ${doing(stall)}, and had to be killed`);
      }
      const loading = stall.time === undefined;
      const limit = loading ? Math.max(answerTimeout, LEAST_TO_LOAD) : answerTimeout;
      if (stall.seconds < limit + MARGIN || stall.step === warnedAt) return undefined;
      if (onTimeout === 'fail') {
        const what = loading ? 'was still loading after' : 'gave no answer for';
        const advice = 'Look for a loop that never ends. If it is only slow, raise answerTimeout';
        return new PluginFault(who, stall, `it ${what} ${limit} s. ${advice}`);
      }
      warnedAt = stall.step;
      onWarning?.(
        `${who} has been ${doing(stall)} for over ${limit} s with no answer. If it is only slow, raise answerTimeout. To fail such a run and go on, set onTimeout=fail`,
      );
      return undefined;
    },

    onDeath(how, turn) {
      // With other plugins about, a sudden death could be anybody's doing.
      const others = names.some((name) => name.startsWith('Dynamics'))
        ? 'another plugin of its run'
        : 'one of its observers';
      const anyOfThem = names.length > 1 ? `${names[0]} or ${others}` : names[0];
      return new PluginFault(turn ? names[turn.plugin] : anyOfThem, turn ?? {}, how);
    },
  };
}
