import { IdIndex, type RequestData, type Rules, type SubstrateData } from '@vnesim/model';
import type { Random } from '@vnesim/policy';
import type { ChangeLine } from '@vnesim/results';
import type { ScenarioInput } from '@vnesim/scenario';

/** A run small enough to read, with its `substrate`, `requests` and `rules` as plain data. */
export interface Case {
  substrate: SubstrateData;
  requests: RequestData[];
  rules: Rules;
  /** What happens to the network and the requests, in order of time, as the lines of a file for `replay`. */
  changes?: ChangeLine[];
  /** The scenario's other keys. */
  settings: Pick<
    ScenarioInput,
    'horizon' | 'slot' | 'power' | 'resources' | 'revenue' | 'clock' | 'regions' | 'migration'
  >;
}

const HORIZON = 20;
const REQUESTS_A_CASE = 8;

export type Change = (ordinary: Case, random: Random) => void;

/** Each kind changes an ordinary case into one that policies often get wrong. */
export const KINDS: Record<string, Change> = {
  'ordinary requests': () => {},

  'no co-location': (found) => {
    found.rules = { ...found.rules, colocation: false };
  },

  'zero demands': ({ requests }, random) => {
    for (const request of requests) {
      const chance = random.pick([0.5, 1]) ?? 1;
      if (random.float() < 0.2) request.lifetime = 0;
      for (const node of request.nodes) if (random.float() < chance) node.cpu = 0;
      for (const link of request.links) if (random.float() < chance) link.bandwidth = 0;
    }
  },

  'a disconnected substrate': ({ substrate }, random) => {
    const parts = random.int(2, Math.min(7, substrate.nodes.length));
    const ids = new IdIndex(substrate.nodes);
    substrate.links = substrate.links.filter(
      ({ source, target }) => (ids.require(source) - ids.require(target)) % parts === 0,
    );
  },

  'a full substrate': ({ substrate, requests }, random) => {
    for (const node of substrate.nodes) node.cpu = random.int(0, 3) * 4;
    for (const link of substrate.links) link.bandwidth = random.int(0, 3) * 4;
    for (const request of requests) request.lifetime += HORIZON / 2;
  },

  'fractional amounts': ({ substrate, requests }) => {
    for (const { nodes, links } of [substrate, ...requests]) {
      for (const node of nodes) node.cpu /= 10;
      for (const link of links) link.bandwidth /= 10;
    }
  },

  'restricted hosts': ({ substrate, requests }, random) => {
    for (const node of requests.flatMap(({ nodes }) => nodes)) {
      if (random.float() < 0.5)
        node.hosts ??= substrate.nodes.map(({ id }) => id).filter(() => random.float() < 0.5);
    }
  },
};

/** These switch on a part of the model, which is a scenario's to do if one is given. */
export const MODEL_KINDS: Record<string, Change> = {
  'several resources': (found, random) => {
    const amounts = (most: number): Record<string, number> => ({
      gpu: random.int(0, most / 4),
      ram: random.int(0, most) / 10,
    });
    found.settings.resources = ['gpu', 'ram'];
    for (const host of found.substrate.nodes) host.attributes = amounts(24);
    for (const node of found.requests.flatMap(({ nodes }) => nodes))
      if (random.float() < 0.8) node.attributes = amounts(8);
  },

  'limits on delay': (found, random) => {
    found.rules = { ...found.rules, delay: true };
    for (const link of found.substrate.links) link.attributes = { delay: random.int(0, 6) / 10 };
    for (const request of found.requests) {
      if (random.float() < 0.5) request.attributes = { maxDelay: random.int(0, 12) / 10 };
      for (const link of request.links)
        if (random.float() < 0.6) link.attributes = { maxDelay: random.int(0, 8) / 10 };
    }
  },

  'curves, boots and prices': ({ settings, substrate }, random) => {
    settings.power = {
      ...settings.power,
      nodeCurve: [50, 150, 160, 300],
      nodeOff: 5,
      boot: { time: random.int(0, 4) / 2, power: 120 },
      shutdown: { time: random.int(0, 2) / 2, power: 100 },
      idleTimeout: random.int(0, 2),
      linkPeak: 30,
    };
    settings.clock = { unit: '1h' };
    settings.regions = {
      east: {
        price: [
          [0, 90],
          [5, -10],
        ],
        carbon: 300,
      },
      west: {
        price: 40,
        carbon: [
          [0, 100],
          [8, 500],
        ],
      },
    };
    for (const host of substrate.nodes)
      host.attributes = { region: random.float() < 0.5 ? 'east' : 'west' };
  },
};

/** Times that make requests overlap, tie, and leave before the end. */
export function atCloseTimes(
  network: (id: number) => Omit<RequestData, 'id' | 'arrival' | 'lifetime'>,
  random: Random,
): RequestData[] {
  let arrival = 0;
  return Array.from({ length: REQUESTS_A_CASE }, (_, id) => {
    const times = { id, arrival: (arrival += random.int(0, 4) / 2), lifetime: random.int(1, 12) };
    // The times come first for the order of the keys, and last for their values.
    return { ...times, ...network(id), ...times };
  });
}

export const SHORT_RUN = { horizon: HORIZON, slot: 2 };

export function ordinaryCase(random: Random): Case {
  return {
    substrate: randomNetwork(random.int(3, 7), () => random.int(10, 30), random),
    requests: atCloseTimes(
      () => randomNetwork(random.int(1, 4), () => random.int(1, 12), random),
      random,
    ),
    rules: {
      colocation: random.float() < 0.7,
      admission: random.float() < 0.5 ? 'immediate' : 'slot',
      ties: random.float() < 0.7 ? 'departures-first' : 'arrivals-first',
      maxWait: random.float() < 0.5 ? 0 : 4,
      delay: false,
    },
    settings: { ...SHORT_RUN, power: { transitNodesOn: random.float() < 0.7 } },
  };
}

/** A random tree with some more links. */
function randomNetwork(size: number, amount: () => number, random: Random): SubstrateData {
  const nodes = Array.from({ length: size }, (_, id) => ({ id, cpu: amount() }));
  const links: SubstrateData['links'] = [];
  for (let node = 1; node < size; node++) {
    const parent = random.int(0, node - 1);
    for (let other = 0; other < node; other++) {
      if (other !== parent && random.float() > 0.3) continue;
      const [source, target] = random.shuffle([node, other]);
      links.push({ source, target, bandwidth: amount() });
    }
  }
  return { nodes, links };
}
