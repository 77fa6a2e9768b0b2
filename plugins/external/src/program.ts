import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

/** How much of standard error a message quotes. The whole has been passed on, but is not in the summary. */
const TAIL = { characters: 1000, lines: 4 };
/** Milliseconds that a program gets to finish, once its input has closed. */
const GRACE = 5000;

export const PROGRAM_OPTIONS = {
  script: { default: '', path: true, description: 'The file to run' },
  command: {
    default: 'python3',
    command: true,
    description: 'What runs it; empty if it runs by itself',
  },
  args: { default: '', command: true, description: 'Its arguments, separated by spaces' },
  timeout: { default: 30, min: 0, max: 1e6, description: 'Seconds to wait for each answer' },
} as const;

interface ProgramOptions {
  script: string;
  command: string;
  args: string;
  timeout: number;
}

/** A child process that is sent JSON lines, and answers some of them with one. */
export class Program {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #name: string;
  readonly #seconds: number;
  readonly #howToAnswer: string;
  readonly #lines: AsyncIterator<string>;
  /** Resolves, with the words for how it ended, once the process is gone. */
  readonly #ended: Promise<string>;
  readonly #kill = (): void => void this.#child.kill('SIGKILL');
  #errors = '';
  #trusted = true;

  /**
   * @param howToAnswer what to tell the author of a program that stays silent
   * @param files its first arguments, which may have spaces in them
   */
  constructor(options: ProgramOptions, howToAnswer: string, files: readonly string[] = []) {
    const words = [options.command, options.script, ...files, ...options.args.split(' ')];
    const [command, ...args] = words.filter(Boolean);
    this.#seconds = options.timeout;
    this.#howToAnswer = howToAnswer;
    this.#name = [command, ...args].join(' ');
    // Ctrl-C must reach only the simulation, which then ends it in order. A run's own process is
    // out of its reach already, and ends its whole group with it.
    const detached = process.platform !== 'win32' && process.env.VNESIM_GROUP !== `${process.pid}`;
    const child = spawn(command, args, {
      detached,
      env: { ...process.env, PYTHONUNBUFFERED: '1' },
    });
    this.#child = child;
    this.#lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    // A broken pipe means that the process has gone, which the next question reports.
    child.stdin.on('error', () => {});
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      process.stderr.write(text);
      this.#errors = (this.#errors + text).slice(-TAIL.characters);
    });
    this.#ended = new Promise((resolve) => {
      child.on('error', ({ message }) => resolve(`could not be started (${message})`));
      child.on('exit', (code, signal) => {
        const how = signal ? `was killed by ${signal}` : `exited with code ${code}`;
        // Wait for the last of its output, unless a child of its own holds the pipes open.
        const timer = setTimeout(resolve, 500, how);
        child.on('close', () => {
          clearTimeout(timer);
          resolve(how);
        });
      });
    });
    process.on('exit', this.#kill);
  }

  /** @param bytes what follows the line, which then says how many they are */
  tell(message: object, bytes?: Uint8Array): void {
    const line = `${JSON.stringify({ ...message, bytes: bytes?.length })}\n`;
    this.#child.stdin.write(bytes ? Buffer.concat([Buffer.from(line), bytes]) : line);
  }

  /** The next line that it prints. */
  async answer(): Promise<string> {
    const seconds = this.#seconds;
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<{ fault: string }>((resolve) => {
      const fault = `gave no answer in ${seconds} s. ${this.#howToAnswer}. If it is only slow, raise timeout`;
      timer = setTimeout(resolve, 1000 * seconds, { fault });
    });
    const reply = await Promise.race([this.#nextLine(), silence]);
    clearTimeout(timer);
    if (typeof reply === 'string') return reply;
    throw this.fault(reply.fault);
  }

  /** An error that names the program and quotes the end of its standard error. */
  fault(what: string): Error {
    this.#trusted = false;
    const errors = this.#errors.trim().split('\n').slice(-TAIL.lines).join('\n');
    return new Error(`${this.#name} ${what}${errors && `. Its standard error ends:\n${errors}`}`);
  }

  misspoke(line: string, why: string): Error {
    return this.fault(`printed the line ${JSON.stringify(line.slice(0, 200))}, which ${why}`);
  }

  /** Closes its input, and kills it if it does not then end by itself. */
  async end(): Promise<void> {
    this.#child.stdin.end();
    const timer = setTimeout(this.#kill, this.#trusted ? GRACE : 0);
    const how = await this.#ended;
    clearTimeout(timer);
    // Its answers were all checked, so the results stand.
    if (this.#trusted && this.#child.exitCode !== 0)
      console.error(`warning: ${this.#name} ${how} after its last answer`);
    process.off('exit', this.#kill);
    this.#child.stdout.destroy();
    this.#child.stderr.destroy();
  }

  async #nextLine(): Promise<string | { fault: string }> {
    const line = await this.#lines.next();
    return line.done ? { fault: `${await this.#ended} before it answered` } : line.value;
  }
}
