// The same tests at full length, with a process for each file, each command and each run.
import quick from './ava.config.js';

export default {
  ...quick,
  files: ['{packages,plugins}/*/test/**/*.test.js', 'test/*.test.js'],
  serial: false,
  nodeArguments: [],
  environmentVariables: { FULL_TESTS: 'true' },
};
