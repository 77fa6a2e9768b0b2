import { groupBy } from '@vnesim/model';
import type { PluginEntry } from '@vnesim/scenario';
import { listed } from './format.js';

/** A sentence for each policy that is listed with different options, since a label such as `bla-2` hides them. */
export function variantNotes(policies: readonly PluginEntry[]): string[] {
  return [...groupBy(policies, ({ use }) => use).values()].flatMap((variants) => {
    const [first] = variants;
    const differing = Object.keys(first.options).filter((name) =>
      variants.some(({ options }) => options[name] !== first.options[name]),
    );
    if (differing.length === 0) return [];
    const parts = variants.map(({ as, options }) => {
      const values = differing.map((name) => `${name}=${String(options[name])}`);
      return `${as} has ${listed(values)}`;
    });
    return `These are one policy with different options: ${parts.join('; ')}.`;
  });
}
