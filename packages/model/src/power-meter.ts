import { scaleFor } from './account.js';
import type { Ledger } from './ledger.js';
import { hostWatts, wattsToCarry } from './power.js';
import type { Host, SubstrateLink, SubstrateNode } from './substrate.js';

/** Listens to a ledger, and keeps the watts of each host and link as whole numbers, which never drift. */
export class PowerMeter {
  /** How many of those make a watt. */
  readonly scale: number;
  readonly ofHost: Float64Array;
  readonly #ofLink: Float64Array;
  /** Only where there are several regions. */
  readonly #ofRegion: Float64Array | undefined;
  readonly #ledger: Ledger;
  /** Copies, because frozen arrays are slow to read. */
  readonly #machines: SubstrateNode[];
  readonly #wires: SubstrateLink[];
  readonly #overrides = new Map<Host, number>();
  #hosts = 0;
  #links = 0;

  constructor(ledger: Ledger) {
    const { nodes, links, grid } = ledger.substrate;
    const most = ({ curve, off, boot, shutdown }: (typeof nodes)[number]): number =>
      curve.reduce((a, b) => Math.max(a, b), Math.max(off, boot.power, shutdown.power));
    this.scale = scaleFor(
      nodes.reduce((sum, node) => sum + most(node) + ledger.substrate.wattsOf(node.capacities), 0) +
        links.reduce((sum, { power, peak }) => sum + Math.max(power, peak), 0),
    );
    this.ofHost = new Float64Array(nodes.length);
    this.#ofLink = new Float64Array(links.length);
    this.#ledger = ledger;
    [this.#machines, this.#wires] = [[...nodes], [...links]];
    if (grid && grid.regions.length > 1) this.#ofRegion = new Float64Array(grid.regions.length);
    for (const { index } of nodes) this.hostChanged(index);
    for (const { index } of links) this.linkChanged(index);
    ledger.listeners.push(this);
  }

  get hosts(): number {
    return this.#hosts / this.scale;
  }

  get links(): number {
    return this.#links / this.scale;
  }

  get total(): number {
    return (this.#hosts + this.#links) / this.scale;
  }

  inRegion(region: number): number {
    return this.#ofRegion ? this.#ofRegion[region] / this.scale : this.total;
  }

  /** @param watts what the host draws whatever is booked on it, or undefined to follow its load again */
  override(host: Host, watts: number | undefined): void {
    if (watts === undefined) this.#overrides.delete(host);
    else this.#overrides.set(host, watts);
    this.#ledger.tellOfHost(host);
  }

  hostChanged(host: Host): void {
    const { cpu, hostUsers } = this.#ledger;
    const node = this.#machines[host];
    const watts =
      (this.#overrides.size > 0 ? this.#overrides.get(host) : undefined) ??
      (hostUsers[host] > 0 ? this.#wattsWhenOn(host) : node.off);
    const change = (cpu.isDown(host) ? 0 : Math.round(watts * this.scale)) - this.ofHost[host];
    this.ofHost[host] += change;
    this.#hosts += change;
    if (this.#ofRegion) this.#ofRegion[node.region] += change;
  }

  #wattsWhenOn(host: Host): number {
    const { substrate, use, others } = this.#ledger;
    const watts = hostWatts(this.#machines[host], Math.min(use.utilisationOf(host), 1));
    if (!substrate.resourceWatts) return watts;
    return (
      watts + substrate.wattsOf(others.map((account) => account.amountOf(account.unitsUsed(host))))
    );
  }

  /** A link counts half in the region of each end. */
  linkChanged(index: number): void {
    const { substrate, bandwidth, linkUsers } = this.#ledger;
    const link = this.#wires[index];
    const share = link.peak === link.power ? 0 : Math.min(bandwidth.utilisationOf(index), 1);
    const isOn = linkUsers[index] > 0 && !bandwidth.isDown(index);
    const watts = isOn ? link.power + wattsToCarry(link, share, 1) : 0;
    const change = Math.round(watts * this.scale) - this.#ofLink[index];
    this.#ofLink[index] += change;
    this.#links += change;
    if (!this.#ofRegion) return;
    this.#ofRegion[substrate.nodes[link.source].region] += change / 2;
    this.#ofRegion[substrate.nodes[link.target].region] += change / 2;
  }
}
