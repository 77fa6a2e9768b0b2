import type { Terms } from '@vnesim/model';
import type { Scenario } from './scenario.js';

/** The `revenue` section holds the weights of resources, which are numbers, and the names of the attributes that give a price. */
export function revenueTerms({
  revenue,
}: Pick<Scenario, 'revenue'>): Pick<Terms, 'revenue' | 'price'> {
  const those = (type: string): object | undefined => {
    const entries = Object.entries(revenue ?? {}).filter(([, value]) => typeof value === type);
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  return { revenue: those('number') as Terms['revenue'], price: those('string') };
}

export const priceNames = (scenario: Pick<Scenario, 'revenue'>): string[] =>
  Object.values(revenueTerms(scenario).price ?? {});
