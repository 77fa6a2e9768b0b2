/** Parsed, since `**` need not be exact. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, digits) => Number(`1e${digits}`));

/**
 * The largest power of ten that keeps `total`, once scaled, well inside the integers that a double
 * holds exactly. Sums of amounts scaled by it and rounded never drift.
 */
export function scaleFor(total: number): number {
  const digits = Math.floor(Math.log10(2 ** 48 / total));
  return POWERS_OF_TEN[Math.min(digits, 22)] ?? Number(`1e${Math.max(-300, digits)}`);
}

/**
 * One resource, such as CPU, over all the nodes or links that have it. It counts in whole units, so
 * that 0.1 and 0.2 fit in 0.3 and giving everything back restores the capacities exactly.
 */
export class Account {
  readonly capacityUnits: Float64Array;
  readonly freeUnits: Float64Array;
  readonly #scale: number;
  readonly totalUnits: number;
  readonly #ceiling: number;
  #usedUnits = 0;

  /** @param like an account whose units to count in */
  constructor(capacities: readonly number[], like?: Account) {
    this.#scale = like
      ? like.#scale
      : scaleFor(capacities.reduce((sum, capacity) => sum + capacity, 0));
    this.capacityUnits = Float64Array.from(capacities, (amount) =>
      Math.round(amount * this.#scale),
    );
    this.freeUnits = this.capacityUnits.slice();
    this.totalUnits = this.capacityUnits.reduce((sum, units) => sum + units, 0);
    this.#ceiling = (like ?? this).totalUnits + 1;
  }

  /** Amounts that can never fit are all alike, which keeps even their sums exact. */
  unitsOf(amount: number): number {
    return Math.min(Math.round(amount * this.#scale), this.#ceiling);
  }

  amountOf(units: number): number {
    return units / this.#scale;
  }

  free(index: number): number {
    return this.unitsFree(index) / this.#scale;
  }

  /** Unlike `freeUnits`, this is 0 for an item that is down. */
  unitsFree(index: number): number {
    const units = this.freeUnits[index];
    return units < 0 && this.isDown(index) ? 0 : units;
  }

  unitsUsed(index: number): number {
    return this.capacityUnits[index] - this.freeUnits[index];
  }

  /** Whether an item holds more than it could if it were up. */
  isOverfull(index: number): boolean {
    const capacity = this.capacityUnits[index];
    return this.unitsUsed(index) > (capacity < 0 ? -1 - capacity : capacity);
  }

  isDown(index: number): boolean {
    return this.capacityUnits[index] < 0;
  }

  /**
   * Takes an item down, or brings it up again. One that is down has a negative capacity, so every
   * search passes it over with no test of its own, even for a demand of zero.
   */
  flip(index: number): void {
    const change = -1 - 2 * this.capacityUnits[index];
    this.capacityUnits[index] += change;
    this.freeUnits[index] += change;
  }

  /** The share of an item's capacity that is in use, or would be with `extraUnits` more. */
  utilisationOf(index: number, extraUnits = 0): number {
    const capacity = this.capacityUnits[index];
    return capacity <= 0 ? 0 : (capacity - this.freeUnits[index] + extraUnits) / capacity;
  }

  get usedUnits(): number {
    return this.#usedUnits;
  }

  /** The amount in use over all items. */
  get used(): number {
    return this.#usedUnits / this.#scale;
  }

  get total(): number {
    return this.totalUnits / this.#scale;
  }

  get utilisation(): number {
    return this.totalUnits === 0 ? 0 : this.#usedUnits / this.totalUnits;
  }

  /** Negative units give back. */
  take(index: number, units: number): void {
    this.freeUnits[index] -= units;
    this.#usedUnits += units;
  }
}
