// The least power by trying every embedding. It shares no code with the product.

function* pathsBetween(links, path, end) {
  const here = path.at(-1);
  if (here === end) return yield path;
  for (const { source, target } of links) {
    const next = source === here ? target : target === here ? source : undefined;
    if (next !== undefined && !path.includes(next))
      yield* pathsBetween(links, [...path, next], end);
  }
}

function* combinations([options, ...rest]) {
  if (options === undefined) return yield [];
  for (const tail of combinations(rest)) for (const option of options) yield [option, ...tail];
}

/** The watts that some embedded requests draw together. Infinity if anything is overfull. */
export function powerOf(substrate, embedded, transitNodesOn) {
  const cpu = new Map();
  const bandwidth = new Map();
  const add = (map, key, amount) => map.set(key, (map.get(key) ?? 0) + amount);
  for (const { request, hosts, paths } of embedded) {
    hosts.forEach((host, i) => add(cpu, substrate.nodes[host], request.nodes[i].cpu));
    paths.forEach((path, i) => {
      for (let hop = 1; hop < path.length; hop++) {
        const ends = path.slice(hop - 1, hop + 1);
        const link = substrate.links.find(
          (l) => ends.includes(l.source) && ends.includes(l.target),
        );
        add(bandwidth, link, request.links[i].bandwidth);
        if (transitNodesOn) add(cpu, substrate.nodes[path[hop]], 0);
      }
    });
  }
  let watts = 0;
  for (const [{ cpu: capacity, idle, peak }, used] of cpu) {
    watts += used > capacity ? Infinity : idle + (used && ((peak - idle) * used) / capacity);
  }
  for (const [link, used] of bandwidth) watts += used > link.bandwidth ? Infinity : link.power;
  return watts;
}

function* embeddingsOf(substrate, request, colocation) {
  const everyHost = substrate.nodes.map(({ id }) => id);
  for (const hosts of combinations(request.nodes.map((node) => node.hosts ?? everyHost))) {
    if (!colocation && new Set(hosts).size < hosts.length) continue;
    const routes = request.links.map(({ source, target }) => [
      ...pathsBetween(substrate.links, [hosts[source]], hosts[target]),
    ]);
    for (const paths of combinations(routes)) yield { request, hosts, paths };
  }
}

/** The least that the network can draw with one more request. Infinity if it does not fit. */
export function leastPower(substrate, embedded, request, { colocation, transitNodesOn }) {
  let least = Infinity;
  for (const embedding of embeddingsOf(substrate, request, colocation))
    least = Math.min(least, powerOf(substrate, [...embedded, embedding], transitNodesOn));
  return least;
}

/** The most that some of the requests earn together, and the least power for that. */
export function bestBatch(substrate, requests, { colocation, transitNodesOn }) {
  const revenueOf = ({ nodes, links }) =>
    [...nodes, ...links].reduce((sum, { cpu, bandwidth }) => sum + (cpu ?? bandwidth), 0);
  const fits = (embedding) => powerOf(substrate, [embedding], transitNodesOn) < Infinity;
  const ways = requests.map((request) =>
    [...embeddingsOf(substrate, request, colocation)].filter(fits),
  );
  let best = { revenue: 0, power: 0 };

  function extend(embedded, next, reachable) {
    const power = powerOf(substrate, embedded, transitNodesOn);
    // More requests can only draw more.
    if (power === Infinity || reachable < best.revenue) return;
    if (reachable === best.revenue && power >= best.power) return;
    if (next === requests.length) return void (best = { revenue: reachable, power });
    for (const embedding of ways[next]) extend([...embedded, embedding], next + 1, reachable);
    extend(embedded, next + 1, reachable - revenueOf(requests[next]));
  }
  extend(
    [],
    0,
    requests.reduce((sum, request) => sum + revenueOf(request), 0),
  );
  return best;
}
