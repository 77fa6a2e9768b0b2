import type { Column, Situation, Table } from './columns.js';

/** The cells of one table, row by row. */
export class FeatureMatrix {
  readonly columns: readonly string[];
  readonly cells: Float32Array;
  readonly #rows: readonly number[];
  readonly #local: readonly Column[];
  readonly #live: readonly Column[];

  constructor({ fixed, local, live }: Table, rows: number) {
    this.columns = [fixed, local, live].flatMap(Object.keys);
    this.cells = new Float32Array(rows * this.columns.length);
    this.#rows = Array.from({ length: rows }, (_, row) => row);
    this.#local = Object.values(local);
    this.#live = Object.values(live);
    Object.values(fixed).forEach((column, at) => {
      for (const row of this.#rows) this.cells[row * this.columns.length + at] = column(row);
    });
  }

  /** @param changed the rows whose local columns may have changed since the last call */
  fill(situation: Situation, changed = this.#rows): void {
    let at = this.columns.length - this.#live.length - this.#local.length;
    for (const column of this.#local) this.#write(at++, column, situation, changed);
    for (const column of this.#live) this.#write(at++, column, situation, this.#rows);
  }

  /** Sets all that is not fixed to 0. */
  clear(): void {
    const width = this.columns.length;
    for (let end = width; end <= this.cells.length; end += width)
      this.cells.fill(0, end - this.#live.length - this.#local.length, end);
  }

  #write(at: number, column: Column, situation: Situation, rows: readonly number[]): void {
    const { cells } = this;
    const width = this.columns.length;
    for (let i = 0; i < rows.length; i++) cells[rows[i] * width + at] = column(situation, rows[i]);
  }
}
