#!/usr/bin/env node
import { CommanderError } from 'commander';
import { EXIT } from './shell/exit.js';
import { handleHangUp } from './shell/hang-up.js';
import { keepConsolePlain, plainText } from './shell/terminal.js';
import { program } from './program.js';

// A reader that has seen enough, such as `head`, is no error. Nor is a terminal that has closed.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && !stream.isTTY) fail(error);
  });
}

keepConsolePlain();
handleHangUp();
for (const command of [program, ...program.commands])
  command.configureOutput({ outputError: (text, write) => write(plainText(text)) });
await program.parseAsync().catch(fail);
// Leave as soon as the output has gone, whatever timer a library has left running.
process.stdout.write('', () => process.stderr.write('', () => process.exit()));

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    return;
  }
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  const expected = name === 'InputError' || name === 'OutputError';
  console.error(`error: ${expected ? message : stack}`);
  process.exitCode = name === 'InputError' ? EXIT.badInput : EXIT.failed;
}
