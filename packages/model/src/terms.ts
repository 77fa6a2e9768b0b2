import { type Attributes, numberOf } from './attributes.js';

/**
 * How long a move takes: a fixed `time`, or the largest `size` among the nodes that change host,
 * divided by `rate`. `size` names an attribute of the nodes, or `cpu`.
 */
export type Migration =
  { readonly size: string; readonly rate: number } | { readonly time: number };

/** Which attributes bind every policy, and what demands are worth. */
export interface Terms {
  /** The resources of hosts, beside CPU. */
  readonly resources: readonly string[];
  /** Whether links have a `delay`, and requests and their links a `maxDelay`. */
  readonly delay: boolean;
  /** What a unit of each resource earns, where that is not the usual. */
  readonly revenue?: Readonly<Record<string, number>>;
  /** The attributes of a request that multiply its revenue, and that take its place. */
  readonly price?: { readonly factor?: string; readonly given?: string };
  /** Whether the nodes' `processingDelay` counts toward a request's delay. */
  readonly processingDelay?: boolean;
  /** How many times its CPU may be booked on a host. */
  readonly overbooking?: number;
  /** Absent if moves are instant. */
  readonly migration?: Migration;
  /** Whether the links that are not exempt may be split, and whether they need a standby. */
  readonly splitting?: boolean;
  readonly protection?: boolean;
}

export const PLAIN_TERMS: Terms = { resources: [], delay: false };

const NO_AMOUNTS: readonly number[] = Object.freeze([]);

/** A host's capacities or a node's demands, in the order of the resources. */
export function amountsOf(
  item: { attributes?: Attributes },
  { resources }: Terms,
): readonly number[] {
  if (resources.length === 0) return NO_AMOUNTS;
  return Object.freeze(resources.map((name) => numberOf(item, name, 0)));
}

export function weightOf({ revenue }: Terms, name: string): number | undefined {
  return revenue && Object.hasOwn(revenue, name) ? revenue[name] : undefined;
}

/** Limits are inclusive, so sums get this share to spare: 0.1 + 0.2 then meets 0.3. */
export const DELAY_SLACK = 1e-12;

/** The name of a resource's metric, such as `meanRamUtilisation`. */
export function meanUtilisationOf(resource: string): string {
  return `mean${resource.charAt(0).toUpperCase()}${resource.slice(1)}Utilisation`;
}
