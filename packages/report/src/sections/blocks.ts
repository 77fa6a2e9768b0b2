// What a report is made of. All text in here is plain, and is escaped where it is laid out.
import type { Chart } from '../charts/style.js';
import type { Table } from '../data/tables.js';
import type { Atlas } from '../map/atlas.js';

export interface Figure {
  type: 'figure';
  /** What to call its file, before that is made safe. */
  name: string;
  caption: string;
  chart: Chart;
  /** Whether it takes a row to itself. */
  wide: boolean;
}

/** The substrate under each policy. Its file is a figure like any other. */
export interface MapFigure extends Pick<Figure, 'name' | 'caption'> {
  type: 'map';
  atlas: Atlas;
}

/** Figures that are too many to show, and are only offered as a CSV file. */
export interface Download {
  type: 'download';
  name: string;
  caption: string;
  rows: unknown[][];
}

export type Block =
  | Figure
  | MapFigure
  | Download
  | { type: 'text' | 'warning' | 'code'; text: string }
  | { type: 'points'; texts: string[] }
  | ({ type: 'table' } & Table);

export interface Section {
  title: string;
  /** A section without any is left out. */
  blocks: Block[];
}

export function drawn(name: string, caption: string, chart: Chart, wide = false): Figure {
  return { type: 'figure', name, caption, chart, wide };
}

export const text = (text: string): Block => ({ type: 'text', text });
export const warning = (text: string): Block => ({ type: 'warning', text });
export const code = (text: string): Block => ({ type: 'code', text });
export const table = (table: Table): Block => ({ type: 'table', ...table });

/** A thousand runs can fail for one cause, so only the first few are spelt out. */
export function warnings(texts: readonly string[], most = 10): Block[] {
  const rest = texts.length > most ? [`And ${texts.length - most} more like these.`] : [];
  return [...texts.slice(0, most), ...rest].map(warning);
}
