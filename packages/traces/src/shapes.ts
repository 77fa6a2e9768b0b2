import {
  type Alias,
  aliasesOf,
  type RawAttributes,
  type ColumnName,
  type Columns,
  type Owner,
  preferred,
} from '@vnesim/formats';

/** The key that holds each name in objects of one shape, and the keys that are left over. */
export interface Shape<Name extends ColumnName> {
  all: string[];
  keys: Partial<Record<Name, string>>;
  others: string[];
  aliases: Alias[];
}

/** What NetworkX says of every graph. */
const STRUCTURE = ['directed', 'multigraph'];

/** Finds the shapes of requests, of their nodes or of their links. Most are the same as the last. */
export class Shapes<Name extends ColumnName> {
  readonly #known = new Map<string, Shape<Name>>();
  private readonly noun: string;
  #last: Shape<Name> | undefined;

  constructor(
    private readonly columns: Columns,
    private readonly owner: Exclude<Owner, 'host' | 'link'>,
    private readonly names: readonly Name[],
    private readonly forAttributes: Columns,
  ) {
    this.noun = owner.replace('virtual ', '');
  }

  of(fields: RawAttributes): Shape<Name> {
    const all = Object.keys(fields);
    const last = this.#last;
    if (last?.all.length === all.length && all.every((key, index) => key === last.all[index]))
      return last;
    const signature = JSON.stringify(all);
    if (this.#known.size > 1000) this.#known.clear();
    if (!this.#known.has(signature)) this.#known.set(signature, this.#resolve(all));
    return (this.#last = this.#known.get(signature) as Shape<Name>);
  }

  /** The value that a name must have. */
  need(fields: RawAttributes, { all, keys }: Shape<Name>, name: Name): unknown {
    const key = keys[name];
    if (key === undefined) throw this.columns.missing(name, { noun: this.noun, keys: all });
    return fields[key];
  }

  #resolve(all: string[]): Shape<Name> {
    const { columns, noun } = this;
    const keys: Shape<Name>['keys'] = {};
    const first = (found: string[]): string => all.find((key) => found.includes(key)) as string;
    for (const name of this.names) {
      // One setting serves requests and their nodes, so it may be for the other.
      if (columns.candidates(name, { keys: all }).length === 0) {
        if (name === 'id' && columns.settings.id !== false && all.includes('id')) keys[name] = 'id';
        continue;
      }
      const isTime = ['arrival', 'lifetime', 'departure'].includes(name);
      if ((name === 'departure' && 'lifetime' in keys) || (name === 'cpu' && 'nodes' in keys))
        continue;
      if (name === 'lifetime' && columns.settings.departure && !columns.settings.lifetime) continue;
      const settle = name === 'cpu' || name === 'bandwidth' ? first : preferred;
      keys[name] = columns.find(name, { noun, keys: all }, isTime ? undefined : settle);
    }
    const taken = [...Object.values(keys), ...(this.owner === 'request' ? STRUCTURE : [])];
    const others = all.filter((key) => !taken.includes(key));
    return { all, keys, others, aliases: aliasesOf(this.owner, { keys: all }, this.forAttributes) };
  }
}
