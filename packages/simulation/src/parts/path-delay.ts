import { delaysOf } from '@vnesim/model';
import { ratio, Sum } from '../metering/sum.js';
import type { Part, World } from './part.js';

/** The delay of paths, as they were accepted. */
export function pathDelay({ setup: { substrate }, signals }: World): Part | undefined {
  if (!substrate.terms.delay) return undefined;
  const [delay, paths, requests] = [new Sum(), new Sum(), new Sum()];
  signals.on('counted', (event) => {
    if (event.type !== 'accepted') return;
    for (const each of delaysOf(event, substrate)) delay.add(each);
    paths.add(event.paths.length);
    requests.add(1);
  });
  return {
    totals: [delay, paths, requests],
    results: () => ({
      meanDelay: ratio(delay.value, paths.value),
      meanRequestDelay: ratio(delay.value, requests.value),
    }),
  };
}
