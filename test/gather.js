import { readdirSync } from 'node:fs';
import { mock } from 'node:test';
import test from 'ava';
import { filesUnder, packageFolders, root } from '../tools/workspace.js';

/** These spend most of their time waiting for other processes, so they run beside the rest. */
const WAITING = /\/(executor|external|redis|resume|watch)\./;

const files = [
  ...packageFolders.flatMap((folder) =>
    readdirSync(`${root}/${folder}`).includes('test') ? filesUnder(`${folder}/test`) : [],
  ),
  ...readdirSync(`${root}/test`).map((name) => `test/${name}`),
].filter((file) => file.endsWith('.test.js'));

function takeTurns() {
  let earlier;
  let release;
  test.beforeEach(async () => {
    const turn = earlier;
    let end;
    earlier = new Promise((resolve) => (end = resolve));
    await turn;
    release = end;
  });
  test.afterEach.always(() => release());
}

/** Declares the tests of many files as the caller's own. */
export async function gather({ waiting }) {
  // ava starts on the tick after the first declaration, so that tick is held until all are made.
  const held = mock.method(process, 'nextTick', () => {});
  takeTurns();
  held.mock.restore();
  for (const file of files) if (WAITING.test(file) === waiting) await import(`../${file}`);
  process.nextTick(held.mock.calls[0].arguments[0]);
}
