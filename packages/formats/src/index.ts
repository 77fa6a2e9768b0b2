export { type Alias, aliasesOf } from './columns/aliases.js';
export { Columns, type ColumnSettings, type Fields, preferred } from './columns/columns.js';
export type { DateOptions, DateReader } from './columns/dates.js';
export { Doubt } from './columns/doubt.js';
export {
  asDate,
  formatChoices,
  isDate,
  likelyFormatOf,
  secondsInTitle,
  showDate,
  TIME_FORMATS,
  timeConverter,
  type TimeFormat,
} from './columns/times.js';
export {
  COLUMN_NAMES,
  type ColumnName,
  keysLike,
  type Owner,
  USUAL_ATTRIBUTES,
} from './columns/usual-names.js';
export { type Carried, carry, setOwn } from './graph/carry.js';
export { besidesId, type RawAttributes, noAttributes, type RawGraph } from './graph/raw-graph.js';
export { componentsOf, type Topology } from './graph/topology.js';
export type { Quantity, SeriesOptions } from './series/options.js';
export type { SharedWork } from './series/read-series.js';
export { detectFormat, isRequestFile } from './substrates/detect.js';
export { DIALECTS, readCounted } from './substrates/embed.js';
export { readGml } from './substrates/gml.js';
export {
  readGraph,
  readTopology,
  TOPOLOGY_FORMATS,
  type TopologyOptions,
} from './substrates/read-topology.js';
export { type Separator, SEPARATORS } from './tables/separators.js';
export {
  type Layout,
  skippedLines,
  spelledKeys,
  type TableReading,
  tableReading,
} from './tables/layout.js';
export type { TableKind, TableOptions } from './tables/table.js';
export { EDITION } from './text/edition.js';
export { Fault, faultAt, fileError, inFile, onLine } from './text/file-error.js';
export { withoutPythonWords } from './text/python-json.js';
export { filesNamed, findFile, isFolder, namesIn } from './text/find-file.js';
export {
  cellReader,
  COMMENT,
  doubtPoints,
  EMPTY,
  numberRows,
  numberSpeller,
  type Row,
} from './text/rows.js';
export {
  type Decoding,
  decodingFor,
  isEncoding,
  readLines,
  readStart,
  readText,
} from './text/text.js';
export {
  amount,
  count,
  id,
  idFromText,
  isBlank,
  isNumber,
  list,
  numberOrText,
  record,
  unquoted,
} from './text/values.js';
export * from './write.js';

// These bring libraries with them, and so are loaded on demand.
export const loadDates = (): Promise<typeof import('./columns/dates.js')> =>
  import('./columns/dates.js');
export const loadJson = (): Promise<typeof import('./text/json.js')> => import('./text/json.js');
export const loadSeries = (): Promise<typeof import('./series/index.js')> =>
  import('./series/index.js');
export const loadTables = (): Promise<typeof import('./tables/index.js')> =>
  import('./tables/index.js');
