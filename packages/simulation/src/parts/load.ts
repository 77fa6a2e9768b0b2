import type { Host } from '@vnesim/model';
import type { Metrics } from '@vnesim/policy';
import type { Reading } from '../metering/meter.js';
import { Integral, ratio } from '../metering/sum.js';
import type { Part, World } from './part.js';

/** What a host adds to each total. Amounts are in the ledger's units, and all but the last count only hosts that are on. */
const [ON, OVERLOADED, USED, UNSERVED, SERVED_ONCE, BUSY, COLUMNS] = [0, 1, 2, 3, 4, 5, 6];

/** The CPU that is really used and served, where that may differ from what is booked. */
export function load({ setup, books, signals }: World, wasShown = false): Part | undefined {
  const { ledger, bench } = books;
  const { use, copies } = ledger;
  if (!copies) return undefined;
  const shares = new Float64Array(COLUMNS * setup.substrate.nodes.length);
  const totals = new Float64Array(COLUMNS);
  const integrals = [ON, OVERLOADED, USED, UNSERVED].map(() => new Integral());
  let isShown = wasShown || setup.rules.overbooking !== undefined;

  function set(host: Host, column: number, value: number): void {
    totals[column] += value - shares[COLUMNS * host + column];
    shares[COLUMNS * host + column] = value;
  }

  const hostChanged = (host: Host): void => {
    const capacity = Math.max(0, use.capacityUnits[host]);
    const used = use.unitsUsed(host);
    const on = Number(bench.states.stateOf(host) === 'on');
    set(host, ON, on);
    set(host, OVERLOADED, used > 0 && used >= capacity ? on : 0);
    set(host, USED, on * used);
    set(host, UNSERVED, on * Math.max(0, used - capacity));
    set(host, SERVED_ONCE, on * Math.min(capacity, used - copies.unitsUsed(host)));
    set(host, BUSY, Math.min(capacity, used));
  };
  bench.view.hosts.forEach(hostChanged);
  ledger.listeners.push({ hostChanged });
  bench.states.served = {
    cpu: () => use.amountOf(totals[SERVED_ONCE]),
    share: () => (use.totalUnits === 0 ? 0 : totals[BUSY] / use.totalUnits),
  };
  signals.on('used', () => (isShown = true));
  signals.on('stepped', (from, to) => {
    for (let i = 0; i < integrals.length; i++) integrals[i].step(to - from, totals[i]);
  });

  const figures = ({ area }: Reading): Pick<Metrics, 'overload' | 'unservedCpu'> => {
    if (!isShown) return {};
    const [on, overloaded, used, unserved] = integrals.map(area);
    return { overload: ratio(overloaded, on), unservedCpu: ratio(unserved, used) };
  };
  return { totals: integrals, save: () => isShown, line: figures, results: figures };
}
