// A second, plain account of the network. It shares no code with the ledger, so each checks the other.
import { type Id, nameIn, numberOf, show, sum } from '@vnesim/model';
import type { Inputs } from '@vnesim/scenario';
import { boundOver } from './bound.js';
import { Meter, noCpu } from './meter.js';
import { Mismatch } from './mismatch.js';
import { type AuditedHost, type AuditedLink, type Held, type Placement } from './elements.js';
import { piecesOf } from './pieces.js';
import { describesSwitching, linkCurve, mostWatts, ratingOf } from './ratings.js';
import { type Holding, Stock } from './stock.js';
import { Switching } from './switching.js';

export class Network {
  readonly hosts = new Map<Id, AuditedHost>();
  /** What may be booked. */
  readonly cpu: Stock;
  /** What the hosts really have, in its whole units. */
  readonly realCpu: number;
  readonly bandwidth: Stock;
  /** The scenario's other resources. */
  readonly resources: readonly { name: string; stock: Stock }[];
  readonly meter: Meter;
  /** Absent for as long as a host is on exactly when it is used. */
  switching?: Switching;
  readonly #scenario: Inputs['scenario'];
  readonly #boundAt: (cpu: number) => number;

  constructor({ substrateData: { nodes, links }, scenario }: Inputs) {
    const { power, resources = [], rules, warmup } = scenario;
    const regions = Object.keys(scenario.regions ?? {});
    const ratings = nodes.map((node) => ratingOf(node, power));
    const curves = links.map((link) => linkCurve(link, power));
    const given = new Map(Object.entries(power.resources ?? {}));
    const wattsPerUnit = given.size > 0 ? resources.map((name) => given.get(name) ?? 0) : [];
    const most = nodes.map(
      (node, index) =>
        mostWatts(ratings[index]) +
        sum(wattsPerUnit.map((each, at) => each * numberOf(node, resources[at], 0))),
    );
    const watts = sum(most) + sum(curves.map(([, peak]) => peak));
    const fallible = () => ({
      downs: 0,
      tenants: scenario.dynamics?.length ? new Set<Id>() : undefined,
    });
    this.#scenario = scenario;
    this.meter = new Meter(watts, nodes.length, regions.length, describesSwitching(power));
    const { overbooking = 1 } = rules;
    this.cpu = new Stock(sum(nodes.map(({ cpu }) => cpu * overbooking)));
    this.bandwidth = new Stock(sum(links.map(({ bandwidth }) => bandwidth)));
    this.resources = resources.map((name) => ({
      name,
      stock: new Stock(sum(nodes.map((node) => numberOf(node, name, 0)))),
    }));

    const hosts = nodes.map((node, index): AuditedHost => {
      const name = `host ${show(node.id)}`;
      return {
        ...this.cpu.add(name, node.cpu * overbooking),
        realCapacity: node.cpu,
        use: { capacity: Math.round(node.cpu * this.cpu.perOne), used: 0, copies: 0 },
        ...fallible(),
        id: node.id,
        index,
        holdings: this.resources.map((each) =>
          each.stock.add(`the ${each.name} of ${name}`, numberOf(node, each.name, 0)),
        ),
        links: new Map(),
        users: 0,
        rating: ratings[index],
        wattsPerUnit,
        region: regions.length > 1 ? regions.indexOf(nameIn(node, 'region') as string) : 0,
        state: 'off',
        kept: false,
        metered: { phase: 'off', watts: 0, cpu: noCpu(), on: 0 },
      };
    });
    this.realCpu = sum(hosts.map(({ use }) => use.capacity));
    for (const host of hosts) {
      this.hosts.set(host.id, host);
      this.meter.readHost(host);
    }
    links.forEach((link, index) => {
      const { source, target } = link;
      const part: AuditedLink = {
        ...this.bandwidth.add(`link ${source}-${target}`, link.bandwidth),
        ...fallible(),
        ends: [this.host(source), this.host(target)],
        users: 0,
        curve: curves[index],
        delay: rules.delay ? numberOf(link, 'delay', 0) : 0,
        metered: { watts: 0, on: 0 },
      };
      this.host(source).links.set(target, part);
      this.host(target).links.set(source, part);
    });
    this.#boundAt = boundOver(
      hosts.map(({ rating }, index) => ({ rating, capacity: nodes[index].cpu })),
    );
    if (describesSwitching(power)) this.switching = new Switching(hosts, this.meter, warmup);
  }

  get power(): number {
    return this.meter.nodePower + this.meter.linkPower;
  }

  get bound(): number {
    return this.#boundAt(this.meter.cpu.servedOnce / this.cpu.perOne);
  }

  get cpuUtilisation(): number {
    return this.realCpu === 0 ? 0 : this.meter.cpu.busy / this.realCpu;
  }

  host(id: Id): AuditedHost {
    const host = this.hosts.get(id);
    if (host) return host;
    throw new Mismatch(`the substrate has no node ${show(id)}`);
  }

  link(a: Id, b: Id): AuditedLink {
    const link = this.host(a).links.get(b);
    if (link) return link;
    throw new Mismatch(`no link joins ${show(a)} and ${show(b)}`);
  }

  linksOn(path: readonly Id[]): AuditedLink[] {
    return path.slice(1).map((to, hop) => this.link(path[hop], to));
  }

  delayOf(path: readonly Id[]): number {
    return sum(this.linksOn(path).map(({ delay }) => delay));
  }

  /** Each link's, which is that of its slowest path. */
  delaysOf({ paths, flows = [] }: Placement): number[] {
    const delays = paths.map((path) => this.delayOf(path));
    for (const { link, path } of flows) delays[link] = Math.max(delays[link], this.delayOf(path));
    return delays;
  }

  /** The hosts that a placement keeps on. */
  neededBy({ hosts, paths, flows = [] }: Placement): AuditedHost[] {
    const ids = this.#scenario.power.transitNodesOn
      ? [...hosts, ...paths.flat(), ...flows.flatMap(({ path }) => path)]
      : hosts;
    return [...new Set(ids)].map((id) => this.host(id));
  }

  keepOn(id: Id, until: number, now: number): void {
    if (this.host(id).downs > 0) throw new Mismatch(`${this.host(id).name} is down`);
    this.switching ??= new Switching([...this.hosts.values()], this.meter, this.#scenario.warmup);
    this.switching.keepOn(this.host(id), until, now);
  }

  /** Takes one load off and puts another on, as one change. */
  move(from: Held | undefined, to: Held | undefined, now: number): void {
    if (from) this.#book(from, -1);
    if (to) this.#book(to, 1);
    if (!this.switching) return;
    for (const placement of [from?.placement, from?.move?.placement, to?.placement])
      for (const host of placement ? this.neededBy(placement) : [])
        this.switching.settle(host, now);
  }

  /** Call when a host has gone down or come up. */
  refresh(host: AuditedHost, now: number): void {
    if (this.switching) this.switching.settle(host, now);
    else this.#use(host, 0);
  }

  /** Whether a load would fit in place of one that is on the network. */
  hasRoomFor(load: Held, instead: Held): boolean {
    const growth = new Map<Holding['units'], number>();
    for (const [held, sign] of [
      [load, 1],
      [instead, -1],
    ] as const) {
      const grow = ({ perOne }: Stock, { units }: Holding, amount: number): void =>
        void growth.set(units, (growth.get(units) ?? 0) + sign * Math.round(amount * perOne));
      const { guests, routes } = piecesOf(held);
      for (const { host: id, node } of guests) {
        const host = this.host(id);
        grow(this.cpu, host, node.cpu);
        for (const [at, { name, stock }] of this.resources.entries())
          grow(stock, host.holdings[at], numberOf(node, name, 0));
      }
      for (const { path, bandwidth } of routes)
        for (const link of this.linksOn(path)) grow(this.bandwidth, link, bandwidth);
    }
    return [...growth].every(([{ used, capacity }, more]) => used + more <= capacity);
  }

  #book(held: Held, sign: 1 | -1): void {
    const { transitNodesOn } = this.#scenario.power;
    const { guests, routes } = piecesOf(held);
    const enrol = ({ tenants }: AuditedHost | AuditedLink): unknown =>
      sign > 0 ? tenants?.add(held.request.id) : tenants?.delete(held.request.id);
    for (const { host: id, node, usage, isCopy } of guests) {
      const host = this.host(id);
      enrol(host);
      this.cpu.change(host, node.cpu, sign);
      const used = sign * Math.round(node.cpu * usage * this.cpu.perOne);
      host.use.used += used;
      if (isCopy) host.use.copies += used;
      for (const [at, { name, stock }] of this.resources.entries())
        stock.change(host.holdings[at], numberOf(node, name, 0), sign);
      this.#use(host, sign);
    }
    for (const { path, bandwidth } of routes) {
      for (let hop = 1; hop < path.length; hop++) {
        const link = this.link(path[hop - 1], path[hop]);
        enrol(link);
        this.bandwidth.change(link, bandwidth, sign);
        link.users += sign;
        this.meter.readLink(link);
        if (hop > 1 && transitNodesOn) this.#use(this.host(path[hop - 1]), sign);
      }
    }
  }

  #use(host: AuditedHost, sign: number): void {
    host.users += sign;
    if (this.switching) return;
    host.state = host.users > 0 && host.downs === 0 ? 'on' : 'off';
    this.meter.readHost(host);
  }
}
