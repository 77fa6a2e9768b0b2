import {
  inspect,
  type Inspection,
  isTrace,
  loadScenario,
  type ScenarioSource,
  type SeriesInspection,
} from '@vnesim/scenario';
import type { JsonFlag, ScenarioFlags } from '../shell/flags.js';
import { asSeries } from '../shell/series.js';
import { toSource } from '../shell/source.js';
import { printJson, table } from '../shell/terminal.js';

type Role = 'substrate' | 'requests' | 'series';

export default async function inspectCommand(
  path: string,
  flags: ScenarioFlags & JsonFlag & { as?: Role },
): Promise<void> {
  const inspection = await inspectAs(path, toSource(undefined, flags), flags.as);
  if (flags.json) return printJson(inspection);
  console.log(table(rowsOf(inspection), 2));
}

/** Without a role, the settings for one section alone say what the file is. Failing that, its content must. */
export async function inspectAs(
  path: string,
  source: ScenarioSource,
  role?: Role,
): Promise<Inspection | SeriesInspection> {
  const series = (!role || role === 'series') && (await asSeries(path, source, role === 'series'));
  if (series) return series;
  // The settings are checked just as a scenario's are.
  const scenario = await loadScenario({ ...source, substrate: path, requests: path });
  const sets = (section: string): boolean =>
    Object.keys(source.set ?? {}).some((key) => key.split('.')[0] === section);
  if (sets('workload') !== sets('substrate')) role ??= sets('workload') ? 'requests' : 'substrate';
  const isRequests = role ? role === 'requests' : await isTrace(path);
  const section = isRequests ? scenario.workload : scenario.substrate;
  const kind = isRequests ? 'trace' : role && 'topology';
  return inspect(path, { ...('file' in section && section), kind });
}

function rowsOf({ warnings, columns, ...facts }: Inspection | SeriesInspection): string[][] {
  const inWords = (name: string): string =>
    name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const rows = Object.entries(facts).flatMap(([name, value]) => {
    if (Array.isArray(value))
      return value.map((item, index) => [index === 0 ? inWords(name) : '', brief(item)]);
    return value === undefined ? [] : [[inWords(name), String(value)]];
  });
  const read = Object.entries(columns).map(([name, key]) => [
    `read as ${name}`,
    JSON.stringify(key),
  ]);
  const notes = warnings.map((warning) => ['note', warning]);
  return [...rows, ...read, ...notes];
}

function brief(item: unknown): string {
  const text = JSON.stringify(item);
  return text.length > 150 ? `${text.slice(0, 150)} ...` : text;
}
