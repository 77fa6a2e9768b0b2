import { scaleFor } from './account.js';
import type { Host, Substrate } from './substrate.js';

/** The watts that each host and link draws, and their totals. They are kept as whole numbers, which never drift. */
export class Draws {
  readonly scale: number;
  readonly ofHost: Float64Array;
  readonly #ofLink: Float64Array;
  readonly #substrate: Substrate;
  /** Only where there are several regions. */
  readonly #ofRegion: Float64Array | undefined;
  #hosts = 0;
  #links = 0;

  constructor(substrate: Substrate) {
    const { nodes, links, grid } = substrate;
    const most = ({ curve, off, boot, shutdown }: (typeof nodes)[number]): number =>
      curve.reduce((a, b) => Math.max(a, b), Math.max(off, boot.power, shutdown.power));
    this.scale = scaleFor(
      nodes.reduce((sum, node) => sum + most(node), 0) +
        links.reduce((sum, { power, peak }) => sum + Math.max(power, peak), 0),
    );
    this.ofHost = new Float64Array(nodes.length);
    this.#ofLink = new Float64Array(links.length);
    this.#substrate = substrate;
    if (grid && grid.regions.length > 1) this.#ofRegion = new Float64Array(grid.regions.length);
  }

  get hosts(): number {
    return this.#hosts / this.scale;
  }

  get links(): number {
    return this.#links / this.scale;
  }

  get all(): number {
    return (this.#hosts + this.#links) / this.scale;
  }

  inRegion(region: number): number {
    return this.#ofRegion ? this.#ofRegion[region] / this.scale : this.all;
  }

  setHost(host: Host, watts: number): void {
    const change = Math.round(watts * this.scale) - this.ofHost[host];
    this.ofHost[host] += change;
    this.#hosts += change;
    if (this.#ofRegion) this.#ofRegion[this.#substrate.nodes[host].region] += change;
  }

  /** A link counts half in the region of each end. */
  setLink(link: number, watts: number): void {
    const change = Math.round(watts * this.scale) - this.#ofLink[link];
    this.#ofLink[link] += change;
    this.#links += change;
    if (!this.#ofRegion) return;
    const { nodes, links } = this.#substrate;
    this.#ofRegion[nodes[links[link].source].region] += change / 2;
    this.#ofRegion[nodes[links[link].target].region] += change / 2;
  }
}
