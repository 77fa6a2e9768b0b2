// A workload plugin, read as a trace.
import { InputError, Ledger, type RequestData, show, type Substrate } from '@vnesim/model';
import { Workbench } from '@vnesim/policy';
import { PluginFault, type Whereabouts } from '@vnesim/simulation';
import { recordTrace, type Trace, type TraceOptions } from '@vnesim/traces';
import { MAX_REQUESTS, RandomStream } from '@vnesim/workload';
import { configurePlugin } from '../plugins/configure.js';
import type { OnRead } from '../plugins/import-file.js';
import type { PluginWorkload, Scenario } from '../settings/scenario.js';

/** For whoever times a workload plugin, hashes its files and stores its requests. */
export interface Supervisor {
  whereabouts: Whereabouts;
  onRead: OnRead;
  keep: (request: RequestData) => void;
}

const MAX_AT_ONCE = 100_000;
/** Past this many requests, a plugin must be on course for the horizon. */
const ON_TRUST = 1_000_000;

/** Each reading runs the plugin afresh. @param workload once resolved */
export function pluginTrace(
  { plugin: entry, seed: ownSeed }: PluginWorkload,
  { seed, rules, horizon = Infinity }: Scenario,
  substrate: Substrate,
  options: TraceOptions,
  { whereabouts, onRead, keep }: Partial<Supervisor> = {},
): Trace {
  const who = `Workload ${show(entry.as)}`;
  const name = `${who} for seed ${ownSeed ?? seed}`;

  async function* records(): AsyncGenerator {
    whereabouts?.advance();
    whereabouts?.enter(0);
    const { plugin, options } = await configurePlugin('Workload', entry, onRead);
    const random = new RandomStream(ownSeed ?? seed, 'workload');
    const { view } = new Workbench(new Ledger(substrate), rules);
    let time = 0;
    try {
      whereabouts?.enter(0, time);
      const made = Object(await plugin.requests({ options, random, substrate: view, horizon }));
      if (!(Symbol.iterator in made || Symbol.asyncIterator in made))
        throw new Error('it gave nothing to iterate over. Write *requests(context) { yield ... }');
      for await (const record of made as AsyncIterable<{ arrival?: unknown } | undefined>) {
        whereabouts?.leave();
        if (typeof record?.arrival === 'number') time = record.arrival;
        yield record;
        whereabouts?.advance();
        whereabouts?.enter(0, time);
      }
    } catch (error) {
      throw new InputError(new PluginFault(name, { time }, error).message, { cause: error });
    } finally {
      whereabouts?.leave();
    }
  }

  const trace = recordTrace(name, records, horizon, options);
  return {
    ...trace,
    read(skip, inspect) {
      const isEndless = endlessCheck(horizon);
      return trace.read(skip, (request) => {
        const fault = isEndless(request) ?? inspect?.(request);
        keep?.(request);
        return fault;
      });
    },
  };
}

function endlessCheck(horizon: number): (request: RequestData) => string | undefined {
  let [count, atOnce, latest] = [0, 0, 0];
  return ({ arrival }) => {
    atOnce = arrival === latest ? atOnce + 1 : 1;
    latest = arrival;
    if (atOnce > MAX_AT_ONCE)
      return `more than ${MAX_AT_ONCE} requests arrive at time ${arrival}, so it may never end. Make its time advance`;
    if (++count <= ON_TRUST || (count / arrival) * horizon <= MAX_REQUESTS) return undefined;
    return horizon === Infinity
      ? `it has not ended after ${ON_TRUST} requests. Give the scenario a horizon, or make it end`
      : `it has only reached time ${arrival}, and would pass the limit of ${MAX_REQUESTS} requests before the horizon. Shorten the horizon, or lower its rate`;
  };
}
