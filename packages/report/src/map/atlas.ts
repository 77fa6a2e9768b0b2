// A drawing of the substrate for each policy, and the film that a slider plays on them.
import type { SubstrateData } from '@vnesim/model';
import { label, textWidth } from '../charts/style.js';
import { counted, figure, listed, spellTime } from '../data/format.js';
import { type History, type Load, RARE_STATES, type Snapshot } from '../data/history.js';
import { bandOf, FILLED, legendOf, USUAL_BANDS } from './bands.js';
import { type Graph, nameOf } from './graph.js';
import type { Film } from './player.js';
import { moved, type Piece, type SvgAttributes, textTag } from './svg.js';
import { drawTiles, tileBands } from './tiles.js';

const LEGEND_WIDTH = 390;
const HEADING_HEIGHT = 22;
/** The widest that a row of panels may be in a file. */
const POSTER_WIDTH = 1200;

export interface Atlas {
  panels: { title: string; piece: Piece }[];
  /** A bare topology has neither. */
  legend?: Piece;
  film?: Film;
}

/** The times of the histories' snapshots, and which of them is drawn before the slider moves. */
export interface Moments {
  times: number[];
  start: number;
}

export function countOn(loads: readonly Load[]): string {
  const inUse = loads.filter(
    (load) => typeof load === 'number' || load === 'overloaded' || load === 'standby',
  );
  return `${figure(inUse.length)} of ${figure(loads.length)}`;
}

/** All the states, beside loads, that these parts are ever in. */
export function statesIn(
  histories: readonly History[],
  parts: readonly ('hosts' | 'links')[] = ['hosts', 'links'],
): Set<Load> {
  const states = new Set<Load>();
  for (const snapshot of histories.flatMap(({ snapshots }) => snapshots))
    for (const load of parts.flatMap((part) => snapshot[part]))
      if (typeof load === 'string') states.add(load);
  return states;
}

export function graphAtlas(
  graph: Graph,
  { nodes }: SubstrateData,
  histories: readonly History[],
  moments: Moments,
): Atlas {
  const names = nodes.map(
    (node) => `Host ${nameOf(node)}, with ${Number(node.cpu.toPrecision(4))} CPU`,
  );
  const hosts = histories.map(({ snapshots, usage, span, hasOverload }) => ({
    moments: snapshots.map(({ hosts, watts }) =>
      hosts.map((load, host) => `${stateOf(load)}, ${figure(watts[host])} W`),
    ),
    overall: usage.hosts.map(({ timeOn, timeDown, timeOverloaded, loads: [load], energy }) => {
      const percent = (total: number): string => `${figure((100 * total) / span)}%`;
      const figures = [
        `on for ${percent(timeOn)} of the time`,
        timeDown > 0 && `down for ${percent(timeDown)}`,
        hasOverload && `overloaded for ${percent(timeOverloaded)}`,
        `${percent(load)} used`,
        `${figure(energy / span)} W`,
      ];
      return span > 0 ? `Over the run: ${figures.filter(Boolean).join(', ')}` : '';
    }),
  }));
  const time = spellTime(moments.times[moments.start]);
  const panels = histories.map(({ policy, snapshots }, panel) => {
    const { moments: states, overall } = hosts[panel];
    const tips = names.map(
      (name, host) => `${name}\nAt time ${time}: ${states[moments.start][host]}\n${overall[host]}`,
    );
    return { title: policy, piece: graph.draw(snapshots[moments.start], tips) };
  });
  const bandsOf = ({ links, hosts }: Snapshot): number[] => [...links, ...hosts].map(bandOf);
  const film = filmOf(histories, moments, bandsOf, graph.linkLooks);
  for (const [panel, { moments: states }] of hosts.entries()) film.panels[panel].states = states;
  return { panels, legend: legendOf(statesIn(histories), LEGEND_WIDTH), film };
}

export function tileAtlas(
  part: 'hosts' | 'links',
  histories: readonly History[],
  moments: Moments,
): Atlas {
  const bandsOf = (snapshot: Snapshot): number[] => tileBands(snapshot[part]);
  const panels = histories.map(({ policy, snapshots }) => ({
    title: policy,
    piece: drawTiles(bandsOf(snapshots[moments.start])),
  }));
  const legend = legendOf(statesIn(histories, [part]), LEGEND_WIDTH);
  return { panels, legend, film: filmOf(histories, moments, bandsOf) };
}

/** All the panels with their titles, over the legend, for a file. */
export function posterOf({ panels, legend }: Atlas): Piece {
  const titles = panels.map(({ title }) => label(title));
  const width = Math.max(panels[0].piece.width, ...titles.map((title) => textWidth(title, 13) + 8));
  const height = panels[0].piece.height + HEADING_HEIGHT;
  const columns = Math.min(panels.length, Math.floor(POSTER_WIDTH / width));
  const bottom = height * Math.ceil(panels.length / columns);
  const parts = panels.map(({ piece }, index) => {
    const [x, y] = [width * (index % columns), height * Math.floor(index / columns)];
    const heading = { x: x + width / 2, y: y + 16, 'text-anchor': 'middle', 'font-size': 13 };
    return textTag(titles[index], heading) + moved(piece, x, y + HEADING_HEIGHT);
  });
  return {
    width: Math.max(width * columns, legend?.width ?? 0),
    height: bottom + (legend?.height ?? 0),
    markup: parts.join('') + (legend ? moved(legend, 0, bottom) : ''),
  };
}

function filmOf(
  histories: readonly History[],
  { times, start }: Moments,
  bandsOf: (snapshot: Snapshot) => number[],
  linkLooks?: SvgAttributes[],
): Film {
  const states = statesIn(histories);
  const isUsual = !RARE_STATES.some((state) => states.has(state));
  // A host that has been down must lose its ring again.
  const filled = isUsual
    ? FILLED.slice(0, USUAL_BANDS)
    : FILLED.map((look) => ({ stroke: 'inherit', 'stroke-width': 'inherit', ...look }));
  return {
    times: times.map(spellTime),
    start,
    looks: {
      circle: filled,
      rect: filled,
      ...(linkLooks && { line: linkLooks.slice(0, filled.length) }),
    },
    panels: histories.map(({ snapshots }) => ({
      bands: snapshots.map(bandsOf).map((bands) => (isUsual ? bands.join('') : bands)),
      totals: snapshots.map(totalsOf),
    })),
  };
}

function totalsOf({ hosts, links, power }: Snapshot): string {
  const troubles = (['down', 'overloaded'] as const).flatMap((state) => {
    const counts = Object.entries({ host: hosts, link: links }).flatMap(([noun, loads]) => {
      const count = loads.filter((load) => load === state).length;
      return count > 0 ? counted(count, noun) : [];
    });
    return counts.length > 0 ? `${listed(counts)} ${state}` : [];
  });
  const inUse = `${countOn(hosts)} hosts and ${countOn(links)} links in use, ${figure(power)} W`;
  return [inUse, ...troubles].join('; ');
}

function stateOf(load: Load): string {
  return typeof load === 'number' ? `${figure(100 * load)}% used` : (load ?? 'off');
}
