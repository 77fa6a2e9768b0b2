import { CommanderError } from 'commander';
import { program } from './program.js';
import { EXIT } from './shell/exit.js';
import { keepConsolePlain, plainText } from './shell/terminal.js';

/** Does one command line and sets the exit code, but leaves the process running. */
export async function execute(args: readonly string[]): Promise<void> {
  keepConsolePlain();
  for (const command of [program, ...program.commands])
    command.configureOutput({ outputError: (text, write) => write(plainText(text)) });
  await program.parseAsync(args, { from: 'user' }).catch(fail);
}

export function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    return;
  }
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  const expected = name === 'InputError' || name === 'OutputError';
  console.error(`error: ${expected ? message : stack}`);
  process.exitCode = name === 'InputError' ? EXIT.badInput : EXIT.failed;
}
