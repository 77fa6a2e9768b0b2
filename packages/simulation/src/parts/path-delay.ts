import { delaysOf } from '@vnesim/model';
import { ratio, Sum } from '../metering/sum.js';
import type { Part, World } from './part.js';

/** The delay of paths, as they were accepted. */
export function pathDelay({ setup: { substrate }, signals }: World): Part | undefined {
  if (!substrate.terms.delay) return undefined;
  const [delay, paths, requests, processing] = [new Sum(), new Sum(), new Sum(), new Sum()];
  signals.on('counted', (event) => {
    if (event.type !== 'accepted') return;
    for (const each of delaysOf(event, substrate)) delay.add(each);
    processing.add(event.request.processingDelay);
    paths.add(event.paths.length);
    requests.add(1);
  });
  return {
    // An older checkpoint has only the first three.
    totals: [delay, paths, requests, ...(substrate.terms.processingDelay ? [processing] : [])],
    results: () => ({
      meanDelay: ratio(delay.value, paths.value),
      meanRequestDelay: ratio(delay.value + processing.value, requests.value),
    }),
  };
}
