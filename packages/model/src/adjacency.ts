/**
 * An undirected graph in compressed rows, for searches that must be fast. The arcs that leave node
 * `n` are numbered from `first[n]` up to but not including `first[n + 1]`, in the order of the links.
 */
export class Adjacency {
  /** The number of each node's first arc, with one more entry to end the last node's. */
  readonly first: Int32Array;
  /** The node that each arc leads to. */
  readonly neighbour: Int32Array;
  /** The link that each arc belongs to. */
  readonly link: Int32Array;
  /** An open-addressed hash table of (low end, high end, link), with -1 in empty slots. */
  readonly #table: Int32Array;
  readonly #shift: number;

  constructor(size: number, links: readonly { source: number; target: number }[]) {
    this.first = new Int32Array(size + 1);
    this.neighbour = new Int32Array(2 * links.length);
    this.link = new Int32Array(2 * links.length);
    this.#shift = Math.clz32(4 * links.length + 1);
    this.#table = new Int32Array(3 * 2 ** (32 - this.#shift)).fill(-1);

    for (const { source, target } of links) {
      this.first[source + 1]++;
      this.first[target + 1]++;
    }
    for (let node = 0; node < size; node++) this.first[node + 1] += this.first[node];

    const nextArc = this.first.slice();
    const addArc = (from: number, to: number, link: number): void => {
      this.neighbour[nextArc[from]] = to;
      this.link[nextArc[from]++] = link;
    };
    links.forEach(({ source, target }, link) => {
      addArc(source, target, link);
      addArc(target, source, link);
      const [low, high] = [Math.min(source, target), Math.max(source, target)];
      this.#table.set([low, high, link], this.#slotOf(low, high));
    });
  }

  /** The link that joins two nodes, or -1. */
  linkBetween(a: number, b: number): number {
    return this.#table[(a < b ? this.#slotOf(a, b) : this.#slotOf(b, a)) + 2];
  }

  /**
   * The links of a node.
   *
   * @internal
   */
  linksAt(node: number): number[] {
    return [...this.link.subarray(this.first[node], this.first[node + 1])];
  }

  #slotOf(low: number, high: number): number {
    const table = this.#table;
    let slot = 3 * (Math.imul(Math.imul(low, 0x85ebca6b) ^ high, 0x9e3779b1) >>> this.#shift);
    while (table[slot] !== -1 && (table[slot] !== low || table[slot + 1] !== high)) {
      slot = slot + 3 === table.length ? 0 : slot + 3;
    }
    return slot;
  }
}
