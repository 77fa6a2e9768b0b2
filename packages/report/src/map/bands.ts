// How a host or a link looks at each load.
import { textWidth } from '../charts/style.js';
import { RARE_STATES, UNUSED_STATES, type Load } from '../data/history.js';
import { type SvgAttributes, type Piece, tag, textTag } from './svg.js';

const ALARM = '#e8000b';

/** The loads follow viridis from light to dark, which keeps its order in greyscale. */
const BANDS: { name: string; colour: string; outline?: string; dashes?: string }[] = [
  { name: 'off', colour: '#ffffff' },
  { name: 'stopping', colour: '#cc79a7' },
  { name: 'booting', colour: '#d55e00' },
  { name: 'idle', colour: '#88ccee' },
  { name: '0–20', colour: '#f0d000' },
  { name: '20–40', colour: '#5ec962' },
  { name: '40–60', colour: '#21918c' },
  { name: '60–80', colour: '#3b528b' },
  { name: '80–100', colour: '#440154' },
  { name: 'overloaded', colour: ALARM },
  { name: 'standby', colour: '#1e90ff', dashes: '7 2' },
  { name: 'down', colour: '#ffd9d9', outline: ALARM, dashes: '3 3' },
];

export const USUAL_BANDS = BANDS.length - RARE_STATES.length;

/** A load on the border of two bands belongs to the higher. */
export function bandOf(load: Load): number {
  if (load === null) return 0;
  if (typeof load === 'string') return BANDS.findIndex(({ name }) => name === load);
  return 1 + UNUSED_STATES.length + Math.min(4, Math.floor(load * 5));
}

/** A host that is off is hollow, and one that is down has a ring. */
export const FILLED: SvgAttributes[] = BANDS.map(({ colour, outline }) => ({
  fill: colour,
  ...(outline && { stroke: outline, 'stroke-width': 2.2 }),
}));

/** A link that is off is thin and dashed. @param width that of one which is on */
export const stroked = (width: number): SvgAttributes[] =>
  BANDS.map(({ colour, outline = colour, dashes = 'none' }, band) => ({
    stroke: band === 0 ? '#9a9a9a' : outline,
    'stroke-width': band === 0 ? width / 3 : width,
    'stroke-dasharray': band === 0 ? '3 2' : dashes,
  }));

/** It wraps to fit a phone. Beside off and the loads, it lists only the states that some part was in. */
export function legendOf(states: ReadonlySet<Load>, room: number): Piece {
  const absent = [...UNUSED_STATES, ...RARE_STATES]
    .filter((state) => !states.has(state))
    .map(bandOf);
  let [x, y] = [4, 14];
  const keys = BANDS.flatMap(({ name, colour }, band) => {
    if (absent.includes(band)) return [];
    const text = name.includes('–') ? `${name}%` : name;
    const width = 24 + textWidth(text, 11);
    if (x + width > room) [x, y] = [4, y + 18];
    const left = x;
    x += width;
    const swatch = { x: left, y: y - 10, width: 12, height: 12, fill: colour, stroke: '#555555' };
    return (
      tag('rect', { ...swatch, ...FILLED[band] }) +
      textTag(text, { x: left + 16, y, 'font-size': 11 })
    );
  });
  return { width: room, height: y + 8, markup: tag('g', { class: 'legend' }, keys.join('')) };
}
