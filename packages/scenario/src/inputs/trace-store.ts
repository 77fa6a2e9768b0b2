import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { demandNames } from '../settings/demand-names.js';
import { priceNames } from '../settings/revenue.js';
import type { Scenario } from '../settings/scenario.js';
import type { Survey } from './survey.js';
import type { Workload } from './workload.js';

/** What one reading of a trace leaves for later ones. It is plain data, so any process can use it. */
export interface TraceSlot {
  id?: string;
  /** Where the packed requests go. Without it, each run reads the trace's text again. */
  packed?: string;
  /** Filled in once the trace has been checked. */
  checked?: { survey: Survey; warnings: string[]; largestJob: number } & Pick<
    Workload,
    'offer' | 'titles' | 'dates'
  >;
}

/** A slot for each trace that a command reads, with a temporary file that lasts until `close`. */
export class TraceStore {
  readonly #entries = new Map<string, { file: string; slot: TraceSlot; discard: () => void }>();

  /** Undefined for a generated workload. A trace's reading may depend on the substrate, the clock and what binds, but on no seed. */
  slotFor(scenario: Scenario): TraceSlot | undefined {
    const { substrate, workload, rules, clock, groupBy } = scenario;
    if (!('file' in workload)) return undefined;
    const binding = [demandNames(scenario), rules.delay, groupBy, priceNames(scenario)];
    const key = JSON.stringify([substrate, workload, binding, clock]);
    if (!this.#entries.has(key)) this.#entries.set(key, { file: workload.file, ...newSlot() });
    return this.#entries.get(key)?.slot;
  }

  /** @param isOver picks the traces to give up, by their paths */
  close(isOver: (file: string) => boolean = () => true): void {
    for (const [key, { file, discard }] of this.#entries) {
      if (!isOver(file)) continue;
      this.#entries.delete(key);
      discard();
    }
  }
}

function newSlot(): { slot: TraceSlot; discard: () => void } {
  const id = randomUUID();
  const path = join(tmpdir(), `vnesim-trace-${id}`);
  let file: number;
  try {
    file = fs.openSync(path, 'wx', 0o600);
  } catch {
    return { slot: { id }, discard: () => {} };
  }
  const remove = (): void => fs.rmSync(path, { force: true });
  // Linux can open a file that has no name through its descriptor, so not even kill -9 leaves it behind.
  const nameless = `/proc/${process.pid}/fd/${file}`;
  const packed = fs.existsSync(nameless) ? nameless : path;
  if (packed === nameless) remove();
  else process.on('exit', remove);
  const discard = (): void => {
    fs.closeSync(file);
    process.off('exit', remove);
    remove();
  };
  return { slot: { id, packed }, discard };
}
