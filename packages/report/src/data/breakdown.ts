// The figures of each group of requests and of each region, which have names such as `groups.gold.revenue`.
import { groupBy } from '@vnesim/model';
import type { Aggregate } from '@vnesim/results';

export type Breakdown = 'groups' | 'regions';

/** One group's or region's figures, under the names that a whole run's have. */
export type Slice = Aggregate & { name: string };

/** A group's name may hold dots, but a metric's has none. */
export function parseFigure(flat: string): { kind?: string; name: string; metric: string } {
  const [, kind, name, metric] = /^(groups|regions)\.(.*)\.(\w+)$/s.exec(flat) ?? [];
  return { kind, name, metric };
}

const rankOf = (name: string): number => (/^-?\d+(\.\d+)?$/.test(name) ? Number(name) : Infinity);

/** Numbers come first, by size. */
export const byName = (a: string, b: string): number =>
  rankOf(a) - rankOf(b) || Number(a > b) - Number(a < b);

/** In order of the points, then of the names, and then of the policies. */
export function slicesOf(aggregates: readonly Aggregate[], kind: Breakdown): Slice[] {
  const slice = ({ policy, point, runs, metrics }: Aggregate): Slice[] => {
    const figures = Object.entries(metrics)
      .map(([flat, estimate]) => ({ ...parseFigure(flat), estimate }))
      .filter((figure) => figure.kind === kind);
    return Array.from(
      groupBy(figures, ({ name }) => name),
      ([name, own]) => ({
        policy,
        point,
        runs,
        name,
        metrics: Object.fromEntries(own.map(({ metric, estimate }) => [metric, estimate])),
      }),
    );
  };
  return [...groupBy(aggregates, ({ point }) => JSON.stringify(point)).values()].flatMap((there) =>
    there.flatMap(slice).sort((a, b) => byName(a.name, b.name)),
  );
}
