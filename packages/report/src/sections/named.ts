// The figures that plugins name: the reasons for rejections, and their own metrics.
import { ANY_SIGN, metric, METRICS, sum } from '@vnesim/model';
import type { Aggregate, Estimate } from '@vnesim/results';
import { bars } from '../charts/bars.js';
import { decimalsFor, interval, titleOf } from '../data/format.js';
import { atPoint } from '../data/keys.js';
import { plotted } from '../data/plotted.js';
import type { Results } from '../data/results.js';
import { FEWER_SEEDS, hasFewerSeeds } from '../data/tables.js';
import type { Timeline } from '../data/timeline.js';
import { type Block, drawn, type Section, table, text } from './blocks.js';
import { byPolicy, overKey, overTime, sweptKeys } from './figures.js';

/** The tables list all the reasons and metrics, and this many of each are drawn. */
const MOST_DRAWN = 9;

export function rejectionSection({ policies, focus }: Results): Section {
  const title = 'Rejections';
  const { aggregates, point } = focus;
  if (aggregates.length === 0) return { title, blocks: [] };
  const countOf = ({ metrics }: Aggregate, reason: string): Estimate =>
    metrics[`rejections.${reason}`];
  const total = (reason: string): number =>
    sum(aggregates.map((aggregate) => countOf(aggregate, reason).mean ?? 0));
  const reasons = namesUnder('rejections', aggregates)
    .filter(total)
    .sort((a, b) => total(b) - total(a));
  if (reasons.length === 0) {
    return { title, blocks: [text(`No request was rejected${atPoint(point)}.`)] };
  }

  const panels = reasons.slice(0, MOST_DRAWN);
  const values = panels.flatMap((reason, panel) =>
    aggregates.flatMap((aggregate) => {
      const policy = policies.indexOf(aggregate.policy);
      const counts = plotted(countOf(aggregate, reason), METRICS.rejected);
      return counts.map((bar) => ({ ...bar, policy, panel }));
    }),
  );
  const which = panels.length < reasons.length ? `, for the ${panels.length} commonest` : '';
  const chart = bars({ values, title: titleOf(METRICS.rejected), policies, panels });
  const decimals = aggregates.some(({ runs }) => runs > 1) ? 1 : 0;
  return {
    title,
    blocks: [
      drawn('rejections', `Rejections by reason${atPoint(point)}${which}.`, chart, true),
      tableOf('rejections', 'Reason', reasons, aggregates, (aggregate, reason) =>
        interval(countOf(aggregate, reason), { decimals }),
      ),
    ],
  };
}

export function customSection(results: Results, timeline: Timeline): Section {
  const title = 'Metrics from plugins';
  const { aggregates, point } = results.focus;
  const names = namesUnder('custom', results.aggregates);
  if (names.length === 0) return { title, blocks: [] };
  const figures = names.slice(0, MOST_DRAWN).flatMap((name) => {
    const y = metric(`custom.${name}`, name, '', { bounds: ANY_SIGN, floats: true });
    const curve = overTime(results, timeline, y);
    return [
      ...(curve.length > 0 ? curve : byPolicy(results, y)),
      ...sweptKeys(results).flatMap((key) => overKey(results, key, y)),
    ];
  });
  const isPatchy = (each: Aggregate, name: string): boolean =>
    hasFewerSeeds(each, `custom.${name}`);
  const which = names.length > MOST_DRAWN ? ` The first ${MOST_DRAWN} are drawn.` : '';
  return {
    title,
    blocks: [
      text(`The table has the values at the end of a run${atPoint(point)}.${which}`),
      tableOf('custom', 'Metric', names, aggregates, (each, name) => {
        const estimate = each.metrics[`custom.${name}`];
        return (
          interval(estimate, { decimals: decimalsFor(estimate) }) +
          (isPatchy(each, name) ? '‡' : '')
        );
      }),
      ...(names.some((name) => aggregates.some((each) => isPatchy(each, name)))
        ? [text(FEWER_SEEDS)]
        : []),
      ...figures,
    ],
  };
}

/** The names after `rejections.` or `custom.` that any of the aggregates has. */
function namesUnder(group: string, aggregates: readonly Aggregate[]): string[] {
  return [...new Set(aggregates.flatMap(({ metrics }) => Object.keys(metrics)))]
    .filter((name) => name.startsWith(`${group}.`))
    .map((name) => name.slice(group.length + 1));
}

function tableOf(
  file: string,
  heading: string,
  names: readonly string[],
  aggregates: readonly Aggregate[],
  cell: (aggregate: Aggregate, name: string) => string,
): Block {
  const rows = names.map((name) => [name, ...aggregates.map((each) => cell(each, name))]);
  return table({
    name: file,
    rows: [[heading, ...aggregates.map(({ policy }) => policy)], ...rows],
    textColumns: 1,
  });
}
