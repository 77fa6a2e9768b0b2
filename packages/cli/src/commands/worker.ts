import { worker, type WorkerRun } from '@vnesim/cluster';
import { EXIT } from '../shell/exit.js';
import type { JsonFlag } from '../shell/flags.js';
import { printJson, sendConsoleToStandardError, warn } from '../shell/terminal.js';

interface Flags extends JsonFlag {
  redis: string;
  jobs?: number;
  policy?: string[];
  observer?: string[];
  dynamics?: string[];
  lockTime?: number;
}

export default async function workerCommand(flags: Flags): Promise<void> {
  const { redis, jobs, lockTime, policy: policies, observer: observers, dynamics } = flags;
  sendConsoleToStandardError();
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) {
    process.on(name, () =>
      controller.signal.aborted ? process.exit(EXIT.interrupted) : controller.abort(),
    );
  }
  const tally = await worker({
    redis,
    jobs,
    lockTime,
    policies,
    observers,
    dynamics,
    signal: controller.signal,
    onWarning: warn,
    onReady: ({ server, jobs }) => console.error(`Taking runs from ${server}, ${jobs} at a time.`),
    onRun: (run) => console.error(describeRun(run)),
  });
  if (flags.json) printJson(tally);
  console.error(
    `Stopped: ${tally.done} done, ${tally.failed} failed, ${tally.returned} returned to the queue.`,
  );
  process.exitCode = EXIT.interrupted;
}

function describeRun({ status, policy, seed, message }: WorkerRun): string {
  const parts = [status, policy && `${policy}, seed ${seed}`, message];
  // The text comes from another machine, and control characters would drive the terminal.
  return parts
    .filter(Boolean)
    .join(': ')
    .replace(/\p{Cc}/gu, ' ');
}
