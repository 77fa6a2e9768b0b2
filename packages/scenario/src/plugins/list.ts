import type { Option } from '@vnesim/policy';
import { BUILT_IN } from './built-in.js';
import { declaredOptions } from './options.js';

/** What `vnesim policies` says of a policy. */
export interface PolicyDescription {
  /** The name to use in a scenario or with `--policy`. */
  name: string;
  /** One line on what it does. */
  description?: string;
  /** Where the method was published. */
  source?: string;
  /** The settings that can be changed, by name. */
  options: Record<string, Option>;
}

/** Lists the built-in policies, with their options. */
export function listPolicies(): Promise<PolicyDescription[]> {
  return Promise.all(
    [...BUILT_IN.values()].map(async (load) => {
      const { name, description, source, options } = (await load()).default;
      return {
        name,
        description,
        source,
        options: declaredOptions(name, options) as Record<string, Option>,
      };
    }),
  );
}
