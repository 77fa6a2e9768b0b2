import test from 'ava';
import { near } from '../../../test/support.js';
import { SolvingTimes } from '../dist/plugins/solving-times.js';

test('times of 1 to 1,000 ms have the mean, the quantiles and the sizes that they should', (t) => {
  const times = new SolvingTimes();
  t.is(times.summary(), undefined);
  for (let time = 1; time <= 1000; time++) times.add(time <= 100 ? 3 : 240 + (time % 9), time);
  const summary = new SolvingTimes(structuredClone(times.saved)).summary();
  t.like(summary, { requests: 1000, mean: 0.5005, longest: 1 });
  near(t, summary.median, 0.5, 0.025);
  near(t, summary.percentile99, 0.99, 0.05);
  t.deepEqual(summary.bySize, [
    { nodes: 3, requests: 100, mean: 0.0505 },
    { nodes: 200, requests: 900, mean: 0.5505 },
  ]);
});
