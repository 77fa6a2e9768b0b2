import { flowsByLink } from '@vnesim/model';
import type {
  Booking,
  Embedding,
  Flow,
  Host,
  Ledger,
  Path,
  Request,
  VirtualLink,
  VirtualNode,
} from '@vnesim/model';

export const UNPLACED = -1;

/** Up to this many nodes, searching a request's hosts is quicker than keeping a count by host. */
const FEW_NODES = 32;

/**
 * What one draft has placed and routed, with the steps to take each change back. It keeps the scratch
 * ledger in step, so change it only while the workbench is showing it.
 */
export class Holdings {
  readonly hosts: Host[] = [];
  readonly paths: (Path | undefined)[] = [];
  /** By link, for those with several paths. */
  #flows: (readonly Flow[] | undefined)[] | undefined;
  readonly #scratch: Ledger;
  /** The delay of all its paths, once asked for, and how often that has been adjusted since. */
  #delay: number | undefined;
  #adjustments = 0;
  readonly #undoSteps: (() => void)[] = [];
  readonly #guests: Int32Array | undefined;

  /**
   * @param from the embedding that it starts from
   * @param held what the request holds in the real ledger
   */
  constructor(
    scratch: Ledger,
    readonly request: Request,
    from: Embedding | undefined,
    readonly held: Booking | undefined,
    readonly usage: readonly number[] | undefined,
  ) {
    this.#scratch = scratch;
    for (let i = 0; i < request.nodes.length; i++) this.hosts.push(from ? from.hosts[i] : UNPLACED);
    for (let i = 0; i < request.links.length; i++) this.paths.push(from?.paths[i]);
    if (from?.flows) for (const [link, own] of flowsByLink(from)) this.#allFlows[link] = own;
    if (request.nodes.length <= FEW_NODES) return;
    this.#guests = new Int32Array(scratch.substrate.nodes.length);
    for (const host of from?.hosts ?? []) this.#guests[host]++;
  }

  uses(host: Host): boolean {
    return this.#guests ? this.#guests[host] > 0 : this.hosts.includes(host);
  }

  get flows(): Flow[] | undefined {
    if (!this.#flows) return undefined;
    const flows: Flow[] = [];
    for (const own of this.#flows) if (own) flows.push(...own);
    return flows.length > 0 ? flows : undefined;
  }

  flowsOf(link: number): readonly Flow[] | undefined {
    return this.#flows?.[link];
  }

  get booking(): Booking {
    return this.#scratch.bookingOf(this.request, this);
  }

  get delay(): number {
    return (this.#delay ??= this.paths.reduce((total, _, link) => total + this.delayOf(link), 0));
  }

  /** That of the link's slowest path. */
  delayOf(link: number): number {
    const { substrate } = this.#scratch;
    const [path, flows] = [this.paths[link], this.#flows?.[link]];
    if (flows) return Math.max(...flows.map((flow) => substrate.delayOf(flow.path)));
    return path ? substrate.delayOf(path) : 0;
  }

  /** Puts all of it on the scratch ledger in place of what is held or, with -1, takes it off again. */
  book(sign: 1 | -1): void {
    const { hosts, paths, request } = this;
    for (let i = 0; i < hosts.length; i++)
      if (hosts[i] !== UNPLACED) this.#bookNode(request.nodes[i], hosts[i], sign);
    for (let i = 0; i < paths.length; i++) if (paths[i]) this.#bookLink(request.links[i], sign);
    if (this.held) this.#scratch.post(this.held, sign === 1 ? -1 : 1);
  }

  setHost(node: VirtualNode, host: Host): void {
    const old = this.hosts[node.index];
    this.#swapHost(node, old, host);
    this.#undoSteps.push(() => this.#swapHost(node, host, old));
  }

  /** @param flows all of the link's paths, if it has several */
  setPath(link: VirtualLink, path: Path | undefined, flows?: readonly Flow[]): void {
    const old = this.paths[link.index];
    const oldFlows = this.#flows?.[link.index];
    if (old === path && oldFlows === flows) return;
    this.#swapPath(link, path, flows);
    this.#undoSteps.push(() => this.#swapPath(link, old, oldFlows));
  }

  mark(): number {
    return this.#undoSteps.length;
  }

  undo(mark: number): void {
    while (this.#undoSteps.length > Math.max(mark, 0)) this.#undoSteps.pop()?.();
  }

  #swapHost(node: VirtualNode, old: Host, host: Host): void {
    if (old !== UNPLACED) this.#bookNode(node, old, -1);
    if (host !== UNPLACED) this.#bookNode(node, host, 1);
    this.hosts[node.index] = host;
    if (this.#guests && old !== UNPLACED) this.#guests[old]--;
    if (this.#guests && host !== UNPLACED) this.#guests[host]++;
  }

  get #allFlows(): (readonly Flow[] | undefined)[] {
    return (this.#flows ??= this.paths.map(() => undefined));
  }

  #swapPath(link: VirtualLink, path: Path | undefined, flows: readonly Flow[] | undefined): void {
    const { index } = link;
    // A running total drifts, so it is added afresh as often as that stays cheap.
    if (this.#delay !== undefined && ++this.#adjustments * FEW_NODES >= this.paths.length)
      [this.#delay, this.#adjustments] = [undefined, 0];
    const before = this.#delay === undefined ? 0 : this.delayOf(index);
    this.#bookLink(link, -1);
    this.paths[index] = path;
    if (flows || this.#flows) this.#allFlows[index] = flows;
    this.#bookLink(link, 1);
    if (this.#delay !== undefined) this.#delay = this.#delay + this.delayOf(index) - before;
  }

  #bookNode({ index, cpu, demands }: VirtualNode, host: Host, sign: 1 | -1): void {
    this.#scratch.bookNode(host, cpu, sign, demands, this.usage?.[index]);
  }

  #bookLink({ index, bandwidth }: VirtualLink, sign: 1 | -1): void {
    const path = this.paths[index];
    const flows = this.#flows?.[index];
    if (flows) for (const flow of flows) this.#scratch.bookPath(flow.path, flow.bandwidth, sign);
    else if (path && path.length > 1) this.#scratch.bookPath(path, bandwidth, sign);
  }
}
