import {
  costOf,
  firstRepeat,
  type HostStates,
  type Ledger,
  powerBound,
  type PowerMeter,
} from '@vnesim/model';
import type { Metrics, SimulationEvent } from '@vnesim/policy';
import type { Books } from '../books/books.js';
import type { Signals } from '../books/signals.js';
import type { Setup } from '../setup/setup.js';
import { CustomFigures } from './custom-metrics.js';
import type { Results } from './results.js';
import { Integral, LifetimeSum, ratio, Sum } from './sum.js';

/** Beyond this many, new reasons count as "other", so that a run's memory stays flat. */
const MAX_REASONS = 100;

/** Running totals at the end of one batch of time. */
export type BatchEnd = Pick<
  Results,
  | 'accepted'
  | 'rejected'
  | 'revenue'
  | 'netRevenue'
  | 'energy'
  | 'electricityCost'
  | 'carbon'
  | 'groups'
>;

/** How far the run has got. */
export interface Reading {
  time: number;
  /** The levels have held from then. */
  since: number;
  /** The time that has been measured. */
  span: number;
  /** The area under a level, up to now. */
  area: (integral: Integral) => number;
}

/** The figures so far, with those of earlier parts. */
export type Totals = Pick<Results, 'revenue' | 'energy' | 'unservedCpu'>;

/** What a part adds to each line of metrics, and to the summary. */
export interface Figures {
  line?(reading: Reading, totals: Totals): Partial<Metrics>;
  results?(reading: Reading, totals: Totals): Partial<Results>;
}

export interface SavedMeter {
  counts: object;
  totals: Record<string, object>;
  rejections: Map<string, number>;
  custom: Map<string, number>;
  /** These two are absent from the first release's checkpoints. */
  samples?: CustomFigures['samples'];
  colocates?: boolean;
  /** Absent up to version 0.2. */
  counters?: CustomFigures['counters'];
  batchEnds: BatchEnd[];
  integratedTo: number;
}

