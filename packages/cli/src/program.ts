// The commands and their flags. Each command's code is loaded only when it runs, so --help is quick.
import { Command, Option } from 'commander';
import * as flags from './shell/flags.js';
import {
  checkpointFlag,
  jobsFlag,
  resultFlags,
  seconds,
  shardOf,
  showFlag,
  workerFlags,
} from './shell/job-flags.js';

/** Filled in by the bundler. */
declare const VNESIM_VERSION: string | undefined;

export const program = new Command('vnesim')
  .description('A discrete-event simulator for energy-aware virtual network embedding')
  .version(typeof VNESIM_VERSION === 'string' ? VNESIM_VERSION : 'unbundled')
  .addHelpText('after', '\nTry: vnesim run paper')
  .exitOverride();

type Handler = { default: (...args: never[]) => Promise<void> | void };

function command(
  usage: string,
  description: string,
  load: () => Promise<Handler>,
  ...shared: ((command: Command) => Command)[]
): Command {
  const added = program.command(usage).description(description);
  for (const addFlags of [...shared, flags.jsonFlag]) addFlags(added);
  return added.action(async (...args: unknown[]) => (await load()).default(...(args as never[])));
}

command(
  'run',
  'run each policy on the same substrate and requests, and compare them',
  async () => {
    (await import('@vnesim/runner/launch')).launchAhead();
    return import('./commands/run.js');
  },
  flags.scenarioFlags,
  flags.policyFlag,
  jobsFlag,
  flags.folderFlags,
  flags.logFlags('events'),
  resultFlags,
  checkpointFlag,
);

command(
  'sweep',
  'run many seeds and settings in parallel, with confidence intervals',
  () => import('./commands/sweep.js'),
  flags.scenarioFlags,
  flags.policyFlag,
  (sweep) =>
    sweep
      .option('--seeds <list>', 'the seeds to run, such as 1..30 or 1,5,9')
      .option(
        '--vary <key=a,b,c>',
        "values for a scenario key or a policy's LABEL.OPTION, or a range such as 1..5 or 0.5..1:0.1 (repeats)",
        flags.repeatable,
      )
      .option(
        '--baseline <label>',
        'the policy that the others are compared with (default: the first)',
      )
      .option('--shard <i/n>', 'do only the ith of n shares, counting from 1', shardOf),
  workerFlags,
  flags.folderFlags,
  flags.logFlags('metrics'),
  resultFlags,
  checkpointFlag,
);

command(
  'watch <dir>',
  'follow a run or a sweep from another terminal',
  () => import('./commands/watch.js'),
);

command(
  'report <dir>',
  'write report.html for a run or a sweep, with figures and tables for a paper',
  () => import('./commands/report.js'),
  (report) =>
    report.option(
      '--at <key=value>',
      "the point of a sweep to show in detail (repeats; default: the scenario's own values)",
      flags.repeatable,
    ),
  flags.movedInputFlags,
);

command(
  'resume <dir>',
  'finish an interrupted run or sweep',
  () => import('./commands/resume.js'),
  workerFlags,
  checkpointFlag,
  flags.movedInputFlags,
  resultFlags,
);

command(
  'worker',
  'take the runs that sweeps queue on Redis',
  () => import('./commands/worker.js'),
  jobsFlag,
  (worker) =>
    worker
      .requiredOption('--redis <url>', 'the server, as redis://[:PASSWORD@]HOST[:PORT]')
      .option(
        '--policy <name[:key=value,...]>',
        'a policy that it may run, with its paths and commands (repeats)',
        flags.repeatable,
      )
      .option(
        '--observer <path[:key=value,...]>',
        'the same for an observer (repeats)',
        flags.repeatable,
      )
      .option(
        '--dynamics <path[:key=value,...]>',
        'the same for a dynamics plugin (repeats)',
        flags.repeatable,
      )
      .option(
        '--lock-time <seconds>',
        'the silence after which its runs go to another worker (default: 30)',
        seconds,
      ),
);

command(
  'merge <shards...>',
  'put the shards of a sweep together',
  () => import('./commands/merge.js'),
  flags.folderFlags,
  showFlag,
);

command(
  'verify <dir>',
  'replay the logs against the inputs and recompute the summary',
  () => import('./commands/verify.js'),
  flags.movedInputFlags,
);

command(
  'generate',
  'write the substrate.json and requests.jsonl that run would use',
  () => import('./commands/generate.js'),
  flags.scenarioFlags,
  flags.folderFlags,
).option('--graphml', 'also write the substrate as GraphML');

command(
  'inspect <path>',
  'say what a topology, a trace or a price file holds, and how it was read',
  () => import('./commands/inspect.js'),
  flags.readingFlags,
  (added) =>
    added.addOption(
      new Option('--as <kind>', 'what the file is, if its content does not tell').choices([
        'substrate',
        'requests',
        'series',
      ]),
    ),
);

command(
  'policies',
  'list the policies, their options and sources',
  () => import('./commands/policies.js'),
);

for (const [kind, what] of [
  ['policy', 'policy'],
  ['dynamics', 'dynamics plugin'],
  ['workload', 'workload plugin'],
] as const) {
  command(
    `new-${kind} <name>`,
    `write a working ${what} to start from`,
    async () => ({ default: (await import('./commands/new-plugin.js')).newPluginCommand(kind) }),
    (added) =>
      added
        .option('--out <dir>', 'the folder for NAME.ts (default: this one)')
        .option('--force', 'replace a file of that name'),
  );
}

command(
  'check-policy <policy> [scenario]',
  "test a policy on awkward cases, generated or made from a scenario's inputs, and shrink one that fails",
  () => import('./commands/check-policy.js'),
  (added) =>
    added
      .option('--scenario <file>', 'the same as giving the scenario after the policy')
      .option('--substrate <file>', "use this topology instead of the scenario's")
      .option('--requests <path>', "use this trace instead of the scenario's workload")
      .option('--cases <n>', 'how many cases of each kind (default: 15)', flags.wholeNumber(1))
      .option('--seed <n>', 'the seed of the cases', flags.wholeNumber(0))
      .option('--answer-timeout <seconds>', 'how long it may stay silent (default: 10)', seconds),
  flags.readingFlags,
  flags.folderFlags,
);

command(
  'explain <dir>',
  'show what happened to one request, and why',
  () => import('./commands/explain.js'),
  (added) =>
    added
      .requiredOption('--request <id>', 'the request to explain')
      .option('--policy <label>', 'whose run, if there are several')
      .option('--seed <n>', "which of a sweep's seeds", flags.wholeNumber(0))
      .option('--point <n>', "which of a sweep's points, as in runs/point-2", flags.wholeNumber(1)),
  flags.movedInputFlags,
);

command(
  'environment',
  "serve a learning agent's environment on the standard streams, as the Python package asks",
  () => import('./commands/environment.js'),
);
