import type {
  Booking,
  Embedding,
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
  ) {
    this.#scratch = scratch;
    for (let i = 0; i < request.nodes.length; i++) this.hosts.push(from ? from.hosts[i] : UNPLACED);
    for (let i = 0; i < request.links.length; i++) this.paths.push(from?.paths[i]);
    if (request.nodes.length <= FEW_NODES) return;
    this.#guests = new Int32Array(scratch.substrate.nodes.length);
    for (const host of from?.hosts ?? []) this.#guests[host]++;
  }

  uses(host: Host): boolean {
    return this.#guests ? this.#guests[host] > 0 : this.hosts.includes(host);
  }

  get booking(): Booking {
    return this.#scratch.bookingOf(this.request, this);
  }

  get delay(): number {
    return (this.#delay ??= this.paths.reduce((total, path) => total + this.delayOf(path), 0));
  }

  delayOf(path: Path | undefined): number {
    return path ? this.#scratch.substrate.delayOf(path) : 0;
  }

  /** Puts all of it on the scratch ledger in place of what is held or, with -1, takes it off again. */
  book(sign: 1 | -1): void {
    this.#scratch.post(this.booking, sign);
    if (this.held) this.#scratch.post(this.held, sign === 1 ? -1 : 1);
  }

  setHost(node: VirtualNode, host: Host): void {
    const old = this.hosts[node.index];
    this.#swapHost(node, old, host);
    this.#undoSteps.push(() => this.#swapHost(node, host, old));
  }

  setPath(link: VirtualLink, path: Path | undefined): void {
    const old = this.paths[link.index];
    if (old === path) return;
    this.#swapPath(link, old, path);
    this.#undoSteps.push(() => this.#swapPath(link, path, old));
  }

  mark(): number {
    return this.#undoSteps.length;
  }

  undo(mark: number): void {
    while (this.#undoSteps.length > Math.max(mark, 0)) this.#undoSteps.pop()?.();
  }

  #swapHost(node: VirtualNode, old: Host, host: Host): void {
    if (old !== UNPLACED) this.#scratch.bookNode(old, node.cpu, -1, node.demands);
    if (host !== UNPLACED) this.#scratch.bookNode(host, node.cpu, 1, node.demands);
    this.hosts[node.index] = host;
    if (this.#guests && old !== UNPLACED) this.#guests[old]--;
    if (this.#guests && host !== UNPLACED) this.#guests[host]++;
  }

  #swapPath(link: VirtualLink, old: Path | undefined, path: Path | undefined): void {
    if (old) this.#scratch.bookPath(old, link.bandwidth, -1);
    if (path) this.#scratch.bookPath(path, link.bandwidth, 1);
    this.paths[link.index] = path;
    if (this.#delay === undefined) return;
    // A running total drifts, so it is added afresh as often as that stays cheap.
    const isStale = ++this.#adjustments * FEW_NODES >= this.paths.length;
    this.#delay = isStale ? undefined : this.#delay + this.delayOf(path) - this.delayOf(old);
    if (isStale) this.#adjustments = 0;
  }
}
