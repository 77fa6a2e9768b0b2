// Runs commands and programs in the tests' own process, which costs a small part of what starting one does.
import { Console } from 'node:console';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execute } from '../dist/execute.js';

/** The promise has a stand-in for the process as `child`, which takes the signals that a command can catch. */
export function commandInProcess(args, cwd) {
  const kill = (signal) => {
    if (!process.emit(signal) && child.exitCode === null)
      throw new Error(`Only a process takes ${signal} now. Start the command with startCli.`);
  };
  const child = { pid: process.pid, exitCode: null, kill };
  const ended = inTurn(cwd, () => execute(args)).then((result) => {
    child.exitCode = result.code;
    return result;
  });
  return Object.assign(ended, { child });
}

export const programInProcess = (file, cwd) =>
  inTurn(cwd, () => import(pathToFileURL(join(cwd, file)).href));

let earlier = Promise.resolve();

/** They take turns, since each has the process's folder, output and exit code to itself. */
function inTurn(cwd, work) {
  const ended = earlier.then(() => borrowProcess(cwd, work));
  earlier = ended.catch(() => {});
  return ended;
}

async function borrowProcess(cwd, work) {
  const [home, { console }] = [process.cwd(), globalThis];
  const output = { stdout: '', stderr: '' };
  process.chdir(cwd);
  for (const name of Object.keys(output)) {
    process[name].write = (text, done) => {
      output[name] += text;
      if (typeof done === 'function') done();
      return true;
    };
  }
  globalThis.console = new Console(process.stdout, process.stderr);
  try {
    await work();
    return { code: process.exitCode ?? 0, signal: null, ...output };
  } finally {
    for (const name of Object.keys(output)) delete process[name].write;
    process.removeAllListeners('SIGINT').removeAllListeners('SIGTERM');
    process.exitCode = undefined;
    globalThis.console = console;
    process.chdir(home);
  }
}
