import {
  flowsByLink,
  type Id,
  type Lease,
  type Ledger,
  type Path,
  Request,
  type RequestData,
  show,
} from '@vnesim/model';
import type { Change, Demands } from '@vnesim/policy';
import type { Disruption } from '../books/books.js';
import type { World } from './part.js';
import { Tenants } from './tenants.js';

type Outage = Change & { type: 'down' | 'up' };
type Resize = Change & { type: 'resize' };

/** Applies changes one by one, and at the end of their moment has the policy deal with them together. */
export class Changes {
  readonly #world: World;
  readonly #tenants: Tenants;
  #applied: Change[] = [];
  #hit: Id[] = [];

  /** @param downs by host and then by link, how many causes keep it down in its own right */
  constructor(
    world: World,
    readonly downs = new Map<number, number>(),
  ) {
    this.#world = world;
    this.#tenants = new Tenants(world);
    for (const place of downs.keys()) this.#setDown(place, true);
  }

  /** Returns the fault in words, if there is one. */
  apply(change: Change): string | undefined {
    if (change.type === 'down' || change.type === 'up') return this.#switchOver(change);
    const { books } = this.#world;
    // A table cannot tell 7 from "7".
    const { request: id } = change as Resize;
    const request =
      books.find(id) ?? books.find(typeof id === 'number' ? String(id) : asNumber(id));
    if (!request) return undefined;
    if (change.type === 'resize') return this.#resize(request, { ...change, request: request.id });
    if (change.type === 'usage') return this.#use(request, change);
    this.#publish({ type: 'end', time: change.time, request: request.id });
    this.#world.lifecycle.end(request.id);
    return undefined;
  }

  /** Call once every change of this moment is applied. */
  settle(): void {
    const world = this.#world;
    const { disruptions } = world.books;
    const time = world.now();
    const changes = Object.freeze(this.#applied);
    const hit = this.#tenants.inOrderOfAcceptance(this.#hit.filter((id) => disruptions.get(id)));
    [this.#applied, this.#hit] = [[], []];
    const requests: Request[] = [];
    for (const id of hit) {
      const disruption = disruptions.get(id) as Disruption;
      const departed = world.books.departureOf(id, 'disrupted');
      const { request } = disruption;
      disruption.isTold = true;
      requests.push(request);
      const { cause: _, ...place } = departed;
      world.lifecycle.publish({ ...place, type: 'disrupted', request });
      world.lifecycle.tell(departed);
    }
    if (changes.length > 0) world.lifecycle.tell({ type: 'changed', time, changes });
    world.lifecycle.offer(requests);
  }

  #switchOver(change: Outage): string | undefined {
    const { books } = this.#world;
    const { substrate } = books.ledger;
    const { type, host, link } = change;
    const index = link ? substrate.adjacency.linkBetween(...link) : -1;
    const place = host ?? substrate.nodes.length + index;
    const count = (this.downs.get(place) ?? 0) + (type === 'down' ? 1 : -1);
    if (count < 0) {
      const name = link
        ? `the link between ${link.map((end) => substrate.nameOf(end)).join(' and ')}`
        : substrate.nameOf(place);
      return `it brought ${name} up, which is not down. Give each "up" a "down" before it`;
    }
    if (count === 0) this.downs.delete(place);
    else this.downs.set(place, count);
    if (count === (type === 'down' ? 1 : 0)) this.#setDown(place, type === 'down');
    this.#publish(change);
    if (host !== undefined) this.#world.signals.emit('outage', host);
    this.#world.signals.emit('changed');
    if (type === 'down')
      for (const id of link ? this.#tenants.onLink(index) : this.#tenants.onHost(place))
        if (isBroken(books.leases.get(id) as Lease, books.ledger)) this.#disrupt(id);
    return undefined;
  }

  #setDown(place: number, isDown: boolean): void {
    const { ledger, scratch } = this.#world.books.bench;
    const hosts = ledger.substrate.nodes.length;
    for (const each of [ledger, scratch]) {
      if (place < hosts) each.setHostDown(place, isDown ? 1 : -1);
      else each.setLinkDown(place - hosts, isDown ? 1 : -1);
    }
  }

  #resize(request: Request, change: Resize): string | undefined {
    const { books, setup } = this.#world;
    const { nodes, ids, terms } = setup.substrate;
    const data = request.toData(nodes);
    const fault = resize(data, change, terms.resources);
    if (fault) return fault;
    const resized = new Request(data, ids, terms, request.disrupted);
    const fits = books.resize(request, resized);
    this.#publish(change);
    if (!fits) this.#disrupt(request.id, resized);
    return undefined;
  }

  #use({ id, nodes }: Request, change: Change & { type: 'usage' }): string | undefined {
    const { books, signals } = this.#world;
    const { cpu } = change;
    if (Array.isArray(cpu) && cpu.length !== nodes.length)
      return miscount('cpu', 'node', id, nodes.length, cpu);
    const usage: number[] = [];
    for (let i = 0; i < nodes.length; i++)
      usage.push((typeof cpu === 'number' ? cpu : cpu?.[i]) ?? books.usage.get(id)?.[i] ?? 1);
    books.use(id, Object.freeze(usage));
    signals.emit('used');
    this.#publish(change.request === id ? change : { ...change, request: id });
    return undefined;
  }

  #disrupt(id: Id, resized?: Request): void {
    const { books } = this.#world;
    const request = books.live(id)?.request;
    if (!request) return;
    books.disrupt(resized ?? request);
    this.#hit.push(id);
  }

  #publish(change: Change): void {
    this.#applied.push(Object.freeze(change));
    this.#world.publish(change);
  }
}

/** For a lease that holds something which has just gone down. A protected link works while either of its paths does. */
function isBroken(lease: Lease, { cpu, bandwidth, substrate }: Ledger): boolean {
  if (!lease.flows || lease.move || lease.hosts.some((host) => cpu.isDown(host))) return true;
  const isCut = ({ path }: { path: Path }): boolean =>
    path.some(
      (host, hop) =>
        hop > 0 && bandwidth.isDown(substrate.adjacency.linkBetween(path[hop - 1], host)),
    );
  const several = flowsByLink(lease);
  return lease.paths.some((path, link) => {
    const flows = several.get(link);
    return flows?.[1].standby ? flows.every(isCut) : (flows ?? [{ path }]).some(isCut);
  });
}

const miscount = (name: string, kind: string, id: Id, count: number, given: unknown): string =>
  `"${name}" must list a figure for each ${kind} of request ${show(id)}, which has ${count}, not ${show(given)}. Write null for one that stays`;

const asNumber = (id: string): Id => (String(Number(id)) === id ? Number(id) : id);

/** Writes the new demands into a request's data, or returns why they do not suit it. */
function resize(
  data: RequestData,
  change: Resize,
  resources: readonly string[],
): string | undefined {
  for (const name of ['cpu', 'bandwidth', ...resources]) {
    const demands = (Object.hasOwn(change, name) ? change[name] : null) as Demands | null;
    const [kind, items] = name === 'bandwidth' ? ['link', data.links] : ['node', data.nodes];
    if (Array.isArray(demands) && demands.length !== items.length)
      return miscount(name, kind, data.id, items.length, demands);
    items.forEach((item, index) => {
      const demand = typeof demands === 'number' ? demands : demands?.[index];
      if (typeof demand !== 'number') return;
      if (resources.includes(name)) item.attributes = { ...item.attributes, [name]: demand };
      else Object.assign(item, { [name]: demand });
    });
  }
  return undefined;
}
