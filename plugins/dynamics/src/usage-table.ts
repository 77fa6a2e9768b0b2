import type { DataFile, DataRow } from '@vnesim/policy';

/** Most tables hold whole hundredths or ten-thousandths, and then a sample takes one byte or two. */
const PACKINGS = [
  [100, Uint8Array],
  [10_000, Uint16Array],
] as const;
const ID_TITLE = /^(request|vm|name|(request|vm)?[ _-]?id)$/i;

export interface UsageRow {
  line: number;
  samples: ArrayLike<number>;
  /** The sample that stands for all of the CPU. */
  whole: number;
}

/** A row's share of CPU at a sample. There is none after the last. */
export function shareIn({ samples, whole }: UsageRow, index: number): number | undefined {
  return index < samples.length ? samples[index] / whole : undefined;
}

/** The rows by id, as text, since a table cannot tell 7 from "7". It throws at the first that is wrong. */
export async function readUsage(file: DataFile, scale: number): Promise<Map<string, UsageRow>> {
  const rows = new Map<string, UsageRow>();
  let first: DataRow | undefined;
  let hasTitles = false;
  let shares: Float64Array | undefined;
  for await (const row of file.rows()) {
    if (!first && !hasTitles) {
      hasTitles = isTitleOfIds(row.cells[0]);
      if (hasTitles || !row.cells.slice(1).some(looksLikeSample)) continue;
    }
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
    shares ??= new Float64Array(cells.length);
    for (let column = 1; column <= count; column++) {
      const cell = cells[column];
      // Rounded, so that 7 × 0.01 is 0.07.
      const share = typeof cell === 'number' ? Math.round(cell * scale * 1e12) / 1e12 : NaN;
      if (!(share >= 0 && share <= 1)) refuse(`sample ${column} ${faultIn(cell, scale)}`);
      shares[column - 1] = share;
    }
    rows.set(id, { line, ...packed(shares.subarray(0, count)) });
  }
  if (first) return rows;
  throw new Error(
    `${file.path} has no samples. Write a row for each request: its id, then numbers`,
  );
}

/** The other titles may be numbers, such as times. */
const isTitleOfIds = (cell: unknown): boolean =>
  cell === null || (typeof cell === 'string' && ID_TITLE.test(cell));

const looksLikeSample = (cell: unknown): boolean => /^[-+.]?\d/.test(String(cell));

function faultIn(cell: unknown, scale: number): string {
  if (cell === null) return 'is empty. Fill it in, as with the sample before it';
  if (typeof cell !== 'number' || !(cell >= 0))
    return `is ${JSON.stringify(cell)}. Write a plain number that is 0 or more`;
  if (scale === 1 && cell <= 100)
    return `is ${cell}, and a share of CPU is at most 1. If these are percentages, set scale to 0.01`;
  return `is ${cell}, which a scale of ${scale} makes a share above 1. Mend it, or lower scale`;
}

function packed(shares: Float64Array): Omit<UsageRow, 'line'> {
  for (const [whole, Samples] of PACKINGS) {
    if (!shares.every((share) => Math.round(share * whole) / whole === share)) continue;
    const samples = new Samples(shares.length);
    shares.forEach((share, index) => (samples[index] = Math.round(share * whole)));
    return { samples, whole };
  }
  return { samples: shares.slice(), whole: 1 };
}
