import { mergeMap, startWith } from 'rxjs';
import { type Change, defineDynamics, type Wake } from 'vnesim';

export default defineDynamics({
  name: 'rolling-maintenance',
  // Set from outside as --set rolling-maintenance.length.exponential=4
  options: {
    every: { default: 20, min: 0.001, description: 'The time from one host to the next' },
    length: { default: { uniform: [2, 6] }, distribution: true, description: 'The time down' },
  },
  // Lets checkpoints save it. To remember more than a wake carries, add `state` and keep it there.
  resumable: true,

  change({ wakes$, substrate, options, randomFor }) {
    // A wake is an alarm of the plugin's own. This one carries the number of the next turn.
    const wakeFor = (turn: number): Wake<number> => ({
      type: 'wake',
      time: (turn + 1) * options.every,
      about: turn,
    });

    return wakes$.pipe(
      mergeMap(({ time, about: turn }): (Change | Wake<number>)[] => {
        // Your idea goes here: each host in turn goes down for a while.
        const host = turn % substrate.hosts.length;
        const length = randomFor(turn).draw(options.length);
        return [
          { type: 'down', time, host },
          { type: 'up', time: time + length, host },
          wakeFor(turn + 1),
        ];
      }),
      startWith(wakeFor(0)),
    );
  },
});
