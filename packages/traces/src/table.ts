// Requests from a table with a row for each virtual machine.
import {
  aliasesOf,
  amount,
  type RawAttributes,
  type Carried,
  carry,
  cellReader,
  Columns,
  doubtPoints,
  faultAt,
  idFromText,
  inFile,
  isBlank,
  type Layout,
  loadTables,
  noAttributes,
  numberSpeller,
  onLine,
  type Row,
  skippedLines,
  spelledKeys,
} from '@vnesim/formats';
import type { Id } from '@vnesim/model';
import { columnLifter } from './own-attributes.js';
import { RequestReader } from './request-reader.js';
import { RowStore } from './row-store.js';
import { blankUnknowns, type Objection, Sieve } from './sieve.js';
import { cpuAmongResources, slurmObjection } from './slurm.js';
import type { Context, Found, TraceSource } from './source.js';
import { positionsIn } from './table-columns.js';
import { readTimes, type Times } from './table-times.js';
import { NO_TIMES, timeCells } from './time-cells.js';

const BATCH = 200;

interface Member {
  /** Its place among the file's rows. */
  index: number;
  row: Row;
}

/** @param start the beginning of the file */
export async function tableTrace(
  path: string,
  start: string,
  context: Context,
): Promise<TraceSource> {
  const { columns, options } = context;
  const { firstLines, readTable } = await loadTables();
  const names = ({ cells }: Row): boolean =>
    (options.offline ? (['cpu'] as const) : (['arrival', 'cpu'] as const)).every(
      (name) => columns.byTitle().likely(name, { keys: cells }) !== undefined,
    );
  const kind = {
    isTitles: names,
    merit: (rows: readonly Row[]) => Number(rows.slice(0, 10).some(names)),
  };
  const { rows: top, ...layout } = inFile(path, () =>
    readTable(firstLines(start, options), kind, options, false),
  );
  const isOld = options.edition === 1;
  if (top.length === 0 && layout.above.length > 1 && !isOld)
    throw faultAt(
      path,
      undefined,
      'no table was found in its first lines. Give the line of its titles, or the last line above its rows, as workload.titleLine',
    );
  return rowTrace(
    path,
    { layout, top, objection: isOld ? undefined : slurmObjection(layout, top) },
    context,
  );
}

/** A table whose layout is settled. */
interface Table {
  layout: Layout;
  /** The first rows, to show in a refusal. */
  top: readonly Row[];
  /** Rewrites each row's cells before they are read. */
  tidy?: (row: Row) => void;
  objection?: Objection;
}

