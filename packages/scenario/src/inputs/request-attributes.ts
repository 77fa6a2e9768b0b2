import { type Attributes, MAX_GROUPS, nameIn, type RequestData, show } from '@vnesim/model';
import type { TraceOptions } from '@vnesim/traces';
import { priceNames } from '../settings/revenue.js';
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
  /** The attributes of requests that it has, or the first of them. */
  names: string[];
  /** The values of `groupBy`, with null for a request that has none. */
  groups: (string | null)[];
}

export const emptyOffer = (): Offer => ({ amounts: [], hasLimits: false, names: [], groups: [] });

/** The attributes that the scenario relies on, of nodes and of requests. */
export function soughtOfRequests(
  scenario: Scenario,
): Required<Pick<TraceOptions, 'wanted' | 'ofRequest'>> & Pick<TraceOptions, 'offline'> {
  const { groupBy } = scenario;
  const ofRequest = new Map<string, 'amount' | 'name'>();
  if (groupBy !== undefined) ofRequest.set(groupBy, 'name');
  for (const name of priceNames(scenario)) ofRequest.set(name, 'amount');
  return { wanted: demandNames(scenario), ofRequest, offline: scenario.workload.offline };
}

/** Returns a check of the attributes that bind, which also notes what else the requests have. */
export function attributeCheck(
  scenario: Scenario,
  offer: Offer,
): (request: RequestData) => string | undefined {
  const { rules, groupBy } = scenario;
  const { wanted, ofRequest } = soughtOfRequests(scenario);
  const prices = priceNames(scenario);
  const checkOwn = (request: RequestData): string | undefined => {
    for (const name in request.attributes)
      if ((offer.names.length < MAX_NAMES || ofRequest.has(name)) && !offer.names.includes(name))
        offer.names.push(name);
    for (const name of prices) {
      const fault = settleAmount(request, name);
      if (fault) return `the price ${fault}. Mend it, or leave it out for the usual revenue`;
    }
    if (groupBy === undefined) return undefined;
    const group = nameIn(request, groupBy) ?? null;
    if (offer.groups.includes(group) || offer.groups.push(group) <= MAX_GROUPS) return undefined;
    return tooManyGroups(groupBy);
  };
  const checkLimit = (item: { attributes?: Attributes }): string | undefined => {
    if (item.attributes?.maxDelay === undefined) return undefined;
    offer.hasLimits = true;
    return rules.delay ? settleAmount(item, 'maxDelay') : undefined;
  };
  return (request) => {
    for (const node of request.nodes) {
      if (!node.attributes) continue;
      for (const name of wanted) {
        const fault = settleAmount(node, name);
        if (fault) return `node ${show(node.id)}'s ${fault}`;
      }
      for (const name in node.attributes) {
        const hasRoom = offer.amounts.length < MAX_NAMES || wanted.includes(name);
        const isNew = hasRoom && !offer.amounts.includes(name);
        if (isNew && typeof node.attributes[name] === 'number') offer.amounts.push(name);
      }
    }
    for (const link of request.links) {
      const fault = checkLimit(link);
      if (fault) return `link ${link.source}-${link.target}'s ${fault}`;
    }
    return checkLimit(request) ?? checkOwn(request);
  };
}

export const tooManyGroups = (groupBy: string): string =>
  `groupBy's attribute ${show(groupBy)} has more than ${MAX_GROUPS} values, which is the limit. Group by an attribute with fewer`;
