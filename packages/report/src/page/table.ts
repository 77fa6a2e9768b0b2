import { escapeMarkup } from '../data/format.js';
import { markAt, type Table } from '../data/tables.js';
import { element, linksTo } from './html.js';

/** A longer table is folded away, so that it does not bury what follows it. */
const MOST_ROWS = 40;
/** With more, an interval may go under its figure, so that the last columns stay in sight. */
const MOST_COLUMNS = 9;

export function tableHtml(table: Table, files: readonly string[]): string {
  const { title, rows, headings = rows[0], textColumns, marks = [], notes = [] } = table;
  const classOf = (column: number, mark?: string): string =>
    column < textColumns ? 'class="name" ' : mark ? `class="${mark}" ` : '';
  const header = headings.map((text, column) =>
    element('th', text, `${classOf(column)}scope="col"`),
  );
  // On a phone each row is a card, whose cells carry their own headings.
  const body = rows
    .slice(1)
    .map((cells, row) =>
      cells.map((text, column) =>
        element(
          'td',
          text,
          `${classOf(column, markAt(table, row, column))}data-heading="${escapeMarkup(headings[column])}"`,
        ),
      ),
    );
  const key = marks.flat().includes('best')
    ? 'The best value is shaded.'
    : marks.flat().some(Boolean) &&
      'A difference whose interval excludes zero is marked ✓ if it is for the better, and ✗ if for the worse.';
  const html = [
    `<div class="table"><table${headings.length > MOST_COLUMNS ? ' class="crowded"' : ''}>`,
    title ? element('caption', title) : '',
    `<thead><tr>${header.join('')}</tr></thead>`,
    `<tbody>${body.map((cells) => `<tr>${cells.join('')}</tr>`).join('\n')}</tbody>`,
    `</table></div><p class="key">${key || ''} ${linksTo(files)}</p>`,
  ].join('');
  const summary = element('summary', `${title ?? 'The table'} (${body.length} rows)`);
  const shown = body.length > MOST_ROWS ? `<details>${summary}${html}</details>` : html;
  return `<div>${shown}${notes.length > 0 ? element('p', notes.join('\n'), 'class="note"') : ''}</div>`;
}
