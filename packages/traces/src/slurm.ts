// What Slurm's sacct lists beside the jobs that ran.
import { Fault, type Layout, type Row } from '@vnesim/formats';
import { show } from '@vnesim/model';
import type { Objection } from './sieve.js';
import { SLURM_ID } from './table-columns.js';

const NAMED_STEP = /^[\d_+]+\.(batch|extern)$/;

/** Objects to the steps of a job, which would count its CPU again, and to jobs that never started. */
export function slurmObjection({ keys }: Layout, top: readonly Row[]): Objection {
  const idColumn = keys.findIndex(
    (key, column) => SLURM_ID.test(key) || top.some(({ cells }) => NAMED_STEP.test(cells[column])),
  );
  if (idColumn < 0) return () => undefined;
  const start = keys.indexOf('start');
  const jobs = new Set<string>();
  return ({ cells }) => {
    const id = cells[idColumn];
    const [job, step] = id.split('.');
    if (NAMED_STEP.test(id) || (step && jobs.has(job))) return 'for the steps of jobs';
    if (/^[\d_]+\+$/.test(id))
      throw new Fault(
        `the id ${show(id)} is cut short, so jobs cannot be told from their steps. Run sacct again with --parsable2`,
      );
    jobs.add(id);
    return /^(unknown|none)$/i.test(cells[start] ?? '') ? 'for jobs that never started' : undefined;
  };
}

/** The figure in a list of resources such as `billing=4,cpu=4,mem=8G`. Any other cell stays as it is. */
export const cpuAmongResources = (cell: string): string =>
  /(?:^|,)cpu=(\d+)(?:,|$)/.exec(cell)?.[1] ?? cell;
