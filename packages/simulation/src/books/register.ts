import type { Id } from '@vnesim/model';

/**
 * Requests by id, in the order that they were added. A plain Map would do, but one that is forever
 * added to and deleted from leaves a chain of its old tables, which carries short-lived requests
 * into V8's old generation. Starting a new Map now and then breaks the chain.
 */
export class Register<Value> {
  #items = new Map<Id, Value>();
  #deleted = 0;

  get size(): number {
    return this.#items.size;
  }

  get(id: Id): Value | undefined {
    // Most registers are empty in most runs, and that is quicker to ask.
    return this.#items.size > 0 ? this.#items.get(id) : undefined;
  }

  /** Setting nothing deletes. */
  set(id: Id, value: Value | undefined): void {
    if (value === undefined) this.delete(id);
    else this.#items.set(id, value);
  }

  delete(id: Id): boolean {
    const found = this.#items.size > 0 && this.#items.delete(id);
    if (found && ++this.#deleted > 32 + 4 * this.#items.size) {
      this.#items = new Map(this.#items);
      this.#deleted = 0;
    }
    return found;
  }

  first(): Value | undefined {
    for (const value of this.#items.values()) return value;
    return undefined;
  }

  list(): Value[] {
    return [...this.#items.values()];
  }
}
