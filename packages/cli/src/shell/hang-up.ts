import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { warn } from './terminal.js';

/**
 * A closed terminal stops a command as SIGTERM does, and one that writes to no terminal goes on.
 * That is the only sign of nohup: Node undoes its ignoring of the signal before any script runs.
 */
export function handleHangUp(): void {
  const onTerminal = process.stdout.isTTY || process.stderr.isTTY;
  // The shell and the system may each send one, and a second SIGTERM would skip the checkpoint.
  process.on('SIGHUP', () => {});
  process.once('SIGHUP', () => {
    if (!onTerminal) warn('going on after SIGHUP, as the output is no terminal. SIGTERM stops it');
    else if (!process.emit('SIGTERM'))
      process.removeAllListeners('SIGHUP').kill(process.pid, 'SIGHUP');
  });
  outliveTerminal();
}

/** As it exits, Node restores the settings of each terminal that is still open, and aborts if one has gone. */
export function outliveTerminal(): void {
  const terminals = [0, 1, 2].filter(isatty);
  process.on('exit', () => terminals.filter((file) => !isatty(file)).forEach(closeSync));
}
