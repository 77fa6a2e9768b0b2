// What all charts share. Users' text never enters a field name, a datum or an expression: data hold
// numbers, and a label is looked up in a list that is passed as a parameter.
import { sum } from '@vnesim/model';
import type { Config, TopLevelSpec } from 'vega-lite';
import { printable } from '../data/format.js';

export type Chart = TopLevelSpec;

export const PLOT = { width: 300, height: 210 };

/** Six of Okabe and Ito's colours, four from Paul Tol's muted scheme, and two greys. */
const COLOURS =
  '#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #555555 #882255 #332288 #999933 #44aa99 #999999'.split(
    ' ',
  );
const SHAPES = ['circle', 'square', 'triangle-up', 'diamond', 'triangle-down', 'cross'];

export const colourOf = (policy: number): string => COLOURS[policy % COLOURS.length];

/** The encoding for data that carry their `colour`. It adds nothing to the legend. */
export const OWN_COLOUR = { field: 'colour', scale: null };

/** Six shapes, solid and then hollow, tell twelve policies apart without colour. */
function markerOf(policy: number): { shape: string; fill: string } {
  const hollow = policy % COLOURS.length >= SHAPES.length;
  return {
    shape: SHAPES[(policy + Math.floor(policy / COLOURS.length)) % SHAPES.length],
    fill: hollow ? '#ffffff' : colourOf(policy),
  };
}

/** The encoding that gives each policy its marker, with a legend that fits in `room` pixels. */
export function markersFor(
  shown: readonly number[],
  policies: readonly string[],
  room: number,
): object {
  const names = shown.map((policy) => label(policies[policy]));
  const legend = {
    title: null,
    labelExpr: 'policies[datum.value]',
    columns: legendColumns(names, room),
  };
  const byPolicy = (look: (policy: number) => string): object => ({
    field: 'policy',
    type: 'nominal',
    scale: { domain: shown, range: shown.map(look) },
    legend,
  });
  return {
    stroke: byPolicy(colourOf),
    fill: byPolicy((policy) => markerOf(policy).fill),
    shape: byPolicy((policy) => markerOf(policy).shape),
  };
}

/** The most columns that fit, at about 6 pixels a letter and 32 for a marker and its gaps. */
function legendColumns(names: readonly string[], room: number): number {
  for (let columns = names.length; columns > 1; columns--) {
    const widths = Array.from({ length: columns }, (_, column) =>
      Math.max(...names.map(({ length }, i) => (i % columns === column ? 6 * length + 32 : 0))),
    );
    if (sum(widths) <= room + 32) return columns;
  }
  return 1;
}

/** One line of text, short enough for a figure. */
export function label(text: string): string {
  const characters = Array.from(printable(text).replaceAll('\n', ' '));
  if (characters.length <= 48) return characters.join('');
  // Names that differ often do so at the end.
  return [...characters.slice(0, 31), '…', ...characters.slice(-16)].join('');
}

/** Parameters that let a `labelExpr` such as `policies[datum.value]`, or a title, find its text. */
export function labelLists(
  lists: Record<string, readonly string[]>,
): { name: string; value: string[] }[] {
  return Object.entries(lists).map(([name, texts]) => ({ name, value: texts.map(label) }));
}

/** Names each bar at its side, from the list `policies`. */
export const POLICY_AXIS = {
  title: null,
  labelExpr: 'policies[datum.value]',
  labelFontSize: 12,
  ticks: false,
  labelPadding: 6,
};

/** Small multiples by the field `panel`, each headed by its entry in the list `panels`. */
export function inPanels(columns: number): object {
  const header = { title: null, labelExpr: 'panels[datum.value]' };
  // A shared axis would be drawn under the empty places of a short last row.
  const resolve = { axis: { x: 'independent' } };
  return { facet: { field: 'panel', type: 'ordinal', header }, columns, resolve };
}

/** For an axis's labels: `25,000`, but `2.5M`. No digit is lost, however near the ticks are. */
export function numberFormat(values: readonly number[]): string {
  // A lone value is itself the tick.
  const digits = new Set(values).size > 1 ? 12 : 6;
  return values.some((value) => Math.abs(value) >= 1e6) ? `.${digits}~s` : `,.${digits}~g`;
}

/** Near enough to Helvetica, in ems. */
function widthOf(character: string): number {
  if (/[ijl.,:;'’|! ()/ftr-]/.test(character)) return 0.31;
  if (/[mwMW%@…]|[^\0-\u2dff]/u.test(character)) return 0.95;
  return /[A-Z]/.test(character) ? 0.7 : 0.57;
}

export function textWidth(text: string, fontSize: number): number {
  return fontSize * sum(Array.from(text, widthOf));
}

export const INK = '#222222';
export const FONT = 'Helvetica, Arial, sans-serif';

export const CONFIG: Config = {
  font: FONT,
  background: '#ffffff',
  padding: 8,
  aria: false,
  view: { stroke: null },
  axis: {
    labelFontSize: 11,
    labelColor: INK,
    labelLimit: 0,
    titleFontSize: 12,
    titleFontWeight: 'normal',
    titleColor: INK,
    titlePadding: 8,
    domainColor: INK,
    tickColor: INK,
    gridColor: '#e6e6e6',
  },
  legend: {
    orient: 'top',
    offset: 10,
    labelFontSize: 12,
    labelColor: INK,
    labelLimit: 0,
    titleFontSize: 12,
    titleFontWeight: 'normal',
    titleLimit: 0,
    columnPadding: 14,
    symbolOpacity: 1,
  },
  header: { labelFontSize: 12, labelColor: INK, labelPadding: 6, labelLimit: 0 },
};
