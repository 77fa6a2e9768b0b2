// Tables that hold something other than one link a row.
import type { Columns } from '../columns/columns.js';
import type { Layout } from '../tables/layout.js';
import { hasDate, isCounts, type TableOptions } from '../tables/table.js';
import { Fault } from '../text/file-error.js';
import type { Row } from '../text/rows.js';
import { isNumber } from '../text/values.js';
import { asEnds, titledEnds } from './edge-ends.js';
import { SPLIT_IT } from './unread.js';

const A_LINE_EACH = 'Save it as a line of "from to" for each link';

const inTwoParts = ({ line }: Row): string =>
  `it seems to list nodes, and then links from line ${line}. ${SPLIT_IT}`;

/** Refuses a table of another shape. Settings that name the ends overrule it. */
export function checkShape(
  { keys, titles, above }: Layout,
  rows: readonly Row[],
  columns: Columns,
  { edition }: TableOptions,
): void {
  const all = [...above, ...(titles ? [titles] : []), ...rows].sort((a, b) => a.line - b.line);
  const ends = titles && titledEnds(titles, columns);
  if (ends && rows.length === 0)
    throw new Fault('it has a header, but no links. Is it cut off?', titles.line);
  if (
    edition !== 1 &&
    (ends ?? [0, 1]).some((end) => hasDate(rows[0]?.cells[end])) &&
    !columns.settings.source
  )
    throw new Fault(
      "it has dates where a link's ends would be. If it lists jobs, give it to --requests. If it lists prices, give it as regions.NAME.price.file",
      rows[0].line,
    );
  const cause =
    columns.settings.source === undefined ? otherShape(keys, all, rows, ends, columns) : undefined;
  if (cause) throw columns.doubt(cause, [asEnds(ends?.[0] ?? 0, ends?.[1] ?? 1)], all);
  if (keys.length < 2 || rows.length === 0)
    throw new Fault(
      'it is in no format that is known, and has no lines of "from to" either. See docs/formats.md',
      all[0]?.line,
    );
}

function otherShape(
  keys: string[],
  all: Row[],
  rows: readonly Row[],
  ends: number[] | undefined,
  columns: Columns,
): string | undefined {
  const figures = all.slice(0, -rows.length).filter(({ cells }) => cells.some(isNumber));
  const listsNodes = figures.length > 2 || figures.filter((row) => !isCounts(row)).length > 1;
  // Titles such as A and B, or node1 and node2, may head a matrix too.
  if (!(ends && /source|src|from/.test(keys[ends[0]])) && isMatrix(all))
    return `it seems to be an adjacency matrix. ${A_LINE_EACH}`;
  if (listsNodes && (ends || figures.length > 3)) return inTwoParts(rows[0]);
  if (ends) return undefined;

  const linksFrom = secondPart(all, columns);
  if (linksFrom) return inTwoParts(linksFrom);
  const cpus = columns.byTitle().candidates('cpu', { keys });
  if (cpus.some((key) => key !== 'capacity'))
    return 'it has a column of CPU, which links have not. If it lists requests, give it to --requests. If it lists hosts, give it to --node-table, or alone with --format host-list';
  if (isAdjacencyList(rows))
    return `it seems to be an adjacency list or a triangle of a matrix, with a row for each node. ${A_LINE_EACH}`;
  if (
    keys.length > 3 &&
    rows.length > 3 &&
    new Set(rows.flatMap(({ cells }) => cells).filter(Boolean)).size <= 3
  )
    return `it seems to be a matrix of ones and zeros. ${A_LINE_EACH}`;
  const names = new Set(rows.map(({ cells }) => cells[0]));
  const hasFractions = rows.some(({ cells }) => isNumber(cells[1]) && Number(cells[1]) % 1 > 0);
  if (hasFractions && !rows.some(({ cells }) => names.has(cells[1])))
    return 'column 2 holds fractions, which are more like figures or coordinates than nodes';
  return undefined;
}

