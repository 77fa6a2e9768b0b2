// A folder of req0.txt, req1.txt and so on, as embed and ViNE-Yard write them.
import { basename, join } from 'node:path';
import {
  amount,
  Columns,
  DIALECTS,
  EMPTY,
  Fault,
  inFile,
  numberOrText,
  numberRows,
  onLine,
  readCounted,
  readText,
} from '@vnesim/formats';
import { InputError, type RequestData } from '@vnesim/model';
import { RequestReader } from './request-reader.js';
import { type Context, type Found, type Site, type TraceSource, warnOfStrays } from './source.js';

export const REQUEST_FILE = /^req(\d+)\.txt(\.gz)?$/i;

const numberOf = (path: string): number => Number(REQUEST_FILE.exec(basename(path))?.[1] ?? 0);

/** @param names all that the folder holds */
export async function requestFolder(
  folder: string,
  names: readonly string[],
  context: Context,
): Promise<TraceSource> {
  const paths = names.filter((name) => REQUEST_FILE.test(name)).map((name) => join(folder, name));
  paths.sort((a, b) => numberOf(a) - numberOf(b));
  const twin = paths.findIndex(
    (path, index) => index > 0 && numberOf(path) === numberOf(paths[index - 1]),
  );
  if (twin > 0)
    throw new InputError(`${paths[twin - 1]} and ${paths[twin]} are the same request. Remove one.`);

  const source = await requestFiles(paths, context);
  const strays = names.filter((name) => !REQUEST_FILE.test(name));
  warnOfStrays(strays, 'named like req0.txt', context);
  const gap = paths.findIndex((path, index) => numberOf(path) !== numberOf(paths[0]) + index);
  if (gap > 0)
    context.warnings.add(`the numbering has gaps, the first at req${numberOf(paths[0]) + gap}.txt`);
  return source;
}

export async function requestFiles(
  paths: readonly string[],
  { sites, warnings, columns }: Context,
): Promise<TraceSource> {
  // The dialect fixes the columns.
  const reader = new RequestReader({ columns: new Columns('workload') }, columns);
  const firstRows = numberRows(await readText(paths[0]));
  const format = inFile(paths[0], () => dialectOf(firstRows[0]?.cells.length ?? 0));
  const dialect = DIALECTS[format];

  function parse(text: string, id: number): RequestData {
    const graph = readCounted(numberRows(text), dialect.request, dialect);
    const { split, time, duration, topo, maxD } = graph.header;
    if (Number(split) === dialect.splittable)
      warnings.add('path splitting is not modelled, so splittable requests take single paths');
    if (maxD !== undefined && sites) {
      const limit = amount(maxD, 'maxD');
      for (const { attributes, line } of graph.nodes)
        attributes.hosts = onLine(line, () => hostsNear(attributes, limit, sites));
      if (graph.nodes.some(({ attributes }) => (attributes.hosts as unknown[]).length === 0)) {
        warnings.add(
          'some requests have a node with no host within maxD, and must be rejected. If many do, the two grids may differ',
        );
      }
    }
    const others = Object.entries({ split, topo, ...(maxD !== undefined && { maxD }) }).map(
      ([name, text]) => [name, numberOrText(text)] as const,
    );
    return reader.fromGraph(graph, {
      id,
      arrival: time,
      lifetime: duration,
      ...Object.fromEntries(others),
    });
  }

  async function* read(skip: number): AsyncGenerator<Found[]> {
    for (const path of paths.slice(skip)) {
      const text = await readText(path);
      yield [
        {
          request: inFile(path, () => onLine(1, () => parse(text, numberOf(path)))),
          path,
          line: 1,
        },
      ];
    }
  }
  return { format, read };
}

function dialectOf(fields: number): keyof typeof DIALECTS {
  if (fields === 0) throw new Fault(EMPTY);
  if (fields === DIALECTS.embed.request.length) return 'embed';
  if (fields === DIALECTS.vineyard.request.length) return 'vineyard';
  throw new Fault(
    `its header has ${fields} fields, where embed has 6 and ViNE-Yard 7. Convert it to one of those`,
    1,
  );
}

function hostsNear(
  node: Record<string, unknown>,
  limit: number,
  sites: readonly Site[],
): Site['id'][] {
  const [x, y] = [Number(node.x), Number(node.y)];
  if (Number.isNaN(x + y)) throw new Fault("a node's x and y must be numbers");
  const distance = (site: Site): number => {
    if (site.x !== undefined && site.y !== undefined) return (site.x - x) ** 2 + (site.y - y) ** 2;
    throw new Fault(
      "it limits how far each node may go, but the substrate's nodes have no x and y. Use a substrate that has, or set workload.distanceLimit to false",
    );
  };
  return sites.filter((site) => distance(site) <= limit ** 2).map(({ id }) => id);
}
