import type { DataFile, DataRow } from '@vnesim/policy';

/** Most tables have no finer shares than one in this many, and then a sample takes two bytes. */
const GRAIN = 10_000;
const ID_TITLE = /^(request|vm|name|(request|vm)?[ _-]?id)$/i;

export interface UsageRow {
  line: number;
  samples: Uint16Array | Float64Array;
}

/** A row's share of CPU at a sample. There is none after the last. */
export function shareIn({ samples }: UsageRow, index: number): number | undefined {
  if (index >= samples.length) return undefined;
  return samples instanceof Uint16Array ? samples[index] / GRAIN : samples[index];
}

/** The rows by id, as text, since a table cannot tell 7 from "7". It throws at the first that is wrong. */
export async function readUsage(file: DataFile, scale: number): Promise<Map<string, UsageRow>> {
  const rows = new Map<string, UsageRow>();
  let first: DataRow | undefined;
  for await (const row of file.rows()) {
    if (!first && isHeading(row)) continue;
    first ??= row;
    const { line, cells } = row;
    const refuse = (fault: string): never => {
      throw new Error(`${file.path}, line ${line}: ${fault}`);
    };
    const id = String(cells[0]);
    if (cells[0] === null) refuse("it has no id. Begin each row with its request's");
    if (rows.has(id))
      refuse(`line ${rows.get(id)?.line} is for request ${id} too. Give each request one row`);
    if (cells.length !== first.cells.length)
      refuse(
        `it has ${cells.length - 1} samples, and line ${first.line} has ${first.cells.length - 1}. ` +
          'Make the rows equally long, by repeating the last sample or with empty cells at the end',
      );
    const count = cells.findLastIndex((cell) => cell !== null);
    if (count === 0) refuse('it has no samples. Give some, or take the row out');
    const shares = new Float64Array(count);
    for (let column = 1; column <= count; column++) {
      const cell = cells[column];
      // Rounded, so that 7 × 0.01 is 0.07.
      const share = typeof cell === 'number' ? Math.round(cell * scale * 1e12) / 1e12 : NaN;
      if (!(share >= 0 && share <= 1)) refuse(`sample ${column} ${faultIn(cell, scale)}`);
      shares[column - 1] = share;
    }
    rows.set(id, { line, samples: compact(shares) });
  }
  if (first) return rows;
  throw new Error(
    `${file.path} has no samples. Write a row for each request: its id, then numbers`,
  );
}

/** Titles, or a caption above them. */
function isHeading({ cells: [id, ...samples] }: DataRow): boolean {
  const isTitle = id === null || (typeof id === 'string' && ID_TITLE.test(id));
  return isTitle || !samples.some((cell) => /^[-+.]?\d/.test(String(cell)));
}

function faultIn(cell: unknown, scale: number): string {
  if (cell === null) return 'is empty. Fill it in, as with the sample before it';
  if (typeof cell !== 'number' || !(cell >= 0))
    return `is ${JSON.stringify(cell)}. Write a plain number that is 0 or more`;
  if (scale === 1 && cell <= 100)
    return `is ${cell}, and a share of CPU is at most 1. If these are percentages, set scale to 0.01`;
  return `is ${cell}, which a scale of ${scale} makes a share above 1. Mend it, or lower scale`;
}

function compact(shares: Float64Array): UsageRow['samples'] {
  const grains = new Uint16Array(shares.length);
  for (let i = 0; i < shares.length; i++) {
    grains[i] = Math.round(shares[i] * GRAIN);
    if (grains[i] / GRAIN !== shares[i]) return shares;
  }
  return grains;
}
