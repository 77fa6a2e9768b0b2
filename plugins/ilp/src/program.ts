import type { Highs, InitOptions, ModelData } from 'highs';
import { rounded } from './units.js';

/** A variable's position in the program, and in a solution's values. */
export type Variable = number;
export type Term = readonly [coefficient: number, variable: Variable];

export interface Solution {
  /** Missing if the program is infeasible, or if time ran out before any solution was found. */
  readonly values: Float64Array | undefined;
  readonly outOfTime: boolean;
}

/** @param objective to minimise in place of the variables' own costs */
export type Solve = (program: Program, seconds?: number, objective?: readonly Term[]) => Solution;

export const sum = (variables: readonly Variable[]): Term[] => variables.map((each) => [1, each]);
export const minus = (variables: readonly Variable[]): Term[] =>
  variables.map((each) => [-1, each]);

/** A linear cost to minimise, over variables that run from 0 to 1. */
export class Program {
  readonly #costs: number[] = [];
  readonly #lower: number[] = [];
  readonly #upper: number[] = [];
  readonly #starts = [0];
  readonly #indices: Variable[] = [];
  readonly #values: number[] = [];

  constructor(readonly domain: 'binary' | 'fractional') {}

  variable(cost: number): Variable {
    return this.#costs.push(rounded(cost)) - 1;
  }

  atMost(terms: readonly Term[], limit: number): void {
    this.#addRow(terms, -Infinity, limit);
  }

  exactly(terms: readonly Term[], value: number): void {
    this.#addRow(terms, value, value);
  }

  toModel(objective?: readonly Term[]): ModelData {
    const colCost = objective ? this.#costs.map(() => 0) : this.#costs;
    for (const [cost, variable] of objective ?? []) colCost[variable] = rounded(cost);
    const size = { numCols: this.#costs.length, numRows: this.#lower.length };
    return {
      ...size,
      colCost,
      colLower: new Float64Array(size.numCols),
      colUpper: new Float64Array(size.numCols).fill(1),
      rowLower: this.#lower,
      rowUpper: this.#upper,
      matrix: {
        ...size,
        format: 'csr',
        starts: this.#starts,
        indices: this.#indices,
        values: this.#values,
      },
      integrality: this.domain === 'binary' ? new Int32Array(size.numCols).fill(1) : undefined,
    };
  }

  #addRow(terms: readonly Term[], lower: number, upper: number): void {
    for (const [coefficient, variable] of terms) {
      this.#values.push(rounded(coefficient));
      this.#indices.push(variable);
    }
    this.#starts.push(this.#indices.length);
    this.#lower.push(lower);
    this.#upper.push(upper);
  }
}

let loading: Promise<Highs> | undefined;

/** Loads HiGHS once a thread. Each solve has a model of its own, so none affects the next. */
export async function loadSolver(): Promise<Solve> {
  // The package's types describe its CommonJS build, whose default export lies one level deeper.
  type Module = { default: (options?: InitOptions) => Promise<Highs> };
  loading ??= import('highs').then((module) => (module as unknown as Module).default());
  const highs = await loading;
  const { optimal, infeasible, unboundedOrInfeasible, timeLimit } = highs.constants.modelStatus;
  // Every variable is bounded, so "unbounded or infeasible" is infeasible.
  const expected: number[] = [optimal, infeasible, unboundedOrInfeasible, timeLimit];

  return (program, seconds, objective) =>
    highs.withModel((model): Solution => {
      // By default, "optimal" means only within 0.01% of it.
      model.options.set({ output_flag: false, mip_rel_gap: 0 });
      if (seconds !== undefined) model.options.set('time_limit', seconds);
      // The relaxations solve faster without it.
      if (program.domain === 'fractional') model.options.set('presolve', 'off');
      model.passModel(program.toModel(objective));
      const { modelStatus } = model.run();
      if (!expected.includes(modelStatus)) {
        throw new Error(`HiGHS ended with model status ${modelStatus}`);
      }
      // There are values even when there is no solution.
      const found =
        model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
      return {
        values: found ? model.getSolution().colValue : undefined,
        outOfTime: modelStatus === timeLimit,
      };
    });
}
