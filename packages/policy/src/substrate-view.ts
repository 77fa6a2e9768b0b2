import {
  Adjacency,
  type Host,
  type HostStates,
  type Ledger,
  hostWatts,
  type Migration,
  type Region,
  type Path,
  type PowerMeter,
  type Substrate,
  type SubstrateLink,
  type SubstrateNode,
  type VirtualNode,
  wattsToCarry,
} from '@vnesim/model';
import type { Graph } from 'ngraph.graph';
import { Load } from './load.js';
import { HopSearch } from './routing/hop-search.js';
import { ShortestPaths } from './routing/shortest-paths.js';

/**
 * The physical network as a plugin sees it: its topology, and what the accepted requests are using
 * now.
 */
export class SubstrateView extends Load {
  /** Every host: 0, 1, 2 and so on. */
  readonly hosts: readonly Host[];
  /** The capacities and power figures of each host. */
  readonly nodes: readonly SubstrateNode[];
  /** The ends, capacity and power figures of each link. */
  readonly links: readonly SubstrateLink[];
  /** The resources that limit hosts, beside CPU. */
  readonly resources: readonly string[];
  /** The scenario's regions, with their series. A host's `region` is its position here. */
  readonly regions: readonly Region[];
  /** The seconds in a time unit, if the scenario has a clock. */
  readonly secondsPerUnit: number | undefined;
  /** Whether a host draws power while a path merely crosses it. */
  readonly transitNodesOn: boolean;
  /** The energy charged for each unit of CPU that is moved to another host. */
  readonly migrationEnergy: number;
  /** How long moves take. It is undefined if they are instant. */
  readonly migration: Migration | undefined;
  /** Whether the CPU in use can differ from what is booked, as under dynamics, overbooking or timed moves. */
  readonly tracksUse: boolean;
  readonly #substrate: Substrate;
  #shortest?: ShortestPaths;
  // These two cannot be frozen, so the plugin gets copies of its own.
  #graph?: Graph<SubstrateNode, SubstrateLink>;
  #adjacency?: Adjacency;

  constructor(ledger: Ledger, states: HostStates, meter: () => PowerMeter) {
    super(ledger, states, meter);
    const { substrate } = ledger;
    this.#substrate = substrate;
    this.hosts = Object.freeze(substrate.nodes.map((node) => node.index));
    this.nodes = Object.freeze([...substrate.nodes]);
    this.links = Object.freeze([...substrate.links]);
    this.resources = Object.freeze([...substrate.terms.resources]);
    this.regions = Object.freeze(
      (substrate.grid?.regions ?? []).map((region) => Object.freeze({ ...region })),
    );
    this.secondsPerUnit = substrate.grid?.secondsPerUnit;
    this.transitNodesOn = substrate.power.transitNodesOn;
    this.tracksUse = ledger.use !== ledger.cpu;
    this.migrationEnergy = substrate.power.migration;
    this.migration = substrate.terms.migration && Object.freeze({ ...substrate.terms.migration });
  }

  /**
   * The topology as an [ngraph](https://github.com/anvaka/ngraph.graph) graph, whose node ids are
   * hosts.
   */
  get graph(): Graph<SubstrateNode, SubstrateLink> {
    return (this.#graph ??= this.#substrate.toGraph());
  }

  /** The topology in typed arrays, for a search of your own that must be fast. */
  get adjacency(): Adjacency {
    return (this.#adjacency ??= new Adjacency(this.nodes.length, this.links));
  }

  /** The hosts that are one link away from a host. */
  neighbours(host: Host): Host[] {
    const { first, neighbour } = this.#substrate.adjacency;
    return Array.from(neighbour.subarray(first[host], first[host + 1]));
  }

  /** The k shortest loop-free paths between two hosts, shortest first, whatever is free on them. */
  shortestPaths(from: Host, to: Host, k: number): Path[] {
    this.#shortest ??= new ShortestPaths(this.#substrate, new HopSearch(this.#substrate.adjacency));
    return this.#shortest.list(from, to, k);
  }

  /** The watts that a host draws when it is on, at a utilisation from 0 to 1. */
  wattsAt(host: Host, utilisation: number): number {
    return hostWatts(this.nodes[host], utilisation);
  }

  /** The watts that a node's resources other than CPU draw, on any host. */
  wattsOfResources({ demands }: Pick<VirtualNode, 'demands'>): number {
    return this.#substrate.wattsOf(demands);
  }

  /** The watts that some bandwidth adds to a link that is on. */
  wattsToCarry(link: number, bandwidth: number): number {
    const { links } = this.#substrate;
    return wattsToCarry(links[link], bandwidth, links[link].bandwidth);
  }

  /** The region that a host is in, or undefined if the scenario has none. */
  regionOf(host: Host): Region | undefined {
    return this.regions[this.nodes[host].region];
  }

  /** The sum of the delays of a path's links. */
  delayOf(path: Path): number {
    const fault = this.#substrate.faultInPath(path);
    if (fault) throw new Error(`the path ${fault}`);
    return this.#substrate.delayOf(path);
  }

  /** The index of the link that joins two hosts, if one does. */
  linkBetween(a: Host, b: Host): number | undefined {
    const link = this.#substrate.adjacency.linkBetween(a, b);
    return link < 0 ? undefined : link;
  }
}
