// Amounts are compared as the files give them, so titles that state different units deserve a word.
import { secondsInTitle } from '@vnesim/formats';
import { show } from '@vnesim/model';
import type { Scenario } from '../settings/scenario.js';

/** The title or key that each of our names was read from. */
export type Titles = Partial<Record<string, string>>;

/** What a title has in brackets, with one spelling for each unit. */
const unitIn = (title = ''): string | undefined =>
  /[([](.+)[)\]]$/
    .exec(title.toLowerCase())?.[1]
    .replace(/b(its?)?\/s(ec)?$/, 'bps')
    .replace(/^(v?cpu|core)s?$/, 'cores')
    .replace(/watts?$/, 'w');

export function titleWarnings(
  { substrate, resources = [], rules }: Scenario,
  ofSubstrate: Titles,
  ofRequests: Titles = {},
): string[] {
  const warnings: string[] = [];
  const differ = (supply: string, demand: string, remedy: string): number =>
    warnings.push(
      `the substrate's ${supply} and the requests' ${demand} are in different units, and are compared as they stand. ${remedy}`,
    );
  for (const name of ['cpu', 'bandwidth', ...resources]) {
    const titles = [ofSubstrate, ofRequests].map((of) =>
      Object.hasOwn(of, name) ? of[name] : undefined,
    );
    // Clusters' lists count CPU in thousandths, as cpu_milli, where job logs count whole ones.
    const sizes = titles.map((title) => title && (title.endsWith('_milli') ? 'milli' : 'whole'));
    const [supply, demand] = sizes.includes('milli') ? sizes : titles.map(unitIn);
    if (!supply || !demand || supply === demand || `${name}Scale` in substrate) continue;
    const remedy = resources.includes(name) ? 'Convert one' : `Set substrate.${name}Scale`;
    differ(show(titles[0]), show(titles[1]), remedy);
  }
  const delays = [ofSubstrate.delay, ofRequests.maxDelay];
  const [delay, limit] = delays.map((title = '') => secondsInTitle(title) ?? 1e-3);
  if (rules.delay && delay !== limit)
    differ(show(delays[0] ?? 'delay'), show(delays[1] ?? 'maxDelay'), 'Give both in milliseconds');
  for (const title of [ofSubstrate.idle, ofSubstrate.peak, ofSubstrate.power])
    if ((unitIn(title) ?? 'w') !== 'w')
      warnings.push(`the substrate's ${show(title)} was read as watts. Convert it if it is not`);
  return warnings;
}
