import type { Draft, Host, VirtualNode } from '@vnesim/policy';

/** Up to this many links, a node's are added afresh in listed order, whose rounding decides near ties. */
const FEW_LINKS = 64;

interface Entry {
  readonly node: VirtualNode;
  readonly bandwidth: number;
}

const precedes = (a: Entry, b: Entry): boolean =>
  a.bandwidth === b.bandwidth ? a.node.index < b.node.index : a.bandwidth > b.bandwidth;

/** The unplaced neighbours of the nodes that are being put on one host, by their bandwidth to it. */
export class Neighbours {
  readonly #draft: Draft;
  readonly #host: Host;
  /** A binary heap. A node is entered again whenever its bandwidth grows. */
  readonly #heap: Entry[] = [];
  #totals?: Map<VirtualNode, number>;

  constructor(draft: Draft, host: Host) {
    this.#draft = draft;
    this.#host = host;
  }

  /** Takes in the neighbours of a node that has just been placed. */
  addAround(guest: VirtualNode): void {
    for (const { source, target, bandwidth } of this.#draft.request.linksOf(guest)) {
      const node = source === guest ? target : source;
      if (this.#draft.hostOf(node) === undefined)
        this.#push({ node, bandwidth: this.#totalWith(node, bandwidth) });
    }
  }

  /** The closest that fits. Those passed over are dropped, since the host only gets fuller. */
  takeClosest(fits: (node: VirtualNode) => boolean): VirtualNode | undefined {
    while (this.#heap.length > 0) {
      const { node } = this.#pop();
      if (this.#draft.hostOf(node) === undefined && fits(node)) return node;
    }
    return undefined;
  }

  #totalWith(node: VirtualNode, added: number): number {
    const links = this.#draft.request.linksOf(node);
    let total = 0;
    if (links.length > FEW_LINKS) {
      this.#totals ??= new Map();
      this.#totals.set(node, (total = (this.#totals.get(node) ?? 0) + added));
      return total;
    }
    for (const { source, target, bandwidth } of links) {
      if (this.#draft.hostOf(source === node ? target : source) === this.#host) total += bandwidth;
    }
    return total;
  }

  #push(entry: Entry): void {
    const heap = this.#heap;
    let at = heap.length;
    for (; at > 0 && precedes(entry, heap[(at - 1) >> 1]); at = (at - 1) >> 1)
      heap[at] = heap[(at - 1) >> 1];
    heap[at] = entry;
  }

  #pop(): Entry {
    const heap = this.#heap;
    const top = heap[0];
    const last = heap[heap.length - 1];
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
    heap.pop();
    return top;
  }
}
