#!/usr/bin/env node
import { execute, fail } from './execute.js';
import { handleHangUp } from './shell/hang-up.js';

// A reader that has seen enough, such as `head`, is no error. Nor is a terminal that has closed.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && !stream.isTTY) fail(error);
  });
}

handleHangUp();
await execute(process.argv.slice(2));
// Leave as soon as the output has gone, whatever timer a library has left running.
process.stdout.write('', () => process.stderr.write('', () => process.exit()));
