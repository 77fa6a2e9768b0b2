import { FONT, INK } from '../charts/style.js';
import { escapeMarkup } from '../data/format.js';

export type SvgAttributes = Record<string, string | number>;

/** Markup of a known size, in pixels. */
export interface Piece {
  width: number;
  height: number;
  markup: string;
}

/** @param content markup, in which any text must already be escaped */
export function tag(name: string, attributes: SvgAttributes, content = ''): string {
  const spelt = Object.entries(attributes).map(
    ([key, value]) =>
      ` ${key}="${typeof value === 'number' ? Number(value.toFixed(1)) : escapeMarkup(value)}"`,
  );
  return `<${name}${spelt.join('')}${content === '' ? '/>' : `>${content}</${name}>`}`;
}

export const textTag = (text: string, attributes: SvgAttributes): string =>
  tag('text', attributes, escapeMarkup(text));

export const moved = ({ markup }: Piece, x: number, y: number): string =>
  tag('g', { transform: `translate(${Math.round(x)},${Math.round(y)})` }, markup);

/** @param title what a screen reader says */
export function svgOf({ width, height, markup }: Piece, title: string): string {
  const [across, down] = [Math.ceil(width), Math.ceil(height)];
  const size = { width: across, height: down };
  const root = { xmlns: 'http://www.w3.org/2000/svg', ...size, viewBox: `0 0 ${across} ${down}` };
  const looks = { 'font-family': FONT, 'font-size': 12, fill: INK };
  return tag(
    'svg',
    { ...root, role: 'img', 'aria-label': title },
    tag('rect', { ...size, fill: '#ffffff' }) + tag('g', looks, markup),
  );
}
