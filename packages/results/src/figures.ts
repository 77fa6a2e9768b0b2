import type { RunSummary } from './summary.js';

export type Figures = Map<string, number | null>;

/** A run's figures in one flat list, with names such as `energy`, `rejections.no-host` and `custom.tries`. */
export function figuresOf(run: RunSummary): Figures {
  const {
    policy,
    seed,
    point,
    horizon,
    warmup,
    batchMeans,
    colocates,
    counters,
    rejections,
    custom = {},
    regions = {},
    groups = {},
    ...plain
  } = run;
  const prefixed = (prefix: string, group: object): [string, number | null][] =>
    Object.entries(group).map(([name, value]) => [`${prefix}.${name}`, value]);
  return new Map([
    ...Object.entries(plain),
    ...Object.entries(regions).flatMap(([name, own]) => prefixed(`regions.${name}`, own)),
    ...Object.entries(groups).flatMap(([name, own]) => prefixed(`groups.${name}`, own)),
    ...prefixed('rejections', rejections),
    ...prefixed('custom', custom),
  ]);
}

/** A group that no request of a run belongs to has 0 of everything but these. */
const RATIOS = ['acceptance', 'availability'];

/**
 * The names of the counts that a policy's run has as 0 if it lacks them: every reason for rejection, group's total
 * and every observer's count that any run has, and the counts of that policy's own runs.
 */
export function countsIn(runs: readonly RunSummary[]): (policy: string) => string[] {
  const shared = new Set<string>();
  const own = new Map(runs.map(({ policy }) => [policy, new Set<string>()]));
  for (const { policy, rejections, counters = {}, groups = {} } of runs) {
    for (const [group, own] of Object.entries(groups))
      for (const name of Object.keys(own))
        if (!RATIOS.includes(name)) shared.add(`groups.${group}.${name}`);
    for (const reason of Object.keys(rejections)) shared.add(`rejections.${reason}`);
    for (const [name, who] of Object.entries(counters))
      (who === 'observer' ? shared : own.get(policy))?.add(`custom.${name}`);
  }
  return (policy) => [...shared, ...(own.get(policy) ?? [])];
}

/** At some points of a sweep there may be no groups, or no losses to share out among them. */
const isMeasured = (run: RunSummary, name: string): boolean =>
  !name.startsWith('groups.') || (!!run.groups && name.slice(name.lastIndexOf('.') + 1) in run);

/** The figures of runs that are compared, with 0 for the counts that each never added to. */
export function comparedFigures(runs: readonly RunSummary[]): Figures[] {
  const countsOf = countsIn(runs);
  return runs.map((run) => {
    const figures = figuresOf(run);
    for (const name of countsOf(run.policy))
      if (isMeasured(run, name)) figures.set(name, figures.get(name) ?? 0);
    return figures;
  });
}

/** Null for what is unknown. */
export function figureIn(figures: Figures, name: string): number | null {
  const value = figures.get(name) ?? null;
  return Number.isFinite(value) ? value : null;
}

export function figureNames(runs: Iterable<Figures>): string[] {
  const names = new Set<string>();
  for (const figures of runs) for (const name of figures.keys()) names.add(name);
  return [...names];
}