export async function rowTrace(
  path: string,
  { layout, top, tidy, objection }: Table,
  context: Context,
): Promise<TraceSource> {
  const { columns, warnings, options } = context;
  const { checkWidth, refuseSummary, repeatsTitles, streamRows } = await loadTables();
  const at = inFile(path, () => positionsIn(layout, top, context));
  for (const warning of skippedLines(layout.above)) warnings.add(warning);

  const rows = new RowStore();
  const lastAbove = Math.max(
    layout.titles?.line ?? 0,
    layout.above.at(-1)?.line ?? 0,
    options.edition === 1 ? 0 : (options.titleLine ?? 0),
  );
  for await (const batch of streamRows(path, layout, context.decoding)) {
    inFile(path, () => {
      for (const row of batch) {
        if (row.line <= lastAbove || repeatsTitles(row, layout)) continue;
        checkWidth(row, layout.keys);
        tidy?.(row);
        blankUnknowns(row, at);
        row.cells[at.cpu] = cpuAmongResources(row.cells[at.cpu]);
        rows.add(row);
      }
    });
  }
  if (rows.length > 1) inFile(path, () => refuseSummary(rows.at(rows.length - 1), at.id));
  const hasSemicolons = layout.separator === 'semicolon';
  if (layout.separator !== 'comma')
    for (const warning of doubtPoints(rows, hasSemicolons ? undefined : at.cpu))
      warnings.add(warning);
  const spell = numberSpeller(rows, hasSemicolons);
  const { read: readTime, ...clock } =
    at.arrival < 0 ? NO_TIMES : await timeCells(rows, at, spelledKeys(layout), spell, context);
  const cpu = (cells: readonly string[]): number => amount(spell(cells[at.cpu]), 'the CPU');
  const sieve = new Sieve(
    (row) => objection?.(row) ?? (isBlank(row.cells[at.cpu]) ? 'with no CPU' : undefined),
    context,
  );
  const times = inFile(path, () => readTimes(rows, { ...readTime, cpu }, sieve, context));

  const { arrivals, lifetimes } = times;

  // The columns have been settled, so the reader is handed them under our own names.
  const reader = new RequestReader({ columns: new Columns('workload') });
  const readCell = cellReader(rows, spell);
  const lift = columnLifter(layout, readCell, columns);
  const attributesOf = attributeReader(
    layout,
    Object.values(at),
    readCell,
    columns,
    options.edition === 1 ? undefined : spell,
  );
  function nodeOf(
    { cells, line }: Row,
    id: Id,
  ): { id: Id; attributes: RawAttributes; line: number } {
    const attributes = noAttributes();
    attributes.cpu = onLine(line, () => spell(cells[at.cpu]));
    if (!isBlank(cells[at.hosts]))
      attributes.hosts = cells[at.hosts]
        .split(/[\s,;|[\]'"]+/)
        .filter(Boolean)
        .map(idFromText);
    return { id, attributes, line };
  }
  const idOf = ({ cells }: Row, otherwise: number): Id =>
    at.id < 0 || cells[at.id] === '' ? otherwise : idFromText(cells[at.id]);

  function* read(skip: number): Generator<Found[]> {
    let batch: Found[] = [];
    let uneven = 0;
    for (const members of groups(rows, times, at.group)) {
      const [{ index, row }] = members;
      const lifetime = members.reduce((most, each) => Math.max(most, lifetimes[each.index]), 0);
      if (members.some((each) => lifetimes[each.index] !== lifetime)) uneven++;
      if (skip-- > 0) continue;
      const arrival = arrivals[index];
      const isGroup = !isBlank(row.cells[at.group]);
      const request = inFile(path, () =>
        onLine(row.line, () =>
          reader.fromGraph(
            {
              nodes: members.map((each, position) =>
                nodeOf(each.row, isGroup ? idOf(each.row, position) : 0),
              ),
              links: [],
            },
            {
              id: isGroup
                ? `${row.cells[at.group]}@${row.cells[at.arrival] ?? 0}`
                : idOf(row, index),
              arrival,
              lifetime,
            },
          ),
        ),
      );
      members.forEach((each, position) => {
        const attributes = inFile(path, () => attributesOf(each.row));
        if (attributes) request.nodes[position].attributes = attributes;
        inFile(path, () =>
          onLine(each.row.line, () => lift(request, request.nodes[position], each.row)),
        );
      });
      if (batch.push({ request, path, line: row.line }) < BATCH) continue;
      yield batch;
      batch = [];
    }
    if (uneven > 0)
      warnings.add(`groups whose rows differ in lifetime, given the longest: ${uneven}`);
    yield batch;
  }
  return { format: 'table', layout, ...clock, read };
}

/** A row's other columns are its node's attributes. */
function attributeReader(
  layout: Layout,
  taken: readonly number[],
  read: (cell: string, column: number) => unknown,
  columns: Columns,
  spell?: (cell: string) => string,
): (row: Row) => Carried | undefined {
  const keys = spelledKeys(layout);
  const others = keys.filter((_, column) => !taken.includes(column));
  const aliases = aliasesOf('virtual node', { keys, order: keys }, columns);
  const needed = [...keys.keys()].filter(
    (column) => !taken.includes(column) || aliases.some(({ key }) => key === keys[column]),
  );
  if (needed.length === 0) return () => undefined;
  return ({ cells, line }) => {
    const fields = noAttributes();
    for (const column of needed) fields[keys[column]] = read(cells[column], column);
    return onLine(line, () => carry(fields, others, aliases, spell));
  };
}

/** The rows of each request, in order. @param column the one that names groups, or -1 */
function* groups(rows: RowStore, { order, arrivals }: Times, column: number): Generator<Member[]> {
  const open = new Map<string | number, Member[]>();
  for (let place = 0; place < order.length; place++) {
    const index = order[place];
    const member = { index, row: rows.at(index) };
    if (column < 0) {
      yield [member];
      continue;
    }
    const name = isBlank(member.row.cells[column]) ? index : member.row.cells[column];
    if (!open.get(name)?.push(member)) open.set(name, [member]);
    if (arrivals[order[place + 1]] === arrivals[index]) continue;
    yield* open.values();
    open.clear();
  }
}
