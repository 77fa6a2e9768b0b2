// Starts the executor's processes. It imports little, so that a command can start one before it has loaded.
import { type ChildProcess, fork } from 'node:child_process';
import { installed } from '@vnesim/scenario/installation';

/** Node's flags that bear on plugins. Others, such as a debugger's port, are for one process only. */
const INHERITED =
  /^(-[rC]$|--(max-|stack-size|expose-gc|no-warnings|(import|require)(=|$)|conditions|(experimental-)?loader))/;

/** A word with no dash is the value of the flag before it. Node takes `_` in a name for `-`. */
function inheritedFlags(): string[] {
  let isInherited = false;
  return process.execArgv.filter((word) => {
    if (word.startsWith('-')) isInherited = INHERITED.test(word.replaceAll('_', '-'));
    return isInherited;
  });
}

/** A debugger or a profiler sees only the process that it was started with. */
export const isInspected = (): boolean =>
  process.execArgv.some((flag) => /^--(inspect|cpu-prof|heap-prof|prof)/.test(flag));

let spare: ChildProcess | undefined;

/** @param quiet whether its plugins' `console.log` goes to standard error */
export function launch(quiet: boolean): ChildProcess {
  const ready = spare;
  if (quiet && ready?.connected) {
    spare = undefined;
    return ready;
  }
  return fork(installed('dist', 'child.js'), quiet ? ['--quiet'] : [], {
    // Out of the terminal's group, Ctrl-C reaches only the command, which then stops it in order.
    detached: process.platform !== 'win32',
    execArgv: inheritedFlags(),
    serialization: 'advanced',
    // On Windows, the watchdog's wait to read a plain pipe would hold up its writes.
    stdio: ['inherit', 'inherit', 'pipe', 'ipc', 'overlapped'],
  });
}

/** Starts the first process now, so that it loads while the command does. */
export function launchAhead(): void {
  if (isInspected()) return;
  // If it fails, so will the one that takes its place, and that is reported.
  spare = launch(true).on('error', () => {});
  process.on('exit', () => spare?.kill('SIGKILL'));
}
