// A substrate that is too large to read as a graph.
import type { Load } from '../data/history.js';
import { bandOf, FILLED } from './bands.js';
import { type Piece, tag } from './svg.js';

const PER_SIDE = 20;
const SIDE = 17;
export const TILES = PER_SIDE ** 2;

/** The hosts, or the links, in order of load. Each tile has the band of the middle one of an equal share. */
export function tileBands(loads: readonly Load[]): number[] {
  const rankOf = (band: number): number =>
    band === bandOf('down') ? -1 : band === bandOf('standby') ? 0.5 : band;
  const bands = loads.map(bandOf).sort((a, b) => rankOf(b) - rankOf(a));
  const count = Math.min(TILES, bands.length);
  return Array.from(
    { length: count },
    (_, tile) => bands[Math.floor(((tile + 0.5) * bands.length) / count)],
  );
}

export function drawTiles(bands: readonly number[]): Piece {
  const tiles = bands.map((band, tile) => {
    const [x, y] = [4 + SIDE * (tile % PER_SIDE), 4 + SIDE * Math.floor(tile / PER_SIDE)];
    return tag('rect', { x, y, width: SIDE, height: SIDE, ...FILLED[band] });
  });
  return {
    width: 8 + SIDE * PER_SIDE,
    height: 8 + SIDE * Math.ceil(bands.length / PER_SIDE),
    markup: tag('g', { class: 'tiles', stroke: '#bbbbbb', 'stroke-width': 0.5 }, tiles.join('')),
  };
}
