// A drawing of the substrate for each policy, and the film that a slider plays on them.
import type { SubstrateData } from '@vnesim/model';
import { label, textWidth } from '../charts/style.js';
import { figure, spellTime } from '../data/format.js';
import type { History, Load, Snapshot } from '../data/history.js';
import { bandOf, FILLED, legendOf } from './bands.js';
import { type Graph, nameOf } from './graph.js';
import type { Film } from './player.js';
import { moved, type Piece, textTag } from './svg.js';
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
  return `${figure(loads.filter((load) => typeof load === 'number').length)} of ${figure(loads.length)}`;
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
  const hosts = histories.map(({ snapshots, usage, span }) => ({
    moments: snapshots.map(({ hosts, watts }) =>
      hosts.map((load, host) => `${stateOf(load)}, ${figure(watts[host])} W`),
    ),
    overall: usage.hosts.map(({ timeOn, loads: [load], energy }) =>
      span > 0
        ? `Over the run: on for ${figure((100 * timeOn) / span)}% of the time, ${figure((100 * load) / span)}% used, ${figure(energy / span)} W`
        : '',
    ),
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
  const film = filmOf(histories, moments, bandsOf);
  film.looks.line = graph.linkLooks;
  for (const [panel, { moments: states }] of hosts.entries()) film.panels[panel].states = states;
  return { panels, legend: legendFor(histories), film };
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
  const legend = legendFor(part === 'hosts' ? histories : []);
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
): Film {
  return {
    times: times.map(spellTime),
    start,
    looks: { circle: FILLED, rect: FILLED },
    panels: histories.map(({ snapshots }) => ({
      bands: snapshots.map((snapshot) => bandsOf(snapshot).join('')),
      totals: snapshots.map(
        ({ hosts, links, power }) =>
          `${countOn(hosts)} hosts and ${countOn(links)} links in use, ${figure(power)} W`,
      ),
    })),
  };
}

function legendFor(histories: readonly History[]): Piece {
  const states = histories.flatMap(({ snapshots }) =>
    snapshots.flatMap(({ hosts }) => [
      ...new Set(hosts.filter((load) => typeof load === 'string')),
    ]),
  );
  return legendOf(states, LEGEND_WIDTH);
}

function stateOf(load: Load): string {
  return typeof load === 'number' ? `${figure(100 * load)}% used` : (load ?? 'off');
}
