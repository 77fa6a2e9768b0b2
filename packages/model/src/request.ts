import createGraph, { type Graph } from 'ngraph.graph';
import {
  type Attributes,
  attributesField,
  frozen,
  isDenied,
  numberOf,
  type RequestAttributes,
  type VirtualLinkAttributes,
  type VirtualNodeAttributes,
} from './attributes.js';
import { type Id, IdIndex } from './ids.js';
import { amountsOf, DELAY_SLACK, PLAIN_TERMS, type Terms, weightOf } from './terms.js';

/** A request as plain data. In `requests.jsonl`, attributes stand beside the other keys. */
export interface RequestData {
  /** What the input calls the request. */
  id: Id;
  /** The time at which it arrives. */
  arrival: number;
  /** How long it stays once it has started. */
  lifetime: number;
  /** Its nodes. If one has `hosts`, those are the ids of the only hosts that it may go on. */
  nodes: { id: Id; cpu: number; hosts?: Id[]; attributes?: Attributes }[];
  /** Its links, whose ends are the ids of its nodes. */
  links: { source: Id; target: Id; bandwidth: number; attributes?: Attributes }[];
  /** Whatever else the input says of it. */
  attributes?: Attributes;
}

/** A node of a request, which must be placed on one host. */
export interface VirtualNode {
  /** Its position in `request.nodes`. */
  readonly index: number;
  /** What the input calls it. */
  readonly id: Id;
  /** The CPU that it demands. */
  readonly cpu: number;
  /** What it needs of each of `substrate.resources`, in their order. */
  readonly demands: readonly number[];
  /** The only hosts that it may go on, if it is restricted. */
  readonly allowedHosts: readonly number[] | undefined;
  /** Whatever else the input says of it. */
  readonly attributes: VirtualNodeAttributes;
}

/** A link of a request, which must be routed between the hosts of its ends. */
export interface VirtualLink {
  /** Its position in `request.links`. */
  readonly index: number;
  /** The node at the start of its path. Traffic has no direction. */
  readonly source: VirtualNode;
  /** The node at the end of its path. */
  readonly target: VirtualNode;
  /** The bandwidth that it takes on every link of its path. */
  readonly bandwidth: number;
  /** The most delay that its path may have, or Infinity if nothing limits it. */
  readonly maxDelay: number;
  /** Whether it needs a standby path, under `rules.protection`. */
  readonly protected: boolean;
  /** Whether it may take several paths, under `rules.splitting`. A protected link may not. */
  readonly splittable: boolean;
  /** Whatever else the input says of it. */
  readonly attributes: VirtualLinkAttributes;
}

/**
 * A virtual network, and when it is wanted. It is frozen, because policies and the simulator share
 * it.
 */
export class Request {
  /** What the input calls it. */
  readonly id: Id;
  /** The time at which it arrives. */
  readonly arrival: number;
  /** How long it stays once it has started. */
  readonly lifetime: number;
  /** Its virtual nodes, in the order of the input. */
  readonly nodes: readonly VirtualNode[];
  /** Its virtual links, in the order of the input. */
  readonly links: readonly VirtualLink[];
  /** The CPU demanded by all its nodes. */
  readonly cpu: number;
  /** The bandwidth demanded by all its links. */
  readonly bandwidth: number;
  /** The most delay that all its paths together may have, or Infinity if nothing limits it.
   * It is what its `processingDelay` leaves, and is negative if that alone is too much. */
  readonly maxDelay: number;
  /** The delay of all its nodes, under `rules.processingDelay`. */
  readonly processingDelay: number;
  /** Whatever else the input says of it. */
  readonly attributes: RequestAttributes;
  /**
   * Whether it has been disrupted since it was accepted. An offer of such a request asks the policy
   * to restore it.
   */
  readonly disrupted: boolean;
  readonly #terms: Terms;
  #linksByNode?: VirtualLink[][];
  #graph?: Graph<VirtualNode, VirtualLink>;

