import { METRICS } from '@vnesim/model';
import type { Metrics } from '@vnesim/policy';
import {
  logPath,
  LogTail,
  type Outcome,
  readResult,
  type RunSummary,
  type Stored,
  summarise,
  type Summary,
  taskFolder,
} from '@vnesim/results';
import { keyOf, type Task } from '@vnesim/scenario';

/** The summary of a folder that is being written, or whose command was killed. It only reads. */
export async function summarySoFar(folder: string, { tasks, manifest }: Stored): Promise<Summary> {
  const outcomes: (Outcome | undefined)[] = [];
  for (const task of tasks) {
    const own = taskFolder(folder, task);
    const ended = readResult(own, manifest);
    const lines = ended
      ? []
      : await new LogTail<Metrics>(logPath(own, 'metrics', manifest)).lines();
    const last = lines.at(-1);
    outcomes.push(ended ?? (last && { status: 'interrupted', run: runUpTo(last, task) }));
  }
  return summarise(outcomes, 0);
}

/** A line of metrics has only the chief totals, so the other figures are unknown. */
function runUpTo(line: Metrics, task: Task): RunSummary {
  const { time, arrived, accepted, rejected, revenue, cost, energy, custom, groups } = line;
  const net = line.netRevenue ?? revenue;
  const running = Object.entries(line).filter(([name]) =>
    ['total', 'ratio'].includes(METRICS[name]?.overTime ?? ''),
  );
  const totals = { arrived, accepted, rejected, cost, energy, ...Object.fromEntries(running) };
  return {
    ...keyOf(task),
    horizon: time,
    warmup: task.scenario.warmup,
    ...totals,
    revenueToCost: cost > 0 ? revenue / cost : null,
    energyPerRevenue: net > 0 ? energy / net : null,
    powerOverBound: null,
    custom,
    groups,
    rejections: rejected > 0 ? { 'not yet known': rejected } : {},
  } as RunSummary;
}
