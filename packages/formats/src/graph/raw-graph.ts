import type { Id } from '@vnesim/model';
import type { Layout } from '../tables/layout.js';

/** By name as the file spells it. Text that stands for a number has been made one. */
export type RawAttributes = Record<string, unknown>;

interface Item {
  attributes: RawAttributes;
  /** A function where finding the line is worth it only for an error. */
  line: number | (() => number | undefined);
}

/** A graph just as its file lists it. Each reader makes one, and the same rules then apply to all. */
export interface RawGraph {
  nodes: (Item & { id: Id })[];
  links: (Item & { source: Id; target: Id })[];
  warnings: string[];
  /** What to try if the nodes lack CPU. */
  cpuAdvice?: string;
  /** Those of the graph itself. */
  attributes?: RawAttributes;
  /** The file says that the order of a link's ends means nothing. */
  undirected?: boolean;
  /** The tables that the nodes and the links came from, if they did. */
  layouts?: { node?: Layout; link?: Layout };
  /** Respells a table's number with a decimal point. */
  spell?: (cell: string) => string;
}

export function emptyGraph(): RawGraph {
  return { nodes: [], links: [], warnings: [] };
}

const INHERITS_NOTHING = Object.create(null) as object;

/** Any name can be set on these, even `__proto__`. */
export function noAttributes(): RawAttributes {
  return Object.create(INHERITS_NOTHING) as RawAttributes;
}

/** The key that is a name in any letter case. The very name comes first: `id` beside `ID`. */
export function keyIn(fields: RawAttributes, name: string): string | undefined {
  if (Object.hasOwn(fields, name)) return name;
  const lower = name.toLowerCase();
  return Object.keys(fields).findLast((key) => key.toLowerCase() === lower);
}

export function valueIn(fields: RawAttributes, name: string): unknown {
  const key = keyIn(fields, name);
  return key === undefined ? undefined : fields[key];
}

export function without(fields: RawAttributes, ...names: string[]): RawAttributes {
  const keys = names.map((name) => keyIn(fields, name));
  const others = noAttributes();
  for (const key of Object.keys(fields)) if (!keys.includes(key)) others[key] = fields[key];
  return others;
}

export const DIRECTED = 'the graph is directed, but links here carry both directions';

/** No real file nests its blocks or elements nearly this deep. */
export const MAX_DEPTH = 100;

/** GML has a node's id among its attributes, where a setting may name it. It is not carried twice. */
export function besidesId({ id, attributes }: Item & { id?: Id }): RawAttributes {
  const isRepeated = id !== undefined && valueIn(attributes, 'id') === String(id);
  return isRepeated ? without(attributes, 'id') : attributes;
}
