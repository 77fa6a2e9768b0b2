import { messageOf, show } from '@vnesim/model';
import type { Turn } from '../setup/whereabouts.js';

/** A plugin threw, or a policy made a decision that cannot stand. It ends that run alone. */
export class PluginFault extends Error {
  override readonly name = 'PluginFault';

  /**
   * @param who from `pluginNames`
   * @param cause a description of the fault, or what was thrown
   */
  constructor(who: string, moment: Omit<Turn, 'plugin'>, cause: unknown) {
    const what = typeof cause === 'string' ? cause : describeThrown(cause);
    super(`${who} failed${describeMoment(moment)}: ${what.replace(/\.$/, '')}.`, { cause });
  }
}

/** How messages name the plugins of a run, given their labels, in the order of `pluginsOf`. */
export function pluginNames(
  policy: string,
  observers: readonly string[],
  dynamics: readonly string[] = [],
): string[] {
  return [
    `Policy ${show(policy)}`,
    ...observers.map((label) => `Observer ${show(label)} of policy ${show(policy)}`),
    ...dynamics.map((label) => `Dynamics ${show(label)} under policy ${show(policy)}`),
  ];
}

/** The end of a sentence, with its leading space. */
export function describeMoment({ time, request }: Omit<Turn, 'plugin'>): string {
  const about = request === undefined ? '' : ` on request ${show(request)}`;
  return time === undefined ? '' : `${about} at time ${time}`;
}

function describeThrown(thrown: unknown): string {
  const message = messageOf(thrown);
  const frozen = /read only property|object is not extensible|Cannot delete property/.test(message);
  const advice = frozen ? '. Requests and the substrate are read-only: change a copy' : '';
  return `${message}${advice}${placeOf(thrown)}`;
}

/** Under source maps, a line of the stack names our source in place of our build. */
function isOurs(line: string): boolean {
  const root = decodeURIComponent(new URL('..', import.meta.url).pathname);
  const isSource = /^(packages|plugins)\/[\w-]+\/src\//.test(line.split(root)[1] ?? '');
  return isSource || line.includes(new URL('.', import.meta.url).href);
}

/** The innermost line of the stack that is neither a library's nor ours. */
function placeOf(thrown: unknown): string {
  const stack = thrown instanceof Error ? (thrown.stack ?? '') : '';
  const frame = stack
    .split('\n')
    .filter((line) => /^\s+at /.test(line))
    .find((line) => /:\d+:\d+\)?$/.test(line) && !/node:|node_modules/.test(line) && !isOurs(line));
  const place = frame && /([^/\\( ]+:\d+):\d+\)?$/.exec(frame)?.[1];
  return place ? ` (${place})` : '';
}
