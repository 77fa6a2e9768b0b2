import { type Draft, type Host, largestFirst, type PolicyContext } from '@vnesim/policy';
import type { PriceList } from '@vnesim/search';

/** The shares of idle power for keeping a part on longer, and for switching it on. Later requests share the rest. */
const HOST = { keeping: 0.3, waking: 0.25 };
const LINK = { keeping: 0.6, waking: 0.45 };
/** The share of a host's idle power that its unused CPU is blamed for. Later requests fill the rest. */
const WASTE = 0.55;
/** As multiples of `perLink`: the price of an average link's bandwidth, and of all that a link has left. */
const ROOM = 3.3;
const CROWDING = 0.7;
/** Those two rise by this times the square root of the share of requests that are blocked. */
const PRESSURE = 28;
/** Electricity with a price of 0 or less still costs this share of the dearest, so that nothing is wasted. */
const LEAST_WEIGHT = 0.02;

export const mean = <Item>(items: readonly Item[], of: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + of(item), 0) / items.length || 0;

type Context = PolicyContext<{ objective: string; foresight: boolean }, unknown>;

/** What each choice is expected to cost, in watts averaged over a stay. `until` is as in a `Tenancy`. */
export function pricing(
  { substrate, options: { objective, foresight }, random, now }: Context,
  until: Float64Array,
): (draft: Draft, blocking: number) => PriceList {
  // Copies, because frozen arrays are slow to read.
  const [nodes, links] = [[...substrate.nodes], [...substrate.links]];
  const key = objective === 'cost' ? 'price' : 'carbon';
  const series = objective === 'energy' ? [] : substrate.regions.flatMap((each) => each[key] ?? []);
  if (objective !== 'energy' && series.length === 0)
    throw new Error(`objective=${objective} needs regions in the scenario, each with a ${key}`);
  const isCooled = substrate.regions.some(({ pue }) => pue !== undefined);
  /** Empty if the regions make no difference. */
  const pues = series.length > 0 || isCooled ? substrate.regions.map(({ pue = 1 }) => pue) : [];
  const efficiency = (host: Host): number => nodes[host].cpu / (nodes[host].peak || Number.EPSILON);
  const byEfficiency = largestFirst(substrate.hosts, efficiency);
  const width = mean(links, ({ bandwidth }) => bandwidth) || 1;
  /** The watts that an average link is taken to keep on, in itself and in hosts. */
  const perLink =
    mean(links, ({ power }) => power) / 2 + mean(nodes, ({ idle, peak }) => idle || peak) / 20 || 1;
  const used = new Float64Array(nodes.length);
  const isOn = (part: number): boolean => until[part] > -Infinity;

  return (draft, blocking) => {
    const { request } = draft;
    // Shares of an endless stay would be NaN, so it counts as the longest finite one.
    const end = Math.min(draft.lease?.departure ?? now() + request.lifetime, Number.MAX_VALUE);
    const perTime = Math.min(1 / (end - now()), Number.MAX_VALUE);
    const room = perLink * (1 + PRESSURE * Math.sqrt(blocking));
    const rateIn = (region: number): number =>
      series[region]?.mean(now(), foresight ? end : now()) ?? 1;
    const weights = relative(pues.map((pue, region) => pue * rateIn(region)));
    const weightAt = (host: Host): number => (pues.length > 0 ? weights[nodes[host].region] : 1);
    const weightOn = (link: number): number =>
      (weightAt(links[link].source) + weightAt(links[link].target)) / 2;
    /** A part is free for as long as some other request keeps it on. */
    const shareOf = (part: number, { keeping, waking }: typeof HOST): number =>
      isOn(part)
        ? keeping * Math.min(1, Math.max(0, end - until[part]) * perTime)
        : keeping + waking;

    return {
      scale:
        0.2 * perLink +
        (ROOM + CROWDING) * room * (request.bandwidth / request.links.length / width || 0),
      host(host) {
        const { idle, off, peak, shutdown, idleTimeout } = nodes[host];
        used[host] = draft.utilisation(host);
        const toStop = isOn(host) ? 0 : idleTimeout * idle + shutdown.time * shutdown.power;
        const cycle = Math.min((draft.energyToWake(host) + toStop) * perTime, 100 * peak);
        return weightAt(host) * (Math.max(0, idle - off) * shareOf(host, HOST) + cycle);
      },
      // What the curve adds, and a share of idle power that is smaller the fuller the host becomes.
      load(host, cpu) {
        const { cpu: capacity, idle, off, peak, curve } = nodes[host];
        const share = cpu && cpu / capacity;
        const added =
          curve.length === 2
            ? share * (peak - idle)
            : substrate.wattsAt(host, used[host] + share) - substrate.wattsAt(host, used[host]);
        const unshared = 1 - WASTE * (used[host] + share / 2);
        return weightAt(host) * (added + share * (idle - off) * unshared);
      },
      // Its resources draw the same on any host, so only the region matters.
      node:
        pues.length > 0 && substrate.resources.length > 0
          ? (node, host) => weightAt(host) * substrate.wattsOfResources(node)
          : undefined,
      link: (link) => weightOn(link) * links[link].power * shareOf(nodes.length + link, LINK),
      // Its watts, and a price for the room that later requests will lack.
      bandwidth(link) {
        const drawn = weightOn(link) * substrate.wattsToCarry(link, 1);
        return drawn + room * (ROOM / width + CROWDING / (draft.freeBandwidth(link) + width / 10));
      },
      // Counted twice, since the saving is an estimate and the charge for moving is certain.
      move: ({ cpu }) => Math.min(2 * substrate.migrationEnergy * cpu * perTime, 1e100),
      // The 8 most efficient hosts that are off, and 80 that are on and have room.
      favourites() {
        const smallest = request.nodes.reduce((least, { cpu }) => Math.min(least, cpu), Infinity);
        const found: Host[] = [];
        byEfficiency.some((host) => !isOn(host) && found.push(host) === 8);
        for (
          let i = 0, at = random.int(0, nodes.length);
          i < nodes.length && found.length < 88;
          i++
        ) {
          const host = (at + i) % nodes.length;
          if (isOn(host) && draft.freeCpu(host) >= smallest) found.push(host);
        }
        return found;
      },
    };
  };
}

/** The regions' prices as weights above 0, whose mean is 1. */
function relative(values: number[]): number[] {
  const dearest = Math.max(...values);
  const weights = values.map((each) => (dearest > 0 ? Math.max(each / dearest, LEAST_WEIGHT) : 1));
  return weights.map((weight) => weight / mean(weights, Number));
}
