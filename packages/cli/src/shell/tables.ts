import { show, suggest } from '@vnesim/model';
import { breakdownTables, comparisonTables, showableNames } from '@vnesim/report';
import type { Summary, SweepSummary } from '@vnesim/results';
import { plainLine, table, warn, wrapped } from './terminal.js';

/** The comparison of the policies, laid out for a terminal. @param wanted the values of --show */
export function comparisonText(
  summary: Summary | SweepSummary,
  wanted: readonly string[],
  room: number,
): string {
  return comparisonTables(summary, metricsNamed(wanted, showableNames(summary)))
    .concat(breakdownTables(summary, 'groups', 'group'))
    .map(({ title, rows, textColumns, notes = [] }) =>
      [
        ...(title ? [plainLine(title)] : []),
        table(rows, textColumns, room),
        ...notes.map((note) => wrapped(plainLine(note), room)),
      ].join('\n'),
    )
    .join('\n\n');
}

/** A plugin names its metrics only as it runs, so a wrong name can be no more than a warning. */
function metricsNamed(wanted: readonly string[], known: readonly string[]): string[] {
  const names = wanted.flatMap((list) =>
    known.includes(`custom.${list}`) ? list : list.split(','),
  );
  return names.flatMap((name) => {
    const found = known.filter(
      (each) => each === name || each === `custom.${name}` || each.startsWith(`${name}.`),
    );
    if (found.length === 0 && known.length > 0) {
      const short = known.map((each) => each.replace(/^custom\./, ''));
      warn(`no run has a metric ${show(name)} to show. ${suggest(name, short)}`);
    }
    return found;
  });
}
