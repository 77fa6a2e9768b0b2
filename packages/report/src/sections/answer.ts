// What the results say, in a few sentences that are made from the figures.
import { groupBy, METRICS } from '@vnesim/model';
import { type Aggregate, type Estimate, figuresOf } from '@vnesim/results';
import { estimate } from '@vnesim/results/statistics';
import { scatter } from '../charts/scatter.js';
import {
  type Contest,
  CONTESTS,
  decimalsToShow,
  LEAST_ENERGY,
  MOST_ACCEPTED,
  standings,
  valueOf,
} from '../data/contests.js';
import { counted, figure, interval, listed } from '../data/format.js';
import { atPoint, settingsOf } from '../data/keys.js';
import { excludesZero } from '../data/marks.js';
import { plotted } from '../data/plotted.js';
import type { Results } from '../data/results.js';
import { variantNotes } from '../data/variants.js';
import { drawn, type Figure, type Section, text } from './blocks.js';

export function answerSection(results: Results): Section {
  const { aggregates, point } = results.focus;
  const title = 'The answer';
  if (aggregates.length === 0) return { title, blocks: [] };
  const settings = settingsOf(point);
  const texts = [
    ...(aggregates.length === 1
      ? describeAlone(aggregates[0])
      : CONTESTS.flatMap((each) => verdict(results, each))),
    ...tradeOff(aggregates),
    ...[MOST_ACCEPTED, LEAST_ENERGY].flatMap((each) => acrossPoints(results, each)),
  ];
  texts.push(...variantNotes((results.focus.runs[0]?.task ?? results).scenario.policies));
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

function describeAlone({ policy, metrics }: Aggregate): string[] {
  const { acceptance, energyPerRevenue: energy, meanPower } = metrics;
  if (acceptance.mean === null) return [`No request reached ${policy}.`];
  const perRevenue = interval(energy, { decimals: decimalsToShow(energy.mean ?? 0) });
  return [
    `${policy} accepts ${interval(acceptance, { decimals: 1, scale: 100 })}% of the requests, and draws ${interval(meanPower, { decimals: 0 })} W on average.`,
    ...(energy.mean === null ? [] : [`Its energy per revenue is ${perRevenue}.`]),
  ];
}

function verdict({ focus }: Results, contest: Contest): string[] {
  const { winners, next } = standings(focus.aggregates, contest);
  if (winners.length === 0) return [];
  const value = contest.spell(valueOf(winners[0], contest));
  const names = listed(winners.map(({ policy }) => policy));
  const opening = `${names} ${contest.claim[winners.length > 1 ? 1 : 0]}: ${value}`;
  if (!next) return [`${opening}${winners.length > 1 ? ' each' : ''}.`];

  const bySeed = ({ policy }: Aggregate): Map<number, number> =>
    new Map(
      focus.runs
        .filter(({ run }) => run.policy === policy)
        .map(({ run }) => [run.seed, contest.value((name) => figuresOf(run).get(name) ?? NaN)]),
    );
  const theirs = bySeed(next);
  const lead = estimate(
    [...bySeed(winners[0])].map(([seed, own]) => contest.lead(own, theirs.get(seed) ?? NaN)),
  );
  if (lead.mean === null) return [`${opening}.`];
  const amount = interval(lead, {
    decimals: Math.abs(lead.mean) < 0.1 ? decimalsToShow(lead.mean) : 1,
  });
  return [
    `${opening}. That is ${amount}${contest.margin} than ${next.policy}, the next best.${certaintyOf(lead)}`,
  ];
}

function certaintyOf(lead: Estimate): string {
  if (lead.low === null) return '';
  const outcome = excludesZero(lead) ? 'excludes zero' : 'includes zero, so the lead may be chance';
  return ` The 95% interval over ${counted(lead.n, 'seed')} ${outcome}.`;
}

/** A policy can be frugal by turning hard requests away. */
function tradeOff(aggregates: readonly Aggregate[]): string[] {
  const [[mostAccepting], [frugal]] = [MOST_ACCEPTED, LEAST_ENERGY].map(
    (contest) => standings(aggregates, contest).winners,
  );
  if (!mostAccepting || !frugal) return [];
  const gap = 100 * (valueOf(mostAccepting, MOST_ACCEPTED) - valueOf(frugal, MOST_ACCEPTED));
  if (gap < 1) return [];
  return [
    `No policy wins on both acceptance and energy: ${frugal.policy} accepts ${figure(gap, 1)} percentage points fewer than ${mostAccepting.policy}.`,
  ];
}

function acrossPoints({ aggregates, policies }: Results, contest: Contest): string[] {
  const points = groupBy(aggregates, ({ point }) => JSON.stringify(point));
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
