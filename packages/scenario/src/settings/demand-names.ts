import type { Scenario } from './scenario.js';

/** The attributes of a request's nodes that the scenario reads as amounts. */
export function demandNames({ resources = [], migration }: Scenario): string[] {
  const size = migration && 'size' in migration ? migration.size : 'cpu';
  return size === 'cpu' || resources.includes(size) ? resources : [...resources, size];
}
