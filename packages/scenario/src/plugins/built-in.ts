import type { AnyDynamics, AnyPolicy } from '@vnesim/policy';
import type { PluginKind } from '../settings/plugin-lists.js';

/** Scenarios from before these may mean an installed package by the name, so such a package wins. */
export const LATECOMERS = new Map<string, () => Promise<{ default: AnyPolicy }>>([
  ['pl-rank', async () => ({ default: (await import('@vnesim/rank')).plRank })],
  ['nea-rank', async () => ({ default: (await import('@vnesim/rank')).neaRank })],
  ['pso', async () => ({ default: (await import('@vnesim/metaheuristics')).pso })],
  ['ga', async () => ({ default: (await import('@vnesim/metaheuristics')).ga })],
  ['sa', async () => ({ default: (await import('@vnesim/metaheuristics')).sa })],
  ['aco', async () => ({ default: (await import('@vnesim/metaheuristics')).aco })],
  ['mcts', async () => ({ default: (await import('@vnesim/metaheuristics')).mcts })],
  ['thr-mmt', async () => ({ default: (await import('@vnesim/consolidation')).thrMmt })],
  ['consolidate', async () => ({ default: (await import('@vnesim/consolidation')).consolidate })],
]);

/** Each is loaded only when it is used. */
export const BUILT_IN = new Map<string, () => Promise<{ default: AnyPolicy }>>([
  ['eh-alg', () => import('@vnesim/eh-alg')],
  ['tr-cl', () => import('@vnesim/tr-cl')],
  ['bla', () => import('@vnesim/bla')],
  ['min-cost', () => import('@vnesim/min-cost')],
  ['min-power', () => import('@vnesim/min-power')],
  ['external', () => import('@vnesim/external')],
  ['agent', async () => ({ default: (await import('@vnesim/external')).agent })],
  ['ilp', () => import('@vnesim/ilp')],
  ['d-vine', async () => ({ default: (await import('@vnesim/ilp')).dVine })],
  ['r-vine', async () => ({ default: (await import('@vnesim/ilp')).rVine })],
  ['grc-rank', async () => ({ default: (await import('@vnesim/rank')).grcRank })],
  ['nrm-rank', async () => ({ default: (await import('@vnesim/rank')).nrmRank })],
  ['rw-rank', async () => ({ default: (await import('@vnesim/rank')).rwRank })],
  ['random', () => import('@vnesim/random')],
  ...LATECOMERS,
]);

const BUILT_IN_DYNAMICS = new Map<string, () => Promise<{ default: AnyDynamics }>>([
  ['failures', async () => ({ default: (await import('@vnesim/dynamics')).failures })],
  ['replay', async () => ({ default: (await import('@vnesim/dynamics')).replay })],
  ['usage', async () => ({ default: (await import('@vnesim/dynamics')).usage })],
]);

/** The names of dynamics count only under `dynamics`, so they capture no package of a user's. */
export const builtInsFor = (
  kind: PluginKind,
): ReadonlyMap<string, () => Promise<Record<string, unknown>>> =>
  kind === 'Workload' ? new Map() : kind === 'Dynamics' ? BUILT_IN_DYNAMICS : BUILT_IN;

/** @param use what `locate` gave, in which a user's package has become a path */
export const isOurs = (use: unknown): boolean =>
  BUILT_IN.has(use as string) || BUILT_IN_DYNAMICS.has(use as string);

/** Those that only speak for a program of the user's. */
export const GO_BETWEENS: readonly string[] = ['external', 'agent'];
