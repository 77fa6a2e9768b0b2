import { type Attributes, groupBy, type Id, type IdIndex } from '@vnesim/model';

export interface Link {
  source: Id;
  target: Id;
  bandwidth?: number;
  power?: number;
  attributes?: Attributes;
}

/** Whether a pair's links are listed equally often in each direction. */
function isEven(group: readonly Link[]): boolean {
  return 2 * group.filter(({ source }) => source === group[0].source).length === group.length;
}

/** One link for each pair of nodes, where the pair was first listed. */
export function mergeLinks(
  records: readonly Link[],
  ids: IdIndex,
  size: number,
  undirected = false,
): { links: Link[]; selfLoops: number; opposedLinks: number; warnings: string[] } {
  const proper = records.filter(({ source, target }) => source !== target);
  const selfLoops = records.length - proper.length;
  const pairs = groupBy(proper, ({ source, target }) => {
    const [a, b] = [ids.require(source), ids.require(target)];
    return Math.min(a, b) * size + Math.max(a, b);
  });
  const groups = [...pairs.values()];
  // A network whose every link has a twin was listed both ways, whatever its file declares.
  const addsAll = undirected && !(groups.length > 1 && groups.every(isEven));
  let [mirrored, uneven, parallel, opposedLinks] = [0, 0, 0, 0];
  const links = groups.map((group) => {
    if (group.length === 1) return group[0];
    const { source, target } = group[0];
    let kept = group;
    if (isEven(group) && addsAll) {
      const figures = group.filter(({ bandwidth, power }) => bandwidth || power);
      if (new Set(figures.map((link) => link.source)).size > 1) opposedLinks += group.length;
    } else if (isEven(group)) {
      const [there, back] = [source, target].map((end) =>
        group.filter((link) => link.source === end),
      );
      const gap = (total(back, 'bandwidth') ?? 0) - (total(there, 'bandwidth') ?? 0);
      kept = gap > 0 ? back : there;
      mirrored += back.length;
      if (gap !== 0) uneven++;
    }
    parallel += kept.length - 1;
    return {
      source,
      target,
      bandwidth: total(kept, 'bandwidth'),
      power: total(kept, 'power'),
      ...merged(group),
    };
  });

  const counts = {
    'self-loops dropped': selfLoops,
    'links listed in both directions, counted once': mirrored,
    'links whose two directions differ, given the larger capacity': uneven,
    'parallel links merged by adding capacity': parallel,
  };
  const warnings = Object.entries(counts).flatMap(([what, count]) =>
    count > 0 ? `${what}: ${count}` : [],
  );
  return { links, selfLoops, opposedLinks, warnings };
}

/** The first link's attributes, with the largest delay. One that is no number is kept, to be reported. */
function merged(links: readonly Link[]): Pick<Link, 'attributes'> {
  const [{ attributes }] = links;
  const delays = links.flatMap((link) =>
    link.attributes?.delay === undefined ? [] : [link.attributes.delay],
  );
  if (delays.length === 0) return attributes ? { attributes } : {};
  const delay =
    delays.find((each) => typeof each !== 'number') ??
    (delays as number[]).reduce((a, b) => Math.max(a, b));
  return { attributes: { ...attributes, delay } };
}

function total(links: readonly Link[], key: 'bandwidth' | 'power'): number | undefined {
  const known = links.flatMap((link) => link[key] ?? []);
  return known.length === 0
    ? undefined
    : Number(known.reduce((sum, each) => sum + each).toPrecision(15));
}
