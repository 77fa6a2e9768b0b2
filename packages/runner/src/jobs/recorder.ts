import { existsSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { show } from '@vnesim/model';
import {
  type Checkpoint,
  eventFormatter,
  hasViewsOfOneBuffer,
  LogFile,
  logPaths,
  type LogSettings,
  makeFolder,
  readCheckpoint,
  sizeOf,
  writeCheckpoint,
} from '@vnesim/results';
import type { PluginKind, PluginKinds, RunKey } from '@vnesim/scenario';
import { type Configured, pluginsOf, type Setup, type Simulation } from '@vnesim/simulation';
import type { Channel } from './job.js';

/** Work between checkpoints is at least this many times what one costs, which keeps them near 2%. */
const WORK_PER_CHECKPOINT = 50;

export interface RecorderSettings extends LogSettings {
  /** Seconds between checkpoints; 0 for none. */
  checkpointEvery: number;
}

type Order = RecorderSettings & { key: RunKey; folder?: string };

/** What a run leaves: its lines, for its logs and for listeners, and the checkpoint that says how much is good. */
export class Recorder {
  /** The checkpoint that an earlier attempt left, if it can be used. */
  readonly saved: Checkpoint | undefined;
  readonly #order: Order;
  readonly #setup: Setup;
  readonly #plugins: readonly Configured<PluginKinds[PluginKind]>[];
  readonly #channel: Channel;
  readonly #checkpointPath: string;
  readonly #logs: LogFile[] = [];
  #dueAt: number;
  #saving = false;

  constructor(order: Order, setup: Setup, channel: Channel) {
    const { folder, checkpointEvery } = order;
    this.#order = order;
    this.#setup = setup;
    this.#plugins = pluginsOf(setup);
    this.#channel = channel;
    this.#checkpointPath = join(folder ?? '', 'checkpoint.bin');
    this.#dueAt = performance.now() + 1000 * checkpointEvery;
    if (folder === undefined) return;

    const unresumablePlugin = this.#plugins.find(({ plugin }) => !plugin.resumable);
    this.#saving = checkpointEvery > 0 && !unresumablePlugin;
    const paths = logPaths(folder, order);
    if (!makeFolder(folder)) {
      this.saved = this.#findCheckpoint(paths, unresumablePlugin?.label);
      if (!this.saved) rmSync(this.#checkpointPath, { force: true });
      rmSync(join(folder, 'result.json'), { force: true });
    }
    this.#logs = paths.map((path) => new LogFile(path, this.saved?.logs[basename(path)]));
  }

  subscribe(simulation: Simulation): void {
    const [metricsLog, eventsLog] = this.#logs as (LogFile | undefined)[];
    const { slot, horizon, substrate } = this.#setup;
    const channel = this.#channel;
    simulation.metrics$.subscribe((metrics) => {
      const { time } = metrics;
      if (time !== horizon && Math.round(time / slot) % this.#order.metricsEvery !== 0) return;
      metricsLog?.write(JSON.stringify(metrics));
      if (channel.wants.metrics) channel.send({ metrics });
    });
    const format = eventFormatter(substrate);
    const record = (event: Parameters<typeof format>[0]): void => {
      const line = eventsLog || channel.wants.events ? format(event) : undefined;
      if (line === undefined) return;
      eventsLog?.write(line);
      if (channel.wants.events) channel.send({ event: line });
    };
    simulation.events$.subscribe(record);
    simulation.network$.subscribe(record);
  }

  flush(): void {
    for (const log of this.#logs) log.flush();
  }

  /** Saves a checkpoint if one is due, or if this is the `last` chance. */
  async checkpoint(simulation: Simulation, seconds: number, last: boolean): Promise<void> {
    const began = performance.now();
    if (!this.#saving || !(last || began >= this.#dueAt)) return;
    const snapshot = await simulation.snapshot();
    if (!snapshot) return;
    const { key, checkpointEvery } = this.#order;
    const logs = Object.fromEntries(this.#logs.map((log) => [basename(log.path), log.sync()]));
    const versions = this.#plugins.map(({ plugin }) => plugin.version);
    const fault = writeCheckpoint(this.#checkpointPath, { key, snapshot, logs, seconds, versions });
    if (fault) {
      this.#saving = false;
      this.#warn(
        `no more checkpoints, because a plugin's state holds ${fault}. Keep only plain data there`,
      );
    }
    const now = performance.now();
    this.#dueAt = now + Math.max(1000 * checkpointEvery, WORK_PER_CHECKPOINT * (now - began));
  }

  close(): void {
    const [first, second] = this.#logs;
    try {
      first?.close();
    } finally {
      second?.close();
    }
  }

  #findCheckpoint(logs: readonly string[], unresumable?: string): Checkpoint | undefined {
    const path = this.#checkpointPath;
    const restart = (why: string): undefined => {
      this.#warn(`starting again from time 0, because ${why}`);
    };
    if (unresumable !== undefined && logs.some((log) => existsSync(log))) {
      return restart(
        `${show(unresumable)} cannot save its state (it does not declare resumable: true)`,
      );
    }
    if (!existsSync(path)) return undefined;
    const saved = readCheckpoint(path);
    if (typeof saved === 'string') return restart(`the checkpoint ${path} ${saved}`);
    if (JSON.stringify(saved.key) !== JSON.stringify(this.#order.key))
      return restart(`the checkpoint ${path} is another run's`);
    const changed = this.#plugins.find(
      ({ plugin }, index) => plugin.version !== saved.versions?.[index],
    );
    if (changed)
      return restart(`the checkpoint ${path} is from another version of ${show(changed.label)}`);
    if (!saved.exact && hasViewsOfOneBuffer(this.#plugins.map(({ plugin }) => plugin.state?.())))
      return restart(`the checkpoint ${path} is from a version that parted views of one buffer`);
    const short = logs.find((log) => (sizeOf(log) ?? -1) < saved.logs[basename(log)].bytes);
    return short ? restart(`${short} is shorter than its checkpoint records`) : saved;
  }

  #warn(warning: string): void {
    this.#channel.send({ warning: `${this.#order.key.policy}: ${warning}` });
  }
}
