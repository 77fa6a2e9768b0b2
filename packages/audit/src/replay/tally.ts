import { type Id, type RequestData, sum } from '@vnesim/model';
import type { Inputs } from '@vnesim/scenario';
import { type Twin, over, type Total } from './twin.js';
import { twinsFor } from './twins.js';
import { exactly, type Expected, type Figures } from './mismatch.js';
import type { Network } from './network.js';
import type { Placement } from './elements.js';
import { Groups } from './groups.js';
import { Overload } from './overload.js';
import { Service } from './service.js';
import { type Worth, worthUnder } from './worth.js';

/** The totals so far, at the end of a batch. */
export type BatchEnd = Record<
  'time' | 'accepted' | 'rejected' | 'revenue' | 'netRevenue' | 'energy',
  number
> & {
  rates: Record<string, Total>;
  groups?: ReturnType<Groups['counts']>;
};

const HUGE = 2 ** 600;

/** Amounts times lifetimes, kept also in units of `HUGE` for when a stay for ever overflows them. */
class Weighted {
  plain = 0;
  huge = 0;

  add(amount: number, lifetime: number): void {
    this.plain += amount * lifetime;
    this.huge += amount * (Math.min(lifetime, Number.MAX_VALUE) / HUGE);
  }

  /** Version 0.1.0 stored null where a sum overflowed. */
  over(bottom: Weighted | number): Expected {
    const plain = typeof bottom === 'number' ? bottom : bottom.plain;
    if (Number.isFinite(this.plain + plain)) return { value: over(this.plain, plain) };
    const huge = typeof bottom === 'number' ? bottom / HUGE : bottom.huge;
    return { value: over(this.huge, huge), orNull: true };
  }
}

