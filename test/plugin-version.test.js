import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { readCheckpoint, writeCheckpoint } from '../packages/results/dist/index.js';
import { cli, filesIn, scratch, until } from './support.js';

// It slows a run while the file is there, so that there is time to interrupt it.
const brake = `import { existsSync } from 'node:fs';
  const cell = new Int32Array(new SharedArrayBuffer(4));
  export default { name: 'brake', resumable: true, observe: ({ metrics$ }) =>
    metrics$.subscribe(() => existsSync('slow') && Atomics.wait(cell, 0, 0, 50)) };`;

for (const policy of ['min-cost', 'min-power']) {
  test.serial(`a checkpoint of the first ${policy} starts again, with a notice`, async (t) => {
    const cwd = scratch({ 'brake.js': brake });
    const command = `run small --policy ${policy} --set observers=[./brake.js] --checkpoint-every 0.03`;
    t.like(await cli(`${command} --out whole`, cwd), { code: 0 });
    fs.writeFileSync(join(cwd, 'slow'), '');
    const path = join(cwd, 'out', policy, 'checkpoint.bin');
    const running = cli(`${command} --out out`, cwd);
    await until(() => fs.existsSync(path));
    running.child.kill('SIGINT');
    await running;
    fs.rmSync(join(cwd, 'slow'));

    const { versions, exact: _, ...asReleased } = readCheckpoint(path);
    t.deepEqual(versions, [3, undefined]);
    writeCheckpoint(path, asReleased);
    const { stderr } = await cli('resume out', cwd);
    t.regex(stderr, new RegExp(`starting again from time 0.* another version of "${policy}"`));
    t.deepEqual(filesIn(cwd, 'out'), filesIn(cwd, 'whole'));
  });
}
