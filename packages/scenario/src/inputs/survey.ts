import { showDate, likelyFormatOf } from '@vnesim/formats';
import { type RequestData, show } from '@vnesim/model';
import type { Trace, TraceDates } from '@vnesim/traces';
import { faultInSize } from './request-size.js';

/** The totals of a trace. */
export interface Survey {
  /** How many requests it has. */
  requests: number;
  /** How many virtual nodes they have in all. */
  nodes: number;
  /** How many virtual links they have in all. */
  links: number;
  /** The CPU that they demand in all. */
  totalCpu: number;
  /** The bandwidth that they demand in all. */
  totalBandwidth: number;
  /** The time at which the first arrives. */
  firstArrival?: number;
  /** The time at which the last arrives. */
  lastArrival?: number;
}

/** Reads a whole trace, checks it and adds it up. @param inspect may return a fault in a request */
export async function surveyTrace(
  trace: Trace,
  inspect: (request: RequestData) => string | undefined,
): Promise<Survey> {
  const survey: Survey = { requests: 0, nodes: 0, links: 0, totalCpu: 0, totalBandwidth: 0 };
  const isRepeat = repeatFinder();
  const check = (request: RequestData): string | undefined =>
    isRepeat(request.id)
      ? `two requests have the id ${show(request.id)}. Give each its own${trace.layout ? ', or set workload.columns.id to false to number the rows, or join such rows with workload.columns.group' : ''}`
      : (faultInSize(request) ?? inspect(request));
  for await (const batch of trace.read(0, check)) {
    for (const { arrival, nodes, links } of batch) {
      survey.requests++;
      survey.nodes += nodes.length;
      survey.links += links.length;
      for (const { cpu } of nodes) survey.totalCpu += cpu;
      for (const { bandwidth } of links) survey.totalBandwidth += bandwidth;
      survey.firstArrival ??= arrival;
      survey.lastArrival = arrival;
    }
  }
  return survey;
}

/** Time averages start at 0, so a long wait for the first request dilutes them. */
export function lateStart(
  { requests, firstArrival = 0, lastArrival = 0 }: Survey,
  warmup = 0,
  dates?: TraceDates,
): string[] {
  const wait = firstArrival - warmup;
  if (wait <= lastArrival - firstArrival || wait < (requests > 1 ? 100 : 1e6)) return [];
  const format = likelyFormatOf(firstArrival);
  const remedy = dates
    ? `clock.start to ${showDate(dates.first)}`
    : `${format ? `workload.timeFormat to ${format} if these are dates, or else ` : ''}workload.startAtFirstArrival to true`;
  return [
    `the first request arrives at ${firstArrival} and the last at ${lastArrival}, so averages over time from 0 are mostly of an empty substrate. To start the clock at the first arrival, set ${remedy}, or leave that time out with warmup`,
  ];
}

/** Remembers the last 50,000 ids or more, which keeps memory flat. Older ids may be used again. */
function repeatFinder(): (id: RequestData['id']) => boolean {
  let recent = new Set<unknown>();
  let older = new Set<unknown>();
  return (id) => {
    const key = typeof id === 'string' && String(Number(id)) === id ? Number(id) : id;
    if (recent.has(key) || older.has(key)) return true;
    if (recent.size === 50_000) [older, recent] = [recent, new Set()];
    recent.add(key);
    return false;
  };
}
