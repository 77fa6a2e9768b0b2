import { Mismatch } from './mismatch.js';

/** What one host or link has of one resource. */
export interface Holding {
  name: string;
  capacity: number;
  used: number;
  /** The same two, in the whole units that the model counts in. */
  units: { capacity: number; used: number };
}

/** How many whole units make 1: the largest power of ten that keeps a total within 2^48 of them. */
export function unitsPerOne(total: number): number {
  const exponent = Math.floor(Math.log10(2 ** 48 / total));
  return Number(`1e${Math.min(22, Math.max(-300, exponent))}`);
}

export function shareUsed({ used, capacity }: Holding['units']): number {
  return capacity === 0 ? 0 : used / capacity;
}

/** Running totals of one resource. Being whole numbers, they never drift. */
export class Stock {
  readonly perOne: number;
  readonly #units = { capacity: 0, used: 0 };

  constructor(total: number) {
    this.perOne = unitsPerOne(total);
  }

  add(name: string, capacity: number): Holding {
    const units = { capacity: Math.round(capacity * this.perOne), used: 0 };
    this.#units.capacity += units.capacity;
    return { name, capacity, used: 0, units };
  }

  change(holding: Holding, amount: number, sign: number): void {
    const units = sign * Math.round(amount * this.perOne);
    holding.units.used += units;
    holding.used = holding.units.used / this.perOne;
    if (holding.units.used > holding.units.capacity) {
      throw new Mismatch(
        `${holding.name} holds ${holding.used}, over its capacity of ${holding.capacity}`,
      );
    }
    this.#units.used += units;
  }

  get utilisation(): number {
    return shareUsed(this.#units);
  }
}
