// The one place that decides which title, key or position holds what.
import { show } from '@vnesim/model';
import { Fault } from '../text/file-error.js';
import type { Row } from '../text/rows.js';
import { type Choice, Doubt } from './doubt.js';
import {
  COLUMN_NAMES,
  type ColumnName,
  lastResort,
  usualKeys,
  withoutUnit,
} from './usual-names.js';

/** For each of our names, or any attribute's: a title or key, a position from 1, or false for none. */
export type ColumnSettings = Partial<Record<string, string | number | false>>;

/** What there is to choose from. */
export interface Fields {
  /** What has them, such as `link`. */
  noun: string;
  keys: readonly string[];
  /** A table's keys by position. */
  order?: readonly string[];
  /** To show in a refusal. */
  rows?: readonly Row[];
}

/** Settles several usual names by the order of the shared list. */
export const preferred = (keys: readonly string[]): string => keys[0];

export class Columns {
  /** The key that each name was last read from. */
  readonly decided = new Map<string, string>();
  /** The settings that name attributes. */
  readonly attributeSettings = new Map<string, string | number | false>();
  readonly #seen = new Set<string>();

  /**
   * @param section where the user's settings stand
   * @param wanted attributes to look for in any letter case, and with a unit
   * @param ofRequest attributes that are the request's, where a row is both a request and its node
   */
  constructor(
    readonly section: keyof typeof COLUMN_NAMES,
    readonly settings: ColumnSettings = {},
    readonly wanted: readonly string[] = [],
    readonly ofRequest: ReadonlyMap<string, 'amount' | 'name'> = new Map(),
  ) {
    const ours: string[] = COLUMN_NAMES[section];
    for (const [name, chosen] of Object.entries(settings))
      if (chosen !== undefined && !ours.includes(name)) this.attributeSettings.set(name, chosen);
  }

  /** The keys that might hold a name: the one that the user's setting picks, or else the usual ones. */
  candidates(name: ColumnName, { keys, order }: Omit<Fields, 'noun'>): string[] {
    const chosen = this.attributeSettings.has(name) ? undefined : this.settings[name];
    if (chosen === undefined) {
      const taken = Object.values(this.settings).map((other) => String(other).toLowerCase());
      const usual = keys.includes(name) ? [name] : usualKeys(name, keys);
      const isShared = name === 'cpu' || name === 'bandwidth';
      return usual.filter((key) => isShared || key === name || !taken.includes(key.toLowerCase()));
    }
    const key = chosen === false ? undefined : this.keyFor(chosen, { keys, order });
    return key === undefined ? [] : [key];
  }

  /** The key that a table would be read from, if it cannot do without the name. */
  likely(name: ColumnName, fields: Omit<Fields, 'noun'>): string | undefined {
    const [key] = this.candidates(name, fields);
    return key ?? (this.settings[name] === undefined ? lastResort(name, fields.keys) : undefined);
  }

  /** The key that a setting picks. */
  keyFor(chosen: string | number, { keys, order }: Omit<Fields, 'noun'>): string | undefined {
    const title = typeof chosen === 'number' ? `column${chosen}` : chosen;
    const lower = title.toLowerCase();
    return (
      keys.find((key) => key === title) ??
      keys.find((key) => key.toLowerCase() === lower) ??
      keys.find((key) => withoutUnit(key) === lower) ??
      order?.[Number(/^column(\d+)$/.exec(lower)?.[1]) - 1]
    );
  }

  /** @param settle picks among several usual names. Without it, they are refused. */
  find(name: ColumnName, fields: Fields, settle?: (keys: string[]) => string): string | undefined {
    const found = this.candidates(name, fields);
    const chosen = this.settings[name];
    if (found.length === 0 && chosen)
      throw new Fault(
        `no ${fields.noun} has the attribute ${show(chosen)}. They have: ${listed(fields.keys)}. Mend ${this.section}.columns.${name}`,
      );
    if (found.length > 1 && !settle)
      throw this.doubt(
        `several columns could be the ${name}`,
        found.map((key) => ({
          meaning: `to use ${show(key)}`,
          settings: { [`columns.${name}`]: key },
        })),
        fields.rows,
      );
    return found.length === 0 ? undefined : this.use(name, settle ? settle(found) : found[0]);
  }

  require(name: ColumnName, fields: Fields, settle?: (keys: string[]) => string): string {
    const key = this.find(name, fields, settle) ?? this.likely(name, fields);
    if (key === undefined) throw this.missing(name, fields);
    return this.use(name, key);
  }

  /** Records a key that a reader took by default. */
  use(name: string, key: string): string {
    this.decided.set(name, key);
    return key;
  }

  /** Notes what the file has, to list it if a setting finds nothing. */
  saw(keys: readonly string[]): void {
    for (const key of keys) if (this.#seen.size < 40) this.#seen.add(key);
  }

  /** The same without the settings that are positions, which say nothing of a row of titles. */
  byTitle(): Columns {
    const titled = Object.entries(this.settings).filter(
      ([, chosen]) => !/^(column)?\d+$/.test(String(chosen)),
    );
    return new Columns(this.section, Object.fromEntries(titled));
  }

  /** Once a file has been read, refuses a setting that did nothing. */
  checkAllUsed(): void {
    for (const [name, chosen] of Object.entries(this.settings)) {
      if (!chosen || this.decided.has(name)) continue;
      const why = this.attributeSettings.has(name)
        ? `. It has: ${listed([...this.#seen])}`
        : ', or its format leaves no choice';
      throw new Fault(
        `${this.section}.columns.${name} is ${show(chosen)}, but the file has no such key${why}. Mend or remove the setting`,
      );
    }
  }

  missing(name: ColumnName, { noun, keys, order, rows }: Fields): Fault {
    const cause = `"${name}" is missing from a ${noun}, which has: ${listed(keys)}`;
    const settings = { [`columns.${name}`]: order ? 'TITLE_OR_POSITION' : 'KEY' };
    return this.doubt(cause, [{ meaning: 'to name the one that holds it', settings }], rows);
  }

  doubt(cause: string, choices: readonly Choice[], rows?: readonly Row[]): Doubt {
    return new Doubt(this.section, cause, choices, rows);
  }
}

function listed(keys: readonly string[]): string {
  return (
    keys
      .slice(0, 40)
      .map((key) => key.slice(0, 60).replace(/\p{Cc}/gu, '?'))
      .join(', ') || 'none'
  );
}
