// A file's hash shows that it is unchanged, but not that it is still read as the same network.
import { InputError } from '@vnesim/model';
import type { Cell } from '@vnesim/scenario';
import { asFirstRead } from './first-reading.js';
import { networkDigest, read, type Section } from './network.js';

export interface StoredReading {
  /** With any settings that make their files read as they did. */
  cells: Cell[];
  /** Why a file cannot be read as it was, so that the stored runs cannot be replayed or continued. */
  misread?: string;
  /** What may have been wrong with a reading that is kept. */
  doubt?: string;
}

/** A digest of each network that the cells read from a file. */
export async function digestReadings(cells: readonly Cell[]): Promise<string[] | undefined> {
  const digests = new Set<string>();
  for (const section of sectionsOf(cells).values()) digests.add(networkDigest(await read(section)));
  return digests.size > 0 ? [...digests] : undefined;
}

/** @param digests as the manifest has them. Version 0.1.0 recorded none. */
export async function storedReading(
  cells: readonly Cell[],
  digests: readonly string[] | undefined,
): Promise<StoredReading> {
  const notes: Omit<StoredReading, 'cells'> = {};
  const sections = sectionsOf(cells);
  for (const [key, section] of sections) {
    try {
      if (!digests)
        sections.set(key, await asFirstRead(section, (doubt) => (notes.doubt ??= doubt)));
      else if (!digests.includes(networkDigest(await read(section))))
        throw new InputError('It now gives another network.');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notes.misread ??= `${section.file} is no longer read as it was when these runs began, so they cannot be replayed or continued. ${error.message} Check it with vnesim inspect, and start a new run.`;
    }
  }
  const mend = (cell: Cell): Cell => {
    const substrate = sections.get(JSON.stringify(cell.scenario.substrate));
    return substrate ? { ...cell, scenario: { ...cell.scenario, substrate } } : cell;
  };
  return { cells: cells.map(mend), ...notes };
}

/** The digests that a folder of version 0.1.0 would have recorded, if its files are still read as they were. */
export async function digestsIfUnchanged(cells: readonly Cell[]): Promise<string[] | undefined> {
  const { misread, doubt } = await storedReading(cells, undefined);
  return (misread ?? doubt) ? undefined : digestReadings(cells);
}

function sectionsOf(cells: readonly Cell[]): Map<string, Section> {
  return new Map(
    cells.flatMap(({ scenario: { substrate } }) =>
      'file' in substrate ? [[JSON.stringify(substrate), substrate] as const] : [],
    ),
  );
}
