// A link's several paths, as a policy gave them, are checked and brought to one form.
import {
  type Embedding,
  type Flow,
  groupBy,
  isRecord,
  type Ledger,
  type Path,
  type Request,
  show,
  sum,
  type VirtualLink,
} from '@vnesim/model';
import { exactShares, ROUNDING } from '@vnesim/policy';
import { faultInRoute } from './check.js';

/**
 * The same embedding with its flows in the order of the links, each link's first or widest before
 * its others, and shares that add up exactly. Returns the fault in words if there is one.
 */
export function withCheckedFlows(
  request: Request,
  embedding: Embedding,
  ledger: Ledger,
): Embedding | string {
  const { hosts, flows: given } = embedding;
  if (!Array.isArray(given)) return `"flows" must be a list, not ${show(given)}`;
  const stray = given.findIndex(
    (flow) =>
      !isRecord(flow) || !Number.isInteger(flow.link) || !request.links[flow.link as number],
  );
  if (stray >= 0)
    return `a flow needs the position of a "link", from 0 to ${request.links.length - 1}, and ${show(given[stray])} has none`;
  const paths = [...embedding.paths];
  const flows: Flow[] = [];
  for (const [index, own] of [...groupBy(given as Flow[], ({ link }) => link)].sort(
    ([a], [b]) => a - b,
  )) {
    const link = request.links[index];
    const checked =
      own.map((flow) => faultInFlow(link, flow, hosts, ledger)).find(Boolean) ??
      (own.some(({ standby }) => standby)
        ? pairOf(link, paths[index], own, ledger)
        : sharesOf(link, own, ledger));
    if (typeof checked === 'string') return `link ${link.source.id}-${link.target.id} ${checked}`;
    paths[index] = checked[0].path;
    if (checked.length > 1) flows.push(...checked);
  }
  return flows.length > 0 ? { hosts, paths, flows } : { hosts, paths };
}

function faultInFlow(
  link: VirtualLink,
  { path, bandwidth }: Flow,
  hosts: Path,
  { substrate }: Ledger,
): string | undefined {
  const fault = faultInRoute(link, path, hosts, substrate);
  if (fault) return `has a flow whose path ${fault}`;
  if (Number.isFinite(bandwidth) && bandwidth >= 0) return undefined;
  return `has a flow whose bandwidth is ${show(bandwidth)}. Give a number that is 0 or more`;
}

function pairOf(
  link: VirtualLink,
  path: Path,
  flows: readonly Flow[],
  { substrate }: Ledger,
): Flow[] | string {
  const { index, bandwidth } = link;
  const standbys = flows.filter(({ standby }) => standby);
  if (!link.protected || path.length === 1)
    return 'has a standby, and needs none. Only rules.protection gives one, to a link between two hosts that is not exempt';
  if (
    standbys.length > 1 ||
    flows.length > 2 ||
    flows.some((flow) => !flow.standby && String(flow.path) !== String(path))
  )
    return 'is protected, so its flows must be its one path and one standby';
  if (flows.some((flow) => Math.abs(flow.bandwidth - bandwidth) > ROUNDING * bandwidth))
    return `needs its whole bandwidth of ${bandwidth} on both its path and its standby`;
  const linksOf = (hosts: Path): number[] =>
    hosts.slice(1).map((to, hop) => substrate.adjacency.linkBetween(hosts[hop], to));
  const own = new Set(linksOf(path));
  const shared = linksOf(standbys[0].path).find((each) => own.has(each));
  if (shared === undefined)
    return [
      { link: index, path, bandwidth },
      { link: index, path: standbys[0].path, bandwidth, standby: true },
    ];
  const { source, target } = substrate.links[shared];
  return `has a standby that shares the link between ${substrate.nameOf(source)} and ${substrate.nameOf(target)} with its path`;
}

function sharesOf(link: VirtualLink, flows: readonly Flow[], ledger: Ledger): Flow[] | string {
  if (flows.length > 1 && !link.splittable)
    return 'is split, which only rules.splitting allows, and only for a link that is neither exempt nor protected';
  const total = sum(flows.map(({ bandwidth }) => bandwidth));
  return (
    exactShares(link, flows, ledger) ??
    `demands ${link.bandwidth} bandwidth, and its flows add up to ${total}`
  );
}
