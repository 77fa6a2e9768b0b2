// Cases that are small enough for an exhaustive search.
import fc from 'fast-check';

export const HOSTS = [0, 1, 2, 3];
export const PAIRS = HOSTS.flatMap((a) => HOSTS.slice(a + 1).map((b) => [a, b]));
const among = (...values) => fc.constantFrom(...values);
export const listOf = (item, minLength, maxLength = minLength) =>
  fc.array(item, { minLength, maxLength });

export const tinySubstrate = fc.record({
  nodes: listOf(
    fc.record({ cpu: among(0, 5, 8, 12), idle: among(0, 40, 100), peak: among(100, 170, 300) }),
    HOSTS.length,
  ).map((nodes) => nodes.map((node, id) => ({ id, ...node }))),
  links: listOf(
    fc.record({ bandwidth: among(null, null, 0, 4, 6, 9), power: among(0, 15, 70) }),
    PAIRS.length,
  ).map((links) =>
    links
      .map((link, i) => ({ source: PAIRS[i][0], target: PAIRS[i][1], ...link }))
      .filter(({ bandwidth }) => bandwidth !== null),
  ),
});

export const tinyRequest = fc
  .tuple(
    listOf(
      fc.record({ cpu: among(0, 1, 3, 4), hosts: among(undefined, undefined, [0, 2], [1], [3]) }),
      3,
    ),
    listOf(fc.tuple(among([0, 1], [1, 2], [2, 0]), among(0, 2, 3, 4)), 1, 3),
    among(1, 2, 3, 3),
  )
  .map(([nodes, links, size]) => [
    nodes.slice(0, size),
    links.filter(([ends]) => Math.max(...ends) < size).map((link) => link.flat()),
  ]);
