// A file's hash shows that it is unchanged, but not that it is still read as the same network.
import { EDITION } from '@vnesim/formats';
import { InputError } from '@vnesim/model';
import type { Cell } from '@vnesim/scenario';
import { inEdition } from './edition.js';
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

/** Version 0.1.0 recorded no digests. */
export async function storedReading(
  written: readonly Cell[],
  { readings: digests, edition = 1 }: { readings?: readonly string[]; edition?: number },
): Promise<StoredReading> {
  if (edition > EDITION)
    return { cells: [...written], misread: 'Its files were read by a newer vnesim. Use that one.' };
  const cells = inEdition(written, edition);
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
export async function digestsIfUnchanged(written: readonly Cell[]): Promise<string[] | undefined> {
  const { cells, misread, doubt } = await storedReading(written, {});
  return (misread ?? doubt) ? undefined : digestReadings(cells);
}

function sectionsOf(cells: readonly Cell[]): Map<string, Section> {
  return new Map(
    cells.flatMap(({ scenario: { substrate } }) =>
      'file' in substrate ? [[JSON.stringify(substrate), substrate] as const] : [],
    ),
  );
}
