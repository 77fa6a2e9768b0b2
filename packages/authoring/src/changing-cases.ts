// The kinds of case in which the world changes, or a link takes several paths.
import type { Id } from '@vnesim/model';
import type { Random } from '@vnesim/policy';
import type { ChangeLine } from '@vnesim/results';
import type { Case, Change } from './cases.js';

const OUTAGES = 4;

/** Makes a kind of case from what happens in it. */
const happening =
  (changesOf: (found: Case, random: Random) => ChangeLine[]): Change =>
  (found, random) => {
    const all = [...(found.changes ?? []), ...changesOf(found, random)];
    found.changes = all.sort((a, b) => a.time - b.time);
  };

/** Times fall on the same halves as arrivals and departures, so that they tie. */
const soonAfter = (time: number, random: Random): number => time + random.int(0, 8) / 2;

const failures = happening(({ substrate, requests }, random) =>
  Array.from({ length: OUTAGES }).flatMap((): ChangeLine[] => {
    const link = random.float() < 0.5 ? random.pick(substrate.links) : undefined;
    const place = link
      ? { link: [link.source, link.target] as [Id, Id] }
      : { host: random.pick(substrate.nodes)?.id };
    const time = soonAfter(random.pick(requests)?.arrival ?? 0, random);
    return [
      { time, type: 'down', ...place },
      { time: soonAfter(time, random), type: 'up', ...place },
    ];
  }),
);

const resizes = happening(({ requests }, random) =>
  requests.map(({ id: request, arrival, nodes, links }): ChangeLine => {
    const time = soonAfter(arrival, random);
    if (random.float() < 0.25) return { time, type: 'end', request };
    const factor = random.pick([0, 0.5, 2, 3]) ?? 1;
    const link = random.float() < 0.5 ? random.pick(links) : undefined;
    return link
      ? { time, type: 'resize', request, bandwidth: factor * link.bandwidth }
      : { time, type: 'resize', request, cpu: factor * (random.pick(nodes)?.cpu ?? 0) };
  }),
);

const varyingUse = happening(({ requests }, random) =>
  requests.flatMap(({ id: request, arrival }) =>
    [arrival, soonAfter(arrival, random)].map((time): ChangeLine => ({
      time,
      type: 'usage',
      request,
      cpu: random.int(0, 4) / 4,
    })),
  ),
);

/** These leave the rules alone, so they suit any scenario that has dynamics. */
export const DYNAMIC_KINDS: Record<string, Change> = {
  failures,
  'resizes and early ends': resizes,
  'varying use': varyingUse,
};

/** Some links are exempt from the rule, and half of the cases have failures too. */
function severalPaths(rule: 'splitting' | 'protection', attribute: string): Change {
  return (found, random) => {
    found.rules = { ...found.rules, [rule]: true, colocation: random.float() < 0.3 };
    for (const link of found.requests.flatMap(({ links }) => links)) {
      if (rule === 'splitting') link.bandwidth *= 2;
      if (random.float() < 0.25) link.attributes = { [attribute]: false };
    }
    if (random.float() < 0.5) failures(found, random);
  };
}

/** These set rules of their own, so they are for generated cases alone. */
export const RULE_KINDS: Record<string, Change> = {
  failures,

  'resizes, early ends and eviction': (found, random) => {
    found.rules = { ...found.rules, eviction: true };
    resizes(found, random);
  },

  'varying use, overbooking and timed moves': (found, random) => {
    found.rules = { ...found.rules, overbooking: random.pick([1, 1.5, 100]) };
    found.settings.migration = random.pick([{ time: 1.5 }, { size: 'cpu', rate: 4 }]);
    varyingUse(found, random);
    if (random.float() < 0.5) failures(found, random);
  },

  'split links': severalPaths('splitting', 'splittable'),
  'protected links': severalPaths('protection', 'protected'),
};
