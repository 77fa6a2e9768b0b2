import test from 'ava';
import fc from 'fast-check';
import { near, network, request } from '../../../test/support.js';
import {
  Adjacency,
  DEFAULT_POWER,
  Ledger,
  powerBound,
  PowerMeter,
  Request,
  Substrate,
} from '../dist/index.js';

const line = network(
  [100, 50, 80],
  [
    [0, 1, 10],
    [1, 2, 10],
  ],
);

test('0.1 and 0.2 fill 0.3 exactly', (t) => {
  const ledger = new Ledger(new Substrate(network([0.3, 7], [[0, 1, 0.3]])));
  for (const amount of [0.1, 0.2]) {
    ledger.bookNode(0, amount, 1);
    ledger.bookPath([0, 1], amount, 1);
  }
  t.is(ledger.cpu.free(0), 0);
  t.is(ledger.bandwidth.free(0), 0);
  const pair = new Request(request(0, 0, 1, [0, 0], [[0, 1, 0]]));
  t.is(ledger.overdrawn(ledger.bookingOf(pair, { hosts: [0, 1], paths: [[0, 1]] })), undefined);
});

test('power counts hosts by their load, transit nodes at idle, and each link once', (t) => {
  const ledger = new Ledger(new Substrate(line));
  const meter = new PowerMeter(ledger);
  ledger.bookNode(0, 20, 1);
  ledger.bookNode(2, 40, 1);
  ledger.bookPath([0, 1, 2], 3, 1);
  ledger.bookPath([2, 1, 0], 0, 1);
  t.is(meter.hosts, 180 + 150 + 225);
  t.is(meter.links, 30);
  ledger.bookPath([0, 1, 2], 3, -1);
  t.is(meter.total, 585, 'a demand of zero keeps its path on');
});

test('transit nodes can be free, and a node or link can have figures of its own', (t) => {
  const data = structuredClone(line);
  Object.assign(data.nodes[0], { idle: 10, peak: 110 });
  data.links[1].power = 1;
  const ledger = new Ledger(new Substrate(data, { ...DEFAULT_POWER, transitNodesOn: false }));
  ledger.bookNode(0, 20, 1);
  ledger.bookNode(2, 0, 1);
  ledger.bookPath([0, 1, 2], 3, 1);
  t.is(new PowerMeter(ledger).total, 30 + 150 + 15 + 1);
  t.is(ledger.nodesOn, 2);
});

test('giving everything back, in any order, restores the initial network exactly', (t) => {
  const amount = fc.oneof(fc.double({ min: 0, max: 120, noNaN: true }), fc.constant(1e300));
  const property = fc.property(
    fc.array(fc.tuple(fc.nat(2), amount, fc.nat()), { maxLength: 25 }),
    (bookings) => {
      const substrate = new Substrate(line);
      const ledger = new Ledger(substrate);
      const meter = new PowerMeter(ledger);
      const book = ([host, demand], sign) => {
        ledger.bookNode(host, demand, sign);
        ledger.bookPath([0, 1, 2].slice(host), demand, sign);
      };
      for (const booking of bookings) book(booking, 1);
      for (const booking of bookings.toSorted((a, b) => a[2] - b[2])) book(booking, -1);
      const fresh = new Ledger(substrate);
      t.deepEqual([meter, ledger], [new PowerMeter(fresh), fresh]);
      t.deepEqual([meter.total, ledger.cpu.used, ledger.cpu.free(1)], [0, 0, 50]);
    },
  );
  fc.assert(property, { seed: 1 });
});

test('capacities in bits a second keep whole bits', (t) => {
  const ledger = new Ledger(new Substrate(network([1, 1], [[0, 1, 4e11]])));
  ledger.bookPath([0, 1], 1, 1);
  t.is(ledger.bandwidth.free(0), 399_999_999_999);
});

test('the bound fills the nodes with the fewest peak watts per CPU first', (t) => {
  const bound = powerBound([
    { cpu: 50, peak: 300 },
    { cpu: 0, peak: 99 },
    { cpu: 100, peak: 300 },
    { cpu: 10, peak: 10 },
  ]);
  near(t, bound(135), 10 + 300 + 150);
  near(t, bound(60), 10 + 150);
  near(t, bound(5), 5);
  t.is(bound(0), 0);
  near(t, bound(160), 610);
});

test('the link table finds every link, both ways, and no others', (t) => {
  const pair = fc.tuple(fc.nat(11), fc.nat(11)).filter(([a, b]) => a < b);
  const property = fc.property(
    fc.uniqueArray(pair, { selector: String, maxLength: 50 }),
    (pairs) => {
      const adjacency = new Adjacency(
        12,
        pairs.map(([target, source]) => ({ source, target })),
      );
      const all = Array.from({ length: 144 }, (_, cell) => [cell % 12, Math.floor(cell / 12)]);
      t.deepEqual(
        all.map(([a, b]) => adjacency.linkBetween(a, b)),
        all.map(([a, b]) =>
          pairs.findIndex(([low, high]) => low === Math.min(a, b) && high === Math.max(a, b)),
        ),
      );
    },
  );
  fc.assert(property, { seed: 1 });
});
