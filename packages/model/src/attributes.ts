/** The value of an attribute, which may be anything that JSON can hold. */
export type AttributeValue =
  | number
  | string
  | boolean
  | null
  | readonly AttributeValue[]
  | { readonly [name: string]: AttributeValue };

/**
 * Whatever else an input says of something, such as a label or a tier. To give your own attributes
 * a type, add them to one of the five interfaces that extend this. See
 * docs/attributes.md#attributes.
 *
 * @example
 * ```ts
 * import type { SubstrateNode } from 'vnesim';
 *
 * declare module 'vnesim' {
 *   interface HostAttributes {
 *     rack?: number;
 *   }
 * }
 *
 * export const rackOf = (host: SubstrateNode): number => host.attributes.rack ?? 0;
 * ```
 */
export interface Attributes {
  /** The value under a name, or undefined if the input gives none. */
  readonly [name: string]: AttributeValue | undefined;
}

/** The attributes of a host. */
export interface HostAttributes extends Attributes {}

/** The attributes of a substrate link. */
export interface LinkAttributes extends Attributes {}

/** The attributes of a request as a whole. */
export interface RequestAttributes extends Attributes {}

/** The attributes of a virtual node. */
export interface VirtualNodeAttributes extends Attributes {}

/** The attributes of a virtual link. */
export interface VirtualLinkAttributes extends Attributes {}

const NONE: Attributes = Object.freeze({});

/** Freezes them in place, to any depth. */
export function frozen(attributes: Attributes | undefined): Attributes {
  if (attributes === undefined) return NONE;
  for (const name in attributes) {
    const value = attributes[name];
    if (typeof value === 'object' && value !== null) frozen(value as Attributes);
  }
  return Object.freeze(attributes);
}

/** To spread into the data that they came from. */
export function attributesField(attributes: Attributes): { attributes?: Attributes } {
  return attributes === NONE ? {} : { attributes };
}

/** Names such as `constructor` are data too, so it looks at nothing inherited. */
export function attributeOf(
  { attributes }: { attributes?: Attributes },
  name: string,
): AttributeValue | undefined {
  return attributes !== undefined && Object.hasOwn(attributes, name) ? attributes[name] : undefined;
}

export function numberOf(
  item: { attributes?: Attributes },
  name: string,
  otherwise: number,
): number {
  const value = item.attributes?.[name];
  return typeof value === 'number' ? value : otherwise;
}

/** Whether an attribute is false, in any way that a table may spell that. */
export function isDenied(item: { attributes?: Attributes }, name: string): boolean {
  const value = attributeOf(item, name);
  return (
    value === false || value === 0 || (typeof value === 'string' && /^(false|no)$/i.test(value))
  );
}

/** An attribute that names something. A file may give a name such as 1 as a number. */
export function nameIn(item: { attributes?: Attributes }, attribute: string): string | undefined {
  const value = attributeOf(item, attribute) ?? undefined;
  return typeof value === 'object' ? JSON.stringify(value) : value?.toString();
}

/** The most values that `groupBy` may meet in a run. */
export const MAX_GROUPS = 100;

export function groupOf(request: { attributes?: Attributes }, attribute: string): string {
  return nameIn(request, attribute) ?? '(none)';
}
