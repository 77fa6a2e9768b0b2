// Where things are in a folder of results.
import { join } from 'node:path';
import { digestOf, isFolder, keyOf, type Task } from '@vnesim/scenario';
import type { LogSettings } from './manifest.js';

/** What vnesim itself puts at the top of a folder. */
const OWN_NAMES = [
  'manifest.json',
  'scenario.yaml',
  'summary.json',
  'results.csv',
  'report.html',
  'figures',
  'runs',
  'lock',
];

/** Windows takes these for devices, in any case and with any extension. */
export const isDeviceName = (name: string): boolean =>
  /^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i.test(name);

const escape = (text: string): string =>
  [...Buffer.from(text)].map((byte) => `%${byte.toString(16).padStart(2, '0')}`).join('');
const escapeFirst = (name: string): string => escape(name[0]) + name.slice(1);

/** A label as one harmless file name. Plain labels stay as they are, and different ones stay different. */
export function safeName(label: string): string {
  const name = posixName(label);
  return isDeviceName(name) ? escapeFirst(name) : name;
}

/** Safe but for the names of devices. Version 0.1 named folders so. */
function posixName(label: string): string {
  const name = label.replace(/[\p{Cc}/\\:*?"<>|%]|^\.|[. ]$/gu, escape);
  if (OWN_NAMES.includes(name.toLowerCase())) return escapeFirst(name);
  if (Buffer.byteLength(name) <= 200) return name;
  return `${name.slice(0, 40)}-${digestOf(label).slice(0, 12)}`;
}

export function taskFolder(out: string, task: Task): string {
  const { policy } = keyOf(task);
  const [folder, former] = [safeName, posixName].map((name) =>
    join(out, task.folder, name(policy)),
  );
  return folder !== former && !isFolder(folder) && isFolder(former) ? former : folder;
}

/** The logs that a run writes: metrics first, then events. */
export function logPaths(folder: string, settings: LogSettings): string[] {
  const logs = { none: [], metrics: ['metrics'], events: ['metrics', 'events'] } as const;
  return logs[settings.log].map((log) => logPath(folder, log, settings));
}

export function logPath(
  folder: string,
  log: 'events' | 'metrics',
  { gzip }: Pick<LogSettings, 'gzip'>,
): string {
  return join(folder, `${log}.jsonl${gzip ? '.gz' : ''}`);
}
