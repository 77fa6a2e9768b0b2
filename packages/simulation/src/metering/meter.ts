import { costOf, type HostStates, type Ledger, modelsSwitching, powerBound } from '@vnesim/model';
import type { Metrics, Rules, SimulationEvent } from '@vnesim/policy';
import { bill } from './bill.js';
import { CustomFigures } from './custom-metrics.js';
import { Decisions } from './decisions.js';
import type { MeterPart, Reading } from './part.js';
import { pathDelay } from './path-delay.js';
import { resourceUse } from './resource-use.js';
import type { Results } from './results.js';
import { Integral, LifetimeSum, ratio, Sum } from './sum.js';
import { switching } from './switching.js';

/** Beyond this many, new reasons count as "other", so that a run's memory stays flat. */
const MAX_REASONS = 100;

/** Running totals at the end of one batch of time. */
export type BatchEnd = Pick<
  Results,
  'accepted' | 'rejected' | 'revenue' | 'energy' | 'electricityCost' | 'carbon'
>;

export interface SavedMeter {
  counts: object;
  totals: Record<string, object>;
  rejections: Map<string, number>;
  custom: Map<string, number>;
  /** These three are absent from the first release's checkpoints. */
  samples?: CustomFigures['samples'];
  parts?: object[];
  colocates?: boolean;
  /** Absent up to version 0.2. */
  counters?: CustomFigures['counters'];
  batchEnds: BatchEnd[];
  integratedTo: number;
}

/** Follows the events of a run and reads the ledger. It can change neither. */
export class Meter {
  readonly custom: CustomFigures;
  readonly decisions: Decisions;
  readonly batchEnds: BatchEnd[] = [];
  readonly #ledger: Ledger;
  readonly #states: HostStates;
  readonly #bound: (cpuInUse: number) => number;
  readonly #warmup: number;
  readonly #parts: MeterPart[] = [];
  readonly #rejections = new Map<string, number>();
  readonly #counts = { arrived: 0, accepted: 0, rejected: 0, migrations: 0, live: 0 };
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
  /** The integrals reach to here. It starts at the end of the warm-up, which they so leave out. */
  #integratedTo: number;

  constructor(
    ledger: Ledger,
    states: HostStates,
    { warmup, rules }: { warmup: number; rules: Rules },
  ) {
    this.decisions = new Decisions(rules);
    this.#states = states;
    this.custom = new CustomFigures(warmup, states.now);
    this.#ledger = ledger;
    this.#bound = powerBound(ledger.substrate.nodes);
    this.#warmup = warmup;
    this.#integratedTo = warmup;
    const { substrate } = ledger;
    if (ledger.others.length > 0) this.#parts.push(resourceUse(ledger));
    if (substrate.terms.delay) this.#parts.push(pathDelay(substrate));
    if (modelsSwitching(substrate.power)) this.#parts.push(switching(states));
    if (substrate.grid) this.#parts.push(bill(ledger, substrate.grid));
    // Hosts may draw power while they are off.
    this.changed(0);
  }

  record(event: SimulationEvent): void {
    if (event.type === 'tick' || event.type === 'deferred') return;
    this.decisions.record(event);
    if (event.type === 'accepted') this.#counts.live++;
    if (event.type === 'departed') this.#counts.live--;
    if (event.type !== 'arrived' && event.type !== 'rejected') this.changed(event.time);
    // A request counts by when it arrived, and a move by when it is made.
    const since = event.type === 'migrated' ? event.time : event.request.arrival;
    if (since >= this.#warmup) this.#count(event);
  }

  #count(event: Exclude<SimulationEvent, { type: 'tick' }>): void {
    const { request } = event;
    const sums = this.#sums;
    for (const part of this.#parts) part.count?.(event);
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
    } else if (event.type === 'migrated') {
      this.#counts.migrations++;
      for (const { index, cpu } of request.nodes) {
        if (event.hosts[index] !== event.from.hosts[index]) sums.migratedCpu.add(cpu);
      }
    }
  }

  /** Call after the network has changed. */
  changed(time: number): void {
    const elapsed = Math.max(0, time - this.#integratedTo);
    const ledger = this.#ledger;
    const integrals = this.#integrals;
    integrals.nodePower.step(elapsed, ledger.nodePower);
    integrals.linkPower.step(elapsed, ledger.linkPower);
    integrals.bound.step(elapsed, this.#bound(this.#states.cpuRunning));
    integrals.nodesOn.step(elapsed, ledger.nodesOn);
    integrals.linksOn.step(elapsed, ledger.linksOn);
    integrals.cpu.step(elapsed, ledger.cpu.utilisation);
    integrals.bandwidth.step(elapsed, ledger.bandwidth.utilisation);
    const to = Math.max(time, this.#integratedTo);
    for (const part of this.#parts) part.step?.(this.#integratedTo, to, time >= this.#warmup);
    this.#integratedTo = to;
  }

  endBatch(time: number): void {
    const { accepted, rejected, revenue, energy, electricityCost, carbon } = this.results(time);
    this.batchEnds.push({ accepted, rejected, revenue, energy, electricityCost, carbon });
  }

  save(): SavedMeter {
    return {
      counts: this.#counts,
      totals: { ...this.#sums, ...this.#integrals },
      rejections: this.#rejections,
      custom: this.custom.values,
      samples: this.custom.samples,
      counters: this.custom.counters,
      parts: this.#parts.flatMap(({ totals }) => totals),
      colocates: this.decisions.colocates,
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
    this.#parts
      .flatMap(({ totals }) => totals)
      .forEach((total, index) => Object.assign(total, saved.parts?.[index]));
    this.decisions.colocates = saved.colocates;
    this.batchEnds.push(...saved.batchEnds);
    this.#integratedTo = saved.integratedTo;
  }

  sample(time: number, policy: string): Metrics {
    const ledger = this.#ledger;
    const totals = this.results(time);
    return Object.freeze({
      time,
      policy,
      power: ledger.power,
      nodePower: ledger.nodePower,
      linkPower: ledger.linkPower,
      powerBound: this.#integrals.bound.level,
      nodesOn: ledger.nodesOn,
      linksOn: ledger.linksOn,
      cpuUtilisation: ledger.cpu.utilisation,
      bandwidthUtilisation: ledger.bandwidth.utilisation,
      live: this.#counts.live,
      arrived: totals.arrived,
      accepted: totals.accepted,
      rejected: totals.rejected,
      acceptance: totals.acceptance,
      revenue: totals.revenue,
      cost: totals.cost,
      energy: totals.energy,
      meanPower: totals.meanPower,
      ...this.#fromParts(time, (part, reading) => part.line?.(reading)),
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
      offeredLoad: sums.offeredCpuTime.over(this.#ledger.cpu.total * span),
      meanWait: ratio(sums.wait.value, accepted),
      migrations,
      migratedCpu: sums.migratedCpu.value,
      ...this.#fromParts(time, (part, reading) => part.results(reading)),
      ...(this.decisions.colocates !== undefined && { colocates: this.decisions.colocates }),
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

  #fromParts(
    time: number,
    read: (part: MeterPart, reading: Reading) => object | undefined,
  ): object | undefined {
    if (this.#parts.length === 0) return undefined;
    return Object.assign(
      {},
      ...this.#parts.map((part) => read(part, this.#reading(time))),
    ) as object;
  }
}
