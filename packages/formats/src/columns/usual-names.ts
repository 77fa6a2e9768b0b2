// What files call the things that we read. Every format shares this list.

/**
 * For each of our names, groups of the usual titles and keys. A later group counts only if no name of
 * an earlier one is there. Letter case, signs between words, and a unit in brackets do not matter.
 */
const USUAL = {
  id: [
    'id',
    'node_id node',
    'request_id req_id vnr_id v_net_id vm_id instance_id instance_sn job_id task_id',
  ],
  name: ['name label node_name node_label'],
  source: ['source src from', 'origin start begin u i a 1'],
  target: ['target dst dest destination to', 'sink end v j b z 2'],
  cpu: [
    'cpu nodecap cpu_capacity capacity max_cpu',
    'cpus cpu_cap node_capacity cpu_request cpu_demand cpu_req vcpu vcpus cores cpu_cores',
  ],
  bandwidth: [
    'bandwidth bw capacity linkspeedraw linkfwdcap link_capacity max_bw',
    'bandwidth_capacity bw_capacity link_bandwidth bandwidth_demand bw_demand bandwidth_request bw_req',
  ],
  idle: ['idle'],
  peak: ['peak'],
  power: ['power'],
  hosts: ['hosts'],
  nodes: ['nodes', 'vertices virtual_nodes v_nodes'],
  links: ['links', 'edges', 'virtual_links v_links'],
  requests: ['requests vnrs v_nets virtual_networks vms'],
  group: ['group group_id'],
  arrival: [
    'arrival arrival_time arrive_time start start_time creation_time created created_at vm_created submit_time',
    'time timestamp',
  ],
  lifetime: ['lifetime duration holding_time runtime'],
  departure: [
    'departure departure_time leave_time end end_time finish_time stop_time deletion_time deleted deleted_at vm_deleted',
  ],
};

export type ColumnName = keyof typeof USUAL;

/**
 * As job logs and lists of hosts title them, the best first. They count only in a table that could not
 * be read otherwise, so that they never take over an attribute.
 */
const LAST_RESORT: Partial<Record<ColumnName, string>> = {
  cpu: 'alloc_cpus ncpus req_cpus num_cpus cpu_num cpu_count num_cores core_count processors procs cpu_milli alloc_tres',
  arrival: 'submit submitted submission_time',
  lifetime: 'elapsed_raw elapsed',
};

export const lastResort = (name: ColumnName, keys: readonly string[]): string | undefined =>
  keysLike(name, LAST_RESORT[name]?.split(' ') ?? [], keys)[0];

/** What `substrate.columns` and `workload.columns` may name. */
export const COLUMN_NAMES = {
  substrate: [
    'source',
    'target',
    'id',
    'cpu',
    'bandwidth',
    'idle',
    'peak',
    'power',
    'nodes',
    'links',
  ],
  workload: [
    'id',
    'arrival',
    'lifetime',
    'departure',
    'group',
    'cpu',
    'hosts',
    'source',
    'target',
    'bandwidth',
    'nodes',
    'links',
    'requests',
  ],
} satisfies Record<string, ColumnName[]>;

/** What may have attributes. */
export type Owner = 'host' | 'link' | 'request' | 'virtual node' | 'virtual link';

const LIMITS =
  'max_latency maximum_delay maximum_latency delay_max latency_max delay_limit latency_limit delay_bound latency_bound delay_budget latency_budget max_delay_ms max_latency_ms';

const others = (usual: Record<string, string>): ReadonlyMap<string, string[]> =>
  new Map(Object.entries(usual).map(([name, words]) => [name, words.split(' ')]));

/** The attributes that mean something to the model, and their other names in order of preference. */
export const USUAL_ATTRIBUTES: Record<Owner, ReadonlyMap<string, string[]>> = {
  host: others({ latitude: 'lat', longitude: 'lon lng long' }),
  link: others({
    delay: 'latency ltc link_delay link_latency propagation_delay delay_ms latency_ms',
  }),
  request: others({ maxDelay: LIMITS }),
  'virtual node': others({}),
  'virtual link': others({ maxDelay: `${LIMITS} ltc` }),
};

/** A title may end in its unit, as in "Bandwidth (Mbit/s)". */
export const withoutUnit = (key: string): string => key.split(/[([]/, 1)[0].trimEnd().toLowerCase();

const plain = (key: string): string => withoutUnit(key).replace(/[ _.-]/g, '');

/** The keys that spell a name, or else one of its other names, the closest first. */
export function keysLike(
  name: string,
  otherNames: readonly string[],
  keys: readonly string[],
): string[] {
  if (keys.includes(name)) return [name];
  return [name, ...otherNames].flatMap((each) => keys.filter((key) => plain(key) === plain(each)));
}

/** Without the words that may stand beside an end's name, as in `from_node_id`. */
const endWord = (key: string): string =>
  /^[\d.]+$/.test(key)
    ? '?'
    : key.toLowerCase().replace(/node|vertex|router|switch|index|name|id$|[ _.-]/g, '');

/** The title of a column that numbers the links, or none. */
export const LINK_NUMBER = /^((link|edge|arc)([ _.-]?(id|name|no))?|unnamed: 0|column1|)$/i;

/** The keys that are usual for one of our names, from the best group that has any, in the group's order. */
export function usualKeys(name: ColumnName, keys: readonly string[]): string[] {
  const isEnd = name === 'source' || name === 'target';
  const words = keys.map(isEnd ? endWord : plain);
  const pair = isEnd ? numberedPair(keys, words) : undefined;
  for (const [rank, group] of USUAL[name].entries()) {
    if (pair && rank > 0) return [pair[name === 'source' ? 0 : 1]];
    const found = group.split(' ').flatMap((usual) => {
      const word = plain(usual);
      return !isEnd && keys.includes(usual)
        ? usual
        : keys.filter((_, index) => words[index] === word);
    });
    if (found.length > 0) return found;
  }
  return [];
}

/** One word with 1 and 2, or with A and B, if it comes first. Later ones are as likely to be `x1` and `x2`. */
function numberedPair(keys: readonly string[], words: readonly string[]): string[] | undefined {
  const first = LINK_NUMBER.test(keys[0]) || words[0] === '' ? 1 : 0;
  const [, stem, mark] = /^(\D*)([1a])$/.exec(words[first] ?? '') ?? [];
  const isPair = mark && words[first + 1] === stem + (mark === '1' ? '2' : 'b');
  return isPair ? keys.slice(first, first + 2) : undefined;
}
