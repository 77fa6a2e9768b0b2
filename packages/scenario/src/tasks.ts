import { join } from 'node:path';
import { InputError, show } from '@vnesim/model';
import { loadScenario } from './settings/load.js';
import { type IsLiteral, withSeededPaths } from './settings/paths.js';
import { type Scenario, toInput } from './settings/scenario.js';
import { MAX_RUNS } from './settings/seeds.js';

/** Which run something belongs to. */
export interface RunKey {
  /** The policy's label. */
  policy: string;
  /** The seed that the run's inputs and random numbers came from. */
  seed: number;
  /** In a sweep, the value of each varied key. */
  point?: Record<string, unknown>;
}

/** One seed at one point of a sweep: the runs that share their inputs. A plain run is a single cell. */
export interface Cell {
  scenario: Scenario;
  point?: RunKey['point'];
  /** The folder that holds a folder for each policy, relative to the results. */
  folder: string;
}

/** One policy in one cell. */
export interface Task extends Cell {
  policy: number;
}

const FIXED_KEYS: Record<string, string> = {
  seed: 'Use --seeds',
  policies: 'Every policy runs at every point; vary one of its options as LABEL.OPTION',
  observers: 'Vary one of its options as observers.LABEL.OPTION',
  dynamics: 'Vary one of its options as LABEL.OPTION',
  sweep: 'Vary a setting of the scenario',
};

/** Every combination of the varied values, the last key changing fastest, and within each every seed. */
export async function cellsOf(
  { sweep, ...scenario }: Scenario,
  isLiteral?: IsLiteral,
): Promise<Cell[]> {
  if (!sweep) return [{ scenario: withSeededPaths(scenario, isLiteral), folder: '' }];
  const { seeds = [scenario.seed], vary = {} } = sweep;
  checkSize(seeds, vary, scenario.policies.length);

  let points: Record<string, unknown>[] = [{}];
  for (const [key, values] of Object.entries(vary)) {
    points = points.flatMap((point) => values.map((value) => ({ ...point, [key]: value })));
  }
  const cells: Cell[] = [];
  for (const [index, point] of points.entries()) {
    const varied = await loadScenario({ scenario: toInput(scenario), set: point });
    for (const seed of seeds) {
      cells.push({
        scenario: withSeededPaths({ ...varied, seed }, isLiteral),
        point,
        folder: join('runs', `point-${index + 1}`, `seed-${seed}`),
      });
    }
  }
  return cells;
}

function checkSize(
  seeds: readonly number[],
  vary: Record<string, unknown[]>,
  policies: number,
): void {
  const lists = Object.entries(vary);
  const runs = lists.reduce(
    (product, [, values]) => product * values.length,
    seeds.length * policies,
  );
  if (runs > MAX_RUNS) {
    throw new InputError(
      `This sweep has ${runs} runs, and the limit is ${MAX_RUNS}. Use fewer seeds or values.`,
    );
  }
  for (const [key] of lists) {
    if (Object.hasOwn(FIXED_KEYS, key))
      throw new InputError(`${key} cannot be varied. ${FIXED_KEYS[key]}.`);
  }
  // A repeat would pass for an independent sample and narrow the intervals.
  for (const [key, values] of [['seeds', seeds] as const, ...lists]) {
    const seen = new Set<string>();
    const repeat = values.find((value) => seen.size === seen.add(JSON.stringify(value)).size);
    if (repeat !== undefined)
      throw new InputError(`${key} lists ${show(repeat)} twice. List each once.`);
  }
}

/**
 * In the order that results are listed.
 * @param shard keeps the ith of n shares, counting from 1. Each share has some of every policy.
 */
export function tasksOf(cells: readonly Cell[], [share, shares] = [1, 1]): Task[] {
  return cells.flatMap((cell, index) =>
    cell.scenario.policies.flatMap((_, policy) =>
      (index + policy) % shares === share - 1 ? { ...cell, policy } : [],
    ),
  );
}

export function keyOf({ scenario, policy, point }: Task): RunKey {
  return {
    policy: scenario.policies[policy].as as string,
    seed: scenario.seed,
    ...(point && { point }),
  };
}

/** What a sweep's summary says if, at some point, several seeds meet the same trace. */
export function traceSharing(cells: readonly Cell[]): { sharesTrace?: true } {
  const seeds = new Map<string, number>();
  for (const {
    point,
    scenario: { workload, seed },
  } of cells) {
    if (!('file' in workload)) continue;
    const key = JSON.stringify([point, workload.file]);
    if ((seeds.get(key) ?? seed) !== seed) return { sharesTrace: true };
    seeds.set(key, seed);
  }
  return {};
}
