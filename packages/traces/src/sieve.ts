// Logs hold rows that are no requests, and mark what they do not know in many ways.
import { Doubt, Fault, isBlank, onLine, type Row } from '@vnesim/formats';
import type { Context } from './source.js';
import type { Positions } from './table-columns.js';

const UNKNOWN = /^(unknown|-1(\.0*)?)$/i;
const NEVER = /^(0(\.0*)?|(0000-00-00|1970-01-01)([T ].*)?)$/;

/** Blanks the cells that stand for no value, such as -1, or the end 0 of a job that has not ended. */
export function blankUnknowns({ cells }: Row, at: Positions): void {
  for (const column of [at.arrival, at.lifetime, at.departure, at.cpu])
    if (column >= 0 && UNKNOWN.test(cells[column])) cells[column] = 'None';
  const arrival = cells[at.arrival];
  if (
    at.departure >= 0 &&
    NEVER.test(cells[at.departure]) &&
    !NEVER.test(arrival) &&
    !isBlank(arrival)
  )
    cells[at.departure] = 'None';
}

/** Why a row is no request, in words that follow a count. It sees the rows in the file's order. */
export type Objection = (row: Row) => string | undefined;

/** Decides which rows are left out, and counts them. */
export class Sieve {
  readonly #counts = new Map<string, number>();
  #firstFault: Fault | undefined;

  constructor(
    private readonly objection: Objection,
    private readonly context: Context,
  ) {}

  /** Whether a row is kept. @param read throws if it cannot be read */
  keeps(row: Row, read: () => void): boolean {
    const reason = onLine(row.line, () => this.objection(row)) ?? this.#unreadable(row, read);
    if (reason) this.#counts.set(reason, (this.#counts.get(reason) ?? 0) + 1);
    return !reason;
  }

  /** Such as "2 with no CPU". */
  reasons(): string[] {
    return Array.from(this.#counts, ([reason, count]) => `${count} ${reason}`);
  }

  #unreadable({ line }: Row, read: () => void): string | undefined {
    try {
      onLine(line, read);
      return undefined;
    } catch (error) {
      if (!(error instanceof Fault) || error instanceof Doubt) throw error;
      if (this.context.options.incomplete !== 'skip')
        throw new Fault(
          `${error.message}. To leave out such rows, set workload.incomplete to skip`,
          line,
        );
      const first = (this.#firstFault ??= error);
      return `that cannot be read (line ${first.line}: ${first.message.split(/\. [A-Z]/)[0]})`;
    }
  }
}
