// What classes and a workload plugin cost.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkGrowth } from '../growth.js';
import { check, measureRun, median, scratch, wx100 } from '../measure.js';

// The classes are alike, so both runs have the same load.
const plain = wx100(100_000);
const classes = { gold: { weight: 1 }, silver: { weight: 2 }, bronze: { weight: 3 } };
const mixed = { ...plain, workload: { ...plain.workload, classes }, groupBy: 'class' };
const ratio = median(
  [1, 2, 3].map(() => measureRun(mixed, 'bla').cpu / measureRun(plain, 'bla').cpu),
);
check(
  'bla, three classes with groupBy',
  `${ratio.toFixed(2)} times the CPU of one class`,
  'at most 1.15',
  ratio <= 1.15,
);

writeFileSync(
  join(scratch, 'pairs.js'),
  `export default {
    name: 'pairs',
    options: { count: 1 },
    *requests({ options, random }) {
      for (let id = 0; id < options.count; id++)
        yield {
          arrival: id,
          lifetime: random.draw({ exponential: 100 }),
          nodes: [{ cpu: random.int(0, 20) }, { cpu: random.int(0, 20) }],
          links: [{ source: 0, target: 1, bandwidth: random.int(0, 50) }],
        };
    },
  };`,
);
checkGrowth(
  'bla, on a workload plugin',
  100_000,
  (count) => measureRun({ ...plain, workload: { use: './pairs.js', count } }, 'bla'),
  400,
);
