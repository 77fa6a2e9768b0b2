// The hashes were taken from the releases, commits 057fc91 and b8f5fea. Never take them again from later code.
import test from 'ava';
import { run } from '../dist/index.js';
import { ADDED_CASES, FIRST_CASES, FIRST_FIELDS, pinsOf, SHORT_CASES } from './pins.js';
import { isFull, readJson, root } from './support.js';

function pin(title, cases, fields, released) {
  for (const [name, pinned] of Object.entries(cases)) {
    test.serial(`${name} ${title}`, async (t) => {
      t.deepEqual(await pinsOf(run, root, pinned, fields), released[name]);
    });
  }
}

const { fields, short, whole } = readJson(root, 'test/fixtures/version-0.2/pins.json');
pin("begins with version 0.2's decisions and metrics", SHORT_CASES, fields, short);
if (isFull) {
  const first = readJson(root, 'test/fixtures/format-1/pins.json');
  pin("gives the first release's decisions and metrics", FIRST_CASES, FIRST_FIELDS, first);
  pin("gives version 0.2's decisions and metrics", ADDED_CASES, fields, whole);
}
