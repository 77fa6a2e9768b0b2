// How version 0.1.0 read a substrate, which its folders do not record.
import { type ColumnSettings, Doubt, type Topology } from '@vnesim/formats';
import { InputError } from '@vnesim/model';
import { networkDigest, read, type Section } from './network.js';

const withColumns = (section: Section, columns: ColumnSettings): Section => ({
  ...section,
  columns: { ...section.columns, ...columns },
});

/** The names that version 0.1.0 knew. For any other it drew capacities, and said so. */
const FIRST_NAMES = {
  cpu: /^(cpu|nodecap|cpu_capacity|capacity|max_cpu)\s*([([]|$)/,
  bandwidth: /^(bandwidth|bw|capacity|linkspeedraw|linkfwdcap|link_capacity|max_bw)\s*([([]|$)/,
  idle: /^idle/,
  peak: /^peak/,
  power: /^power/,
};

/**
 * The settings that read a file as version 0.1.0 did, if that was one of its plausible readings.
 * That version read every trace as this one does.
 */
export async function asFirstRead(
  section: Section,
  warn: (doubt: string) => void,
): Promise<Section> {
  let topology: Topology;
  try {
    topology = await read(section);
  } catch (error) {
    const { cause } = error as Error;
    if (!(cause instanceof Doubt)) throw error;
    // Where it is now in doubt, that version took the plainest reading.
    const [{ settings }] = cause.choices;
    const columns = Object.entries(settings).flatMap(([key, value]) =>
      key.startsWith('columns.') ? [[key.slice('columns.'.length), value] as const] : [],
    );
    const told =
      'titleLine' in settings
        ? { ...section, titleLine: Number(settings.titleLine) }
        : withColumns(section, Object.fromEntries(columns) as ColumnSettings);
    if (JSON.stringify(told) === JSON.stringify(section)) throw error;
    warn(
      `these runs keep the reading that they began with, the first below, which may not be the one meant. ${(error as Error).message}`,
    );
    return asFirstRead(told, warn);
  }

  const mistake = await firstMistake(section, topology);
  if (mistake) throw new InputError(`Version 0.1.0 ${mistake}.`);
  const { columns, nodeTable, linkTable } = topology.reading as NonNullable<Topology['reading']>;
  const chosen: ColumnSettings = {
    cpu: section.cpuAttribute,
    bandwidth: section.bandwidthAttribute,
  };
  const unseen = (Object.keys(FIRST_NAMES) as (keyof typeof FIRST_NAMES)[]).filter((name) => {
    const table = name === 'bandwidth' || name === 'power' ? linkTable : nodeTable;
    const isHidden = table?.commentedTitles && table.titles.includes(columns[name]);
    return name in columns && !chosen[name] && (isHidden || !FIRST_NAMES[name].test(columns[name]));
  });
  if (unseen.length === 0) return section;
  warn(
    `${section.file}: these runs began without its ${unseen.join(' and ')}, and go on without. A new run would use the file's figures`,
  );
  return withColumns(section, Object.fromEntries(unseen.map((name) => [name, false])));
}

/** How version 0.1.0 made another network of a file, if it did. */
async function firstMistake(section: Section, topology: Topology): Promise<string | undefined> {
  const { columns, nodeTable, linkTable, opposedLinks } = topology.reading as NonNullable<
    Topology['reading']
  >;
  const differsWith = async (columns: ColumnSettings): Promise<boolean> =>
    networkDigest(topology) !==
    (await read(withColumns(section, columns)).then(networkDigest, () => ''));

  if (opposedLinks > 0) return 'counted parallel links once if their ends were in opposite orders';
  const [[nodes, links] = []] =
    linkTable?.titles.length === 2 && (linkTable.commentedTitles || columns.source === 'column1')
      ? linkTable.above.slice(-1)
      : [];
  if (
    nodes !== undefined &&
    nodes === links &&
    !topology.nodes.some(({ id }) => String(id) === nodes)
  )
    return 'took its counts for a link';
  if (linkTable?.separator === 'mixed') return 'split its lines at the wrong signs';
  if (linkTable?.commentedTitles && (await differsWith({ source: 1, target: 2 })))
    return 'passed over its titles, and took other columns as the ends';
  if (
    nodeTable?.above.some(
      (cells) => cells.length >= nodeTable.titles.length && cells.slice(1).some(Boolean),
    )
  )
    return "took the wrong row as the node table's titles";
  const isNewId =
    nodeTable?.commentedTitles ||
    !/^(id|node|node[ _]?id|(node[ _]?)?(name|label))$/.test(columns.id);
  if (nodeTable && isNewId && (await differsWith({ id: 1 })))
    return "took the node table's first column as the ids";
  if (
    topology.format === 'node-link' &&
    !nodeTable &&
    columns.id &&
    columns.id !== 'name' &&
    (await differsWith({ id: false }))
  )
    return `numbered the nodes by position, and not by "${columns.id}"`;
  return undefined;
}
