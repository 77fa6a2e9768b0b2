// Any two columns can be read as the ends of links, so a table needs more than that to be a network.
import { Components } from '@vnesim/model';
import type { Columns } from '../columns/columns.js';
import { withFirstRows } from '../columns/doubt.js';
import { LINK_NUMBER } from '../columns/usual-names.js';
import type { Layout } from '../tables/layout.js';
import { hasDate, isCounts } from '../tables/table.js';
import { Fault } from '../text/file-error.js';
import type { Row } from '../text/rows.js';
import { isNumber } from '../text/values.js';
import { titledEnds } from './edge-ends.js';

/** Whether titles or counts say that the rows are links, or else the names in them make a network. */
export function showsLinks(
  { titles, keys, above }: Layout,
  rows: readonly Row[],
  columns: Columns,
): boolean {
  const ends = titles && titledEnds(titles, columns);
  const [a, b] = ends ?? (titles && keys.length > 2 && LINK_NUMBER.test(keys[0]) ? [1, 2] : [0, 1]);
  if ([a, b].some((end) => hasDate(rows[0]?.cells[end]) || /^(time|date)/.test(keys[end])))
    return false;
  // Jobs have a start and an end too.
  if ((ends && !/start|begin/.test(keys[a])) || above.some(isCounts)) return true;
  if (keys.length > 2 && columns.candidates('bandwidth', { keys }).length > 0) return true;
  if (rows[0]?.cells[2]?.startsWith('{')) return true;
  // Under other titles, numbers that recur are as likely to be hours or amounts.
  return !(titles && isNumber(rows[0]?.cells[b])) && isNetwork(rows, a, b);
}

/** Whether some name stands at both ends, and the links join more than they leave apart. */
function isNetwork(rows: readonly Row[], a: number, b: number): boolean {
  const sources = new Set(rows.map(({ cells }) => cells[a]));
  const places = new Map<string, number>();
  const placeOf = (name: string): number =>
    places.get(name) ?? places.set(name, places.size).size - 1;
  const parts = new Components(2 * rows.length);
  const joins = rows.filter(({ cells }) => parts.join(placeOf(cells[a]), placeOf(cells[b]))).length;
  return rows.some(({ cells }) => sources.has(cells[b])) && joins >= 2 * (places.size - joins);
}

export function unknownKind(rows: readonly Row[]): Fault {
  const lines = [
    withFirstRows('nothing shows what kind of table it is', rows),
    '  for links, or hosts with their CPU under substrate.columns.cpu: --as substrate',
    '  for jobs or virtual machines, with their CPU under workload.columns.cpu: --as requests',
    '  for prices or carbon, with their values under regions.NAME.price.column: --as series',
    'A program gives inspect the option kind. See docs/formats.md',
  ];
  return new Fault(lines.join('\n'), rows[0]?.line);
}
