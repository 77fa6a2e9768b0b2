// What a terminal does to a run as it closes. tmux is that terminal, on a socket of the test's own.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { cliPath, readText, scratch, start, until } from '../support.js';

/** Starts a run in a terminal, closes that, and returns the folder with the run's exit code. */
async function closeOn(prefix, horizon) {
  // The script outlives the terminal to note the code.
  const cwd = scratch({
    'run.sh': `trap : HUP
      ${prefix} '${process.execPath}' '${cliPath}' run paper --policy bla --set horizon=${horizon} \\
        --checkpoint-every 999 --out out
      echo $? > ended && mv ended code`,
  });
  const tmux = (...args) => start('tmux', ['-f', '/dev/null', '-S', 'tmux', ...args], { cwd });
  await tmux('new-session', '-d', 'sh run.sh & wait');
  await until(() => existsSync(join(cwd, 'out/bla/events.jsonl')));
  await tmux('kill-server');
  await until(() => existsSync(join(cwd, 'code')));
  return { cwd, code: Number(readText(cwd, 'code')) };
}

test('a run stops at a checkpoint when its terminal closes', async (t) => {
  const { cwd, code } = await closeOn('', 1e7);
  t.is(code, 130);
  t.true(existsSync(join(cwd, 'out/bla/checkpoint.bin')));
});

test('a run under nohup goes on to its end', async (t) => {
  const { cwd, code } = await closeOn('nohup', 30_000);
  t.is(code, 0);
  t.regex(readText(cwd, 'nohup.out'), /going on after SIGHUP.*Results are in out/s);
});
