import { isRecord, show } from '@vnesim/model';
import { byKey, type RunSummary, type SweepSummary } from '@vnesim/results';
import { compareFigures, exactly, Mismatch } from '../replay/mismatch.js';
import { intervalOf, sampleOf } from './intervals.js';

/** Both reckonings start from the same stored figures, so they agree more closely than a replay. */
const TOLERANCE = 1e-11;

const NOT_FIGURES = new Set([
  'policy',
  'seed',
  'point',
  'horizon',
  'warmup',
  'batchMeans',
  'colocates',
  'counters',
]);

const nameOf = ({ policy, point }: { policy: string; point?: object }): string =>
  `${JSON.stringify(policy)} at ${JSON.stringify(point)}`;

/** Works out each aggregate again from the summary's runs. */
export function checkAggregates(summary: SweepSummary): void {
  try {
    checkBy(summary, false);
  } catch (mismatch) {
    try {
      checkBy(summary, true);
    } catch {
      throw mismatch;
    }
  }
}

/** @param isOld up to 0.2.0, a policy listed only the figures that it gave, and any ratio counted */
function checkBy({ runs, aggregates, baseline }: SweepSummary, isOld: boolean): void {
  if (!Array.isArray(aggregates) || !aggregates.every(isRecord))
    throw new Mismatch('it does not list its aggregates');
  const groups = new Map<string, RunSummary[]>();
  for (const run of runs) if (!groups.get(nameOf(run))?.push(run)) groups.set(nameOf(run), [run]);
  const runOf = byKey(runs);
  const figures = new Map(runs.map((run) => [run, figuresOf(run)]));
  const counts = new Map<string, Set<string>>();
  for (const { policy } of runs)
    if (!counts.has(policy)) counts.set(policy, countsOf(policy, runs));
  const valueIn = (run: RunSummary | undefined, figure: string): number => {
    if (!run) return NaN;
    const value = figures.get(run)?.get(figure);
    if (typeof value === 'number') return value;
    return counts.get(run.policy)?.has(figure) && couldHave(run, figure) ? 0 : NaN;
  };

  for (const aggregate of aggregates) {
    const name = nameOf(aggregate);
    const group = groups.get(name);
    if (!group) throw new Mismatch(`the aggregate of ${name} has no runs, or is listed twice`);
    groups.delete(name);
    const theirs = group.map((run) => runOf({ ...run, policy: baseline }));
    const names = new Set(group.flatMap((run) => [...(figures.get(run)?.keys() ?? [])]));
    if (!isOld)
      for (const count of counts.get(aggregate.policy) ?? [])
        if (group.some((run) => couldHave(run, count))) names.add(count);
    const paired = aggregate.policy !== baseline;
    const parts = {
      metrics: (mine: number) => mine,
      difference: paired && ((mine: number, other: number) => mine - other),
      relativeDifference: paired && ((mine: number, other: number) => mine / other - 1),
    };
    const source = `the runs of ${name}`;
    compareFigures(aggregate, { runs: exactly(group.length) }, { source });
    for (const [part, combine] of Object.entries(parts)) {
      const estimates = aggregate[part as keyof typeof parts] ?? {};
      const extra = Object.keys(estimates).find((figure) => !combine || !names.has(figure));
      if (extra !== undefined) throw new Mismatch(`${source} give no ${show(`${part}.${extra}`)}`);
      if (!combine) continue;
      for (const figure of names) {
        const pairs = group.map((run, at) => [valueIn(run, figure), valueIn(theirs[at], figure)]);
        const isBarred =
          part === 'relativeDifference' &&
          !isOld &&
          pairs.some(([mine, other]) => !Number.isNaN(mine + other) && (mine < 0 || other <= 0));
        const values = isBarred ? [] : pairs.map(([mine, other]) => combine(mine, other));
        const prefix = `${part}.${figure}.`;
        compareFigures(estimates[figure], intervalOf(sampleOf(values), TOLERANCE), {
          prefix,
          source,
        });
      }
    }
  }
  for (const name of groups.keys()) throw new Mismatch(`the aggregate of ${name} is missing`);
}

function figuresOf(run: RunSummary): Map<string, unknown> {
  const figures = new Map<string, unknown>();
  const add = (name: string, value: unknown): void => {
    if (!isRecord(value)) figures.set(name, value);
    else for (const [key, each] of Object.entries(value)) add(`${name}.${key}`, each);
  };
  for (const [name, value] of Object.entries(run)) if (!NOT_FIGURES.has(name)) add(name, value);
  return figures;
}

/** A group can have only what its run as a whole has. */
function couldHave(run: RunSummary, figure: string): boolean {
  const [, own] = /^groups\..*\.(\w+)$/s.exec(figure) ?? [];
  return own === undefined || (run.groups !== undefined && Object.hasOwn(run, own));
}

/** The figures that are 0, and not unknown, in a run of this policy that lacks them. */
function countsOf(policy: string, runs: readonly RunSummary[]): Set<string> {
  return new Set(
    runs.flatMap((run) => [
      ...Object.keys(run.rejections).map((reason) => `rejections.${reason}`),
      ...[...figuresOf(run).keys()].filter((name) =>
        /^groups\..*\.(?!acceptance$|availability$)\w+$/s.test(name),
      ),
      ...Object.entries(run.counters ?? {})
        .filter(([, who]) => who === 'observer' || run.policy === policy)
        .map(([name]) => `custom.${name}`),
    ]),
  );
}
