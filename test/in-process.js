// Runs the command in the tests' own process, which costs a small part of what starting one does.
import { execute } from '../dist/execute.js';

let earlier = Promise.resolve();

/** Commands take turns, since each has the process's folder, output and exit code to itself. */
export function commandInProcess(args, cwd) {
  const ended = earlier.then(() => borrowProcess(args, cwd));
  earlier = ended.catch(() => {});
  return ended;
}

async function borrowProcess(args, cwd) {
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
  try {
    await execute(args);
    return { code: process.exitCode ?? 0, signal: null, ...output };
  } finally {
    for (const name of Object.keys(output)) delete process[name].write;
    process.removeAllListeners('SIGINT').removeAllListeners('SIGTERM');
    process.exitCode = undefined;
    globalThis.console = console;
    process.chdir(home);
  }
}
