import { setImmediate } from 'node:timers/promises';
import { type Outcome, removeCheckpoint, type RunSummary, writeResult } from '@vnesim/results';
import type { RunKey } from '@vnesim/scenario';
import { PluginFault, type Setup, Simulation } from '@vnesim/simulation';
import type { Channel, Job } from './job.js';
import { inputsFor, type InputsOrder } from './prepare.js';
import { Recorder, type RecorderSettings } from './recorder.js';
import { makeSetup, type RunPlugins } from './setup.js';
import { Speedometer } from './speedometer.js';

export interface RunOrder extends InputsOrder, RunPlugins, RecorderSettings {
  key: RunKey;
  /** The run's own folder. Without one, nothing is written. */
  folder?: string;
}

/**
 * Runs one policy on its inputs, from its checkpoint if it has one. A plugin's fault is an outcome;
 * any other error is thrown.
 */
export const runJob: Job<RunOrder, Outcome> = {
  name: 'run',
  async perform(order, channel) {
    const { key, folder } = order;
    const setup = await makeSetup(await inputsFor(order, channel), order, channel);
    const recorder = new Recorder(order, setup, channel);
    let outcome: Outcome;
    try {
      outcome = await simulate(key, setup, recorder, channel);
    } catch (error) {
      if (!(error instanceof PluginFault)) throw error;
      outcome = { status: 'failed', failure: { ...key, message: error.message } };
    } finally {
      recorder.close();
    }
    if (folder !== undefined && outcome.status !== 'interrupted') {
      writeResult(folder, order, outcome);
      removeCheckpoint(folder);
    }
    return outcome;
  },
};

async function simulate(
  key: RunKey,
  setup: Setup,
  recorder: Recorder,
  channel: Channel,
): Promise<Outcome> {
  const { signal } = channel;
  const simulation = new Simulation(setup, recorder.saved?.snapshot);
  recorder.subscribe(simulation);

  const began = performance.now();
  const seconds = (): number => (recorder.saved?.seconds ?? 0) + (performance.now() - began) / 1000;
  const stop = (): void => simulation.stop();
  signal.addEventListener('abort', stop);
  if (signal.aborted) stop();
  const speedometer = new Speedometer(setup.horizon);
  const onPause = async (): Promise<void> => {
    recorder.flush();
    await channel.report(speedometer.read(simulation.now, simulation.vitals));
    await setImmediate();
    await recorder.checkpoint(simulation, seconds(), signal.aborted);
  };
  try {
    const results = await simulation.run(onPause);
    const run: RunSummary = { ...key, horizon: simulation.now, warmup: setup.warmup, ...results };
    if (!simulation.finished) return { status: 'interrupted', run, seconds: seconds() };
    if (setup.batches > 0) {
      const { batchMeans } = await import('@vnesim/results/statistics');
      run.batchMeans = batchMeans(simulation.batchEnds, setup.horizon - setup.warmup);
    }
    return { status: 'done', run, seconds: seconds(), solving: simulation.solvingTime };
  } finally {
    signal.removeEventListener('abort', stop);
  }
}
