import { defineWorkload } from 'vnesim';

export default defineWorkload({
  name: 'bursts',
  // Set from outside as --set workload.size=10
  options: {
    size: { default: 5, min: 1, integer: true, description: 'How many requests come together' },
    gap: {
      default: { exponential: 4 },
      distribution: true,
      description: 'The time between groups',
    },
  },

  // It is stopped at the horizon. Draw only from `random`, so that a seed repeats.
  *requests({ options, random, substrate }) {
    const servers = substrate.nodes.filter(({ cpu }) => cpu > 0);
    for (let arrival = random.draw(options.gap); ; arrival += random.draw(options.gap)) {
      // Your idea goes here: a crowd gathers at one host, and each of its requests has a node there.
      const hosts = random
        .shuffle(servers)
        .slice(0, 1)
        .map(({ id }) => id);
      for (let made = 0; made < options.size; made++)
        yield {
          arrival,
          lifetime: random.draw({ exponential: 40 }),
          nodes: [{ cpu: 2, hosts }, { cpu: random.draw({ uniform: [4, 12] }) }],
          links: [{ source: 0, target: 1, bandwidth: 5 }],
          // Any other key is an attribute.
          price: made === 0 ? 2 : 1,
        };
    }
  },
});
