import type { Id, InputError, Substrate } from '@vnesim/model';
import type { Change } from '@vnesim/policy';
import { type ChangeLine, decode, encode, eventFormatter } from '@vnesim/results';
import { type Channel, type Job, makeSetup } from '@vnesim/runner';
import {
  askPlugin,
  type Inputs,
  makeGrid,
  type PluginEntry,
  type Scenario,
  type ScenarioInput,
  substrateOf,
} from '@vnesim/scenario';
import { PluginFault, type Setup, Simulation, type Snapshot } from '@vnesim/simulation';
import { from } from 'rxjs';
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
  { rules, settings, changes }: Case,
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
    ...(Boolean(changes?.length) && { dynamics: [{ use: 'replay', file: 'changes.jsonl' }] }),
  };
}

/** How many requests a policy accepted, or how it fell short, or why it would not run at all. */
export type Verdict = number | string | { refusal: string };

class Refusal extends Error {}

/** Holds a policy to its contract on one case. */
export const trialJob: Job<Trial, Verdict> = { name: 'trial', perform: tryCase };

async function tryCase(trial: Trial, channel: Channel): Promise<Verdict> {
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
    if (error instanceof Refusal) return { refusal: error.message };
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
  const inputs = {
    scenario: scenario as Inputs['scenario'],
    substrate,
    async *requests(skip?: number) {
      yield found.requests.slice(skip);
    },
  };
  const setup = await makeSetup(inputs, { policy, observers: [] }, channel);
  channel.whereabouts.enter(0);
  await askPlugin('Policy', setup.policy, inputs)
    .catch((error: InputError) => {
      throw new Refusal(error.message);
    })
    .finally(() => channel.whereabouts.leave());
  const dynamics = found.changes?.length ? [replayOf(found.changes, substrate)] : [];
  const simulation = new Simulation({ ...setup, dynamics }, saved);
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

/** Does what `replay` will do with the saved case, and needs no file. */
function replayOf(lines: ChangeLine[], { ids }: Substrate): Setup['dynamics'][number] {
  const changes = lines.map((line) => {
    if (line.request !== undefined) return line as Change;
    const { host, link } = line;
    const place = link
      ? { link: link.map((id) => ids.require(id)) }
      : { host: ids.require(host as Id) };
    return { ...line, ...place } as Change;
  });
  const plugin = { name: 'replay', resumable: true, change: () => from(changes) };
  return { plugin, label: plugin.name, options: {} };
}

function difference(expected: readonly string[], actual: readonly string[]): string | undefined {
  for (let line = 0; line < Math.max(expected.length, actual.length); line++) {
    if (expected[line] !== actual[line])
      return `one logs ${expected[line] ?? 'nothing'} where the other logs ${actual[line] ?? 'nothing'}`;
  }
  return undefined;
}
