import createGraph, { type Graph } from 'ngraph.graph';
import { Adjacency } from './adjacency.js';
import {
  frozen,
  type HostAttributes,
  type LinkAttributes,
  nameIn,
  numberOf,
  type Attributes,
} from './attributes.js';
import { show } from './errors.js';
import { type Id, IdIndex } from './ids.js';
import { DEFAULT_POWER, type HostPower, hostPower, type PowerSettings } from './power.js';
import { firstRepeat } from './repeats.js';
import type { Grid } from './series.js';
import { SERVERS } from './servers.js';
import { amountsOf, PLAIN_TERMS, type Terms } from './terms.js';

/** A substrate as plain data. Power figures, in watts, override the scenario's. */
export interface SubstrateData {
  nodes: {
    id: Id;
    cpu: number;
    idle?: number;
    peak?: number;
    x?: number;
    y?: number;
    attributes?: Attributes;
  }[];
  links: { source: Id; target: Id; bandwidth: number; power?: number; attributes?: Attributes }[];
}

/**
 * A node of the substrate, named by its position in `substrate.nodes`. A substrate link is likewise named
 * by its position in `substrate.links`.
 */
export type Host = number;

/** What a host has and what it draws. None of it changes during a run. */
export interface SubstrateNode extends HostPower {
  /** Its position in `substrate.nodes`, which is the number that a policy knows it by. */
  readonly index: Host;
  /** What the input and the logs call it. */
  readonly id: Id;
  /** Its whole capacity of CPU. */
  readonly cpu: number;
  /** What it has of each of `substrate.resources`, in their order. */
  readonly capacities: readonly number[];
  /** Its position in `substrate.regions`, where there are any. */
  readonly region: number;
  /** Whatever else the input says of it. */
  readonly attributes: HostAttributes;
}

/** What a physical link has and what it draws. None of it changes during a run. */
export interface SubstrateLink {
  /** Its position in `substrate.links`, which is the number that a policy knows it by. */
  readonly index: number;
  /** The host at one end. */
  readonly source: Host;
  /** The host at the other end. */
  readonly target: Host;
  /** Its whole capacity, which both directions share. */
  readonly bandwidth: number;
  /** The watts that it draws when it is on and empty. */
  readonly power: number;
  /** The watts that it draws when it is full. */
  readonly peak: number;
  /** The delay of crossing it, which is 0 unless `rules.delay` is on. */
  readonly delay: number;
  /** Whatever else the input says of it. */
  readonly attributes: LinkAttributes;
}

/** The physical network, which never changes. What is in use is kept by a `Ledger`. */
export class Substrate {
  readonly nodes: readonly SubstrateNode[];
  readonly links: readonly SubstrateLink[];
  readonly adjacency: Adjacency;
  readonly ids: IdIndex;
  readonly power: PowerSettings;
  readonly terms: Terms;
  /** Absent without a clock. */
  readonly grid: Grid | undefined;
  /** For each of the other resources, the watts of a unit. Absent if none has any. */
  readonly resourceWatts: readonly number[] | undefined;
  /** By link. */
  readonly delays: Float64Array;

  /** @param data a simple graph: distinct ids, no self-loops, no parallel links, and known servers and regions */
  constructor(
    data: SubstrateData,
    power: PowerSettings = DEFAULT_POWER,
    terms = PLAIN_TERMS,
    grid?: Grid,
  ) {
    this.grid = grid;
    this.terms = terms;
    this.power = Object.freeze({ ...power });
    const watts = new Map(Object.entries(power.resources ?? {}));
    if (watts.size > 0) this.resourceWatts = terms.resources.map((name) => watts.get(name) ?? 0);
    this.ids = new IdIndex(data.nodes);
    const powerOf = powerByHost(power);
    const regions = grid?.regions.map(({ name }) => name) ?? [];
    this.nodes = data.nodes.map((node, index) =>
      Object.freeze({
        index,
        id: node.id,
        cpu: node.cpu,
        capacities: amountsOf(node, terms),
        ...powerOf(node),
        region: regions.length > 1 ? regions.indexOf(nameIn(node, 'region') ?? '') : 0,
        attributes: frozen(node.attributes),
      }),
    );
    this.links = data.links.map((link, index) =>
      Object.freeze({
        index,
        source: this.ids.require(link.source),
        target: this.ids.require(link.target),
        bandwidth: link.bandwidth,
        power: link.power ?? power.link,
        peak: linkPeak(link, power),
        delay: terms.delay ? numberOf(link, 'delay', 0) : 0,
        attributes: frozen(link.attributes),
      }),
    );
    this.adjacency = new Adjacency(this.nodes.length, this.links);
    this.delays = Float64Array.from(this.links, ({ delay }) => delay);
  }

