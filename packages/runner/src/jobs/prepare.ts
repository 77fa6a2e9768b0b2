// The jobs that come before any run.
import { requestLine } from '@vnesim/formats';
import { InputError } from '@vnesim/model';
import { changedFile, hasChanged, LogFile } from '@vnesim/results';
import {
  askPlugin,
  configurePlugin,
  datesCovered,
  describePlugin,
  digestOf,
  inputPaths,
  type Inputs,
  openInputs,
  type PluginEntry,
  type PluginFacts,
  type PluginKind,
  type Scenario,
  type TraceSlot,
} from '@vnesim/scenario';
import type { Channel, Job } from './job.js';

export const describeJob: Job<{ kind: PluginKind; use: PluginEntry['use'] }, PluginFacts> = {
  name: 'describe',
  perform({ kind, use }, { whereabouts }) {
    whereabouts.enter(0);
    return describePlugin(kind, use);
  },
};

export interface InputsOrder {
  /** With no plugins, which the inputs do not depend on. */
  scenario: Scenario;
  trace?: TraceSlot;
  /** What files must still hash to, by path. */
  hashes?: Record<string, string>;
}

export interface CheckedInputs extends Pick<Inputs['scenario'], 'horizon' | 'slot'> {
  warnings: string[];
  /** Says which dates the run covers. */
  dates?: string;
  trace?: TraceSlot;
}

/** Reads and checks a scenario's inputs, and packs its trace for the runs to come. */
export const checkJob: Job<InputsOrder, CheckedInputs> = {
  name: 'check',
  async perform(order, channel) {
    const warnings: string[] = [];
    channel.kept.inputs = undefined;
    const { scenario, clock } = await inputsFor(order, channel, (warning) =>
      warnings.push(warning),
    );
    const { horizon, slot } = scenario;
    return { horizon, slot, warnings, dates: datesCovered(clock, horizon), trace: order.trace };
  },
};

/** Checks inputs whose workload is a plugin, and writes its requests to a file. Also returns its files' hashes. */
export const writeJob: Job<
  { scenario: Scenario; path: string; files: PluginFacts['files'] },
  CheckedInputs & Pick<PluginFacts, 'files'>
> = {
  name: 'write',
  async perform({ scenario: given, path, files }, { whereabouts }) {
    const warnings: string[] = [];
    const file = new LogFile(path);
    try {
      const { scenario, clock } = await openInputs(
        given,
        (warning) => warnings.push(warning),
        undefined,
        {
          whereabouts,
          keep: (request) => file.write(requestLine(request)),
          onRead(read, bytes) {
            const hash = digestOf(bytes);
            if ((files[read] ??= hash) !== hash) throw new InputError(hasChanged(read));
          },
        },
      );
      const { horizon, slot } = scenario;
      return { horizon, slot, warnings, dates: datesCovered(clock, horizon), files };
    } finally {
      file.close();
    }
  },
};

/** Lets a plugin refuse the inputs. */
export const askJob: Job<InputsOrder & { kind: PluginKind; entry: PluginEntry }, void> = {
  name: 'ask',
  async perform({ kind, entry, ...order }, channel) {
    const inputs = await inputsFor(order, channel);
    channel.whereabouts.enter(0);
    await askPlugin(kind, await configurePlugin(kind, entry), inputs);
    channel.whereabouts.leave();
  },
};

/** Opens inputs, and keeps them for the next policy that meets the same. */
export async function inputsFor(
  { scenario, trace, hashes = {} }: InputsOrder,
  { kept }: Channel,
  warn?: (warning: string) => void,
): Promise<Inputs> {
  const keyOf = ({ horizon, slot, ...rest }: Scenario): string =>
    JSON.stringify([horizon, slot, rest, trace?.id]);
  if (kept.inputs?.keys.includes(keyOf(scenario))) return kept.inputs.opened;
  // A trace may be long, and is read once for all runs.
  await requireUnchanged(inputPaths({ ...scenario, workload: undefined }), hashes);
  const opened = await openInputs(scenario, warn, trace);
  kept.inputs = { keys: [scenario, opened.scenario].map(keyOf), opened };
  return opened;
}

/** Each run reads files anew, and none may meet others than those that the first did. */
export async function requireUnchanged(
  paths: readonly string[],
  hashes: Record<string, string>,
): Promise<void> {
  const known = paths.filter((path) => path in hashes).map((path) => [path, hashes[path]]);
  const changed = await changedFile(Object.fromEntries(known) as typeof hashes);
  if (changed) throw new Error(changed);
}
