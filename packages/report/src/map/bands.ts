// How a host or a link looks at each load.
import { textWidth } from '../charts/style.js';
import { UNUSED_STATES, type Load } from '../data/history.js';
import { type SvgAttributes, type Piece, tag, textTag } from './svg.js';

/** The loads follow viridis from light to dark, which keeps its order in greyscale. */
const BANDS = [
  { name: 'off', colour: '#ffffff' },
  { name: 'stopping', colour: '#cc79a7' },
  { name: 'booting', colour: '#d55e00' },
  { name: 'idle', colour: '#88ccee' },
  { name: '0–20', colour: '#f0d000' },
  { name: '20–40', colour: '#5ec962' },
  { name: '40–60', colour: '#21918c' },
  { name: '60–80', colour: '#3b528b' },
  { name: '80–100', colour: '#440154' },
];

/** A load on the border of two bands belongs to the higher. */
export function bandOf(load: Load): number {
  if (load === null) return 0;
  if (typeof load === 'string') return BANDS.findIndex(({ name }) => name === load);
  return 1 + UNUSED_STATES.length + Math.min(4, Math.floor(load * 5));
}

/** A host that is off is hollow. */
export const FILLED: SvgAttributes[] = BANDS.map(({ colour }) => ({ fill: colour }));

/** A link that is off is thin and dashed. @param width that of one which is on */
export const stroked = (width: number): SvgAttributes[] =>
  BANDS.map(({ colour }, band) => ({
    stroke: band === 0 ? '#9a9a9a' : colour,
    'stroke-width': band === 0 ? width / 3 : width,
    'stroke-dasharray': band === 0 ? '3 2' : 'none',
  }));

/** It wraps to fit a phone. A state between off and working is listed only if some host was in it. */
export function legendOf(states: readonly Load[], room: number): Piece {
  const absent = UNUSED_STATES.filter((state) => !states.includes(state)).map(bandOf);
  let [x, y] = [4, 14];
  const keys = BANDS.flatMap(({ name, colour }, band) => {
    if (absent.includes(band)) return [];
    const text = band > UNUSED_STATES.length ? `${name}%` : name;
    const width = 24 + textWidth(text, 11);
    if (x + width > room) [x, y] = [4, y + 18];
    const left = x;
    x += width;
    const swatch = { x: left, y: y - 10, width: 12, height: 12, fill: colour, stroke: '#555555' };
    return tag('rect', swatch) + textTag(text, { x: left + 16, y, 'font-size': 11 });
  });
  return { width: room, height: y + 8, markup: tag('g', { class: 'legend' }, keys.join('')) };
}
