import { decode, encode, eventFormatter } from '@vnesim/results';
import { type Channel, type Job, makeSetup } from '@vnesim/runner';
import {
  type Inputs,
  makeGrid,
  type PluginEntry,
  type Scenario,
  type ScenarioInput,
  substrateOf,
} from '@vnesim/scenario';
import { PluginFault, Simulation, type Snapshot } from '@vnesim/simulation';
import type { Case } from './cases.js';

export interface ContractSettings {
  seed: number;
  answerTimeout: number;
}

interface Trial {
  found: Case;
  /** What `scenarioOf` gives, once loaded. */
  scenario: Scenario;
  policy: PluginEntry;
}

interface Played {
  lines: string[];
  accepted: number;
  /** For a resumable policy: the run at half time, and how many lines it had logged. */
  middle?: { snapshot: Buffer | string; lines: number };
}

/** The scenario that runs a case, once its inputs are saved beside it. */
export function scenarioOf(
  { rules, settings }: Case,
  { seed, answerTimeout }: ContractSettings,
): ScenarioInput {
  return {
    seed,
    ...settings,
    answerTimeout,
    onTimeout: 'fail',
    substrate: { file: 'substrate.json' },
    workload: { file: 'requests.jsonl' },
    rules,
  };
}

/** Holds a policy to its contract on one case. Returns how many requests it accepted, or how it fell short. */
export const trialJob: Job<Trial, number | string> = { name: 'trial', perform: tryCase };

async function tryCase(trial: Trial, channel: Channel): Promise<number | string> {
  try {
    const first = await play(trial, channel);
    const again = difference(first.lines, (await play(trial, channel)).lines);
    if (again) {
      return `Two runs with the same seed differ: ${again}. Use context.random instead of Math.random or the clock.`;
    }
    if (!first.middle) return first.accepted;

    const { snapshot, lines } = first.middle;
    if (typeof snapshot === 'string')
      return `A checkpoint cannot save its state, which holds ${snapshot}. Keep only plain data there.`;
    const resumed = difference(
      first.lines.slice(lines),
      (await play(trial, channel, decode<{ snapshot: Snapshot }>(snapshot).snapshot)).lines,
    );
    if (!resumed) return first.accepted;
    return `A run resumed from a checkpoint differs: ${resumed}. Keep all that it remembers in context.state, or remove resumable: true.`;
  } catch (error) {
    if (error instanceof PluginFault) return error.message;
    throw error;
  }
}

async function play(
  { found, policy, scenario }: Trial,
  channel: Channel,
  saved?: Snapshot,
): Promise<Played> {
  const substrate = substrateOf(found.substrate, scenario, await makeGrid(scenario));
  const setup = await makeSetup(
    {
      scenario: scenario as Inputs['scenario'],
      substrate,
      async *requests(skip) {
        yield found.requests.slice(skip);
      },
    },
    { policy, observers: [] },
    channel,
  );
  const simulation = new Simulation(setup, saved);
  const played: Played = { lines: [], accepted: 0 };
  const format = eventFormatter(substrate);
  let arrived = 0;
  const record = (event: Parameters<typeof format>[0]): void => {
    if (event.type === 'arrived') arrived++;
    const line = format(event);
    if (line) played.lines.push(line);
  };
  simulation.events$.subscribe(record);
  simulation.network$.subscribe(record);

  const saveAtHalfTime = async (): Promise<void> => {
    if (played.middle || !setup.policy.plugin.resumable || arrived < found.requests.length / 2)
      return;
    const snapshot = await simulation.snapshot();
    if (snapshot)
      played.middle = {
        snapshot: encode({ snapshot }),
        lines: played.lines.length,
      };
  };
  const { accepted } = await simulation.run(saveAtHalfTime, 0);
  return { ...played, accepted };
}

function difference(expected: readonly string[], actual: readonly string[]): string | undefined {
  for (let line = 0; line < Math.max(expected.length, actual.length); line++) {
    if (expected[line] !== actual[line])
      return `one logs ${expected[line] ?? 'nothing'} where the other logs ${actual[line] ?? 'nothing'}`;
  }
  return undefined;
}
