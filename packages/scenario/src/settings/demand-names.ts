import type { Scenario } from './scenario.js';

/** The attributes of virtual nodes that must be amounts: the resources, the size of a move, and a delay. */
export function demandNames({ resources = [], migration, rules }: Scenario): string[] {
  const size = migration && 'size' in migration && migration.size !== 'cpu' ? [migration.size] : [];
  return [
    ...new Set([...resources, ...size, ...(rules.processingDelay ? ['processingDelay'] : [])]),
  ];
}
