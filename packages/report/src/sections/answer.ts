// What the results say, in a few sentences that are made from the figures.
import { groupBy, METRICS } from '@vnesim/model';
import type { Aggregate, Estimate, RunSummary } from '@vnesim/results';
import { estimate, haveShares } from '@vnesim/results/statistics';
import { scatter } from '../charts/scatter.js';
import { onSharedSeeds } from '../data/caveats.js';
import {
  type Contest,
  CONTESTS,
  type Entrant,
  figureOf,
  LEAST_ENERGY,
  MOST_ACCEPTED,
  MOST_AVAILABLE,
  mostEarned,
  standings,
  valueOf,
} from '../data/contests.js';
import { counted, decimalsOf, figure, interval, listed } from '../data/format.js';
import { atPoint, inSentence, settingsOf } from '../data/keys.js';
import { ACCEPTANCE_GAP, excludesZero } from '../data/marks.js';
import { plotted } from '../data/plotted.js';
import { agrees, type Results } from '../data/results.js';
import { variantNotes } from '../data/variants.js';
import { drawn, type Figure, type Section, text } from './blocks.js';

const NET = 'Revenue here is net: what was accepted and then not served earns nothing.';

export function answerSection(results: Results): Section {
  const { aggregates, point } = results.focus;
  const title = 'The answer';
  if (aggregates.length === 0) return { title, blocks: [] };
  const settings = settingsOf(point);
  const runs = results.summary.runs.filter((run) => agrees(run.point ?? {}, point));
  const { scenario } = results.focus.runs[0]?.task ?? results;
  const hasPrices = Object.values(scenario.revenue ?? {}).some((term) => typeof term === 'string');
  const contests = hasPrices ? [mostEarned(runs), ...CONTESTS] : CONTESTS;
  const texts = [
    ...unevenSeeds(runs),
    ...(aggregates.length === 1
      ? describeAlone(aggregates[0])
      : contests.flatMap((each) => verdict(runs, each))),
    ...tradeOff(runs, MOST_ACCEPTED, (gap) => `accepts ${gap} fewer than`),
    ...tradeOff(runs, MOST_AVAILABLE, (gap) => `is ${gap} less available than`),
    ...(runs.some(({ netRevenue, revenue }) => (netRevenue ?? revenue) < revenue) ? [NET] : []),
    ...[MOST_ACCEPTED, LEAST_ENERGY].flatMap((each) => acrossPoints(results, each)),
  ];
  texts.push(...variantNotes(scenario.policies));
  const absent = results.policies.filter(
    (label) => !aggregates.some(({ policy }) => policy === label),
  );
  if (absent.length > 0)
    texts.push(`This leaves out ${listed(absent)}, for want of a finished run.`);
  if (aggregates.every(({ runs }) => runs === 1))
    texts.push(
      'This is one seed, so there is no interval. Sweep over seeds before you trust a small gap.',
    );
  const scope = settings.length > 0 ? [text(`Where ${listed(settings)}:`)] : [];
  return {
    title,
    blocks: [...scope, { type: 'points', texts }, ...acceptanceAgainstEnergy(results)],
  };
}

const twoDigits = (value: number | null): number => Math.max(1, decimalsOf(value ?? 0, 2));

function unevenSeeds(runs: readonly RunSummary[]): string[] {
  const [all, shared] = [runs, onSharedSeeds(runs)].map(
    (some) => new Set(some.map(({ seed }) => seed)).size,
  );
  if (shared === all) return [];
  const short = [...groupBy(runs, ({ policy }) => policy)]
    .filter(([, own]) => own.length < all)
    .map(([policy, own]) => `${policy} finished ${own.length}`);
  const outcome =
    shared === 0
      ? 'No seed was finished by all, so there is no winner'
      : `The policies are ranked on the ${counted(shared, 'seed')} that all finished, which may be the easy ones`;
  return [`Of ${counted(all, 'seed')}, ${listed(short)}. ${outcome}.`];
}

function describeAlone({ policy, metrics }: Aggregate): string[] {
  const { acceptance, energyPerRevenue: energy, meanPower } = metrics;
  if (acceptance.mean === null) return [`No request reached ${policy}.`];
  const perRevenue = interval(energy, { decimals: twoDigits(energy.mean) });
  return [
    `${policy} accepts ${interval(acceptance, { decimals: 1, scale: 100 })}% of the requests, and draws ${interval(meanPower, { decimals: 0 })} W on average.`,
    ...[METRICS.availability, METRICS.overload].flatMap(({ name, label, scale }) =>
      typeof metrics[name]?.mean === 'number'
        ? `Its ${inSentence(label)} is ${interval(metrics[name], { decimals: 2, scale })}%.`
        : [],
    ),
    ...(energy.mean === null ? [] : [`Its energy per revenue is ${perRevenue}.`]),
  ];
}

