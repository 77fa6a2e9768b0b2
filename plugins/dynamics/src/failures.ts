import {
  type Change,
  defineDynamics,
  type Host,
  type SubstrateView,
  type Wake,
} from '@vnesim/policy';
import { from, merge, mergeMap } from 'rxjs';

const KINDS = ['hosts', 'links'] as const;

type Kind = (typeof KINDS)[number];
type Part = { host: Host } | { link: [Host, Host] };
/** A group's position, and how many times it has failed before. */
type Turn = [group: number, cycle: number];

const OUTAGES = {
  group: {
    uptime: { default: 0, distribution: true, description: 'How long each works. 0 is for ever' },
    repair: { default: 0, distribution: true, description: 'How long each then stays down' },
    by: { default: '', description: 'An attribute. Those that share a value of it fail together' },
  },
} as const;

const OPTIONS = { hosts: OUTAGES, links: OUTAGES };

export const failures = defineDynamics<typeof OPTIONS, undefined, Turn>({
  name: 'failures',
  description: 'Hosts and links fail at random, and are repaired',
  options: OPTIONS,
  resumable: true,

  checkScenario({ options, substrate }) {
    if (KINDS.every((kind) => options[kind].uptime === 0 && options[kind].repair === 0))
      throw new Error('nothing would fail. Give "links" or "hosts" an "uptime" and a "repair"');
    for (const kind of KINDS) {
      const { uptime, repair, by } = options[kind];
      if (uptime !== 0 && repair === 0)
        throw new Error(`${kind} have an uptime and no repair time. Set ${kind}.repair`);
      if (by && partsOf(kind, substrate).every(({ attributes }) => !Object.hasOwn(attributes, by)))
        throw new Error(`none of the ${kind} has the attribute "${by}". Check ${kind}.by`);
    }
  },

  change({ options, substrate, randomFor, wakes$ }) {
    const groups = KINDS.filter((kind) => options[kind].uptime !== 0).flatMap((kind) =>
      groupsOf(kind, options[kind].by, substrate),
    );

    /** Each cycle has its own stream, so there is nothing to remember but the wake. */
    function nextFailure(since: number, [group, cycle]: Turn): Wake<Turn> {
      const { kind, name } = groups[group];
      const time = since + randomFor(kind, name, cycle, 'uptime').draw(options[kind].uptime);
      return { type: 'wake', time, about: [group, cycle] };
    }

    function* outage(time: number, [group, cycle]: Turn): Generator<Change | Wake<Turn>> {
      const { kind, name, parts } = groups[group];
      const end = time + randomFor(kind, name, cycle, 'repair').draw(options[kind].repair);
      for (const part of parts) yield { type: 'down', time, ...part };
      for (const part of parts) yield { type: 'up', time: end, ...part };
      yield nextFailure(end, [group, cycle + 1]);
    }

    return merge(
      from(groups.map((_, group) => nextFailure(0, [group, 0]))),
      wakes$.pipe(mergeMap(({ time, about }) => outage(time, about))),
    );
  },
});

/** They are named by ids, so that adding a part moves no other's failures. */
function partsOf(
  kind: Kind,
  { nodes, links }: SubstrateView,
): { part: Part; ids: unknown[]; attributes: Record<string, unknown> }[] {
  if (kind === 'hosts')
    return nodes.map(({ id, attributes }, host) => ({ part: { host }, ids: [id], attributes }));
  return links.map(({ source, target, attributes }) => ({
    part: { link: [source, target] },
    ids: [nodes[source].id, nodes[target].id],
    attributes,
  }));
}

/** A part without the attribute is a group of its own. */
function groupsOf(
  kind: Kind,
  by: string,
  substrate: SubstrateView,
): { kind: Kind; name: string; parts: Part[] }[] {
  const groups = new Map<string, Part[]>();
  for (const { part, ids, attributes } of partsOf(kind, substrate)) {
    const shared = by && Object.hasOwn(attributes, by) ? attributes[by] : null;
    const name = JSON.stringify(shared === null ? ids : { shared });
    if (!groups.get(name)?.push(part)) groups.set(name, [part]);
  }
  return Array.from(groups, ([name, parts]) => ({ kind, name, parts }));
}
