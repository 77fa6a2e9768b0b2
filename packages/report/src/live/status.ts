import type { Pulse } from '@vnesim/results';
import type { RunKey } from '@vnesim/scenario';

/** How far a run or a sweep has got. */
export interface Status {
  /** The scenario's name. */
  name: string;
  /** `stopped` means that runs are left, and no process is at work on them. */
  state: 'running' | 'stopped' | 'done';
  /** The process that is at work, while there is one. */
  process?: { pid: number; host: string };
  /** The share of the work that is done, from 0 to 1. */
  fraction: number;
  /** One for each policy, in the scenario's order. */
  policies: PolicyStatus[];
}

/** How far one policy has got. */
export interface PolicyStatus {
  /** Its label. */
  policy: string;
  /** How many runs it has in all, and how many of them are done or have failed. */
  runs: { all: number; done: number; failed: number };
  /** The run that is under way, or else the last that began. */
  latest?: RunStatus;
}

/** One run's figures. They are the recent ones while it is running, and otherwise those of all that it did. */
export interface RunStatus extends RunKey, Pick<Pulse, 'fraction' | 'time' | 'acceptance'> {
  /** `stopped` means that it began and did not end. */
  state: 'running' | 'stopped' | 'done' | 'failed';
  /** Requests decided in a second of real time, or null if that is not known. */
  rate: number | null;
  /** In watts, or null if nothing has been measured. */
  power: number | null;
  /** Over the run so far, if its scenario measures it. */
  availability?: number | null;
  /** Over the run so far, where use varies or hosts are overbooked. */
  overload?: number | null;
  /** Likewise. */
  unservedCpu?: number | null;
  /** The share of all the CPU that is used, wherever there is `overload`. */
  cpuUtilisation?: number | null;
  /** Some moments of the run, each with the acceptance since the one before. */
  curve: Pick<Pulse, 'time' | 'acceptance' | 'power'>[];
}
