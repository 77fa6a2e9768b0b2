// The substrate as hosts and links.
import { nameIn, type Substrate, type SubstrateData } from '@vnesim/model';
import { label, textWidth } from '../charts/style.js';
import { escapeMarkup } from '../data/format.js';
import type { Snapshot } from '../data/history.js';
import { bandOf, FILLED, stroked } from './bands.js';
import { type Place, type Places, placesOf } from './places.js';
import { type SvgAttributes, type Piece, tag, textTag } from './svg.js';

/** The longer side of a drawing, which is larger where places mean something. */
const SIZE = { links: 330, coordinates: 520, geography: 520 };
const MARGIN = 24;
/** Few hosts leave room for larger labels. */
const fontSizeFor = (hosts: number): number => (hosts <= 20 ? 13 : hosts <= 50 ? 10 : 9);
/** Drawn under the labels, so that they can be read over links. */
const HALO = { stroke: '#ffffff', 'stroke-width': 2.5, 'stroke-linejoin': 'round' };
/** Hosts that have only a number are labelled if there are no more than this many. */
const MOST_NUMBERED = 40;

type Box = Record<'left' | 'right' | 'top' | 'bottom', number>;

export interface Graph extends Omit<Places, 'places'> {
  linkLooks: SvgAttributes[];
  /** Without a snapshot, all is drawn as off. @param tips what to say of each host */
  draw(snapshot?: Snapshot, tips?: readonly string[]): Piece;
}

export function fitsAsGraph({ nodes, links }: Substrate): boolean {
  return nodes.length <= 300 && links.length <= 1500;
}

export function nameOf(node: SubstrateData['nodes'][number]): string {
  return nameIn(node, 'label') ?? nameIn(node, 'name') ?? String(node.id);
}

export function graphOf({ nodes, links }: Substrate, data: SubstrateData): Graph {
  const { places, ...source } = placesOf(data.nodes, links);
  const size = SIZE[source.basis];
  const spots = places.map(({ x, y }) => ({ x: MARGIN + size * x, y: MARGIN + size * y }));
  const [width, height] = (['x', 'y'] as const).map((axis) =>
    Math.max(100, ...spots.map((spot) => spot[axis] + MARGIN)),
  );
  const largest = Math.max(...nodes.map(({ cpu }) => cpu)) || 1;
  const widest = Math.min(8, 55 / Math.sqrt(nodes.length));
  const radii = nodes.map(({ cpu }) => Math.max(2.5, widest * Math.sqrt(cpu / largest)));
  const names = data.nodes.map(nameOf);
  const isLabelled = nodes.length <= MOST_NUMBERED || names.some((name) => !/^\d+$/.test(name));
  const labels = isLabelled
    ? labelsFor(names, spots, radii, { left: 0, right: width, top: 0, bottom: height })
    : '';
  const lettering = { 'font-size': fontSizeFor(nodes.length), 'pointer-events': 'none' };
  const linkLooks = stroked(links.length > 150 ? 1.1 : 2.4);

  function draw(snapshot?: Snapshot, tips: readonly string[] = names): Piece {
    const lines = links.map(({ source, target, index }) => {
      const [from, to] = [spots[source], spots[target]];
      const look = linkLooks[bandOf(snapshot?.links[index] ?? null)];
      return tag('line', { x1: from.x, y1: from.y, x2: to.x, y2: to.y, ...look });
    });
    const discs = spots.map(({ x, y }, host) => {
      const look = FILLED[bandOf(snapshot?.hosts[host] ?? null)];
      return tag(
        'circle',
        { cx: x, cy: y, r: radii[host], ...look },
        tag('title', {}, escapeMarkup(tips[host])),
      );
    });
    const markup = [
      tag('g', { class: 'links' }, lines.join('')),
      tag('g', { class: 'hosts', stroke: '#333333', 'stroke-width': 0.9 }, discs.join('')),
      tag('g', { ...HALO, 'aria-hidden': 'true', ...lettering }, labels),
      tag('g', { class: 'labels', ...lettering }, labels),
    ];
    return { width, height, markup: markup.join('') };
  }

  return { ...source, linkLooks, draw };
}

/** Each name goes on the first side of its host where it covers nothing. One that fits nowhere is left out. */
function labelsFor(
  names: readonly string[],
  spots: readonly Place[],
  radii: readonly number[],
  frame: Box,
): string {
  const fontSize = fontSizeFor(names.length);
  const taken: Box[] = spots.map(({ x, y }, host) => {
    const radius = radii[host];
    return { left: x - radius, right: x + radius, top: y - radius, bottom: y + radius };
  });
  const isFree = ({ left, right, top, bottom }: Box): boolean =>
    left >= frame.left &&
    right <= frame.right &&
    top >= frame.top &&
    bottom <= frame.bottom &&
    taken.every(
      (other) =>
        left >= other.right || right <= other.left || top >= other.bottom || bottom <= other.top,
    );
  const texts = names.map(label).map((text, host) => {
    const { x, y } = spots[host];
    const [gap, width] = [radii[host] + 2, textWidth(text, fontSize) + 1];
    const corners = [
      [x + gap, y - fontSize / 2],
      [x - gap - width, y - fontSize / 2],
      [x - width / 2, y - gap - fontSize],
      [x - width / 2, y + gap],
    ];
    const box = corners
      .map(([left, top]) => ({ left, top, right: left + width, bottom: top + fontSize }))
      .find(isFree);
    if (!box) return '';
    taken.push(box);
    return textTag(text, { x: box.left, y: box.bottom - 1.5 });
  });
  return texts.join('');
}
