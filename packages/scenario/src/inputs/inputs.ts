import { type Grid, type Id, InputError, show, Substrate, type SubstrateData } from '@vnesim/model';
import type { RequestSource } from '@vnesim/simulation';
import type { Clock } from '@vnesim/traces';
import { withExtras } from '@vnesim/workload';
import { classesOf } from '../settings/classes.js';
import { revenueTerms } from '../settings/revenue.js';
import type { Scenario } from '../settings/scenario.js';
import { clockOf } from './clock.js';
import { makeGrid } from './grid.js';
import { checkNamedAttributes } from './named-attributes.js';
import { offlineWorkload } from './offline.js';
import { pluginTrace, type Supervisor } from './plugin-trace.js';
import { makeSubstrate } from './substrate.js';
import { titleWarnings } from './titled-units.js';
import type { TraceSlot } from './trace-store.js';
import { fileOpener, tracedWorkload, type TraceOpener } from './traced-workload.js';
import { unaskedWarnings } from './unasked.js';
import { misfitWarnings, unitWarnings } from './units.js';
import { generatedWorkload, type Workload } from './workload.js';

/** What every policy of a scenario meets. */
export interface Inputs {
  scenario: Scenario & { horizon: number; slot: number };
  substrateData: SubstrateData;
  substrate: Substrate;
  requests: (skip?: number) => RequestSource;
  /** The scenario's, or that which a trace's dates give it. */
  clock?: Clock;
}

const DEFAULT_TICKS = 500;
const MAX_TICKS = 1e10;

/** @param trace keeps a trace's parsed requests for other runs, or has them from an earlier one */
export async function openInputs(
  given: Scenario,
  warn: (warning: string) => void = () => {},
  trace?: TraceSlot,
  supervisor?: Supervisor,
): Promise<Inputs> {
  // A file's own `server` attribute may mean anything, and binds only if asked to. One that is drawn always does.
  const drawsServers = given.substrate.nodeAttributes?.server !== undefined;
  const scenario = drawsServers ? { ...given, power: { servers: {}, ...given.power } } : given;
  const { titles, ...substrateData } = await makeSubstrate(scenario, warn);
  const { workload } = scenario;
  const { nodes } = substrateData;

  async function openWorkload(scenario: Scenario): Promise<Workload> {
    if ('file' in workload)
      return tracedWorkload(fileOpener(workload, scenario, nodes), scenario, nodes, warn, trace);
    if (!('plugin' in workload)) return generatedWorkload(workload, scenario);
    const seen = substrateOf(substrateData, scenario, await makeGrid(scenario));
    const opener: TraceOpener = {
      name: `Workload ${show(workload.plugin.as)}`,
      open: (sought) => pluginTrace(workload, scenario, seen, sought, supervisor),
    };
    return tracedWorkload(opener, scenario, nodes, warn);
  }
  const { horizon, demands, offer, dates, ...plain } = await (workload.offline
    ? offlineWorkload(scenario, openWorkload)
    : openWorkload(scenario));
  checkNamedAttributes(scenario, offer);
  const grid = await makeGrid(scenario, warn, dates);
  const substrate = substrateOf(substrateData, scenario, grid);
  grid?.requireUntil(horizon);
  const requests = withExtras(
    plain.requests,
    classesOf(workload),
    workload.seed ?? scenario.seed,
    serversOf(substrate),
  );
  for (const warning of [
    ...unitWarnings(substrate, demands),
    ...misfitWarnings(substrate, demands),
    ...titleWarnings(scenario, titles, plain.titles),
    ...unaskedWarnings(scenario, substrateData, offer),
  ])
    warn(warning);
  const slot = scenario.slot ?? (horizon / (workload.offline ? 1 : DEFAULT_TICKS) || 1);
  if (scenario.warmup > 0 && scenario.warmup >= horizon) {
    throw new InputError(
      `warmup (${scenario.warmup}) leaves nothing to measure. Make it less than the horizon (${horizon}).`,
    );
  }
  if (horizon / slot > MAX_TICKS) {
    throw new InputError(
      `A slot of ${slot} makes more than ${MAX_TICKS} ticks in a horizon of ${horizon}. Lengthen the slot.`,
    );
  }
  if (horizon === 0)
    warn('the horizon is 0, so there are no time averages. Set horizon to measure them');
  const { name, seed, horizon: _, slot: __, ...rest } = scenario;
  if (workload.offline) rest.rules = { ...rest.rules, admission: 'slot' };
  const clock = dates ?? (await clockOf(scenario));
  return {
    scenario: { name, seed, horizon, slot, ...rest },
    substrateData,
    substrate,
    requests,
    clock,
  };
}

export function substrateOf(
  data: SubstrateData,
  scenario: Scenario,
  grid: Grid | undefined,
): Substrate {
  const { power, resources = [], rules, migration } = scenario;
  const { delay, overbooking, splitting, protection, processingDelay } = rules;
  const terms = {
    resources,
    ...revenueTerms(scenario),
    delay,
    processingDelay,
    overbooking,
    migration,
    splitting,
    protection,
  };
  return new Substrate(data, power, terms, grid);
}

/** The hosts that have CPU, if any has. */
function serversOf({ nodes }: Substrate): Id[] {
  const servers = nodes.filter(({ cpu }) => cpu > 0);
  return (servers.length > 0 ? servers : nodes).map(({ id }) => id);
}
