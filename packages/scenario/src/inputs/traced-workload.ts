import { fileError, inFile, showDate } from '@vnesim/formats';
import { IdIndex, InputError, type RequestData, show } from '@vnesim/model';
import type { RequestSource } from '@vnesim/simulation';
import { missedBy, openTrace, type Site, type Trace, type TraceOptions } from '@vnesim/traces';
import type { Scenario, TracedWorkload } from '../settings/scenario.js';
import { clockOf } from './clock.js';
import { TracePacker, unpackTrace } from './packed-trace.js';
import { attributeCheck, emptyOffer, soughtOfRequests } from './request-attributes.js';
import { lateStart, type Survey, surveyTrace } from './survey.js';
import type { TraceSlot } from './trace-store.js';
import type { Workload } from './workload.js';

/** A trace that can be opened again, and what messages call it. */
export interface TraceOpener {
  name: string;
  open(sought: TraceOptions): Promise<Trace> | Trace;
}

export function fileOpener(
  { file, distanceLimit = true, ...options }: TracedWorkload,
  scenario: Scenario,
  sites: readonly Site[],
): TraceOpener {
  return {
    name: file,
    async open(sought) {
      const clock = await clockOf(scenario);
      const trace = await openTrace(
        file,
        distanceLimit ? sites : undefined,
        { ...options, ...sought },
        clock,
      );
      // By the first rules, a trace's dates had no bearing on the clock.
      return options.edition === 1 ? { ...trace, dates: undefined } : trace;
    },
  };
}

/** Checks the whole trace before any run, so that a fault on its last line costs no results. */
export async function tracedWorkload(
  opener: TraceOpener,
  scenario: Scenario,
  sites: readonly Site[],
  warn: (warning: string) => void,
  slot: TraceSlot = {},
): Promise<Workload> {
  const file = opener.name;
  // A table is held in memory while it is open, so none is kept open.
  const open = async (): Promise<Trace> => opener.open(soughtOfRequests(scenario));
  if (!slot.checked) {
    const trace = await open();
    if (trace.substrate !== undefined && !('file' in scenario.substrate))
      trace.warnings.add(
        `its own substrate was not used, as the scenario generates one. To use it, add --substrate ${trace.substrate}`,
      );
    const offer = emptyOffer();
    const [ofHosts, ofAttributes] = [
      hostCheck(scenario, new IdIndex(sites)),
      attributeCheck(scenario, offer),
    ];
    let largestJob = 0;
    const check: Check = (request) => {
      if (trace.layout) for (const { cpu } of request.nodes) largestJob = Math.max(largestJob, cpu);
      return ofHosts(request) ?? ofAttributes(request);
    };
    const checked = await checkAndPack(trace, slot, check);
    const titles = Object.fromEntries(trace.columns.decided);
    slot.checked = { ...checked, offer, titles, dates: trace.dates, largestJob };
  }
  const { survey, warnings, offer, titles, dates, largestJob } = slot.checked;
  const { packed } = slot;
  async function* requests(skip?: number): RequestSource {
    if (packed !== undefined) return yield* unpackTrace(packed, skip);
    yield* (await open()).read(skip, attributeCheck(scenario, emptyOffer()));
  }

  if (survey.requests === 0 && scenario.horizon === undefined) {
    throw new InputError(`${file} holds no requests. Add some, or give the scenario a horizon.`);
  }
  const { firstArrival = 0, lastArrival = 0 } = survey;
  const { horizon = lastArrival } = scenario;
  if (dates && horizon < firstArrival)
    inFile(file, () => {
      const end = dates.start + horizon * dates.secondsPerUnit;
      throw missedBy(dates, `after the run, from ${showDate(dates.start)} to ${showDate(end)}`);
    });
  for (const warning of [...warnings, ...lateStart(survey, scenario.warmup, dates)])
    warn(`${file}: ${warning}`);
  if (horizon < lastArrival) {
    const late = survey.requests - (await countUpTo(horizon, requests()));
    warn(`${file}: ${late} requests arrive after the horizon of ${horizon} and are left out`);
  }
  const demands = {
    cpu: survey.totalCpu / survey.nodes,
    bandwidth: survey.totalBandwidth / survey.links,
    largestJob,
  };
  return { horizon, demands, offer, titles, dates, requests };
}

type Check = (request: RequestData) => string | undefined;

function hostCheck({ substrate: section }: Scenario, ids: IdIndex): Check {
  const among =
    'file' in section && section.largestComponent
      ? 'node of the largest component'
      : 'substrate node';
  return ({ nodes }) => {
    for (const { hosts } of nodes) {
      const unknownHost = hosts?.find((id) => ids.positionOf(id) === undefined);
      if (unknownHost !== undefined)
        return `"hosts" names ${show(unknownHost)}, but no ${among} has that id`;
    }
    return undefined;
  };
}

/** A lack of room for the packed copy costs only time. */
async function checkAndPack(
  trace: Trace,
  slot: TraceSlot,
  check: Check,
): Promise<{ survey: Survey; warnings: string[] }> {
  const warnings: string[] = [];
  let packer: TracePacker | undefined;
  const pack = (work: (packer: TracePacker) => void): void => {
    if (slot.packed === undefined) return;
    try {
      work((packer ??= new TracePacker(slot.packed)));
    } catch (error) {
      slot.packed = undefined;
      const { message } = fileError('write', 'a packed copy to the temporary folder', error);
      warnings.push(`each run will parse it again. ${message.replace(/\.$/, '')}`);
    }
  };
  try {
    const survey = await surveyTrace(trace, (request) => {
      const fault = check(request);
      pack((packer) => packer.add(request));
      return fault;
    });
    pack((packer) => packer.flush());
    return { survey, warnings: [...trace.warnings, ...warnings] };
  } finally {
    packer?.close();
  }
}

async function countUpTo(time: number, requests: RequestSource): Promise<number> {
  let count = 0;
  for await (const batch of requests) {
    for (const { arrival } of batch) {
      if (arrival > time) return count;
      count++;
    }
  }
  return count;
}
