import { type Attributes, InputError, type RequestData, show, suggest } from '@vnesim/model';
import { demandNames } from '../settings/demand-names.js';
import type { Scenario } from '../settings/scenario.js';
import { settleAmount } from './amounts.js';

/** Keeps memory flat, should every request bring new names. */
const MAX_NAMES = 100;

/** What a workload says that a scenario could make binding. It is plain data. */
export interface Offer {
  /** The names of the nodes' attributes that are numbers. */
  amounts: string[];
  hasLimits: boolean;
}

/** Returns a check of the attributes that bind, which also notes what else the requests have. */
export function attributeCheck(
  scenario: Scenario,
  offer: Offer,
): (request: RequestData) => string | undefined {
  const { rules } = scenario;
  const names = demandNames(scenario);
  const checkLimit = (item: { attributes?: Attributes }): string | undefined => {
    if (item.attributes?.maxDelay === undefined) return undefined;
    offer.hasLimits = true;
    return rules.delay ? settleAmount(item, 'maxDelay') : undefined;
  };
  return (request) => {
    for (const node of request.nodes) {
      if (!node.attributes) continue;
      for (const name of names) {
        const fault = settleAmount(node, name);
        if (fault) return `node ${show(node.id)}'s ${fault}`;
      }
      for (const name in node.attributes) {
        const isNew = offer.amounts.length < MAX_NAMES && !offer.amounts.includes(name);
        if (isNew && typeof node.attributes[name] === 'number') offer.amounts.push(name);
      }
    }
    for (const link of request.links) {
      const fault = checkLimit(link);
      if (fault) return `link ${link.source}-${link.target}'s ${fault}`;
    }
    return checkLimit(request);
  };
}

/** A size that no node has would make every move instant. */
export function requireMoveSize({ migration, workload }: Scenario, inFile?: Offer): void {
  if (!migration || !('size' in migration)) return;
  const { size } = migration;
  const known = ['cpu', ...(inFile?.amounts ?? []), ...Object.keys(workload.nodeAttributes ?? {})];
  if (known.includes(size)) return;
  throw new InputError(
    `migration.size is ${show(size)}, but no node of a request has that as a number. ${suggest(size, known)}, or set workload.nodeAttributes.${size}.`,
  );
}
