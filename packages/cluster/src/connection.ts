import { InputError, messageOf } from '@vnesim/model';
import { checkOptions } from '@vnesim/policy';
import { OutputError } from '@vnesim/results';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { type Address, parseAddress } from './address.js';
import { PREFIX, QUEUE, type Ticket } from './protocol.js';
import { remedyFor } from './remedies.js';

const CONNECT_SECONDS = 5;
/** A server that owes an answer for this long is taken to be away. An idle worker's wait is 5 s. */
const SILENCE_SECONDS = 15;
const RETRY_INTERVAL = 250;
/** It changes nothing, but is refused wherever the queue's scripts would be: by a replica, a cluster or an ACL. */
const TRIAL = "return redis.call('del', KEYS[1], KEYS[2])";

export interface ConnectionSettings {
  redis: string;
  redisTimeout?: number;
}

const TIMEOUT = { default: 60, takes: 'a number of seconds above 0', allows: (n: number) => n > 0 };

/** A connection to Redis that rides out a short absence, and keeps the password out of what it says. */
export class Connection {
  readonly address: Address;
  readonly redis: Redis;
  readonly queue: Queue<Ticket>;
  readonly #timeout: number;
  /** Why the server could not be reached, since it last was. */
  #obstacle: unknown;

  static async open(settings: ConnectionSettings): Promise<Connection> {
    const { redisTimeout } = checkOptions({ redisTimeout: TIMEOUT }, settings);
    const connection = new Connection(parseAddress(settings.redis), redisTimeout);
    try {
      await connection.#firstContact();
      return connection;
    } catch (error) {
      await connection.close();
      const why = connection.#diagnose(error);
      throw new InputError(`Cannot use Redis at ${connection.address.name}: ${why}`);
    }
  }

  private constructor(address: Address, timeout: number) {
    this.address = address;
    this.#timeout = timeout;
    this.redis = new Redis({
      ...address.options,
      // Commands wait for as long as the server is away, and `watch` decides when to give up.
      maxRetriesPerRequest: null,
      retryStrategy: () => RETRY_INTERVAL,
      socketTimeout: 1000 * SILENCE_SECONDS,
      disconnectTimeout: RETRY_INTERVAL,
    });
    this.queue = new Queue(QUEUE, {
      connection: this.redis,
      prefix: PREFIX,
      // Replies are kept apart from the queue, where they can expire.
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: 100 } },
    });
    this.redis.on('error', (error) => (this.#obstacle = error));
    this.redis.on('ready', () => (this.#obstacle = undefined));
    this.queue.on('error', () => {});
  }

  /** Waits for the work, unless Redis stays away for too long, or is away once the signal has come. */
  async watch(
    work: Promise<void>,
    { signal, onWarning }: { signal?: AbortSignal; onWarning?: (warning: string) => void },
  ): Promise<void> {
    const { name } = this.address;
    let timer: NodeJS.Timeout | undefined;
    let awaySince: number | undefined;
    const givenUp = new Promise<void>((resolve, reject) => {
      timer = setInterval(() => {
        if (this.redis.status === 'ready') awaySince = undefined;
        else if (signal?.aborted) resolve();
        else if (awaySince === undefined) {
          awaySince = performance.now();
          onWarning?.(`lost Redis at ${name}. Trying again for ${this.#timeout} s`);
        } else if (performance.now() - awaySince > 1000 * this.#timeout) {
          const fault = `Redis at ${name} has been away for ${this.#timeout} s`;
          const why = this.#obstacle
            ? `: ${this.#diagnose(this.#obstacle)}`
            : '. Check the server and the network.';
          reject(new OutputError(fault + why));
        }
      }, RETRY_INTERVAL);
    });
    try {
      await Promise.race([work, givenUp]);
    } catch (error) {
      throw this.explained(error);
    } finally {
      clearInterval(timer);
    }
  }

  /** Gives a refusal by the server its remedy. Any other error stays as it is. */
  explained(error: unknown): unknown {
    if ((error as Error)?.name !== 'ReplyError') return error;
    return new OutputError(
      `Redis at ${this.address.name} refused a command: ${this.#diagnose(error)}`,
    );
  }

  /** An error in words. The error itself is not passed on: it may hold the command that logged in. */
  describe(error: unknown): string {
    const { password } = this.address.options;
    // OpenSSL's message is a line of its source code, and its `reason` is the part in words.
    const message = (firstOf(error) as { reason?: string })?.reason ?? messageOf(firstOf(error));
    return (password ? message.replaceAll(password, '***') : message).replace(/\.$/, '');
  }

  async close(): Promise<void> {
    this.redis.disconnect();
    await this.queue.close();
  }

  #diagnose(error: unknown): string {
    return `${this.describe(error)}. ${remedyFor(firstOf(error), this.address)}.`;
  }

  /** BullMQ checks the server's version here, and warns if it may evict keys. */
  #firstContact(): Promise<unknown> {
    let timer: NodeJS.Timeout;
    return new Promise((resolve, reject) => {
      const silence = new Error(`no answer in ${CONNECT_SECONDS} s`);
      timer = setTimeout(reject, 1000 * CONNECT_SECONDS, silence);
      this.redis.once('error', reject);
      this.queue
        .waitUntilReady()
        .then(() => this.redis.eval(TRIAL, 2, `${PREFIX}:trial:1`, `${PREFIX}:trial:2`))
        .then(resolve, reject);
    }).finally(() => clearTimeout(timer));
  }
}

/** Node reports a host whose every address refused as a group, which has no message. */
const firstOf = (error: unknown): unknown =>
  error instanceof AggregateError ? error.errors[0] : error;
