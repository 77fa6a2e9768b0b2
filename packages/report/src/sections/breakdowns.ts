// The sections in which groups of requests, and regions, stand side by side.
import { groupBy, sum } from '@vnesim/model';
import { type Breakdown, byName, slicesOf } from '../data/breakdown.js';
import { pueNote } from '../data/caveats.js';
import type { Results } from '../data/results.js';
import { breakdownTables } from '../data/tables.js';
import { type Block, type Section, table, text } from './blocks.js';
import { byPolicy, overKey, sweptKeys } from './figures.js';

/** The table lists them all. */
const MOST_DRAWN = 12;

const KINDS = {
  groups: { size: 'arrived', drawn: ['acceptance', 'availability', 'revenue', 'netRevenue'] },
  regions: { size: 'kilowattHours', drawn: ['kilowattHours', 'electricityCost', 'carbon'] },
};

export function groupSection(results: Results): Section {
  const attributes = new Set(results.tasks.map(({ scenario }) => scenario.groupBy));
  const [noun = 'group'] = attributes.size === 1 ? attributes : [];
  return { title: `By ${noun}`, blocks: blocksOf(results, 'groups', noun) };
}

export function regionSection(results: Results): Section {
  const { aggregates, tasks } = results;
  const title = 'By region';
  if (new Set(slicesOf(aggregates, 'regions').map(({ name }) => name)).size < 2)
    return { title, blocks: [] };
  const notes = ['A link counts half in the region of each end.', ...pueNote(tasks)];
  return { title, blocks: [text(notes.join(' ')), ...blocksOf(results, 'regions', 'region')] };
}

function blocksOf(results: Results, kind: Breakdown, noun: string): Block[] {
  const { size, drawn } = KINDS[kind];
  const all = Array.from(
    groupBy(slicesOf(results.aggregates, kind), ({ name }) => name),
    ([name, own]) => ({ name, size: sum(own.map(({ metrics }) => metrics[size].mean ?? 0)) }),
  );
  const largest = all.sort((a, b) => b.size - a.size).slice(0, MOST_DRAWN);
  const panels = { kind, noun, names: largest.map(({ name }) => name).sort(byName) };
  const metrics = results.metrics.filter(({ name }) => drawn.includes(name));
  return [
    ...breakdownTables(results.summary, kind, noun).map(table),
    ...(all.length > MOST_DRAWN ? [text(`The ${MOST_DRAWN} largest are drawn.`)] : []),
    ...metrics.flatMap((y) => byPolicy(results, y, panels)),
    ...sweptKeys(results).flatMap((key) =>
      metrics.flatMap((y) => overKey(results, key, y, panels)),
    ),
  ];
}
