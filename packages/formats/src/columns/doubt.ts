import { shellWord } from '@vnesim/model';
import { Fault } from '../text/file-error.js';
import type { Row } from '../text/rows.js';

/** One way to read a file, and the keys of its scenario section that ask for it. */
export interface Choice {
  meaning: string;
  settings: Record<string, string | number | boolean>;
}

/** A file that could be read in more than one way. The plainest reading comes first. */
export class Doubt extends Fault {
  /** @param section is empty where the settings are whole keys */
  constructor(
    section: string,
    cause: string,
    readonly choices: readonly Choice[],
    rows: readonly Row[] = [],
    page = 'formats',
  ) {
    const lines = [
      withFirstRows(cause, rows),
      ...choices.map(({ meaning, settings }) => `  ${meaning}: ${flags(section, settings)}`),
      `The same keys can stand in a scenario. See docs/${page}.md`,
    ];
    super(lines.join('\n'), rows[0]?.line);
  }
}

export function withFirstRows(cause: string, rows: readonly Row[]): string {
  return [
    `${cause}.${rows.length > 0 ? ' It begins:' : ''}`,
    ...rows.slice(0, 4).map(preview),
  ].join('\n');
}

function preview({ line, cells }: Row): string {
  const text = cells
    .slice(0, 20)
    .join(' | ')
    .replace(/\p{Cc}/gu, '?');
  return `    line ${line}: ${text.length > 160 || cells.length > 20 ? `${text.slice(0, 160)} ...` : text}`;
}

function flags(section: string, settings: Choice['settings']): string {
  return Object.entries(settings)
    .map(([key, value]) => `${section && `${section}.`}${key}=${value}`.replace(/\p{Cc}/gu, '?'))
    .map((text) => `--set ${shellWord(text)}`)
    .join(' ');
}
