// This build against another, such as the last release, turn and turn about.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, cliPath, folderFrom, measureNode, median, scratch, wx100 } from '../measure.js';

const COUNTS = {
  bla: 200_000,
  'eh-alg': 200_000,
  'tr-cl': 200_000,
  'grc-rank:k=10': 200_000,
  random: 200_000,
  'min-cost': 20_000,
  'min-power': 20_000,
};

function compare(other, name, flags, figure, rounds, most) {
  const args = `run ${flags} --out out --force`.split(' ');
  const ratios = Array.from({ length: rounds }, () => {
    const [theirs, ours] = [other, cliPath].map((cli) => measureNode([cli, ...args])[figure]);
    return ours / theirs;
  });
  check(
    name,
    `${median(ratios).toFixed(2)} times the other's`,
    String(most),
    median(ratios) <= most,
  );
}

const folder = folderFrom('VNESIM_BENCH_OTHER', 'a built clone of the version to compare with');
if (folder) {
  const other = join(folder, 'dist/cli.js');
  compare(other, 'run paper, wall time', 'paper', 'wall', 7, 1.3);
  for (const [policy, count] of Object.entries(COUNTS)) {
    writeFileSync(join(scratch, 'long.json'), JSON.stringify(wx100(count)));
    compare(
      other,
      `${policy}, CPU time`,
      `long.json --log none --policy ${policy}`,
      'cpu',
      3,
      1.05,
    );
  }
}
