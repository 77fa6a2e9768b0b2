/** A file of JSON lines or a table, which a plugin gets for an option that is declared `data: true`. */
export interface DataFile {
  /** Where it is, for messages. */
  readonly path: string;
  /**
   * Reads it from the top, a little at a time, and passes over blank lines and comments. The
   * encoding, the separator and gzip are detected. Given the names of `columns`, it finds a table's
   * titles by them, in any letter case. Without them, a row of titles is a row like any other.
   */
  rows(columns?: readonly string[]): AsyncIterable<DataRow>;
}

/** A line of a data file. */
export interface DataRow {
  /** Its number in the file, from 1. */
  readonly line: number;
  /** Its cells in order, or a JSON list's items. Each is a number, text, a list such as `[3, 7]`, or null if empty. */
  readonly cells: readonly unknown[];
  /** Its cells by their titles, or a JSON object's values, without the empty ones. */
  readonly values: Readonly<Record<string, unknown>>;
}
