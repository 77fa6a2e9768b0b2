import type { Kernel } from '@vnesim/kernel';
import type { SimulationEvent } from '@vnesim/policy';
import type { Command } from '../plugins/policy-driver.js';
import type { Due } from '../setup/due.js';
import { bill } from './bill.js';
import { boots } from './boots.js';
import { dynamics } from './dynamics.js';
import { groups } from './groups.js';
import { load } from './load.js';
import { moves } from './moves.js';
import type { Part, PartMaker, SavedParts, World } from './part.js';
import { pathDelay } from './path-delay.js';
import { resourceUse } from './resource-use.js';
import { service } from './service.js';

/** In the order of their figures, and by the names that checkpoints know them by. */
const PARTS: Record<string, PartMaker> = {
  // First, so that the others find what is down when a run goes on from a checkpoint.
  dynamics,
  resourceUse,
  pathDelay,
  boots,
  bill,
  moves,
  load,
  service,
  groups,
};

/** The parts that a run uses. */
export class Parts {
  readonly commands = new Map<unknown, Command>();
  readonly #byName = new Map<string, Part>();

  /** @param saved.unnamed the totals of all parts in one list, as checkpoints had them up to version 0.2.0 */
  constructor(
    shared: Omit<World, 'alarm' | 'isResumed'>,
    kernel: Kernel<Due, SimulationEvent>,
    saved: { parts: SavedParts; unnamed?: object[] } | undefined,
  ) {
    for (const [name, make] of Object.entries(PARTS)) {
      const alarm: World['alarm'] = (type, ring) => {
        kernel.on(type, ({ part, subject }) => part === name && ring(subject as never));
        return (time, subject) => kernel.schedule({ type, time, part: name, subject });
      };
      const { state, totals } = saved?.parts[name] ?? {};
      const part = make({ ...shared, alarm, isResumed: saved !== undefined }, state as never);
      if (!part) continue;
      part.totals?.forEach((total, i) =>
        Object.assign(total, totals?.[i] ?? saved?.unnamed?.shift()),
      );
      for (const entry of Object.entries(part.commands ?? {})) this.commands.set(...entry);
      this.#byName.set(name, part);
    }
  }

  get all(): Part[] {
    return [...this.#byName.values()];
  }

  save(): SavedParts {
    const entries = [...this.#byName].map(([name, part]) => [
      name,
      { totals: part.totals, state: part.save?.() },
    ]);
    return Object.fromEntries(entries) as SavedParts;
  }
}
