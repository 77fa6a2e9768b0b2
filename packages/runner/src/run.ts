import { hashInputs, inputsOf, type Summary } from '@vnesim/results';
import {
  cellsOf,
  isFile,
  loadScenario,
  resolvePlugins,
  type ScenarioSource,
  withSeededPaths,
} from '@vnesim/scenario';
import { begin, describingOnce, executorSettings } from './begin.js';
import { locally } from './dispatch.js';
import { type JobOptions, type OutputOptions, recorderSettings, type Workers } from './options.js';
import { type Streams, withStreams } from './streams.js';
import { withPreparation } from './written-traces.js';

/** The options of `run`: the scenario, what overrides it, and which files to write. Most are the flags of `vnesim run`, in camel case. */
export interface RunOptions
  extends ScenarioSource, OutputOptions, JobOptions, Pick<Workers, 'jobs'> {}

/** A promise of the summary, and the two logs as streams. Subscribe before you await. */
export interface Run extends Promise<Summary>, Streams {}

/**
 * Runs each policy of a scenario on the same substrate and requests. Bad input rejects with an
 * `InputError`. A policy that fails does not: it is listed in the summary's `failures`.
 *
 * @example
 * ```ts
 * import { run } from 'vnesim';
 *
 * const { runs } = await run({ scenario: 'paper', set: { horizon: 10 } });
 * console.log(runs.map(({ policy }) => policy).join(' ')); // eh-alg tr-cl bla
 * ```
 */
export function run(source: RunOptions | string = {}): Run {
  const options = typeof source === 'string' ? { scenario: source } : source;
  return withStreams(async (lines) => {
    const logs = recorderSettings(options, 'events');
    const { sweep: _, ...written } = await loadScenario(options);
    return withPreparation(
      executorSettings(written, options, false),
      logs.gzip,
      async (executor, traces) => {
        const { scenario: resolved, plugins } = await resolvePlugins(
          withSeededPaths(written),
          describingOnce(executor),
        );
        // A long trace is hashed here while another process checks it. The check has the better words for a fault.
        const isHashable = options.out !== undefined && inputsOf([resolved]).every(isFile);
        const [{ horizon, slot, warnings, dates, scenario: traced }, inputs] = await Promise.all([
          traces.check(resolved, plugins),
          isHashable ? hashInputs([resolved]).catch(() => undefined) : undefined,
        ]);
        for (const plugin of plugins) await executor.ask(traced, plugin);
        if (dates) options.onDates?.(dates);
        for (const warning of warnings) options.onWarning?.(warning);
        const { name, seed, horizon: _, slot: __, ...rest } = resolved;
        const scenario = { name, seed, horizon, slot, ...rest };
        const plan = { scenario, cells: await cellsOf(scenario), plugins, inputs, ...logs };
        return begin({ ...plan, written: traces.planFor([traced]) }, locally(executor), {
          ...options,
          ...logs,
          lines,
        });
      },
    );
  });
}
