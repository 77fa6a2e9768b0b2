// The sections that compare the policies: in all, over time, and over what was swept.
import { clockSetting, revenueTerms, type Task } from '@vnesim/scenario';
import { type Section, table, text, warnings } from './blocks.js';
import { lengthNote, pueNote } from '../data/caveats.js';
import { listed } from '../data/format.js';
import { atPoint, inSentence, keyTitle } from '../data/keys.js';
import { HEADLINE, type Results } from '../data/results.js';
import { batchTable, comparisonTables, relativeTables, type Table } from '../data/tables.js';
import type { Timeline } from '../data/timeline.js';
import { byPolicy, overGrid, overKey, overTime, sweptKeys } from './figures.js';

const DEMAND =
  'what the accepted requests asked for: their CPU and bandwidth, unless the scenario has further resources or weights, which make it a weighted sum';

function revenueTerm(tasks: readonly Task[]): string {
  const { given, factor } =
    tasks.map(({ scenario }) => revenueTerms(scenario).price).find(Boolean) ?? {};
  return [
    given
      ? `A request’s revenue is its attribute “${given}”. For those without one, revenue is ${DEMAND}.`
      : `Revenue is ${DEMAND}.`,
    ...(factor
      ? [`Each request’s revenue is then multiplied by its attribute “${factor}”, if it has one.`]
      : []),
  ].join(' ');
}

const COST_TERMS =
  'Cost is what they took up, in which bandwidth counts again on every hop. A policy that rejects more draws less, so read power together with acceptance and energy per revenue. A low power, energy, bill or carbon, or few boots, is not marked if the policy accepts a percentage point less than another.';

const BOUND_TERMS =
  'The bound is the least power that could have carried the same CPU: the most efficient hosts, packed full, and no links. Power over its bound, or power/bound, is 1 at best, and 1.3 means 30% above that ideal.';

const NET_TERMS =
  'Availability is the time for which accepted requests were served, over the time that they were promised. Net revenue leaves out the time not served, and any use of CPU that an overloaded host could not serve. Energy per revenue is per net revenue. Nor is a low power marked if the policy serves a percentage point less of that time or use.';

export function comparisonSection(results: Results): Section {
  const { summary, metrics, tasks } = results;
  const tables = comparisonTables(summary);
  if ('aggregates' in summary)
    tables.push(...relativeTables(summary), ...sweepBatchTables(results));
  const figures = metrics.flatMap((y) => (y.plot === 'bars' ? byPolicy(results, y) : []));
  const isNet = results.aggregates.some((each) => 'netRevenue' in each.metrics);
  const terms = [
    `${revenueTerm(tasks)} ${COST_TERMS}`,
    BOUND_TERMS,
    ...(isNet ? [NET_TERMS] : []),
    ...pueNote(tasks),
  ];
  return {
    title: 'Comparison',
    blocks: tables.length === 0 ? [] : [...tables.map(table), ...terms.map(text), ...figures],
  };
}

/** Batch means belong to one run, so these are of the first seed. */
function sweepBatchTables({ focus }: Results): Table[] {
  const runs = focus.firstSeed.map(({ run }) => run);
  if (!runs[0]?.batchMeans) return [];
  const batches = batchTable(runs);
  return [{ ...batches, title: `${batches.title} of seed ${runs[0].seed}${atPoint(focus.point)}` }];
}

export function timeSection(results: Results, timeline: Timeline): Section {
  const { manifest, focus } = results;
  const title = 'Over time';
  if (manifest.log === 'none') {
    return { title, blocks: [text('No metrics were logged. Run again with --log metrics.')] };
  }
  const metrics = results.metrics.filter((metric) => metric.overTime);
  const figures = metrics.flatMap((y) => overTime(results, timeline, y));
  const warmup = focus.runs[0]?.run.warmup;
  const clock = focus.inputs ? clockSetting(focus.inputs) : focus.runs[0]?.task.scenario.clock;
  const totals = metrics
    .filter(
      ({ name, overTime }) => overTime !== 'state' && focus.runs.some(({ run }) => name in run),
    )
    .map(({ label }, place) => (place === 0 ? label : inSentence(label)));
  const sentences = [
    `${listed(totals)} cover the run so far; the others are the state at a tick.`,
    focus.aggregates.some(({ runs }) => runs > 1) &&
      `A line is the mean over the seeds${atPoint(focus.point)}, and its band and whiskers the 95% interval.`,
    new Set(focus.runs.map(({ run }) => run.horizon)).size > 1 &&
      'A curve ends with the shortest of its runs.',
    clock?.start && `Time 0 is ${clock.start}.`,
    warmup && `The totals begin at the dashed line, where the warm-up ends (${warmup}).`,
    (timeline.thinned || manifest.metricsEvery > 1) &&
      'Only some ticks are drawn, so a brief peak may not show.',
  ];
  const introduction = figures.length === 0 ? [] : [text(sentences.filter(Boolean).join(' '))];
  const faults = timeline.faults.map((fault) => `A run is missing from the curves. ${fault}`);
  return { title, blocks: [...warnings(faults), ...introduction, ...figures] };
}

export function keySections(results: Results): Section[] {
  const keys = sweptKeys(results);
  const sections = keys.map((key) => ({
    title: `Against ${inSentence(keyTitle(key))}`,
    blocks: [
      ...lengthNote(results.summary.runs).map(text),
      ...results.metrics.flatMap((y) => (y.plot ? overKey(results, key, y) : [])),
    ],
  }));
  if (keys.length < 2) return sections;
  const blocks = HEADLINE.flatMap((y) => overGrid(results, keys[0], y));
  return [...sections, { title: 'Every point', blocks }];
}
