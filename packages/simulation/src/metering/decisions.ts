import { firstRepeat } from '@vnesim/model';
import type { Rules, SimulationEvent } from '@vnesim/policy';

/** What a policy has decided. Unlike the metrics, this includes the warm-up. */
export class Decisions {
  /** These two are for a display of progress, and begin again at a checkpoint. */
  decided = 0;
  accepted = 0;
  /** Whether two nodes of a request have shared a host. Undefined if the rules forbid it, or it is not known. */
  colocates: boolean | undefined;
  readonly #mayColocate: boolean;

  constructor({ colocation }: Rules) {
    this.#mayColocate = colocation;
    if (colocation) this.colocates = false;
  }

  record(event: SimulationEvent): void {
    if (event.type === 'accepted' || event.type === 'rejected') this.decided++;
    if (event.type !== 'accepted') return;
    this.accepted++;
    if (this.#mayColocate && !this.colocates && firstRepeat(event.hosts) >= 0)
      this.colocates = true;
  }
}
