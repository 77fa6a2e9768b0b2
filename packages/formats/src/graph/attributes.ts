import { aliasesOf } from '../columns/aliases.js';
import { type Columns, preferred } from '../columns/columns.js';
import type { ColumnName } from '../columns/usual-names.js';
import type { EditionOption } from '../text/edition.js';
import { onLine } from '../text/file-error.js';
import { isBlank, isNumber, optionalAmount } from '../text/values.js';
import { type Carried, carry } from './carry.js';
import { besidesId, keyIn, type RawGraph, valueIn } from './raw-graph.js';

type Item = RawGraph['nodes' | 'links'][number];

/** Names, places and drawing hints, which cannot be capacities. */
const DESCRIPTIVE =
  /^(id|key|name|type|internal|hyperedge|country|geocode_.*|[xyz]|pos|lon|lat|longitude|latitude|colou?r|graphics|.*label|link(type|note|speed|speedunits)|(max|sum)_.*|.*cost|(in|out)degree|as(id|from|to)|[ab])$/;

/** The attributes of a graph's nodes, or of its links. It keeps track of which are used. */
export class AttributeReader {
  /** In lower case. */
  readonly #names: Set<string>;
  readonly #spelled = new Set<string>();
  readonly #used = new Set<string>();

  readonly #items: readonly Item[];

  constructor(
    private readonly graph: RawGraph,
    private readonly noun: 'node' | 'link',
    private readonly columns: Columns,
  ) {
    this.#items = graph[`${noun}s`];
    for (const { attributes } of this.#items)
      for (const name in attributes) this.#spelled.add(name);
    this.#names = new Set(Array.from(this.#spelled, (name) => name.toLowerCase()));
  }

  /** Picks one attribute for the whole file, so that units are never mixed, and returns its reader. */
  pick(ours: ColumnName): { name?: string; of: (item: Item) => number | undefined } {
    const {
      noun,
      graph: { spell, layouts },
    } = this;
    const fields = { noun, keys: [...this.#names], order: layouts?.[noun]?.keys };
    const name = this.columns.find(ours, fields, preferred);
    if (name === undefined) return { of: () => undefined };
    this.#used.add(name);
    const of = ({ attributes, line }: Item): number | undefined =>
      onLine(line, () => {
        const value = valueIn(attributes, name);
        return optionalAmount(
          spell && typeof value === 'string' ? spell(value) : value,
          `a ${noun}'s "${name}"`,
        );
      });
    return { name, of };
  }

  /** Names the unread numbers that might be the capacity of those that lack one, and the setting that would use one. */
  advice(capacity: 'cpu' | 'bandwidth', lacks: (position: number) => boolean): string | undefined {
    const isFigure = (value: unknown): boolean =>
      typeof value === 'number' || (typeof value === 'string' && isNumber(value));
    const lacking = this.#items.filter((_, position) => lacks(position));
    const names = [...this.#names].filter((name) => {
      if (this.#used.has(name) || (DESCRIPTIVE.test(name) && !/^max_|speed$/.test(name)))
        return false;
      const values = lacking.map(({ attributes }) => valueIn(attributes, name));
      return values.some(isFigure) && values.every((value) => isBlank(value) || isFigure(value));
    });
    if (names.length === 0 || this.columns.settings[capacity] === false) return undefined;
    const which = names.length === 1 ? names[0] : `one of ${names.slice(0, 20).join(', ')}`;
    return `If the ${this.noun}s' ${capacity} is in ${which}, set substrate.columns.${capacity} or substrate.${capacity}Attribute to ${names.length === 1 ? which : 'that name'}`;
  }

  /** Once all have been picked, returns the reader of an item's other attributes. */
  rest({ edition }: EditionOption): (item: Item) => { attributes?: Carried } {
    const {
      noun,
      graph: { layouts, spell },
    } = this;
    const aliases = aliasesOf(
      noun === 'node' ? 'host' : 'link',
      { keys: [...this.#spelled], order: layouts?.[noun]?.keys },
      this.columns,
      noun === 'node' || layouts?.node === undefined,
    );
    const used = [...this.#used];
    return (item) => {
      const fields = besidesId(item);
      const taken = used.map((name) => keyIn(fields, name));
      const others = Object.keys(fields).filter((key) => !taken.includes(key));
      const attributes = onLine(item.line, () =>
        carry(fields, others, aliases, edition === 1 ? undefined : spell),
      );
      return attributes ? { attributes } : {};
    };
  }
}
