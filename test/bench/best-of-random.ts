// The control for the searches: the best of as many placements, each drawn at random.
import { definePolicy, embedEach, type Host, scorePlacements } from 'vnesim';

export default definePolicy({
  name: 'best-of-random',
  options: { k: { default: 0, description: 'Try only the k shortest paths' } },
  decide: ({ events$, random, options }) =>
    events$.pipe(
      embedEach((draft) => {
        const scores = scorePlacements(draft, options);
        while (scores.count < 100) {
          const hosts: Host[] = [];
          for (const all of scores.candidates)
            hosts.push(random.pick(all.filter((host) => !hosts.includes(host))) ?? -1);
          scores.score(hosts);
        }
        return scores.decide();
      }),
    ),
});
