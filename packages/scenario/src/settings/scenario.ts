// The shape of a scenario. docs/scenarios.md says what each key means.
import type { SeriesOptions, TopologyOptions } from '@vnesim/formats';
import type { Dynamics, Observer, Policy, Workload } from '@vnesim/policy';
import type { Migration, PowerSettings, Rules } from '@vnesim/model';
import type { TraceOptions } from '@vnesim/traces';
import type {
  Arrivals,
  Distribution,
  Draws,
  RequestClass,
  RequestExtras,
  TransitStubSettings,
} from '@vnesim/workload';
import { mapPluginLists, type PluginKind, type PluginKinds } from './plugin-lists.js';

interface Capacities {
  cpu: Distribution;
  bandwidth: Distribution;
}

interface SubstrateExtras {
  /** Keeps the substrate the same while the scenario's seed varies. */
  seed?: number;
  delay?: Distribution | 'distance';
  nodeAttributes?: Draws;
  linkAttributes?: Draws;
}

type WorkloadExtras = RequestExtras & { seed?: number; offline?: boolean };

export type GeneratedSubstrate = Capacities &
  SubstrateExtras &
  (
    | { generator: 'waxman'; nodes: number; links: number; locality?: number }
    | { generator: 'random'; nodes: number; links: number }
    | { generator: 'grid'; rows: number; columns: number; wrap?: boolean }
    | { generator: 'fat-tree'; k: number; switchPower?: number }
    | ({ generator: 'transit-stub'; linkProbability?: number } & Omit<
        TransitStubSettings,
        'linkProbability'
      >)
  );

/** A file or a generator for the physical network. Its keys are in docs/scenarios.md#substrate. */
export type SubstrateSection =
  GeneratedSubstrate | ({ file: string } & TopologyOptions & Partial<Capacities> & SubstrateExtras);

export type ClassKeys = Partial<RequestClass> & RequestExtras;

export type GeneratedWorkload = Partial<Arrivals> &
  Omit<ClassKeys, 'weight'> & {
    arrivalRate?: number;
    /** Kinds of request, by name. The keys of each replace the workload's. */
    classes?: Record<string, ClassKeys>;
  } & WorkloadExtras;

export type PluginWorkload = { plugin: PluginEntry } & WorkloadExtras;

export type TracedWorkload = { file: string; distanceLimit?: boolean } & TraceOptions &
  WorkloadExtras;

/** A file, a generator or a plugin for the requests. Its keys are in docs/scenarios.md#workload. */
export type WorkloadSection =
  | GeneratedWorkload
  | TracedWorkload
  | ({ use: string | Workload; [option: string]: unknown } & WorkloadExtras);

export type CheckedWorkload = GeneratedWorkload | TracedWorkload | PluginWorkload;

export interface SeriesFile extends SeriesOptions {
  file: string;
  /** What holds before the file begins and after it ends. */
  outside?: 'refuse' | 'hold' | 'repeat';
}

/**
 * A price or a carbon intensity: a constant, pairs of a time and the value from then on, or a file.
 * See docs/prices.md#regions.
 */
export type SeriesSetting = number | [time: number, value: number][] | SeriesFile;

/** What a scenario may add to the paper's model. */
interface Additions {
  /** The attributes that limit hosts beside CPU, such as `ram`. */
  resources?: string[];
  /** What a unit of `cpu`, `bandwidth` or another resource earns. `factor` and `given` name an attribute of requests. */
  revenue?: Record<string, number | string>;
  /** The attribute of requests whose values have figures of their own. */
  groupBy?: string;
  /** The length of a time unit, in seconds or as in `15min`, and the date of time 0. */
  clock?: { unit: number | string; start?: string };
  /** The price and the carbon of electricity in each region, by its name. */
  regions?: Record<string, { price?: SeriesSetting; carbon?: SeriesSetting; pue?: number }>;
  /** How long a move takes. Without it, moves are instant. */
  migration?: Migration;
}

/** What a sweep of the scenario repeats and compares. */
export interface SweepSection {
  /** The seeds to run at each combination of values. */
  seeds?: number[];
  /** The values to try for each dotted key. */
  vary?: Record<string, unknown[]>;
  /** The label of the policy that the others are compared with. */
  baseline?: string;
}

