// The one place that knows which keys of a scenario list plugins.
import type { AnyDynamics, AnyObserver, AnyPolicy, AnyWorkload } from '@vnesim/policy';

export interface PluginKinds {
  Policy: AnyPolicy;
  Observer: AnyObserver;
  Dynamics: AnyDynamics;
  Workload: AnyWorkload;
}

export type PluginKind = keyof PluginKinds;
/** Those that take part in a run. A workload plugin has written its trace before any begins. */
export type ListedKind = Exclude<PluginKind, 'Workload'>;

/** Each kind's key in a scenario, and the function that makes a plugin one. A label is sought in this order. */
export const KINDS = {
  Policy: { list: 'policies', method: 'decide', noun: 'a policy' },
  Observer: { list: 'observers', method: 'observe', noun: 'an observer' },
  Dynamics: { list: 'dynamics', method: 'change', noun: 'a dynamics plugin' },
  Workload: { list: 'workload', method: 'requests', noun: 'a workload' },
} as const;

export type PluginList = (typeof KINDS)[ListedKind]['list'];
export type PluginLists<Item> = { readonly [List in PluginList]?: readonly Item[] };

const ALL_KINDS = Object.keys(KINDS) as PluginKind[];
export const PLUGIN_KINDS = ALL_KINDS.filter((kind) => kind !== 'Workload');

export const kindListedAs = (key: string): ListedKind | undefined =>
  PLUGIN_KINDS.find((kind) => KINDS[kind].list === key);

export const kindOf = (plugin: Record<string, unknown>): PluginKind | undefined =>
  ALL_KINDS.find((kind) => typeof plugin[KINDS[kind].method] === 'function');

/** Every plugin that is listed, in the order of the kinds. */
export function pluginsIn<Item>(lists: PluginLists<Item>): { kind: ListedKind; entry: Item }[] {
  return PLUGIN_KINDS.flatMap((kind) =>
    (lists[KINDS[kind].list] ?? []).map((entry) => ({ kind, entry })),
  );
}

type Mapped<Lists, Item> = { [Key in keyof Lists]: Key extends PluginList ? Item[] : Lists[Key] };
type ItemOf<Lists> = Extract<Lists[keyof Lists & PluginList], readonly unknown[]>[number];

/** A copy with each list changed. One that is absent stays so. */
export function mapPluginLists<Lists extends PluginLists<unknown>, Item>(
  lists: Lists,
  change: (entries: readonly ItemOf<Lists>[], kind: ListedKind) => Item[],
): Mapped<Lists, Item> {
  const changed = PLUGIN_KINDS.flatMap((kind) => {
    const entries: unknown = lists[KINDS[kind].list];
    return Array.isArray(entries) ? [[KINDS[kind].list, change(entries, kind)]] : [];
  });
  return { ...lists, ...Object.fromEntries(changed) } as Mapped<Lists, Item>;
}

export function withoutPlugins<Lists extends PluginLists<unknown>>(
  lists: Lists,
): Mapped<Lists, never> {
  return mapPluginLists(lists, () => []);
}
