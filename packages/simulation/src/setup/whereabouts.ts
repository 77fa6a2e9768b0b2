import type { Id } from '@vnesim/model';

/** What a plugin is working on. */
export interface Turn {
  /** Its position in `pluginsOf`, which is 0 for the policy. */
  plugin: number;
  /** Absent while the plugin is being loaded. */
  time?: number;
  request?: Id;
}

const [STEPS, PLUGIN, TIME, REQUEST, TEXT_LENGTH, CELLS] = [0, 1, 2, 3, 4, 5];
const NOBODY = -1;
const MAX_TEXT = 64;

/**
 * Which plugin's code is running. It is kept in plain memory, so that another thread can read it
 * while this one is stuck in a loop.
 */
export class Whereabouts {
  static readonly BYTES = 8 * CELLS + 2 * MAX_TEXT;
  readonly #cells: Float64Array;
  readonly #text: Uint16Array;

  constructor(memory: ArrayBufferLike = new ArrayBuffer(Whereabouts.BYTES)) {
    this.#cells = new Float64Array(memory, 0, CELLS);
    this.#text = new Uint16Array(memory, 8 * CELLS);
  }

  /** Rises whenever the run gets further. */
  get steps(): number {
    return this.#cells[STEPS];
  }

  get turn(): Turn | undefined {
    const cells = this.#cells;
    // Stored one higher, so that fresh memory means nobody.
    const plugin = cells[PLUGIN] - 1;
    if (plugin === NOBODY) return undefined;
    const known = (value: number): number | undefined => (Number.isNaN(value) ? undefined : value);
    const request =
      cells[TEXT_LENGTH] < 0
        ? known(cells[REQUEST])
        : String.fromCharCode(...this.#text.subarray(0, cells[TEXT_LENGTH]));
    return { plugin, time: known(cells[TIME]), request };
  }

  advance(): void {
    this.#cells[STEPS]++;
  }

  enter(plugin: number, time = NaN, request: Id = NaN): void {
    const cells = this.#cells;
    cells[PLUGIN] = plugin + 1;
    cells[TIME] = time;
    if (typeof request === 'number') {
      cells[REQUEST] = request;
      cells[TEXT_LENGTH] = -1;
      return;
    }
    const length = (cells[TEXT_LENGTH] = Math.min(request.length, MAX_TEXT));
    for (let i = 0; i < length; i++) this.#text[i] = request.charCodeAt(i);
  }

  leave(): void {
    this.#cells[PLUGIN] = NOBODY + 1;
  }
}