/** Follows the events of a run and reads the ledger. It can change neither. */
export class Meter {
  readonly custom: CustomFigures;
  /** For a display of progress. They include the warm-up, and begin again at a checkpoint. */
  readonly progress = { decided: 0, accepted: 0 };
  readonly batchEnds: BatchEnd[] = [];
  readonly parts: Figures[] = [];
  readonly #books: Books;
  readonly #ledger: Ledger;
  readonly #power: PowerMeter;
  readonly #signals: Signals;
  readonly #states: HostStates;
  readonly #bound: (cpuInUse: number) => number;
  readonly #warmup: number;
  readonly #rejections = new Map<string, number>();
  readonly #counts = { arrived: 0, accepted: 0, rejected: 0, migrations: 0 };
  readonly #sums = {
    revenue: new Sum(),
    cost: new Sum(),
    revenueTime: new LifetimeSum(),
    costTime: new LifetimeSum(),
    offeredCpuTime: new LifetimeSum(),
    wait: new Sum(),
    migratedCpu: new Sum(),
  };
  readonly #integrals = {
    nodePower: new Integral(),
    linkPower: new Integral(),
    bound: new Integral(),
    nodesOn: new Integral(),
    linksOn: new Integral(),
    cpu: new Integral(),
    bandwidth: new Integral(),
  };
  /** Whether two nodes of a request have shared a host. Undefined if the rules forbid it, or it is not known. */
  #colocates: boolean | undefined;
  /** The integrals reach to here. It starts at the end of the warm-up, which they so leave out. */
  #integratedTo: number;

  constructor(books: Books, { warmup, rules }: Setup, signals: Signals) {
    const { ledger, power, states } = books.bench;
    this.#books = books;
    if (rules.colocation) this.#colocates = false;
    this.#states = states;
    this.custom = new CustomFigures(warmup, states.now);
    this.#ledger = ledger;
    this.#power = power;
    this.#signals = signals;
    this.#bound = powerBound(ledger.substrate.nodes);
    this.#warmup = warmup;
    this.#integratedTo = warmup;
    signals.on('changed', () => this.#read(states.now()));
  }

  record(event: SimulationEvent): void {
    if (event.type === 'tick' || event.type === 'deferred') return;
    if (event.type === 'accepted' || event.type === 'rejected') this.progress.decided++;
    if (event.type === 'accepted') {
      this.progress.accepted++;
      if (this.#books.bench.rules.colocation && !this.#colocates && firstRepeat(event.hosts) >= 0)
        this.#colocates = true;
    }
    // A request counts by when it arrived, and a move by when it is made.
    if (event.request.arrival >= this.#warmup) this.#count(event);
    const isMove = event.type === 'migrated' || event.type === 'restored';
    if (isMove && event.time >= this.#warmup) this.#countMove(event);
  }

  #count(event: Exclude<SimulationEvent, { type: 'tick' }>): void {
    const { request } = event;
    const sums = this.#sums;
    this.#signals.emit('counted', event);
    if (event.type === 'arrived') {
      this.#counts.arrived++;
      sums.offeredCpuTime.addFor(request.cpu, request.lifetime);
    } else if (event.type === 'accepted') {
      const cost = costOf(request, event);
      this.#counts.accepted++;
      sums.revenue.add(request.revenue);
      sums.cost.add(cost);
      sums.revenueTime.addFor(request.revenue, request.lifetime);
      sums.costTime.addFor(cost, request.lifetime);
      sums.wait.add(event.time - request.arrival);
    } else if (event.type === 'rejected') {
      const listed = this.#rejections.has(event.reason) || this.#rejections.size < MAX_REASONS;
      const reason = listed ? event.reason : 'other';
      this.#counts.rejected++;
      this.#rejections.set(reason, (this.#rejections.get(reason) ?? 0) + 1);
    }
  }

  /** A restoration is a move if it takes a node off a host that works. */
  #countMove({
    type,
    time,
    request,
    hosts,
    from,
  }: SimulationEvent & { type: 'migrated' | 'restored' }): void {
    let isMove = type === 'migrated';
    for (const { index, cpu } of request.nodes) {
      const old = from?.hosts[index] ?? hosts[index];
      if (old === hosts[index] || this.#ledger.cpu.isDown(old)) continue;
      isMove = true;
      this.#sums.migratedCpu.add(cpu);
      this.#signals.emit('moved', cpu, hosts[index], time);
    }
    if (isMove) this.#counts.migrations++;
  }

  #read(time: number): void {
    const elapsed = Math.max(0, time - this.#integratedTo);
    const ledger = this.#ledger;
    const integrals = this.#integrals;
    integrals.nodePower.step(elapsed, this.#power.hosts);
    integrals.linkPower.step(elapsed, this.#power.links);
    integrals.bound.step(elapsed, this.#bound(this.#states.cpuRunning));
    integrals.nodesOn.step(elapsed, ledger.nodesOn);
    integrals.linksOn.step(elapsed, ledger.linksOn);
    integrals.cpu.step(elapsed, this.#states.cpuUtilisation);
    integrals.bandwidth.step(elapsed, ledger.bandwidth.utilisation);
    const to = Math.max(time, this.#integratedTo);
    this.#signals.emit('stepped', this.#integratedTo, to);
    this.#integratedTo = to;
  }

  endBatch(time: number): void {
    const { accepted, rejected, revenue, netRevenue, energy, electricityCost, carbon, groups } =
      this.results(time);
    this.batchEnds.push({
      accepted,
      rejected,
      revenue,
      netRevenue,
      energy,
      electricityCost,
      carbon,
      groups,
    });
  }

  save(): SavedMeter {
    return {
      counts: this.#counts,
      totals: { ...this.#sums, ...this.#integrals },
      rejections: this.#rejections,
      custom: this.custom.values,
      samples: this.custom.samples,
      counters: this.custom.counters,
      colocates: this.#colocates,
      batchEnds: this.batchEnds,
      integratedTo: this.#integratedTo,
    };
  }

  restore(saved: SavedMeter): void {
    Object.assign(this.#counts, saved.counts);
    for (const [name, total] of Object.entries({ ...this.#sums, ...this.#integrals })) {
      Object.assign(total, saved.totals[name]);
    }
    for (const [reason, count] of saved.rejections) this.#rejections.set(reason, count);
    for (const [name, value] of saved.custom) this.custom.values.set(name, value);
    for (const [name, sample] of saved.samples ?? []) this.custom.samples.set(name, sample);
    for (const [name, who] of saved.counters ?? []) this.custom.counters.set(name, who);
    this.#colocates = saved.colocates;
    this.batchEnds.push(...saved.batchEnds);
    this.#integratedTo = saved.integratedTo;
  }

  sample(time: number, policy: string): Metrics {
    const ledger = this.#ledger;
    const totals = this.results(time);
    return Object.freeze({
      time,
      policy,
      power: this.#power.total,
      nodePower: this.#power.hosts,
      linkPower: this.#power.links,
      powerBound: this.#integrals.bound.level,
      nodesOn: ledger.nodesOn,
      linksOn: ledger.linksOn,
      cpuUtilisation: this.#states.cpuUtilisation,
      bandwidthUtilisation: ledger.bandwidth.utilisation,
      live: this.#books.leases.embedded,
      arrived: totals.arrived,
      accepted: totals.accepted,
      rejected: totals.rejected,
      acceptance: totals.acceptance,
      revenue: totals.revenue,
      cost: totals.cost,
      energy: totals.energy,
      meanPower: totals.meanPower,
      ...this.#fromParts('line', time, { revenue: totals.revenue, energy: totals.energy }),
      ...this.custom.read(),
    });
  }

  /** Reading changes nothing, so the results do not depend on how often the run is sampled. */
  results(time: number): Results {
    const { span, area } = this.#reading(time);
    const mean = (integral: Integral): number | null => ratio(area(integral), span);
    const { arrived, accepted, rejected, migrations } = this.#counts;
    const sums = this.#sums;
    const integrals = this.#integrals;
    const revenue = sums.revenue.value;
    const nodeEnergy = area(integrals.nodePower);
    const linkEnergy = area(integrals.linkPower);
    const migrationEnergy = sums.migratedCpu.value * this.#ledger.substrate.power.migration;
    const energy = nodeEnergy + linkEnergy + migrationEnergy;
    return {
      arrived,
      accepted,
      rejected,
      acceptance: ratio(accepted, arrived),
      revenue,
      cost: sums.cost.value,
      revenueToCost: ratio(revenue, sums.cost.value),
      timeWeightedRevenueToCost: sums.revenueTime.over(sums.costTime.value, sums.costTime.unit),
      revenuePerTime: ratio(revenue, span),
      energy,
      nodeEnergy,
      linkEnergy,
      migrationEnergy,
      energyPerRevenue: ratio(energy, revenue),
      meanPower: ratio(energy, span),
      meanNodePower: ratio(nodeEnergy, span),
      meanLinkPower: ratio(linkEnergy, span),
      meanPowerBound: mean(integrals.bound),
      powerOverBound: ratio(energy, area(integrals.bound)),
      meanNodesOn: mean(integrals.nodesOn),
      meanLinksOn: mean(integrals.linksOn),
      meanCpuUtilisation: mean(integrals.cpu),
      meanBandwidthUtilisation: mean(integrals.bandwidth),
      offeredLoad: sums.offeredCpuTime.over(this.#ledger.use.total * span),
      meanWait: ratio(sums.wait.value, accepted),
      migrations,
      migratedCpu: sums.migratedCpu.value,
      ...this.#fromParts('results', time, { revenue, energy }),
      ...(this.#colocates !== undefined && { colocates: this.#colocates }),
      rejections: Object.fromEntries([...this.#rejections].sort(([a], [b]) => (a < b ? -1 : 1))),
      ...this.custom.read(),
      ...(this.custom.counters.size > 0 && { counters: Object.fromEntries(this.custom.counters) }),
    };
  }

  #reading(time: number): Reading {
    const span = Math.max(0, time - this.#warmup);
    return {
      time,
      since: Math.min(time, this.#integratedTo),
      span,
      area: (integral) => integral.after(Math.max(0, time - this.#integratedTo)),
    };
  }

  #fromParts(kind: keyof Figures, time: number, totals: Totals): object {
    const figures = {};
    for (const part of this.parts)
      Object.assign(figures, part[kind]?.(this.#reading(time), { ...totals, ...figures }));
    return figures;
  }
}