  /** @param hostIds the substrate's ids, needed only if a node names the hosts it allows */
  constructor(
    data: RequestData,
    hostIds: IdIndex = new IdIndex([]),
    terms = PLAIN_TERMS,
    disrupted = false,
  ) {
    const ids = new IdIndex(data.nodes);
    let cpu = 0;
    let bandwidth = 0;
    let processing = 0;
    const nodes = data.nodes.map((node, index) => {
      cpu += node.cpu;
      if (terms.processingDelay) processing += numberOf(node, 'processingDelay', 0);
      return Object.freeze({
        index,
        id: node.id,
        cpu: node.cpu,
        demands: amountsOf(node, terms),
        allowedHosts: node.hosts && Object.freeze(node.hosts.map((id) => hostIds.require(id))),
        attributes: frozen(node.attributes),
      });
    });
    const links = data.links.map((link, index) => {
      bandwidth += link.bandwidth;
      const isProtected = terms.protection === true && binds('protected', data, link);
      return Object.freeze({
        index,
        source: nodes[ids.require(link.source)],
        target: nodes[ids.require(link.target)],
        bandwidth: link.bandwidth,
        maxDelay: limitOf(link, terms),
        protected: isProtected,
        splittable: terms.splitting === true && !isProtected && binds('splittable', data, link),
        attributes: frozen(link.attributes),
      });
    });
    this.id = data.id;
    this.arrival = data.arrival;
    this.lifetime = data.lifetime;
    this.nodes = Object.freeze(nodes);
    this.links = Object.freeze(links);
    this.cpu = cpu;
    this.bandwidth = bandwidth;
    this.processingDelay = processing;
    const limit = limitOf(data, terms);
    this.maxDelay = processing > 0 ? limit * (1 + DELAY_SLACK / 2) - processing : limit;
    this.attributes = frozen(data.attributes);
    this.disrupted = disrupted;
    this.#terms = terms;
    Object.freeze(this);
  }

  /** What accepting it earns, which is `nodeRevenue + bandwidthWeight × bandwidth`, unless it has a price of its own. */
  get revenue(): number {
    const usual = this.nodeRevenue + this.bandwidthWeight * this.bandwidth;
    const { price } = this.#terms;
    if (!price) return usual;
    const revenue = price.given === undefined ? usual : numberOf(this, price.given, usual);
    return price.factor === undefined ? revenue : revenue * numberOf(this, price.factor, 1);
  }

  /**
   * What its nodes earn. That is their CPU or, where there are other resources, the mean of their
   * demands over all the resources, unless the scenario gives weights.
   */
  get nodeRevenue(): number {
    const terms = this.#terms;
    const { resources } = terms;
    if (resources.length === 0 && !terms.revenue) return this.cpu;
    let [weighed, shared] = [0, 0];
    for (let i = -1; i < resources.length; i++) {
      let total = 0;
      for (const node of this.nodes) total += i < 0 ? node.cpu : node.demands[i];
      const weight = weightOf(terms, i < 0 ? 'cpu' : resources[i]);
      if (weight === undefined) shared += total;
      else weighed += weight * total;
    }
    return weighed + shared / (resources.length + 1);
  }

  /** What a unit of bandwidth earns, and costs for each hop. */
  get bandwidthWeight(): number {
    return weightOf(this.#terms, 'bandwidth') ?? 1;
  }

  /**
   * The data that makes this request again.
   *
   * @param substrateNodes for the ids of allowed hosts
   * @internal
   */
  toData(substrateNodes: readonly { id: Id }[]): RequestData {
    return {
      id: this.id,
      arrival: this.arrival,
      lifetime: this.lifetime,
      nodes: this.nodes.map(({ id, cpu, allowedHosts, attributes }) => ({
        id,
        cpu,
        ...(allowedHosts && { hosts: allowedHosts.map((host) => substrateNodes[host].id) }),
        ...attributesField(attributes),
      })),
      links: this.links.map(({ source, target, bandwidth, attributes }) => ({
        source: source.id,
        target: target.id,
        bandwidth,
        ...attributesField(attributes),
      })),
      ...attributesField(this.attributes),
    };
  }

  /** The links that touch a node, in the order of `links`. */
  linksOf(node: VirtualNode): readonly VirtualLink[] {
    if (this.#linksByNode === undefined) {
      this.#linksByNode = this.nodes.map(() => []);
      for (const link of this.links) {
        this.#linksByNode[link.source.index].push(link);
        this.#linksByNode[link.target.index].push(link);
      }
    }
    return this.#linksByNode[node.index];
  }

  /**
   * The request as an [ngraph](https://github.com/anvaka/ngraph.graph) graph, whose node ids are
   * positions in `nodes`.
   */
  get graph(): Graph<VirtualNode, VirtualLink> {
    if (this.#graph === undefined) {
      this.#graph = createGraph();
      for (const node of this.nodes) this.#graph.addNode(node.index, node);
      for (const link of this.links)
        this.#graph.addLink(link.source.index, link.target.index, link);
    }
    return this.#graph;
  }
}

function limitOf(item: { attributes?: Attributes }, { delay }: Terms): number {
  return delay ? numberOf(item, 'maxDelay', Infinity) : Infinity;
}

/** A request or a link is exempt from a rule if it has the rule's attribute, as false. */
function binds(
  attribute: string,
  request: RequestData,
  link: RequestData['links'][number],
): boolean {
  return !isDenied(request, attribute) && !isDenied(link, attribute);
}
