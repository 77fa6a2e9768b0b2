// What a run meets in its process and on its disk: hang-ups, Node's flags and closed folders.
import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { TracePacker, unpackTrace } from '../packages/scenario/dist/inputs/packed-trace.js';
import { cli, cliPath, network, readText, request, root, scratch, start } from './support.js';

const INPUTS = {
  'hosts.json': network([10, 10], [[0, 1, 10]]),
  'trace.jsonl': [1, 2, 3].map((id) => request(id, id, 1, [1])),
};
const RUN = 'run --substrate hosts.json --requests trace.jsonl --out out';
const ENDLESS = '--set horizon=1e9 --set slot=1 --log none --checkpoint-every 999';
const onPosix = process.platform === 'win32' ? test.skip : test;

const node = (flags, command, cwd) =>
  start(process.execPath, [...flags.split(' '), cliPath, ...command.split(' ')], { cwd });

/** At its first request it hangs up on every process twice, and answers once the command has heard. */
const HANGING_UP = {
  ...INPUTS,
  'hang-up.mjs': `import { existsSync } from 'node:fs';
    import { embedEach } from 'vnesim';
    const sleep = (time) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, time);
    export default { name: 'hang-up', resumable: true, decide: ({ events$ }) => events$.pipe(
      embedEach((draft) => {
        for (const count of draft.request.id === 1 ? [1, 2] : []) {
          for (const pid of [process.ppid, process.pid]) process.kill(pid, 'SIGHUP');
          while (!existsSync('heard-' + count)) sleep(5);
        }
        return draft.reject();
      })) };`,
  'listen.cjs': `let count = 0;
    const { emit } = process;
    process.emit = function (name, ...more) {
      if (name === 'SIGHUP' && !process.send) require('fs').writeFileSync('heard-' + ++count, '');
      return emit.call(this, name, ...more);
    };`,
  'terminal.cjs': 'process.stdout.isTTY = true;',
};

onPosix('a run whose terminal closes stops at a checkpoint, and says how to go on', async (t) => {
  const cwd = scratch(HANGING_UP);
  const flags = '-r ./listen.cjs -r ./terminal.cjs';
  const { code, stderr } = await node(flags, `${RUN} --policy hang-up.mjs ${ENDLESS}`, cwd);
  t.is(code, 130);
  t.regex(stderr, /Go on with: vnesim resume out/);
  t.true(fs.existsSync(join(cwd, 'out/hang-up/checkpoint.bin')));
});

onPosix('a run that writes to no terminal, as under nohup, outlives a hang-up', async (t) => {
  const command = `${RUN} --policy hang-up.mjs --json`;
  const { code, stdout, stderr } = await node('-r ./listen.cjs', command, scratch(HANGING_UP));
  t.is(code, 0);
  t.is(JSON.parse(stdout).runs[0].rejected, 3);
  t.regex(stderr, /going on after SIGHUP/);
});

test("Node's flags reach a run's process however they are written", async (t) => {
  const cwd = scratch({
    ...INPUTS,
    'empty.mjs': '',
    'spy.cjs': `const { ChildProcess } = require('child_process');
      const save = (name, value) => require('fs').writeFileSync(name, value.join(' '));
      if (process.send) save('flags', process.execArgv);
      const { spawn } = ChildProcess.prototype;
      ChildProcess.prototype.spawn = function (options) {
        save('pipes', options.stdio);
        return spawn.call(this, options);
      };`,
  });
  const passed =
    '-r ./spy.cjs --import ./empty.mjs --max-http-header-size 9000 --max_old_space_size=500 -C mine';
  t.is((await node(`--title one ${passed} --title two`, `${RUN} --policy bla`, cwd)).code, 0);
  t.is(readText(cwd, 'flags'), passed);
  // Only Windows tells it from a plain pipe.
  t.is(readText(cwd, 'pipes').split(' ')[4], 'overlapped');
});

test('results that could not be replaced are not offered for resuming', async (t) => {
  const earlier = { 'out/manifest.json': { vnesim: '0.2.0', kind: 'run', formatVersion: 1 } };
  // A file in the lock's place stops even root from writing.
  const cwd = scratch({ ...INPUTS, ...earlier, 'out/lock': '' });
  const command = `${RUN} --policy bla --force`;
  const { code, stderr } = await cli(command, cwd);
  t.is(code, 1);
  t.regex(stderr, /Cannot write out.lock: .* Then give the same command again\.\n$/);
});

onPosix('force removes nothing unless it can remove everything', async (t) => {
  const cwd = scratch({
    ...INPUTS,
    'twice.mjs': `import { chmodSync } from 'node:fs';
      import { run } from ${JSON.stringify(join(root, 'dist/index.js'))};
      const options = { substrate: 'hosts.json', requests: 'trace.jsonl', out: 'out', force: true };
      process.umask(0);
      await run(options);
      chmodSync('out/bla', 0o555);
      if (process.getuid() === 0) process.setuid(65534);
      await run(options).catch(({ message }) => console.log(message));`,
  });
  for (const folder of [cwd, join(cwd, '..')]) fs.chmodSync(folder, 0o755);
  const { stdout } = await start(process.execPath, ['twice.mjs'], { cwd });
  fs.chmodSync(join(cwd, 'out/bla'), 0o755);
  t.regex(stdout, /^Cannot write out\/bla: permission is denied/);
  t.true(fs.existsSync(join(cwd, 'out/eh-alg/result.json')));
});

test('a packed trace keeps the numbers that JSON would change, however deep they lie', async (t) => {
  const attributes = { tilt: -0, list: [-0, Infinity], group: { least: -Infinity, zero: -0 } };
  const written = { ...request(1, 0, 1, [{ cpu: 1, attributes }]), attributes };
  const path = join(scratch(), 'packed');
  const packer = new TracePacker(path);
  packer.add(written);
  packer.flush();
  packer.close();
  const read = [];
  for await (const frame of unpackTrace(path)) read.push(...frame);
  t.deepEqual(read, [written]);
});
