import type { Report, ReportOptions } from './data/options.js';

/**
 * Writes `report.html`, `figures/` and `tables/` into a folder of results. It runs no plugin's
 * code.
 *
 * @example
 * ```ts
 * import { report, run } from 'vnesim';
 *
 * await run({ scenario: 'paper', set: { horizon: 10 }, out: 'reported' });
 * const { page } = await report('reported');
 * console.log(page); // reported/report.html
 * ```
 */
export async function report(folder: string, options: ReportOptions = {}): Promise<Report> {
  // The chart and PDF libraries are slow to load, so only a report pays for them.
  const { writeReport } = await import('./write.js');
  return writeReport(folder, options);
}
