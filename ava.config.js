// Builds first, so that no way of starting ava tests a stale build.
import './tools/setup.js';

export default {
  // Each of these gathers many files of tests, which then share one start and the warmed-up code.
  files: ['test/quick/*.js'],
  timeout: '10m',
  // A command that runs in the tests' own process takes over its folder and its output, so tests take
  // turns. This setting would make the files take turns too, so the gathered ones see to it themselves.
  serial: process.argv.slice(2).some((word) => !word.startsWith('-')),
  concurrency: 2,
  // Most of what the tests allocate dies young, and is then never copied.
  nodeArguments: ['--min-semi-space-size=64', '--max-semi-space-size=64'],
  // Child processes, because the tests start workers and commands of their own.
  workerThreads: false,
};