/**
 * How to name a plugin. Text is a built-in name, a path or a package, which may end
 * in `:key=value,...` to set options. An object is the plugin itself, or has it under `use`, with a
 * label under `as` and options beside them.
 */
export type PluginInput<Plugin> =
  string | Plugin | { use: string | Plugin; as?: string; [option: string]: unknown };

export interface PluginEntry {
  use: string | PluginKinds[PluginKind];
  as?: string;
  options: Record<string, unknown>;
  /** The folder that its paths are relative to. */
  base: string;
  /** The options that were set from outside the scenario. A data file among them is in the working folder. */
  overridden?: string[];
}

/**
 * A scenario as an object, with the keys of its YAML file. docs/scenarios.md#keys gives the
 * defaults.
 */
export interface ScenarioInput extends Additions {
  /** Names the folder that the command makes under `runs/`. */
  name?: string;
  /** Settles everything that is drawn at random. */
  seed?: number;
  /** The time at which the run ends. By default it is the last arrival. */
  horizon?: number;
  /** The time between ticks, and so between lines of metrics. */
  slot?: number;
  /** The time at the start that is left out of the metrics. */
  warmup?: number;
  /** How many stretches to cut the run into, to get intervals from one run. */
  batches?: number;
  /** The real seconds after which a plugin that has not answered is named. */
  answerTimeout?: number;
  /** Whether a plugin that is still computing then gets a warning, or fails its run. */
  onTimeout?: 'warn' | 'fail';
  /** The physical network. */
  substrate: SubstrateSection;
  /** The requests. */
  workload: WorkloadSection;
  /** What hosts and links draw. */
  power?: Partial<PowerSettings>;
  /** The rules that bind every policy. */
  rules?: Partial<Rules>;
  /** The policies to run, each on the same inputs. */
  policies?: PluginInput<Policy>[];
  /** The plugins that watch each policy's run. */
  observers?: PluginInput<Observer>[];
  /** The plugins that change the network or the requests, in the same way for every policy. */
  dynamics?: PluginInput<Dynamics>[];
  /** What `sweep` repeats and compares. `run` ignores it. */
  sweep?: SweepSection;
}

/** A scenario once checked: defaults filled in and paths absolute. Its inputs settle `horizon` and `slot`. */
export interface Scenario extends Additions {
  name: string;
  seed: number;
  horizon?: number;
  slot?: number;
  warmup: number;
  batches: number;
  answerTimeout: number;
  /** What becomes of a plugin that is still computing after `answerTimeout`. By default, a warning. */
  onTimeout?: 'warn' | 'fail';
  substrate: SubstrateSection;
  workload: CheckedWorkload;
  power: PowerSettings;
  rules: Rules;
  policies: PluginEntry[];
  observers: PluginEntry[];
  /** Absent if there are none. */
  dynamics?: PluginEntry[];
  sweep?: SweepSection;
}

/** A scenario, and what overrides it. Paths here are relative to the working folder. */
export interface ScenarioSource {
  /**
   * A file, the name of a bundled scenario, or the settings themselves. Paths in these options are
   * relative to the working folder.
   */
  scenario?: string | ScenarioInput;
  /** The path of a topology, to use in place of the scenario's. */
  substrate?: string;
  /** The path of a trace, to use in place of the scenario's requests. */
  requests?: string;
  /** Replaces the scenario's seed. */
  seed?: number;
  /** Values for dotted keys, such as `{ 'power.link': 30, 'eh-alg.threshold': 0.9 }`. */
  set?: Record<string, unknown>;
  /** Replaces the scenario's list of policies. */
  policies?: PluginInput<Policy>[];
}

/** The scenario as it would be written, which reads back as itself. */
export function toInput(scenario: Scenario): ScenarioInput {
  const flatten = ({ use, as, options }: PluginEntry): { use: string } => ({
    use: use as string,
    ...(as && { as }),
    ...options,
  });
  const input = mapPluginLists(scenario, (entries) => entries.map(flatten));
  if (!('plugin' in scenario.workload)) return input;
  const { plugin, ...extras } = scenario.workload;
  return { ...input, workload: { ...flatten(plugin), ...extras } };
}
