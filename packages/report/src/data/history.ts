import { isDown, type PartUsage, Replay, Usage } from '@vnesim/audit';
import { type EventLine, readLog, type RunSummary } from '@vnesim/results';
import type { Inputs } from '@vnesim/scenario';

/** The states of a host that is neither off nor working. */
export const UNUSED_STATES = ['stopping', 'booting', 'idle'] as const;

/** The states that only some scenarios have. A link is on standby if all that it holds is in reserve. */
export const RARE_STATES = ['overloaded', 'standby', 'down'] as const;

/** The share of a working part's capacity that is in use, or null if it is off. */
export type Load = number | null | (typeof UNUSED_STATES | typeof RARE_STATES)[number];

/** The network at one time, in the order of the substrate's hosts and links. */
export interface Snapshot {
  hosts: Load[];
  links: Load[];
  /** What each host draws, and what the whole network does. */
  watts: number[];
  power: number;
}

/** What one run did to the substrate. */
export interface History {
  policy: string;
  snapshots: Snapshot[];
  /** The time that the usage covers, which is from the warm-up's end. */
  span: number;
  /** Whether the run measures overload. Elsewhere a full host is only full. */
  hasOverload: boolean;
  usage: { hosts: PartUsage[]; links: PartUsage[] };
}

/** Replays a run's events to its end. @param times when to take the snapshots, in order */
export async function replayHistory(
  inputs: Inputs,
  log: string,
  { policy, warmup, horizon, overload }: RunSummary,
  times: readonly number[],
): Promise<History> {
  const replay = new Replay(inputs);
  const usage = new Usage(replay, warmup);
  const { network } = replay;
  const hosts = inputs.substrateData.nodes.map(({ id }) => network.host(id));
  const links = inputs.substrateData.links.map(({ source, target }) =>
    network.link(source, target),
  );
  const hasOverload = overload !== undefined;
  const snapshots: Snapshot[] = [];
  const isDueBefore = (time: number): boolean => times[snapshots.length] < time;

  async function takeSnapshot(): Promise<void> {
    await replay.advanceTo(times[snapshots.length]);
    const carrying = inputs.scenario.rules.protection ? usage.carrying() : undefined;
    snapshots.push({
      hosts: hosts.map((host) => {
        if (host.downs > 0) return 'down';
        if (host.state !== 'on') return host.state === 'off' ? null : host.state;
        if (hasOverload && host.metered.cpu.overloaded) return 'overloaded';
        return host.users > 0 ? usage.loadOf(host) : 'idle';
      }),
      links: links.map((link) => {
        if (link.downs > 0) return 'down';
        if (link.users === 0 || isDown(link)) return null;
        return carrying?.has(link) === false ? 'standby' : usage.loadOf(link);
      }),
      watts: hosts.map((host) => network.meter.powerOf(host)),
      power: network.power,
    });
  }

  try {
    reading: for await (const events of readLog<EventLine>(log)) {
      for (const event of events) {
        if (event.time > horizon) break reading;
        while (isDueBefore(event.time)) await takeSnapshot();
        await replay.advanceTo(event.time);
        replay.apply(event);
      }
    }
    while (isDueBefore(Infinity)) await takeSnapshot();
    await replay.advanceTo(horizon);
  } finally {
    await replay.close();
  }
  return {
    policy,
    snapshots,
    span: Math.max(0, horizon - warmup),
    hasOverload,
    usage: {
      hosts: hosts.map((host) => usage.of(host)),
      links: links.map((link) => usage.of(link)),
    },
  };
}
