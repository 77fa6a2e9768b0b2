// What can be known of a policy without running it.
import { readFileSync } from 'node:fs';
import { changedFile, type Manifest, sizeOf } from '@vnesim/results';
import { GO_BETWEENS, isOurs, type PluginEntry } from '@vnesim/scenario';

/** The reason itself, or an import of code that is not among the recorded files. */
const MAY_SAY_EXPIRED = /expired|\b(from|import|require)[\s(]*['"`](?!\.|vnesim['"`]|rxjs['"`/])/i;
const LARGEST_SOURCE = 1e6;

export function isBuiltIn({ use }: PluginEntry): boolean {
  return typeof use === 'string' && !GO_BETWEENS.includes(use) && isOurs(use);
}

/**
 * In the log, a policy that rejects with the reason `expired` looks like a wait that ran out. This
 * returns a test for the policies that cannot have done so.
 */
export async function neverSayExpired({
  plugins,
}: Manifest): Promise<(entry: PluginEntry) => boolean> {
  const files = Object.keys(plugins);
  const silent =
    files.every((path) => (sizeOf(path) ?? Infinity) <= LARGEST_SOURCE) &&
    !(await changedFile(plugins)) &&
    !files.some((path) => MAY_SAY_EXPIRED.test(readFileSync(path, 'utf8')));
  return (entry) =>
    isBuiltIn(entry) ||
    (silent &&
      files.includes(entry.use as string) &&
      !MAY_SAY_EXPIRED.test(JSON.stringify(entry.options)));
}
