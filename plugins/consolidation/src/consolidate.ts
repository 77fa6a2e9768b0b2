import {
  type Change,
  type Decision,
  definePolicy,
  type Draft,
  type Host,
  type KeepOn,
  largestFirst,
} from '@vnesim/policy';
import { type PriceList, searchBy } from '@vnesim/search';
import { mergeMap } from 'rxjs';
import { type Bin, binsOf, refill, type Guest, HAIR, type Load, type Weigh } from './bins.js';
import { forecast, type History, remember } from './forecast.js';
import { bootFor, canMove, Moves, sizeOf } from './moves.js';
import { embed, type Price } from './placing.js';

/**
 * As shares of the margin: a host with less room than `shedding` passes nodes on, to hosts that keep
 * `taking`. Emptying leaves more than the margin, so that the host is not soon needed again.
 */
const ROOM = { shedding: 0.7, taking: 0.9, emptying: 1.1 };
/** How many of a host's nodes are tried when it sheds, and how many hosts may fail to be emptied at a tick. */
const TRIES = 8;
/** A host is emptied only if it would stay on for this many more ticks for each node on it. */
const TICKS_A_MOVE = 0.5;
const NOTHING: Load = { use: 0, mean: 0, variance: 0 };

export const consolidate = definePolicy({
  name: 'consolidate',
  description:
    'Packs nodes by their past use, and moves them only off a full host or to empty one.',
  source: "vnesim's own",
  options: {
    margin: {
      default: 2.1,
      min: 0,
      description: 'The room to leave on a host, in standard deviations of its use',
    },
    memory: { default: 48, min: 1, description: 'For how many ticks past use counts' },
  },
  state: (): { history: History } => ({ history: new Map() }),
  resumable: true,
  decide(context) {
    const { events$, substrate, rules, options, state, draft, lease, leases, now, slot } = context;
    const { margin } = options;
    const { nodes, links } = substrate;
    const bins = binsOf(substrate);
    const wattsPerCpu = nodes.map(({ peak, cpu }) => peak / (cpu || HAIR));
    const hasBoots = nodes.some(({ boot }) => boot.time > 0);

    /** The share of a host that is needed, with a guest added and a share of the margin to spare. */
    function fullness(bin: Bin, guest: Load, room: number): number {
      const expected =
        bin.mean + guest.mean + room * margin * Math.sqrt(bin.variance + guest.variance);
      const needed = Math.max(bin.use + guest.use, expected);
      return needed && needed / bin.cpu;
    }
    // Without overbooking, bookings alone see to it that all use is served.
    const isFull = (share: number): boolean => (rules.overbooking ?? 1) > 1 && share > 1 - HAIR;

    /**
     * First come the hosts of a node's own request, then the others that are on by `rank`, from 0 to 1,
     * and then those that are off, by their watts for each CPU.
     */
    const priced =
      (room: number, rank: (share: number) => number): Price =>
      (bin, guest) => {
        const share = fullness(bin, guest, room);
        if (isFull(share)) return Infinity;
        if (bin.isOn) return hasNeighbourIn(bin, guest) ? -3 : rank(Math.min(share, 1)) - 2;
        const mustBoot = hasBoots && substrate.readyAt(bin.host) > now();
        return wattsPerCpu[bin.host] * (mustBoot ? 1 + HAIR : 1);
      };
    const fullest = (room: number): Price => priced(room, (share) => 1 - share);
    const roomiest = priced(ROOM.taking, (share) => share);

    /** Brings the bins up to date, and returns the forecast that they hold. */
    function survey(): Weigh {
      const live = leases();
      const weigh = forecast(state.history, live);
      refill(bins, substrate, live, weigh);
      return weigh;
    }

    /** Sheds nodes to hosts that are on, and wakes one only if the host is full without any margin. */
    function* relieve(from: Bin): Generator<Decision | KeepOn> {
      const moves = new Moves(context, 'least-power');
      const movable = from.guests.filter((guest) => guest.use > 0 && canMove(context, guest));
      const excess = from.use - from.cpu;
      // An overload lasts until a move ends, so the quickest node that would end it goes first.
      const guests = largestFirst(largestFirst(movable, bulkOf), (guest) =>
        excess >= 0 && guest.use > excess ? 1 / (1 + sizeOf(substrate, guest)) : 0,
      );
      const isShort = (room: number): boolean => isFull(fullness(from, NOTHING, room));
      const on = bins.filter(({ isOn }) => isOn);
      for (const guest of guests.slice(0, TRIES))
        if (isShort(ROOM.shedding)) moves.add(guest, from, on, roomiest);
      for (const guest of guests)
        if (isShort(0) && from.guests.includes(guest)) moves.add(guest, from, bins, roomiest);
      yield* moves.make();
      const stuck = isShort(0) && guests.find((guest) => from.guests.includes(guest));
      if (stuck) yield* bootFor(context, stuck, bins, roomiest);
    }

    function* empty(from: Bin, on: readonly Bin[]): Generator<Decision> {
      const departures = from.guests.map(({ request }) => lease(request.id)?.departure ?? 0);
      const stay = departures.reduce((a, b) => Math.max(a, b), 0) - now();
      if (stay < TICKS_A_MOVE * slot * from.guests.length) return;
      const moves = new Moves(context, 'least-power');
      const guests = largestFirst(from.guests, bulkOf);
      const price = fullest(ROOM.emptying);
      const fits = guests.every((guest) => moves.add(guest, from, on, price));
      if (fits && pays(from, guests, [...moves.drafts.values()], stay)) yield* moves.make();
      else moves.cancel();
    }

    /** Whether the host would go off, and save more in the time that it would have stayed on than the moves take. */
    function pays({ host }: Bin, guests: Guest[], drafts: Draft[], stay: number): boolean {
      const crosses = (each: Draft): boolean =>
        each.request.links.some((link) =>
          each.flowsOf(link).some(({ path }) => path.includes(host)),
        );
      if (substrate.transitNodesOn && drafts.some(crosses)) return false;
      const { idle, off, idleTimeout } = nodes[host];
      // No one draft sees the host go off, unless it is the only one.
      let watts = drafts.length > 1 ? idle - off : 0;
      for (const each of drafts) watts -= each.addedPower;
      const wait = drafts.reduce((most, { moveTime }) => Math.max(most, moveTime), 0) + idleTimeout;
      const charge =
        substrate.migrationEnergy * guests.reduce((sum, { node }) => sum + node.cpu, 0);
      return watts > 0 && watts * (stay - wait) > charge;
    }

    function* tidy(): Generator<Decision | KeepOn> {
      survey();
      for (const bin of bins)
        if (isFull(fullness(bin, NOTHING, ROOM.shedding))) yield* relieve(bin);
      let on = bins.filter(({ isOn }) => isOn);
      const wattsAMove = ({ host, guests }: Bin): number => nodes[host].idle / guests.length;
      const sources = on.filter(({ isHeld }) => !isHeld);
      let failures = 0;
      for (const from of largestFirst(sources, wattsAMove)) {
        if (from.hasNewcomer) continue;
        yield* empty(from, on);
        if (from.isOn && ++failures === TRIES) return;
        on = on.filter(({ isOn }) => isOn);
      }
    }

    /** An overload does not wait for the next tick. */
    function* endOverloads(): Generator<Decision | KeepOn> {
      survey();
      for (const bin of bins) if (isFull(bin.use / bin.cpu)) yield* relieve(bin);
    }

    const fillsHost = (change: Change): boolean =>
      (change.type === 'usage' || change.type === 'resize') &&
      (lease(change.request)?.hosts.some((host) => isFull(substrate.utilisation(host))) ?? false);

    /** Watts, with a steep price on going past the margin. */
    function pricesFor(attempt: Draft): PriceList {
      const weigh = survey();
      const { request } = attempt;
      const guests = request.nodes.map((node) => weigh(request, node, attempt.lease));
      const perCpu = (key: keyof Load): number =>
        guests.reduce((sum, guest) => sum + guest[key], 0) / (request.cpu || 1);
      const [use, mean, variance] = [perCpu('use'), perCpu('mean'), perCpu('variance')];
      const scale = nodes.reduce((sum, { peak }) => sum + peak, 0) / nodes.length / 20 || 1;
      return {
        scale,
        host: (host) => (bins[host].isOn ? 0 : Math.max(0, nodes[host].idle - nodes[host].off)),
        load(host, cpu) {
          const load = { use: use * cpu, mean: mean * cpu, variance: variance * cpu };
          const share = fullness(bins[host], load, 1);
          const { idle, peak, cpu: capacity } = nodes[host];
          const penalty = cpu > 0 && isFull(share) ? 200 * scale * Math.min(share, 1e6) : 0;
          return (load.mean / (capacity || 1)) * (peak - idle) + penalty;
        },
        link: (link) => (substrate.isLinkOn(link) ? 0 : links[link].power),
        bandwidth: (link) =>
          substrate.wattsToCarry(link, 1) + (4 * scale) / (attempt.freeBandwidth(link) + 1),
        favourites: () => bins.filter(({ isOn }) => isOn).map(({ host }) => host),
      };
    }
    const search = searchBy(context, pricesFor, { effort: 9 });

    function place(attempt: Draft): Decision {
      const weigh = survey();
      if (attempt.request.links.length > 0) {
        const decision = search.embed(attempt);
        if (decision.type !== 'accept' || serves(decision.hosts, attempt, bins, weigh))
          return decision;
        attempt.undo();
      }
      return embed(attempt, bins, weigh, fullest(1));
    }

    return events$.pipe(
      mergeMap(function* (event) {
        if (event.type === 'offered') {
          for (const request of event.requests) yield place(draft(request));
        } else if (event.type === 'departed') {
          state.history.delete(event.request.id);
        } else if (event.type === 'tick' && event.time < context.horizon) {
          remember(state.history, leases(), options.memory);
          yield* tidy();
        } else if (event.type === 'changed') {
          const tickFollows = event.time > 0 && event.time % slot === 0;
          if (!tickFollows && event.changes.some(fillsHost)) yield* endOverloads();
        }
      }),
    );
  },
});

/** Whether the hosts can be expected to serve a request. To the search, going past that is only dear. */
function serves(
  hosts: readonly Host[],
  { request, lease }: Draft,
  bins: Bin[],
  weigh: Weigh,
): boolean {
  const loads = new Map(hosts.map((host) => [host, bins[host].mean]));
  for (const node of request.nodes) {
    const host = hosts[node.index];
    loads.set(host, (loads.get(host) ?? 0) + weigh(request, node, lease).mean);
  }
  return [...loads].every(([host, load]) => load <= bins[host].cpu * (1 + HAIR));
}

const bulkOf = ({ mean, variance }: Guest): number => mean + 2 * Math.sqrt(variance);

function hasNeighbourIn(bin: Bin, { request }: Guest): boolean {
  return request.links.length > 0 && bin.guests.some((guest) => guest.request === request);
}
