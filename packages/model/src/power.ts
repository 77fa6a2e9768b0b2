import { SERVERS } from './servers.js';

/** A boot or a shutdown. */
export interface Transition {
  /** How long it takes, in time units. */
  readonly time: number;
  /** The watts that the host draws meanwhile. */
  readonly power: number;
}

/** How a kind of host draws power. What is left out is as in the paper: nothing, and at once. */
export interface HostSettings {
  readonly nodeIdle?: number;
  readonly nodePeak?: number;
  /** Watts at evenly spaced utilisations from 0 to 1, or the name of a bundled server. */
  readonly nodeCurve?: readonly number[] | string;
  readonly nodeOff?: number;
  readonly boot?: Partial<Transition>;
  readonly shutdown?: Partial<Transition>;
  readonly idleTimeout?: number;
}

/**
 * The `power` section of a scenario, which gives watts to the hosts and links that have no figures
 * of their own. Its keys are in docs/scenarios.md#keys.
 */
export interface PowerSettings extends HostSettings {
  readonly nodeIdle: number;
  readonly nodePeak: number;
  readonly link: number;
  /** What a link draws when it is full. */
  readonly linkPeak?: number;
  /** Whether a host is on while a path merely crosses it. */
  readonly transitNodesOn: boolean;
  /** Energy charged for each unit of CPU that moves to another host, in W × time units. */
  readonly migration: number;
  /** A factor for cooling and losses, which kWh, the bill and carbon include. */
  readonly pue?: number;
  /** The watts for each unit that is in use of a resource, such as `gpu`. */
  readonly resources?: Readonly<Record<string, number>>;
  /** Kinds of host, by the name that a host's `server` attribute gives. */
  readonly servers?: Readonly<Record<string, HostSettings>>;
}

export const DEFAULT_POWER: PowerSettings = {
  nodeIdle: 150,
  nodePeak: 300,
  link: 15,
  transitNodesOn: true,
  migration: 0,
};

/** How one host draws power. */
export interface HostPower {
  /** The watts that it draws when it is on and empty. */
  readonly idle: number;
  /** The watts that it draws when it is full. */
  readonly peak: number;
  /** Its watts at evenly spaced utilisations, from `idle` to `peak`. */
  readonly curve: readonly number[];
  /** The watts that it draws when it is off. */
  readonly off: number;
  /** The time and the power that it takes to switch on. */
  readonly boot: Transition;
  /** The time and the power that it takes to switch off. */
  readonly shutdown: Transition;
  /** How long it stays on once nothing needs it. */
  readonly idleTimeout: number;
}

/** A host's own figures come first, then its kind's, and then the scenario's. */
export function hostPower(
  own: { idle?: number; peak?: number },
  kind: HostSettings | undefined,
  all: PowerSettings,
): HostPower {
  let curve: readonly number[] = [all.nodeIdle, all.nodePeak];
  if (all.nodeCurve !== undefined) curve = curveOf(all.nodeCurve);
  const straighten = (idle?: number, peak?: number): void => {
    if ((idle ?? peak) !== undefined) curve = [idle ?? curve[0], peak ?? curve[curve.length - 1]];
  };
  if (kind?.nodeCurve === undefined) straighten(kind?.nodeIdle, kind?.nodePeak);
  else curve = curveOf(kind.nodeCurve);
  straighten(own.idle, own.peak);
  const transition = (name: 'boot' | 'shutdown'): Transition =>
    Object.freeze({
      time: kind?.[name]?.time ?? all[name]?.time ?? 0,
      power: kind?.[name]?.power ?? all[name]?.power ?? curve[0],
    });
  return {
    idle: curve[0],
    peak: curve[curve.length - 1],
    curve: Object.freeze([...curve]),
    off: kind?.nodeOff ?? all.nodeOff ?? 0,
    boot: transition('boot'),
    shutdown: transition('shutdown'),
    idleTimeout: kind?.idleTimeout ?? all.idleTimeout ?? 0,
  };
}

function curveOf(curve: readonly number[] | string): readonly number[] {
  return typeof curve === 'string' ? SERVERS[curve].watts : curve;
}

/** Whether the scenario says anything of switching, and so has its figures in its results. */
export function modelsSwitching(power: PowerSettings): boolean {
  return [power, ...Object.values(power.servers ?? {})].some(
    ({ nodeOff, boot, shutdown, idleTimeout }) =>
      (nodeOff ?? boot ?? shutdown ?? idleTimeout) !== undefined,
  );
}

type Curved = Pick<HostPower, 'idle' | 'peak'> & Partial<Pick<HostPower, 'curve'>>;

/** What a host that is on draws. With two points it is equation 1 of the paper, with its sign corrected. */
export function hostWatts({ idle, peak, curve }: Curved, utilisation: number): number {
  if (curve === undefined || curve.length === 2) return idle + (peak - idle) * utilisation;
  const place = utilisation * (curve.length - 1);
  const before = Math.max(0, Math.min(Math.floor(place), curve.length - 2));
  return curve[before] + (curve[before + 1] - curve[before]) * (place - before);
}

/** What a link draws for a load, beside the `power` that it draws for being on. */
export function wattsToCarry(
  { power, peak }: { power: number; peak: number },
  load: number,
  capacity: number,
): number {
  return peak !== power && capacity > 0 ? ((peak - power) * load) / capacity : 0;
}

/** What a host would draw when full, if all its CPU came at the best rate of its curve. That is at a corner. */
function thriftiestPeak({ peak, curve = [] }: Omit<Curved, 'idle'>): number {
  return curve.reduce(
    (least, watts, point) =>
      point === 0 ? least : Math.min(least, (watts * (curve.length - 1)) / point),
    peak,
  );
}

/**
 * The least watts that any embedding of a CPU load can draw. No host does better than the fewest watts
 * per CPU on its curve, so the load is poured into the hosts where that is lowest.
 */
export function powerBound(
  nodes: readonly ({ cpu: number } & Omit<Curved, 'idle'>)[],
): (cpuInUse: number) => number {
  const steps = nodes
    .filter(({ cpu }) => cpu > 0)
    .map((node) => ({ cpu: node.cpu, peak: thriftiestPeak(node) }))
    .map(({ cpu, peak }) => ({ cpu, peak, price: peak / cpu, cpuBefore: 0, wattsBefore: 0 }))
    .sort((a, b) => a.price - b.price);
  if (steps.length === 0) return () => 0;
  for (let i = 1; i < steps.length; i++) {
    steps[i].cpuBefore = steps[i - 1].cpuBefore + steps[i - 1].cpu;
    steps[i].wattsBefore = steps[i - 1].wattsBefore + steps[i - 1].peak;
  }

  // The load changes little between calls, so walk from the host that was being filled last time.
  let at = 0;
  return (cpuInUse) => {
    while (at > 0 && steps[at].cpuBefore > cpuInUse) at--;
    while (at + 1 < steps.length && steps[at + 1].cpuBefore <= cpuInUse) at++;
    const { cpuBefore, wattsBefore, price } = steps[at];
    return wattsBefore + (cpuInUse - cpuBefore) * price;
  };
}
