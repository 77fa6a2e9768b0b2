/** A bare number is a constant. `exponential` and `poisson` take their mean. */
export type Distribution =
  | number
  | { uniform: [number, number] }
  | { uniformInt: [number, number] }
  | { exponential: number }
  | { poisson: number }
  | { pareto: { mean: number; shape: number } }
  | { lognormal: { mean: number; sigma: number } };

/** A seeded random stream. Use it instead of `Math.random`, so that a run can be repeated. */
export interface Random {
  /** A number drawn evenly from 0 up to but not including 1. */
  float(): number;
  /** A whole number drawn evenly from `min` to `max`, both included. */
  int(min: number, max: number): number;
  /** A number drawn from a distribution, such as `{ exponential: 20 }`. */
  draw(distribution: Distribution): number;
  /** One of the items, or undefined if there are none. */
  pick<Item>(items: readonly Item[]): Item | undefined;
  /** A copy in random order. */
  shuffle<Item>(items: readonly Item[]): Item[];
}