/** Works out the metrics again from their definitions, apart from the simulation's meter. */
export class Tally {
  readonly reasons = new Map<string, number>();
  /** Whether a request was accepted with two nodes on one host, be it in the warm-up. */
  colocates = false;
  /** Only where an accepted request can lose its place. */
  readonly #service: Service | undefined;
  /** Only where use may differ from what is booked. */
  readonly overload: Overload | undefined;
  readonly groups: Groups | undefined;
  readonly #batchEnds: BatchEnd[] = [];
  /** When the batches that are still open end, the next one last. */
  readonly #batchTimes: number[];
  readonly #network: Network;
  readonly #twins: readonly Twin[];
  readonly #worthOf: Worth;
  readonly #warmup: number;
  readonly #migrationEnergy: number;
  readonly #sums = {
    arrived: 0,
    accepted: 0,
    rejected: 0,
    revenue: 0,
    cost: 0,
    revenueTime: new Weighted(),
    costTime: new Weighted(),
    offered: new Weighted(),
    wait: 0,
    migrations: 0,
    migratedCpu: 0,
  };
  readonly #areas = { nodes: 0, links: 0, bound: 0, nodesOn: 0, linksOn: 0, cpu: 0, bandwidth: 0 };
  /** What rounding has dropped from the revenue. A batch's gain may be tiny beside the total. */
  #droppedRevenue = 0;
  #time: number;

  constructor(network: Network, inputs: Inputs) {
    const { warmup, horizon, batches, power, dynamics, rules } = inputs.scenario;
    this.#batchTimes = Array.from(
      { length: batches },
      (_, left) => horizon - ((horizon - warmup) * left) / batches,
    );
    this.#network = network;
    const isOverbooked = rules.overbooking !== undefined;
    const mayVary = isOverbooked || Boolean(dynamics?.length);
    this.overload = mayVary ? new Overload(network.meter, isOverbooked) : undefined;
    const newService = (): Service | undefined =>
      mayVary || rules.eviction ? new Service(horizon, this.overload) : undefined;
    this.#service = newService();
    const { groupBy } = inputs.scenario;
    this.groups = groupBy === undefined ? undefined : new Groups(groupBy, newService);
    this.#twins = [...twinsFor(inputs, network), this.overload, this.#service].filter(
      (twin) => twin !== undefined,
    );
    this.#worthOf = worthUnder(inputs.scenario);
    this.#warmup = warmup;
    this.#migrationEnergy = power.migration;
    this.#time = warmup;
  }

  /** Call before the network changes. */
  advanceTo(time: number): void {
    this.#endBatchesBefore(time);
    this.#integrateTo(time);
  }

  /** Call at the horizon. */
  batchEnds(): readonly BatchEnd[] {
    this.#endBatchesBefore(Infinity);
    return this.#batchEnds;
  }

  /** What happens at the very end of a batch belongs to it. */
  #endBatchesBefore(time: number): void {
    while ((this.#batchTimes.at(-1) ?? Infinity) < time) {
      const end = this.#batchTimes.pop() as number;
      this.#integrateTo(end);
      const { accepted, rejected } = this.#sums;
      const revenue = this.#sums.revenue + this.#droppedRevenue;
      const rates: BatchEnd['rates'] = {};
      for (const twin of this.#twins) Object.assign(rates, twin.rates?.());
      const netRevenue = this.#service?.net(revenue) ?? revenue;
      this.#batchEnds.push({
        time: end,
        accepted,
        rejected,
        revenue,
        netRevenue,
        energy: this.#energy,
        rates,
        groups: this.groups?.counts(),
      });
    }
  }

  get #energy(): number {
    return this.#areas.nodes + this.#areas.links + this.#sums.migratedCpu * this.#migrationEnergy;
  }

  #integrateTo(time: number): void {
    const elapsed = time - this.#time;
    if (elapsed <= 0) return;
    const { meter, cpuUtilisation, bandwidth, bound } = this.#network;
    const areas = this.#areas;
    areas.nodes += elapsed * meter.nodePower;
    areas.links += elapsed * meter.linkPower;
    areas.bound += elapsed * bound;
    areas.nodesOn += elapsed * meter.nodesOn;
    areas.linksOn += elapsed * meter.linksOn;
    areas.cpu += elapsed * cpuUtilisation;
    areas.bandwidth += elapsed * bandwidth.utilisation;
    for (const twin of this.#twins) twin.elapse?.(this.#time, time);
    this.#time = time;
  }

  arrived(request: RequestData): void {
    const { arrival, lifetime, nodes } = request;
    if (arrival < this.#warmup) return;
    this.#sums.arrived++;
    this.#sums.offered.add(sum(nodes.map(({ cpu }) => cpu)), lifetime);
    if (!this.groups) return;
    this.groups.of(request).arrived++;
    // An arrival has no line, so the replay may hear of it only after its batch has ended.
    const ends = this.#batchEnds;
    for (let at = ends.length - 1; at >= 0 && ends[at].time >= arrival; at--)
      ends[at].groups = this.groups.counts();
  }

  accepted(
    request: RequestData,
    placement: Placement,
    time: number,
    { start, departure }: { start: number; departure: number },
  ): void {
    const { arrival, lifetime } = request;
    this.colocates ||= new Set(placement.hosts).size < placement.hosts.length;
    if (arrival < this.#warmup) return;
    for (const twin of this.#twins) twin.accepted?.(placement, start - time, request);
    const { revenue, cost } = this.#worthOf(request, placement);
    const group = this.groups?.of(request);
    for (const service of [this.#service, group?.service])
      service?.promise(request.id, { revenue, lifetime, start, departure });
    if (group) [group.accepted, group.revenue] = [group.accepted + 1, group.revenue + revenue];
    const sums = this.#sums;
    sums.accepted++;
    const [less, more] = [Math.min(sums.revenue, revenue), Math.max(sums.revenue, revenue)];
    sums.revenue += revenue;
    this.#droppedRevenue += less - (sums.revenue - more);
    sums.cost += cost;
    sums.revenueTime.add(revenue, lifetime);
    sums.costTime.add(cost, lifetime);
    sums.wait += time - arrival;
  }

  /** Something has happened to a request that was accepted. */
  note(request: RequestData, what: Parameters<Service['note']>[1], time: number): void {
    if (!this.#service || request.arrival < this.#warmup) return;
    this.#service.note(request.id, what, time);
    this.groups?.of(request).service?.note(request.id, what, time);
  }

  inRegion(region: number): Figures {
    return Object.assign({}, ...this.#twins.map((twin) => twin.inRegion?.(region))) as Figures;
  }

  rejected({ arrival }: RequestData, reason: string): void {
    if (arrival < this.#warmup) return;
    const key = this.reasons.has(reason) || this.reasons.size < 100 ? reason : 'other';
    this.#sums.rejected++;
    this.reasons.set(key, (this.reasons.get(key) ?? 0) + 1);
  }

  /** @param from the host that each node had */
  migrated(request: RequestData, from: readonly Id[], to: Placement, time: number): void {
    if (time < this.#warmup) return;
    for (const twin of this.#twins) twin.migrated?.(request, from, to, time);
    this.#sums.migrations++;
    this.#sums.migratedCpu += sum(
      request.nodes.map(({ cpu }, i) => (from[i] === to.hosts[i] ? 0 : cpu)),
    );
  }

  /** What a line of metrics must say. */
  line(): Figures {
    const { meter, cpuUtilisation, bandwidth, power, bound } = this.#network;
    const { arrived, accepted, rejected, acceptance, revenue, cost, energy, meanPower } =
      this.#usualSummary();
    const figures = {
      arrived,
      accepted,
      rejected,
      acceptance,
      revenue,
      cost,
      energy,
      meanPower,
      power,
      nodePower: meter.nodePower,
      linkPower: meter.linkPower,
      powerBound: bound,
      nodesOn: exactly(meter.nodesOn),
      linksOn: exactly(meter.linksOn),
      cpuUtilisation,
      bandwidthUtilisation: bandwidth.utilisation,
    };
    for (const twin of this.#twins) Object.assign(figures, twin.line?.(this.#energy));
    return figures;
  }

  /** What the summary must say. */
  summary(): Figures {
    const figures = this.#usualSummary();
    for (const twin of this.#twins)
      Object.assign(figures, twin.summary(this.#time - this.#warmup, this.#energy));
    return figures;
  }

  #usualSummary(): Figures {
    const { arrived, accepted, rejected, revenue, cost, migrations, migratedCpu, ...sums } =
      this.#sums;
    const areas = this.#areas;
    const span = this.#time - this.#warmup;
    const migrationEnergy = migratedCpu * this.#migrationEnergy;
    const energy = this.#energy;
    return {
      arrived: exactly(arrived),
      accepted: exactly(accepted),
      rejected: exactly(rejected),
      revenue,
      cost,
      migrations: exactly(migrations),
      migratedCpu,
      energy,
      migrationEnergy,
      acceptance: over(accepted, arrived),
      revenueToCost: over(revenue, cost),
      timeWeightedRevenueToCost: sums.revenueTime.over(sums.costTime),
      revenuePerTime: over(revenue, span),
      nodeEnergy: areas.nodes,
      linkEnergy: areas.links,
      energyPerRevenue: over(energy, revenue),
      meanPower: over(energy, span),
      meanNodePower: over(areas.nodes, span),
      meanLinkPower: over(areas.links, span),
      meanPowerBound: over(areas.bound, span),
      powerOverBound: over(energy, areas.bound),
      meanNodesOn: over(areas.nodesOn, span),
      meanLinksOn: over(areas.linksOn, span),
      meanCpuUtilisation: over(areas.cpu, span),
      meanBandwidthUtilisation: over(areas.bandwidth, span),
      offeredLoad: sums.offered.over((this.#network.realCpu / this.#network.cpu.perOne) * span),
      meanWait: over(sums.wait, accepted),
    };
  }
}
