// A folder with a graph for each request, which carries its own times.
import { join } from 'node:path';
import {
  Columns,
  idFromText,
  inFile,
  loadJson,
  onLine,
  readGraph,
  readText,
} from '@vnesim/formats';
import type { RequestData } from '@vnesim/model';
import { heldTrace } from './held.js';
import { RequestReader, withoutSettings } from './request-reader.js';
import { type Context, type Found, type TraceSource, warnOfStrays } from './source.js';

export const GRAPH_FILE = /^(?!p_net\.|substrate\.)(.+)\.(gml|graphml|json)(\.gz)?$/i;

/** @param names all that the folder holds */
export async function graphFolder(
  folder: string,
  names: readonly string[],
  context: Context,
): Promise<TraceSource> {
  const reader = new RequestReader(context);
  async function requestIn(path: string, stem: string, type: string): Promise<RequestData> {
    const text = await readText(path, context.decoding);
    if (type === 'json') {
      const { parseJson } = await loadJson();
      return inFile(path, () => onLine(1, () => reader.fromRecord(parseJson(text).value, stem)));
    }
    const graph = await readGraph(path, text, type as 'gml' | 'graphml', new Columns('workload'));
    const request = inFile(path, () =>
      onLine(1, () => reader.fromGraph(graph, withoutSettings(graph.attributes ?? {}), stem)),
    );
    return { ...request, id: idFromText(String(request.id)) };
  }

  const found: Found[] = [];
  const stems: string[] = [];
  for (const name of names.toSorted(new Intl.Collator('en', { numeric: true }).compare)) {
    const [, stem, type] = GRAPH_FILE.exec(name) ?? [];
    if (stem === undefined) continue;
    const path = join(folder, name);
    found.push({ request: await requestIn(path, stem, type.toLowerCase()), path, line: 1 });
    stems.push(stem);
  }
  // Tools give every graph the same id, such as G.
  if (found.length > 1 && found.every(({ request }) => request.id === found[0].request.id))
    found.forEach(({ request }, index) => (request.id = stems[index]));
  const strays = names.filter((name) => !GRAPH_FILE.test(name));
  warnOfStrays(strays, 'the graphs of requests', context);
  return heldTrace('graphs', found);
}
