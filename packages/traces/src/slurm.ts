// What Slurm's sacct lists beside the jobs that ran.
import { Fault, type Layout } from '@vnesim/formats';
import { show } from '@vnesim/model';
import type { Objection } from './sieve.js';

export const SLURM_ID = /job ?id/;

/** Objects to the steps of a job, which would count its CPU again, and to jobs that never started. */
export function slurmObjection({ keys }: Layout): Objection {
  const idColumn = keys.findIndex((key) => SLURM_ID.test(key));
  if (idColumn < 0) return () => undefined;
  const start = keys.indexOf('start');
  const jobs = new Set<string>();
  return ({ cells }) => {
    const id = cells[idColumn];
    const [job, step] = id.split('.');
    if (step === 'batch' || step === 'extern' || (step && jobs.has(job)))
      return 'for the steps of jobs';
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
