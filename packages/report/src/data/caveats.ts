// What makes a comparison uneven. Each gives its sentences, or none.
import { groupBy } from '@vnesim/model';
import type { RunSummary } from '@vnesim/results';
import type { Task } from '@vnesim/scenario';
import { listed, spellTime } from './format.js';

/** If at some point of the results one policy shares hosts and another never does. */
export function colocationNote(runs: readonly RunSummary[]): string[] {
  const points = new Map<string, Map<string, boolean>>();
  for (const { point, policy, colocates, accepted } of runs) {
    if (colocates === undefined || accepted === 0) continue;
    const key = JSON.stringify(point);
    const policies = points.get(key) ?? new Map<string, boolean>();
    points.set(key, policies.set(policy, policies.get(policy) || colocates));
  }
  const mixed = [...points.values()].filter((policies) => new Set(policies.values()).size > 1);
  if (mixed.length === 0) return [];
  const [some, others] = [true, false].map((wanted) =>
    listed([...mixed[0]].flatMap(([policy, colocates]) => (colocates === wanted ? policy : []))),
  );
  const isEverywhere =
    mixed.length === points.size && new Set(mixed.map((each) => [...each].join())).size === 1;
  return [
    `${isEverywhere ? 'Nodes' : 'At some points, nodes'} of one request shared a host under ${some}, but never under ${others}.`,
    'That can reverse a ranking. To compare like with like, add --set rules.colocation=false.',
  ];
}

/** Without a horizon, a run lasts as long as its requests keep arriving. */
export function lengthNote(runs: readonly RunSummary[]): string[] {
  const spans = runs.map(({ horizon, warmup }) => horizon - warmup).sort((a, b) => a - b);
  const [shortest, longest] = [spans[0] ?? 0, spans.at(-1) ?? 0].map(spellTime);
  if (shortest === longest) return [];
  return [
    `The runs differ in length, from ${shortest} to ${longest} time units, so totals such as energy cover different times. Compare mean power, or give all the runs one horizon.`,
  ];
}

/** If any run counts cooling and losses. */
export function pueNote(tasks: readonly Task[]): string[] {
  const all = tasks.flatMap(({ scenario: { power, regions = {} } }) => {
    const own = Object.values(regions).map(({ pue }) => pue);
    return (own.length > 0 ? own : [undefined]).map((pue) => pue ?? power.pue ?? 1);
  });
  const [least, ...others] = [...new Set(all)].sort((a, b) => a - b);
  const most = others.at(-1) ?? least ?? 1;
  if (most === 1) return [];
  return [
    `Kilowatt-hours, the bill and carbon include a PUE of ${least}${most > least ? ` to ${most}` : ''}, for cooling and losses. Power, and energy in other units, are of the equipment alone.`,
  ];
}

/** The runs of one point, on just the seeds that all of their policies have. */
export function onSharedSeeds<Run extends Pick<RunSummary, 'policy' | 'seed'>>(
  runs: readonly Run[],
): Run[] {
  const policies = new Set(runs.map(({ policy }) => policy));
  const bySeed = groupBy(runs, ({ seed }) => seed);
  return runs.filter(({ seed }) => bySeed.get(seed)?.length === policies.size);
}