  /** What some amounts of the other resources draw. */
  wattsOf(amounts: readonly number[]): number {
    return this.resourceWatts?.reduce((sum, watts, i) => sum + watts * (amounts[i] ?? 0), 0) ?? 0;
  }

  delayOf(path: readonly Host[]): number {
    let delay = 0;
    for (let hop = 1; hop < path.length; hop++)
      delay += this.delays[this.adjacency.linkBetween(path[hop - 1], path[hop])];
    return delay;
  }

  has(host: unknown): host is Host {
    return Number.isInteger(host) && (host as Host) >= 0 && (host as Host) < this.nodes.length;
  }

  /** Why something is not a loop-free walk along links, as the end of a sentence that begins "the path". */
  faultInPath(path: unknown): string | undefined {
    if (!Array.isArray(path) || path.length === 0)
      return `must be a list of hosts, not ${show(path)}`;
    const loop = firstRepeat(path);
    for (let hop = 0; hop < path.length; hop++) {
      const host: unknown = path[hop];
      if (!this.has(host)) return `holds ${show(host)}, which is not a host`;
      if (hop === loop) return `has a loop: it visits ${this.nameOf(host)} twice`;
      if (hop > 0 && this.adjacency.linkBetween(path[hop - 1], host) < 0) {
        return (
          `has a gap: no link joins ${this.nameOf(path[hop - 1])} and ${this.nameOf(host)}. ` +
          'List every host on the way'
        );
      }
    }
    return undefined;
  }

  /** For messages: policies know a host by its index, and files by its id. */
  nameOf(host: Host): string {
    const { id } = this.nodes[host];
    return id === host ? `host ${host}` : `host ${host} (id ${show(id)})`;
  }

  /** A new ngraph graph whose node ids are hosts. */
  toGraph(): Graph<SubstrateNode, SubstrateLink> {
    const graph = createGraph<SubstrateNode, SubstrateLink>();
    for (const node of this.nodes) graph.addNode(node.index, node);
    for (const link of this.links) graph.addLink(link.source, link.target, link);
    return graph;
  }
}

/** Hosts that are alike share their figures. */
function powerByHost(all: PowerSettings): (node: SubstrateData['nodes'][number]) => HostPower {
  const known = new Map<string, HostPower>();
  return (node) => {
    const { servers } = all;
    const name = servers && nameIn(node, 'server');
    const key = `${node.idle} ${node.peak} ${name}`;
    if (!known.has(key)) {
      const isOwn = servers && name !== undefined && Object.hasOwn(servers, name);
      const bundled =
        name !== undefined && Object.hasOwn(SERVERS, name) ? { nodeCurve: name } : undefined;
      known.set(key, hostPower(node, isOwn ? servers[name] : bundled, all));
    }
    return known.get(key) as HostPower;
  };
}

/** A link with watts of its own, and no `peak`, rises by as much as the others do. */
function linkPeak(link: SubstrateData['links'][number], all: PowerSettings): number {
  if (all.linkPeak === undefined) return link.power ?? all.link;
  const usual = link.power === undefined ? all.linkPeak : link.power + (all.linkPeak - all.link);
  return numberOf(link, 'peak', usual);
}