function verdict(runs: readonly RunSummary[], contest: Contest): string[] {
  const { winners, next } = standings(runs, contest);
  if (winners.length === 0) return [];
  const [{ mean }, unit] = [winners[0], contest.unit?.[0] ?? ''];
  const value = figure(mean, unit === '%' ? contest.metric.column?.[1] : twoDigits(mean)) + unit;
  const names = listed(winners.map(({ policy }) => policy));
  const opening = `${names} ${contest.claim[winners.length > 1 ? 1 : 0]}: ${value}`;
  if (!next) return [`${opening}${winners.length > 1 ? ' each' : ''}.`];
  return [`${opening}. ${leadOf(winners[0], next, contest)}`];
}

/** As a percentage where that has a meaning, and otherwise in the contest's own unit. */
function leadOf(winner: Entrant, next: Entrant, contest: Contest): string {
  const { metric, perRevenue, unit: [unit] = [''] } = contest;
  const pairsOf = (value: (run: RunSummary) => number): [number, number][] =>
    winner.runs.map((run, seed) => [value(run), value(next.runs[seed])]);
  const gainOf = (pairs: [number, number][]): Estimate =>
    estimate(pairs.map(([own, other]) => metric.better * (own - other)));
  const spell = (lead: Estimate, words: string): string =>
    `That is ${interval(lead, { decimals: Number(lead.mean) < 0.1 ? twoDigits(lead.mean) : 1 })}${words} ${metric.better > 0 ? 'more' : 'less'} than ${next.policy}, the next best.${certaintyOf(lead)}`;

  const pairs = pairsOf((run) => valueOf(run, contest));
  if (unit === '%') return spell(gainOf(pairs), ' percentage points');
  const share = gainOf(pairs.map(([own, other]) => [(100 * own) / other, 100]));
  // A mean of shares can also have the other sign than the difference of the means.
  if (haveShares(pairs) && Number(share.mean) > 0) return spell(share, '%');
  if (!perRevenue) return spell(gainOf(pairs), unit);
  const whole = estimate(
    pairsOf((run) => figureOf(run, metric)).map(([own, other]) => own - other),
  );
  const amount = interval(whole, { decimals: Math.max(2, twoDigits(whole.mean)) }, true);
  return `${spell(gainOf(pairs), unit)} Over a whole run, its ${inSentence(metric.label)} differs by ${amount} (${metric.unit}).`;
}

function certaintyOf(lead: Estimate): string {
  if (lead.low === null) return '';
  const outcome = excludesZero(lead) ? 'excludes zero' : 'includes zero, so the lead may be chance';
  return ` The 95% interval over ${counted(lead.n, 'seed')} ${outcome}.`;
}

/** A policy can be frugal by turning hard requests away, or by dropping them. */
function tradeOff(
  runs: readonly RunSummary[],
  contest: Contest,
  fallsShort: (gap: string) => string,
): string[] {
  const [[best], [frugal]] = [contest, LEAST_ENERGY].map((each) => standings(runs, each).winners);
  if (!best || !frugal) return [];
  const seeds = new Set(best.runs.map(({ seed }) => seed));
  const own = runs.filter(({ policy, seed }) => policy === frugal.policy && seeds.has(seed));
  const gap = best.mean - Number(estimate(own.map((run) => valueOf(run, contest))).mean);
  if (gap < 100 * ACCEPTANCE_GAP) return [];
  return [
    `No policy wins on both ${inSentence(contest.metric.label)} and energy: ${frugal.policy} ${fallsShort(`${figure(gap, 1)} percentage points`)} ${best.policy}.`,
  ];
}

function acrossPoints({ summary, policies }: Results, contest: Contest): string[] {
  const points = groupBy(summary.runs, ({ point }) => JSON.stringify(point));
  const winners = [...points.values()].flatMap((group) => standings(group, contest).winners);
  if (points.size < 2 || policies.length < 2 || winners.length === 0) return [];
  const winsOf = (policy: string): number =>
    winners.filter((each) => each.policy === policy).length;
  const parts = [...new Set(policies.map(winsOf))]
    .filter((wins) => wins > 0)
    .sort((a, b) => b - a)
    .map((wins, place) => {
      const names = policies.filter((policy) => winsOf(policy) === wins);
      const share = `${wins === points.size ? 'all' : wins} of its ${points.size} points`;
      return place === 0
        ? `${listed(names)} ${contest.claim[names.length > 1 ? 1 : 0]} at ${share}`
        : `${listed(names)} at ${wins}`;
    });
  return [`Over the whole sweep, ${parts.join(', and ')}.`];
}

function acceptanceAgainstEnergy({ focus, policies }: Results): Figure[] {
  const axes = { x: METRICS.energyPerRevenue, y: METRICS.acceptance };
  const points = focus.aggregates.flatMap(({ policy, metrics }) => {
    const [[x], [y]] = [axes.x, axes.y].map((axis) => plotted(metrics[axis.name], axis));
    return x && y ? { policy: policies.indexOf(policy), x, y } : [];
  });
  if (points.length === 0) return [];
  const caption = `Acceptance against energy per revenue${atPoint(focus.point)}. Up and to the left is better.`;
  return [drawn('acceptance-against-energy', caption, scatter({ points, ...axes, policies }))];
}
