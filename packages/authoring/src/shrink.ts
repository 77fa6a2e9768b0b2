import { DEFAULT_RULES, type Id, type Rules, type SubstrateData } from '@vnesim/model';
import type { ChangeLine } from '@vnesim/results';
import type { Case } from './cases.js';

/** Takes things out of a case for as long as it still fails, or until the time is up. */
export async function shrink(
  start: Case,
  stillFails: (smaller: Case) => Promise<boolean>,
  seconds: number,
): Promise<Case> {
  const deadline = performance.now() + 1000 * seconds;
  let smallest = start;
  for (let shrunk = true; shrunk;) {
    shrunk = false;
    for (const cut of smallerThan(smallest)) {
      const smaller = cut.changes ? { ...cut, changes: possible(cut.changes, cut) } : cut;
      if (performance.now() > deadline) return smallest;
      shrunk = await stillFails(smaller);
      if (!shrunk) continue;
      smallest = smaller;
      break;
    }
  }
  return smallest;
}

/** Leaves out the changes to what a cut has removed, and each `up` that has lost its `down`. */
function possible(changes: ChangeLine[], { substrate, requests }: Case): ChangeLine[] {
  const downs = new Map<string, number>([
    ...substrate.nodes.map(({ id }) => [JSON.stringify(id), 0] as const),
    ...substrate.links.map(({ source, target }) => [JSON.stringify([source, target]), 0] as const),
  ]);
  return changes.filter((change) => {
    if (change.request !== undefined) return requests.some(({ id }) => id === change.request);
    const place = JSON.stringify(change.link ?? change.host);
    const count = (downs.get(place) ?? NaN) + (change.type === 'down' ? 1 : -1);
    if (count >= 0) downs.set(place, count);
    return count >= 0;
  });
}

/** The biggest cuts come first. */
function* smallerThan(found: Case): Generator<Case> {
  const { substrate, requests, rules, changes = [], settings } = found;
  if (changes.length > 0) yield { ...found, changes: undefined };
  if (requests.length > 2) yield { ...found, requests: requests.slice(0, requests.length / 2) };
  for (const index of requests.keys()) yield { ...found, requests: requests.toSpliced(index, 1) };
  for (const index of changes.keys()) yield { ...found, changes: changes.toSpliced(index, 1) };
  for (const [index, request] of requests.entries()) {
    for (const network of smallerNetworks(request))
      yield { ...found, requests: requests.with(index, network) };
  }
  for (const network of smallerNetworks(substrate)) {
    const exists = (host: Id): boolean => network.nodes.some(({ id }) => id === host);
    const mended = requests.map((request) => ({
      ...request,
      nodes: request.nodes.map((node) =>
        node.hosts ? { ...node, hosts: node.hosts.filter(exists) } : node,
      ),
    }));
    yield { ...found, substrate: network, requests: mended };
  }
  for (const key of Object.keys(rules) as (keyof Rules)[]) {
    if (rules[key] !== DEFAULT_RULES[key])
      yield { ...found, rules: { ...rules, [key]: DEFAULT_RULES[key] } };
  }
  if (settings.migration) yield { ...found, settings: { ...settings, migration: undefined } };
}

function* smallerNetworks<Network extends SubstrateData>(network: Network): Generator<Network> {
  const { nodes, links } = network;
  for (const gone of nodes.length > 1 ? nodes.toReversed() : []) {
    yield {
      ...network,
      nodes: nodes.filter((node) => node !== gone),
      links: links.filter(({ source, target }) => source !== gone.id && target !== gone.id),
    };
  }
  for (const index of links.keys()) yield { ...network, links: links.toSpliced(index, 1) };
}
