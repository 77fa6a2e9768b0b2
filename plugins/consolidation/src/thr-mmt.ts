import { type Decision, definePolicy, type KeepOn, largestFirst } from '@vnesim/policy';
import { mergeMap } from 'rxjs';
import { type Bin, binsOf, refill, type Guest, HAIR, shareOf, type Weigh } from './bins.js';
import { bootFor, canMove, Moves, sizeOf } from './moves.js';
import { embed, type Price } from './placing.js';

const byPresentUse: Weigh = (request, node, lease) => {
  const use = node.cpu * shareOf(node, lease);
  return { request, node, use, mean: use, variance: 0 };
};

export const thrMmt = definePolicy({
  name: 'thr-mmt',
  description: 'Moves the quickest nodes off hosts above a threshold, and empties the least used.',
  source: 'Beloglazov and Buyya, Concurrency and Computation: Practice and Experience 24(13), 2012',
  options: {
    threshold: {
      default: 0.8,
      min: 0,
      max: 1,
      description: 'The utilisation above which a host sheds nodes',
    },
  },
  resumable: true,
  decide(context) {
    const { events$, substrate, options, draft, leases } = context;
    const bins = binsOf(substrate);
    const isOver = ({ cpu }: Bin, use: number): boolean => use > (options.threshold + HAIR) * cpu;
    const wattsAt = ({ host, cpu }: Bin, use: number): number =>
      substrate.wattsAt(host, use && use / cpu);

    /** Power-aware best fit. */
    const addedWatts: Price = (bin, { use }) =>
      isOver(bin, bin.use + use)
        ? Infinity
        : wattsAt(bin, bin.use + use) -
          (bin.isOn ? wattsAt(bin, bin.use) : substrate.nodes[bin.host].off);

    /** Minimum migration time: the quickest nodes, until the host is no longer over the threshold. */
    function toShed(from: Bin): { guest: Guest; from: Bin }[] {
      const movable = from.guests.filter((guest) => canMove(context, guest));
      const shed = [];
      let { use } = from;
      for (const guest of largestFirst(movable, (each) => -sizeOf(substrate, each))) {
        if (!isOver(from, use)) break;
        use -= guest.use;
        shed.push({ guest, from });
      }
      return shed;
    }

    function* round(): Generator<Decision | KeepOn> {
      refill(bins, substrate, leases(), byPresentUse);
      const overloaded = bins.filter((bin) => isOver(bin, bin.use));
      const others = bins.filter((bin) => !isOver(bin, bin.use));
      const relief = new Moves(context);
      const stuck = largestFirst(overloaded.flatMap(toShed), ({ guest }) => guest.use).filter(
        ({ guest, from }) => !relief.add(guest, from, others, addedWatts),
      );
      yield* relief.make();
      if (stuck.length > 0) yield* bootFor(context, stuck[0].guest, others, addedWatts);

      let on = others.filter(({ isOn }) => isOn);
      for (const from of largestFirst(on, ({ use, cpu }) => -(use && use / cpu))) {
        if (from.isHeld || from.hasNewcomer) continue;
        const moves = new Moves(context);
        const guests = largestFirst(from.guests, ({ use }) => use);
        if (guests.every((guest) => moves.add(guest, from, on, addedWatts))) yield* moves.make();
        else moves.cancel();
        on = on.filter(({ isOn }) => isOn);
      }
    }

    return events$.pipe(
      mergeMap(function* (event) {
        if (event.type === 'tick' && event.time < context.horizon) yield* round();
        if (event.type !== 'offered') return;
        for (const request of event.requests) {
          refill(bins, substrate, leases(), byPresentUse);
          yield embed(draft(request), bins, byPresentUse, addedWatts);
        }
      }),
    );
  },
});
