import test from 'ava';
import { readText, root } from '../../../test/support.js';
import { METRICS } from '../../model/dist/index.js';

test('the manual lists the columns of the comparison as the table of metrics has them', (t) => {
  const [listing] = /^\| Metric .*?\n\n/ms.exec(readText(root, 'docs/report.md'));
  const rows = listing.trim().split('\n').slice(2);
  t.deepEqual(
    rows.map((row) =>
      row
        .slice(2, -2)
        .trim()
        .split(/ *\| */),
    ),
    Object.values(METRICS)
      .filter(({ column, better }) => column && better !== 0)
      .map(({ name, column, unit, better }) => [
        `\`${name}\``,
        column[0],
        unit,
        better > 0 ? 'More' : 'Less',
      ]),
  );
});

test('the manual defines each row of the table of metrics', (t) => {
  const manual = ['model', 'outputs', 'long-runs', 'dynamics', 'report']
    .map((page) => readText(root, `docs/${page}.md`))
    .join('');
  t.deepEqual(
    Object.keys(METRICS).filter((name) => !manual.includes(`\`${name}\``)),
    [],
  );
});