/** The row where a list of nodes gives way to links: new titles, the end of a count, or other kinds of cells. */
export function secondPart(rows: readonly Row[], columns: Columns): Row | undefined {
  const opensLinks = (row: Row): boolean =>
    row.cells.some((cell) => /^\W*(source|src|from|edges|links)\W*$/i.test(cell)) &&
    (row.cells.filter(Boolean).length === 1 || titledEnds(row, columns) !== undefined);
  const titled = rows.slice(2).find(opensLinks);
  if (titled) return titled;
  const isTagged =
    rows.filter(({ cells }) => /^(n|v|node|vertex)$/i.test(cells[0]) && isNumber(cells[1])).length >
    1;
  if (isTagged) return rows.find(({ cells }) => /^(e|l|edge|link)$/i.test(cells[0]));

  const [nodes, links] = rows[0]?.cells.map(Number) ?? [];
  const numbersNodes = (base: number): boolean =>
    rows.slice(1, 1 + nodes).every(({ cells }, index) => cells[0] === String(base + index));
  if (rows.length === 1 + nodes + links && nodes > 2 && links > 0 && [0, 1].some(numbersNodes))
    return rows[1 + nodes];

  const listed = new Set<string>();
  const joinsListed = ({ cells }: Row): boolean => listed.has(cells[0]) && listed.has(cells[1]);
  const start = rows.findIndex((row) => joinsListed(row) || !listed.add(row.cells[0]));
  if (start < 2 || start > rows.length - 2 || !rows.slice(start).every(joinsListed))
    return undefined;
  const isNoLink = ({ cells }: Row): boolean =>
    cells.length !== rows[start].cells.length ||
    isNumber(cells[0]) !== isNumber(cells[1]) ||
    Number(cells[1]) > 3 * Math.max(start, Number(cells[0]));
  // The very first row may be counts.
  const firstPart = rows.slice(1, start);
  return firstPart.every(isNoLink) && (start > 2 || isNoLink(rows[0])) ? rows[start] : undefined;
}

/** A row for each node, with rows of many lengths or with neighbours that list each other. */
function isAdjacencyList(rows: readonly Row[]): boolean {
  const lists = new Map(
    rows.map(({ cells }) => [cells[0].replace(/:$/, ''), cells.slice(1).filter(Boolean)]),
  );
  const widths = new Set(rows.slice(0, -1).map(({ cells }) => cells.length));
  if (new Set(widths).add(rows.at(-1)?.cells.length ?? 0).size > 2) return true;
  if (lists.size < rows.length || rows.length < 3) return false;
  const fits = (name: string, other: string): boolean | undefined =>
    widths.size > 1 ? lists.has(other) : lists.get(other)?.includes(name);
  return (
    [...lists].some(([, others]) => others.length > 1) &&
    [...lists].every(([name, others]) =>
      others.every((other) => other !== name && fits(name, other)),
    )
  );
}

/** A square that mirrors itself, or has an empty diagonal or triangle. It may have names, counts or CPU beside it. */
function isMatrix(rows: readonly Row[]): boolean {
  const grid = rows.map(({ cells }) => cells);
  const last = grid.at(-1) ?? [];
  const width = grid.every((cells) => cells.length < last.length || cells.at(-1) === '')
    ? last.length - 1
    : last.length;
  if (width < 3 || grid.length > width + 3) return false;
  const isNamed =
    grid.length === width &&
    !isNumber(grid[0][0]) &&
    grid.every((cells, row) => cells[0] === grid[0][row]);
  const isEmpty = (cell: string): boolean =>
    /^(-?|inf\w*|nan|-1)$/i.test(cell) || Number(cell.replace(',', '.')) === 0;
  const isSquare = (size: number, top: number, left: number): boolean => {
    const square = grid.slice(top, top + size).map((cells) => cells.slice(left, left + size));
    if (square.length < size || square.some((cells) => cells.length < size)) return false;
    const everyCell = (test: (cell: string, row: number, column: number) => boolean): boolean =>
      square.every((cells, row) => cells.every((cell, column) => test(cell, row, column)));
    return (
      everyCell((cell) => isNumber(cell) || isEmpty(cell)) &&
      (size > 5 ||
        everyCell((cell, row, column) => cell === square[column][row]) ||
        [-1, 0, 1].some((side) =>
          everyCell((cell, row, column) => Math.sign(row - column) !== side || isEmpty(cell)),
        ))
    );
  };
  // Three rows of a short list of links may chance to look like one, so they must be the whole table.
  const sizes = [width, width - 1].filter(
    (size) => size > 3 || (size === 3 && grid.filter((cells) => cells.length > 2).length <= width),
  );
  return (
    isNamed ||
    sizes.some((size) =>
      [0, 1, 2, 3].some((top) => isSquare(size, top, 0) || isSquare(size, top, width - size)),
    )
  );
}
