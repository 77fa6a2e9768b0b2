// Routing within limits on delay, against a search of every path.
import test from 'ava';
import fc from 'fast-check';
import { caseCount } from '../../../test/support.js';
import {
  DEFAULT_POWER,
  DEFAULT_RULES,
  Ledger,
  Request,
  Substrate,
} from '../../model/dist/index.js';
import { Draft, Workbench } from '../dist/index.js';

const TERMS = { resources: [], delay: true };
const SIZE = 7;

/** Links are [source, target, bandwidth, delay in tenths], and a request is a chain. */
function draftOn(links, limits = [], maxDelay) {
  const data = {
    nodes: Array.from({ length: SIZE }, (_, id) => ({ id, cpu: 1 })),
    links: links.map(([source, target, bandwidth, tenths]) => ({
      source,
      target,
      bandwidth,
      attributes: { delay: tenths / 10 },
    })),
  };
  const substrate = new Substrate(data, DEFAULT_POWER, TERMS);
  const request = {
    id: 0,
    arrival: 0,
    lifetime: 1,
    nodes: Array.from({ length: limits.length + 1 }, (_, id) => ({ id, cpu: 0 })),
    links: limits.map((maxDelay, source) => ({
      source,
      target: source + 1,
      bandwidth: 0,
      attributes: { maxDelay },
    })),
    attributes: { maxDelay },
  };
  return new Draft(
    new Workbench(new Ledger(substrate), DEFAULT_RULES),
    new Request(request, substrate.ids, TERMS),
  );
}

function* everyPath(links, from, to, way = { hosts: [from], tenths: 0, narrowest: Infinity }) {
  if (from === to) return yield way;
  for (const [a, b, bandwidth, tenths] of links) {
    const next = a + b - from;
    if ((a !== from && b !== from) || way.hosts.includes(next)) continue;
    yield* everyPath(links, next, to, {
      hosts: [...way.hosts, next],
      tenths: way.tenths + tenths,
      narrowest: Math.min(way.narrowest, bandwidth),
    });
  }
}

const host = fc.nat(SIZE - 1);
const networks = fc.uniqueArray(
  fc.tuple(host, host, fc.nat(4), fc.nat(9)).filter(([a, b]) => a < b),
  {
    selector: ([a, b]) => `${a}-${b}`,
    minLength: 6,
    maxLength: 15,
  },
);
const least = (ways, measure) => Math.min(...ways.map(measure));

test('every routing finds a path within the limit whenever there is one, and the exact ones the best', (t) => {
  let binding = 0;
  const claim = (links, from, to, bandwidth, limit) => {
    const draft = draftOn(links);
    const wide = [...everyPath(links, from, to)].filter(({ narrowest }) => narrowest >= bandwidth);
    const ways = wide.filter(({ tenths }) => tenths <= limit);
    const hops = ({ hosts }) => hosts.length;
    if (ways.length > 0 && least(ways, hops) > least(wide, hops)) binding++;
    const find = (routing) => {
      const path = draft.findPath(from, to, bandwidth, routing, limit / 10);
      const way = ways.find(({ hosts }) => hosts.join() === path?.join());
      t.is(way?.hosts.join(), path?.join());
      t.is(path === undefined, ways.length === 0);
      return way;
    };
    const routings = [
      'least-delay',
      'fewest-hops',
      'fewest-hops-then-power',
      { k: 1000 },
      'least-power',
      { weight: ({ index }) => (index * 7) % 5 },
    ];
    const [quickest, ...shortest] = routings.map(find);
    t.is(
      Math.round(10 * draft.delaysFrom(from, bandwidth)[to]),
      least(wide, ({ tenths }) => tenths),
    );
    if (ways.length === 0) return;
    t.is(
      quickest.tenths,
      least(ways, ({ tenths }) => tenths),
    );
    for (const way of shortest.slice(0, 3)) t.is(hops(way), least(ways, hops));
  };
  fc.assert(fc.property(networks, host, host, fc.nat(2), fc.nat(12), claim), {
    seed: 1,
    numRuns: 1500,
  });
  t.true(binding > 20);
});

test('a chain is routed whenever its quickest paths meet the limit on the whole', (t) => {
  const claim = (links, hosts, limit) => {
    const draft = draftOn(
      links,
      hosts.slice(1).map(() => undefined),
      limit / 10,
    );
    hosts.forEach((each, node) => draft.place(draft.request.nodes[node], each));
    const quickest = hosts
      .slice(1)
      .map((to, from) => least([...everyPath(links, hosts[from], to)], ({ tenths }) => tenths));
    t.is(draft.routeAll(), quickest.reduce((a, b) => a + b) <= limit);
    t.false(draft.overfull);
  };
  fc.assert(
    fc.property(networks, fc.array(host, { minLength: 2, maxLength: 5 }), fc.nat(25), claim),
    { seed: 2, numRuns: caseCount(150, 600) },
  );
});

test('a weighted routing trades delay for weight, and does not just take the quickest path', (t) => {
  // Three ways from 0 to 6: light and slow, between, and heavy and quick.
  const ways = [
    [1, 9],
    [2, 3],
    [3, 1],
  ].flatMap(([middle, tenths]) => [
    [0, middle, 1, tenths],
    [middle, 6, 1, tenths],
  ]);
  const weight = ({ index }) => [1, 2, 9][index >> 1];
  t.deepEqual(draftOn(ways).findPath(0, 6, 1, { weight }, 1), [0, 2, 6]);
});

test('0.1 and 0.2 meet a limit of 0.3, and not one a billionth less', (t) => {
  const routes = (limit) => {
    const draft = draftOn(
      [
        [0, 1, 1, 1],
        [1, 2, 1, 2],
      ],
      [limit],
    );
    [0, 2].forEach((each, node) => draft.place(draft.request.nodes[node], each));
    return draft.routeAll();
  };
  t.deepEqual([0.3, 0.3 - 1e-9].map(routes), [true, false]);
});
