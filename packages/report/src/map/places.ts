// Where each host is drawn.
import { numberOf, type SubstrateData, sum } from '@vnesim/model';
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';

export interface Place {
  x: number;
  y: number;
}

type Ends = { source: number; target: number };

export interface Places {
  /** With y growing downwards, and the longer side running from 0 to 1. */
  places: Place[];
  /** What the places come from. */
  basis: 'geography' | 'coordinates' | 'links';
  /** How many hosts lack that, and are put among their neighbours. */
  guessed: number;
}

/** Hosts at one spot are set apart by about this share of the drawing. */
const APART = 0.014;

export function placesOf(nodes: SubstrateData['nodes'], links: readonly Ends[]): Places {
  const onEarth = projected(nodes);
  const onPlane = nodes.map(({ x, y }) =>
    x === undefined || y === undefined ? undefined : { x, y: -y },
  );
  for (const [basis, given] of [
    ['geography', onEarth],
    ['coordinates', onPlane],
  ] as const) {
    const known = given.filter((place) => place !== undefined);
    const isSpread = known.some(({ x, y }) => x !== known[0].x || y !== known[0].y);
    if (!isSpread || known.length < nodes.length / 2) continue;
    const places = fitted(setApart(fitted(amongNeighbours(given, links))));
    return { places, basis, guessed: nodes.length - known.length };
  }
  return { places: fitted(byLinks(nodes.length, links)), basis: 'links', guessed: 0 };
}

/** Equirectangular, true to scale at the hosts' mean latitude, and cut at the widest gap in longitude. */
function projected(nodes: SubstrateData['nodes']): (Place | undefined)[] {
  const spots = nodes.map((node) => {
    const [north, east] = ['latitude', 'longitude'].map((name) => numberOf(node, name, NaN));
    return Math.abs(north) <= 90 && Math.abs(east) <= 360
      ? { north, east: (east + 360) % 360 }
      : undefined;
  });
  const known = spots.filter((spot) => spot !== undefined);
  const easts = known.map(({ east }) => east).sort((a, b) => a - b);
  const gaps = easts.map(
    (east, index) => east - (easts[index - 1] ?? easts[easts.length - 1] - 360),
  );
  const leftmost = easts[gaps.indexOf(Math.max(...gaps))];
  const narrowing = Math.cos((sum(known.map(({ north }) => north)) / known.length / 180) * Math.PI);
  return spots.map(
    (spot) => spot && { x: ((spot.east - leftmost + 360) % 360) * narrowing, y: -spot.north },
  );
}

/** Puts each host that has no place at the middle of its neighbours. */
function amongNeighbours(given: readonly (Place | undefined)[], links: readonly Ends[]): Place[] {
  const middleOf = (some: readonly Place[]): Place => ({
    x: sum(some.map(({ x }) => x)) / some.length,
    y: sum(some.map(({ y }) => y)) / some.length,
  });
  const centre = middleOf(given.filter((place) => place !== undefined));
  const places = given.map((place) => place ?? centre);
  const neighbours = given.map((): number[] => []);
  for (const { source, target } of links) {
    neighbours[source].push(target);
    neighbours[target].push(source);
  }
  for (let round = 0; round < 50; round++) {
    for (const [host, others] of neighbours.entries())
      if (!given[host] && others.length > 0)
        places[host] = middleOf(others.map((other) => places[other]));
  }
  return places;
}

/** d3 seeds its own randomness, so these two give the same places each time. */
function setApart(wanted: readonly Place[]): Place[] {
  // The forces are made for pixels.
  const places = wanted.map(({ x, y }) => ({ x: 1000 * x, y: 1000 * y }));
  forceSimulation(places)
    .force(
      'x',
      forceX((_, host) => 1000 * wanted[host].x),
    )
    .force(
      'y',
      forceY((_, host) => 1000 * wanted[host].y),
    )
    .force('collision', forceCollide(1000 * APART))
    .stop()
    .tick(100);
  return places;
}

function byLinks(count: number, links: readonly Ends[]): Place[] {
  const places = Array.from({ length: count }, () => ({ x: NaN, y: NaN }));
  forceSimulation(places)
    .force('links', forceLink(links.map(({ source, target }) => ({ source, target }))))
    .force('repulsion', forceManyBody().strength(-120))
    .force('collision', forceCollide(14))
    // These keep separate components within sight of each other.
    .force('x', forceX())
    .force('y', forceY())
    .stop()
    .tick(200);
  return places;
}

function fitted(places: readonly Place[]): Place[] {
  const [xs, ys] = [places.map(({ x }) => x), places.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const size = Math.max(Math.max(...xs) - left, Math.max(...ys) - top) || 1;
  return places.map(({ x, y }) => ({ x: (x - left) / size, y: (y - top) / size }));
}
