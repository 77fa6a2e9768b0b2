import { costOf, type Id } from '@vnesim/model';
import type { SimulationEvent } from '@vnesim/policy';

/** What a request earned and cost at its acceptance, and the share of its life that it has just lost. */
export interface Loss {
  revenue: number;
  cost: number;
  share: number;
}

interface Stay extends Omit<Loss, 'share'> {
  servedFrom: number;
  departure: number;
}

/** Works out what disrupted requests lose, as `lostRevenue` does, but in the warm-up too. */
export class Losses {
  /** That of the last request to be restored or dropped. */
  latest: Loss | undefined;
  readonly #stays = new Map<Id, Stay>();

  follow(event: SimulationEvent): void {
    if (event.type === 'departed') this.#stays.delete(event.request.id);
    else if (event.type === 'accepted') {
      const { request, start } = event;
      const { id, revenue, lifetime } = request;
      const cost = costOf(request, event);
      this.#stays.set(id, { revenue, cost, servedFrom: start, departure: start + lifetime });
    } else if (event.type === 'restored' || event.type === 'dropped') {
      const stay = this.#stays.get(event.request.id) as Stay;
      const isDropped = event.type === 'dropped';
      const until = Math.min(isDropped ? Infinity : event.start, stay.departure);
      const share = (until - Math.max(event.time, stay.servedFrom)) / event.request.lifetime;
      stay.servedFrom = until;
      // One that is endless, or has no length, loses all or nothing.
      this.latest = { ...stay, share: share <= 1 ? share : +isDropped };
    }
  }
}
