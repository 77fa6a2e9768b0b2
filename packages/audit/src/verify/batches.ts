import { isRecord, sum } from '@vnesim/model';
import { compareFigures, type Figures, Mismatch, refuseOthers } from '../replay/mismatch.js';
import type { BatchEnd } from '../replay/tally.js';
import { autocorrelationOf, intervalOf, type Sample, sampleOf } from './intervals.js';

/** What each batch adds above and below the line of a ratio. */
type Method = (tops: number[], bottoms: number[]) => Figures;

const OLD_METHOD =
  'its batch means of acceptance and energyPerRevenue are means of ratios, as vnesim 0.1.0 took them, and are biased. Run it again before you quote them';

const figuresOf = (sample: Sample): Figures => ({
  ...intervalOf(sample),
  autocorrelation: autocorrelationOf(sample),
});

const meanOfRatios: Method = (tops, bottoms) =>
  figuresOf(sampleOf(tops.map((top, index) => top / bottoms[index])));

const ratioOfTotals: Method = (tops, bottoms) => {
  const centre = sum(tops) / sum(bottoms);
  if (!Number.isFinite(centre)) return figuresOf(sampleOf([]));
  const meanBottom = sum(bottoms) / bottoms.length;
  const gaps = tops.map((top, index) => (top - centre * bottoms[index]) / meanBottom);
  const figures = figuresOf({ centre, gaps, size: centre });
  if (bottoms.filter(Boolean).length > 1) return figures;
  return { ...figures, low: null, high: null, autocorrelation: null };
};

/** Returns a warning if they are true to the events, but by the method of version 0.1.0. */
export function checkBatchMeans(
  recorded: unknown,
  ends: readonly BatchEnd[],
  span: number,
): string | undefined {
  if (ends.length === 0) {
    if (recorded === undefined) return undefined;
    throw new Mismatch('it has "batchMeans", but the scenario has no batches');
  }
  const gains = (name: Exclude<keyof BatchEnd, 'rates' | 'groups'>): number[] =>
    ends.map((end, index) => end[name] - (ends[index - 1]?.[name] ?? 0));
  const [accepted, rejected] = [gains('accepted'), gains('rejected')];
  const decided = accepted.map((count, index) => count + rejected[index]);
  const lengths = ends.map(() => span / ends.length);
  const rates = Object.keys(ends[0].rates).map((name): [string, Figures] => {
    const [net, gross] = (['net', 'gross'] as const).map((part) =>
      sampleOf(
        ends.map(
          (end, index) =>
            (end.rates[name][part] - (ends[index - 1]?.rates[name][part] ?? 0)) / lengths[index],
        ),
      ),
    );
    return [name, figuresOf({ ...net, size: gross.size })];
  });

  const groups = [...(ends[ends.length - 1].groups?.keys() ?? [])].map(
    (name): [string, Figures] => {
      const [tops, bottoms] = (['accepted', 'arrived'] as const).map((count) => {
        const totals = ends.map((end) => end.groups?.get(name)?.[count] ?? 0);
        return totals.map((total, index) => total - (totals[index - 1] ?? 0));
      });
      return [`groups.${name}.acceptance`, ratioOfTotals(tops, bottoms)];
    },
  );

  const mismatchBy = (method: Method): Mismatch | undefined => {
    const estimates = {
      acceptance: method(accepted, decided),
      meanPower: meanOfRatios(gains('energy'), lengths),
      revenuePerTime: meanOfRatios(gains('revenue'), lengths),
      energyPerRevenue: method(gains('energy'), gains('netRevenue')),
      ...Object.fromEntries([...rates, ...groups]),
    };
    refuseOthers(recorded, estimates, [], 'batchMeans.');
    try {
      for (const [name, figures] of Object.entries(estimates))
        compareFigures(isRecord(recorded) && recorded[name], figures, {
          prefix: `batchMeans.${name}.`,
        });
      return undefined;
    } catch (error) {
      if (error instanceof Mismatch) return error;
      throw error;
    }
  };
  const mismatch = mismatchBy(ratioOfTotals);
  if (mismatch && mismatchBy(meanOfRatios)) throw mismatch;
  return mismatch && OLD_METHOD;
}
