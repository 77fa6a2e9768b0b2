import { nameIn, type RequestData } from '@vnesim/model';
import { exactly, type Figures } from './mismatch.js';
import type { Service } from './service.js';
import { over } from './twin.js';

interface Group {
  arrived: number;
  accepted: number;
  revenue: number;
  service: Service | undefined;
}

/** The figures of the requests that share each value of an attribute. */
export class Groups {
  readonly #groups = new Map<string, Group>();
  readonly #attribute: string;
  readonly #newService: () => Service | undefined;

  constructor(attribute: string, newService: () => Service | undefined) {
    this.#attribute = attribute;
    this.#newService = newService;
  }

  of(request: RequestData): Group {
    const name = nameIn(request, this.#attribute) ?? '(none)';
    if (!this.#groups.has(name))
      this.#groups.set(name, { arrived: 0, accepted: 0, revenue: 0, service: this.#newService() });
    return this.#groups.get(name) as Group;
  }

  counts(): Map<string, Record<'arrived' | 'accepted', number>> {
    return new Map(
      [...this.#groups].map(([name, { arrived, accepted }]) => [name, { arrived, accepted }]),
    );
  }

  figures(): Map<string, Figures> {
    return new Map(
      [...this.#groups].map(([name, { arrived, accepted, revenue, service }]) => [
        name,
        {
          arrived: exactly(arrived),
          accepted: exactly(accepted),
          acceptance: over(accepted, arrived),
          revenue,
          ...service?.line(),
        },
      ]),
    );
  }
}
